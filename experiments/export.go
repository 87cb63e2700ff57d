package experiments

import (
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/iohprofiler"
)

// ExportCSV writes each table as NAME.csv into a folder, and returns the files' paths.
func (r *Results) ExportCSV(folder string) (paths []string, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	for _, name := range r.Tables() {
		path := filepath.Join(folder, name+".csv")
		if err := files.Write(path, func(w io.Writer) error {
			batches := 0
			return r.Scan(name, func(batch *tables.Table) error {
				batches++
				return batch.WriteCSV(w, batches == 1)
			})
		}); err != nil {
			return paths, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// ExportIOHprofiler writes a solver's traces for IOHanalyzer into a folder, and
// returns the paths of the JSON files.
func (r *Results) ExportIOHprofiler(folder string) (paths []string, err error) {
	if !slices.Contains(r.Tables(), "trace") {
		return nil, refuse("the iohprofiler format holds solver runs, but %s holds a %s study; use --format csv",
			r.Folder, r.experiment.Name)
	}
	view, err := r.view()
	if err != nil {
		return nil, err
	}
	return iohprofiler.Write(folder, view)
}
