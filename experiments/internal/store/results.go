package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
)

// Results gives access to a study's tables.
type Results struct {
	// Folder has no path if the results are only in memory.
	Folder     Folder
	Experiment *kind.Experiment

	manifest *manifest
	loaded   map[string]*tables.Table
}

// InMemory returns results that have these tables, by their names, and no folder.
func InMemory(e *kind.Experiment, loaded map[string]*tables.Table) *Results {
	return &Results{Experiment: e, loaded: loaded}
}

// IsInMemory reports whether the results have no folder.
func (r *Results) IsInMemory() bool { return r.manifest == nil }

// Inspect opens a result folder, whether or not it has tables.
func (f Folder) Inspect() (*Results, error) {
	if _, err := os.Stat(f.Path); err != nil {
		return nil, refusal.Errorf("%s: there is no such folder", f.Path)
	}
	m, err := f.readManifest()
	if errors.Is(err, errNoManifest) {
		return nil, refusal.Errorf("%s is not a result folder: %v", f.Path, err)
	} else if err != nil {
		return nil, err
	}
	e, err := f.Kinds.Find(m.Experiment)
	if err != nil {
		return nil, refusal.Errorf("%s: this bigvalley has no experiment %q; install a newer one", f.Path, m.Experiment)
	}
	return &Results{Folder: f, Experiment: e, manifest: m}, nil
}

// Open opens a result folder and checks that its tables are whole.
func (f Folder) Open() (*Results, error) {
	r, err := f.Inspect()
	if err != nil {
		return nil, err
	}
	if len(r.manifest.Tables) == 0 {
		return nil, refusal.Errorf("%s has no tables yet; finish the study with: %s", f.Path, f.Rerun())
	}
	if faults := r.Faults(); len(faults) > 0 {
		return nil, refusal.Errorf("%s: %s; rebuild the tables from the finished work with: %s", f.Path, strings.Join(faults, ", "), f.Rerun())
	}
	return r, nil
}

// Faults names the files of a folder's tables that are missing or damaged.
func (r *Results) Faults() (faults []string) {
	for _, name := range slices.Sorted(maps.Keys(r.manifest.Tables)) {
		digest := sha256.New()
		file, err := os.Open(r.Folder.join(tablesFolder, filepath.Base(name)))
		if err == nil {
			_, err = io.Copy(digest, file)
			_ = file.Close()
		}
		if errors.Is(err, fs.ErrNotExist) {
			faults = append(faults, tablesFolder+"/"+name+" is missing")
		} else if err != nil || hex.EncodeToString(digest.Sum(nil)) != r.manifest.Tables[name] {
			faults = append(faults, tablesFolder+"/"+name+" is damaged")
		}
	}
	return faults
}

// Incomplete reports whether a folder's tables lack cases of its study.
func (r *Results) Incomplete() bool { return !r.IsInMemory() && !r.manifest.Complete }

// Outdated reports whether a folder's tables hold the statistics of an earlier revision.
func (r *Results) Outdated() bool {
	return !r.IsInMemory() && len(r.manifest.Tables) > 0 && r.manifest.Revision < r.Experiment.Revision
}

// HasEarlierComparison reports whether a sweep was compared by the first release.
func (r *Results) HasEarlierComparison() bool {
	return slices.Contains(r.Tables(), compare.Effects.Name) && !slices.Contains(r.Tables(), compare.Factors.Name)
}

// Built says when a folder's tables were built, and by which version.
func (r *Results) Built() (when time.Time, version string) {
	return r.manifest.Finished, r.manifest.ProgramVersion
}

// Tables lists the names of the tables.
func (r *Results) Tables() []string {
	if r.IsInMemory() {
		return slices.Sorted(maps.Keys(r.loaded))
	}
	var names []string
	for _, file := range slices.Sorted(maps.Keys(r.manifest.Tables)) {
		if name, ok := strings.CutSuffix(filepath.Base(file), ".parquet"); ok {
			names = append(names, name)
		}
	}
	return names
}

// Scan reads a table in batches, however large it is.
func (r *Results) Scan(name string, visit func(batch *tables.Table) error) error {
	if !slices.Contains(r.Tables(), name) {
		return refusal.Errorf("there is no table %q; the tables are %s", name, strings.Join(r.Tables(), ", "))
	} else if r.IsInMemory() {
		return visit(r.loaded[name])
	}
	return tables.Scan(r.Folder.join(tablesFolder, name+".parquet"), visit)
}

// Table reads a whole table.
func (r *Results) Table(name string) (*tables.Table, error) {
	return tables.Collect(func(visit func(*tables.Table) error) error { return r.Scan(name, visit) })
}

// Main returns the experiment's main table.
func (r *Results) Main() (*tables.Table, error) {
	return r.Table(cmp.Or(r.Experiment.Main, plan.SummaryName))
}

// Optional returns a table that only some studies have, or else an empty one.
func (r *Results) Optional(schema tables.Schema) (*tables.Table, error) {
	if !slices.Contains(r.Tables(), schema.Name) {
		return tables.New(tables.Schema{Name: schema.Name}), nil
	}
	return r.Table(schema.Name)
}

// View returns the results as a kind of experiment sees them.
func (r *Results) View() (*kind.Results, error) {
	summary, err := r.Table(plan.SummaryName)
	if err != nil {
		return nil, err
	}
	settings, err := r.Optional(plan.Settings)
	if err != nil {
		return nil, err
	}
	view := &kind.Results{Folder: r.Folder.Path, Summary: summary, Tables: r.Tables(), Scan: r.Scan, Settings: map[string]string{}, Outdated: r.Outdated()}
	for i := range settings.Len() {
		view.Settings[kind.CaseID.At(settings, i)] = plan.SettingColumn.At(settings, i)
	}
	return view, nil
}
