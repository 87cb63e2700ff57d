package experiments

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Results gives access to the tables of a result folder.
type Results struct {
	// Folder is empty for the results of an interrupted run, which are only in memory.
	Folder string

	experiment *kind.Experiment
	manifest   *manifest
	loaded     map[string]*tables.Table
}

func openManifest(folder string) (*manifest, error) {
	if _, err := os.Stat(folder); err != nil {
		return nil, refuse("%s: there is no such folder", folder)
	}
	m, err := readManifest(folder)
	if errors.Is(err, errNoManifest) {
		return nil, refuse("%s is not a result folder: %v", folder, err)
	}
	return m, err
}

// rerun is the command that completes or repairs a folder.
func rerun(folder string) string {
	return fmt.Sprintf("bigvalley run %s --out %s", text.ShellWord(filepath.Join(folder, studyFile)), text.ShellWord(folder))
}

// Open opens a result folder and checks that its tables are whole.
func Open(folder string) (*Results, error) {
	m, err := openManifest(folder)
	if err != nil {
		return nil, err
	}
	r := &Results{Folder: folder, manifest: m}
	r.experiment, err = lookUp(m.Experiment)
	if err != nil {
		return nil, refuse("%s: this bigvalley has no experiment %q; install a newer one", folder, m.Experiment)
	}
	if len(m.Tables) == 0 {
		return nil, refuse("%s has no tables yet; finish the study with: %s", folder, rerun(folder))
	}
	if faults := r.faults(); len(faults) > 0 {
		return nil, refuse("%s: %s; rebuild the tables from the finished work with: %s",
			folder, strings.Join(faults, ", "), rerun(folder))
	}
	return r, nil
}

func (r *Results) faults() (faults []string) {
	for _, name := range slices.Sorted(maps.Keys(r.manifest.Tables)) {
		digest := sha256.New()
		file, err := os.Open(filepath.Join(r.Folder, tablesFolder, filepath.Base(name)))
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

// Tables lists the names of the tables.
func (r *Results) Tables() []string {
	if r.manifest == nil {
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
		return refuse("there is no table %q; the tables are %s", name, strings.Join(r.Tables(), ", "))
	} else if r.manifest == nil {
		return visit(r.loaded[name])
	}
	return tables.Scan(filepath.Join(r.Folder, tablesFolder, name+".parquet"), visit)
}

// Table reads a whole table.
func (r *Results) Table(name string) (*tables.Table, error) {
	return tables.Collect(func(visit func(*tables.Table) error) error { return r.Scan(name, visit) })
}

// Main returns the experiment's main table: runs for a solver, and otherwise the summary.
func (r *Results) Main() (*tables.Table, error) {
	return r.Table(cmp.Or(r.experiment.Main, summaryName))
}

// optional returns a table that only some studies have, or else an empty one.
func (r *Results) optional(name string) (*tables.Table, error) {
	if !slices.Contains(r.Tables(), name) {
		return tables.New(tables.Schema{Name: name}), nil
	}
	return r.Table(name)
}

func (r *Results) view() (*kind.Results, error) {
	summary, err := r.Table(summaryName)
	if err != nil {
		return nil, err
	}
	settings, err := r.optional(settingsSchema.Name)
	if err != nil {
		return nil, err
	}
	view := &kind.Results{Summary: summary, Scan: r.Scan, Settings: map[string]string{}, Outdated: r.outdated()}
	for i := range settings.Len() {
		view.Settings[settings.Text(i, "case_id")] = settings.Text(i, "setting")
	}
	return view, nil
}
