package experiments

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/solve"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// Results gives access to the tables of a result folder.
type Results struct {
	// Folder is empty for the results of an interrupted run, which are only in memory.
	Folder string

	stored *store.Results
}

func resultsOf(stored *store.Results) *Results { return &Results{stored.Folder.Path, stored} }

// Open opens a result folder and checks that its tables are whole.
func Open(folder string) (*Results, error) {
	stored, err := program().At(folder).Open()
	if err != nil {
		return nil, public(err)
	}
	return resultsOf(stored), nil
}

// Tables lists the names of the tables.
func (r *Results) Tables() []string { return r.stored.Tables() }

// Scan reads a table in batches, however large it is.
func (r *Results) Scan(name string, visit func(batch *tables.Table) error) error {
	return public(r.stored.Scan(name, visit))
}

// Table reads a whole table.
func (r *Results) Table(name string) (*tables.Table, error) {
	table, err := r.stored.Table(name)
	return table, public(err)
}

// Main returns the experiment's main table: runs for a solver, and otherwise the summary.
func (r *Results) Main() (*tables.Table, error) {
	table, err := r.stored.Main()
	return table, public(err)
}

// Paths are the places in a result folder that people open.
type Paths struct{ Tables, Figures, Report string }

// Paths returns those of the results' folder.
func (r *Results) Paths() Paths {
	folder := r.stored.Folder
	return Paths{folder.TablesPath(), folder.FiguresPath(), folder.ReportPath()}
}

// Digest is results cut down to what a person reads first.
type Digest struct {
	// Cases has the main columns of the summary, and Comparison those of the rank tests, if any.
	Cases, Comparison *tables.Table
	// Verdicts and Warnings are sentences, each after the name of its case.
	Verdicts, Warnings []string
	// Answer says in a few sentences what a study of several cases has found.
	Answer []string
	// Settings has a row for each setting, and Factors is that table. Both are empty unless the study sweeps.
	Settings, Factors *tables.Table
}

// Digest returns the results in brief.
func (r *Results) Digest() (*Digest, error) {
	digest, err := render.DigestOf(r.stored)
	return (*Digest)(digest), public(err)
}

// Caveat returns a warning if the tables' statistics come from an earlier test, and is otherwise empty.
func (r *Results) Caveat() string { return render.Caveat(r.stored) }

// ExportCSV writes each table as NAME.csv into a folder, and returns the files' paths.
func (r *Results) ExportCSV(folder string) (paths []string, err error) {
	paths, err = render.CSV(r.stored, folder)
	return paths, public(err)
}

// ExportIOHprofiler writes a solver's traces for IOHanalyzer into a folder, and
// returns the paths of the JSON files.
func (r *Results) ExportIOHprofiler(folder string) (paths []string, err error) {
	return r.exportRuns(solve.IOHprofiler, folder)
}

// ExportSTN writes a solver's trajectories for the scripts of gabro8a/STNs into a folder, and returns the files' paths.
func (r *Results) ExportSTN(folder string) (paths []string, err error) {
	return r.exportRuns(solve.STN, folder)
}

func (r *Results) exportRuns(format, folder string) (paths []string, err error) {
	export := r.stored.Experiment.Exports[format]
	if export == nil {
		return nil, refuse("the %s format holds solver runs, but %s holds a %s study; use --format csv",
			format, r.Folder, r.stored.Experiment.Name)
	}
	view, err := r.stored.View()
	if err != nil {
		return nil, public(err)
	}
	paths, err = export(folder, view)
	return paths, public(err)
}
