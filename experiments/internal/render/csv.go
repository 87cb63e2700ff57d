package render

import (
	"io"
	"os"
	"path/filepath"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// CSV writes each table as NAME.csv into a folder, and returns the files' paths.
func CSV(r *store.Results, folder string) (paths []string, err error) {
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
