package store

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// Adapt returns the plan under the defaults that the folder was started with. It
// refuses a folder that holds something else, and changes nothing.
func (f Folder) Adapt(p *plan.Plan, notify func(string)) (*plan.Plan, error) {
	defaults := f.defaults()
	if defaults >= p.Study.Defaults {
		_, _, err := f.admit(p)
		return p, err
	}
	earlier, err := p.WithDefaults(defaults)
	if err != nil {
		return nil, refusal.Of(err)
	}
	if kept := earlier.Study.KeptDefaults(); kept != "" {
		notify(fmt.Sprintf("%s was started by an earlier release, and keeps its defaults: %s; another --out gets today's", f.Path, kept))
	}
	for _, note := range earlier.Notes[len(p.Notes):] {
		notify(note)
	}
	_, _, err = f.admit(earlier)
	return earlier, err
}

// defaults returns the edition that the folder was started with.
func (f Folder) defaults() int {
	if m, err := f.readManifest(); err == nil {
		return m.Defaults
	}
	if study, err := f.Study(); err == nil { // the remedy for a damaged manifest is to delete it
		return study.Defaults
	}
	return spec.CurrentDefaults
}

// admit returns the manifest that the folder has or will have, and changes nothing.
func (f Folder) admit(p *plan.Plan) (m *manifest, dropped bool, err error) {
	if info, err := os.Stat(f.Path); err == nil && !info.IsDir() {
		return nil, false, refusal.Errorf("%s is a file, not a folder; choose another --out", f.Path)
	}
	// The listing comes first: another process writes the manifest before all else.
	entries, _ := os.ReadDir(f.Path)
	m, err = f.readManifest()
	if errors.Is(err, errNoManifest) {
		return newManifest(p), false, f.checkIsFree(entries)
	} else if err != nil {
		return nil, false, err
	}
	conflicts, dropped := m.Signature.change(signatureOf(p), p.Experiment)
	if len(conflicts) > 0 {
		return nil, false, refusal.Errorf("%s holds the results of another study: %s. "+
			"Choose another --out or, for a parameter, keep the old values beside the new ones",
			f.Path, strings.Join(conflicts, "; "))
	}
	return m, dropped, nil
}

func newManifest(p *plan.Plan) *manifest {
	return &manifest{Experiment: p.Experiment.Name, Created: now(), Defaults: p.Study.Defaults}
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }

// checkIsFree refuses a folder without our manifest, unless it is as good as empty or has only lost that file.
func (f Folder) checkIsFree(entries []os.DirEntry) error {
	if _, err := os.Stat(f.join(manifestFile)); err != nil && journal.Exists(f.PartsPath()) {
		return nil
	}
	for _, entry := range entries {
		name := entry.Name()
		if !files.IsTemporary(name) && !slices.Contains([]string{lockFile, "lost+found", ".DS_Store"}, name) {
			return refusal.Errorf("%s holds other files (%s) and is not a result folder; choose an empty or new --out", f.Path, name)
		}
	}
	return nil
}

// Claim makes the folder that of a plan from Adapt, with its own copies of all that the study needs.
// A snapshot's plan made its claim when it was submitted, and may have been superseded since.
func (f Folder) Claim(p *plan.Plan, notify func(string)) error {
	if f.isFromSnapshot(p) {
		return nil
	}
	return f.claim(p, notify)
}

func (f Folder) claim(p *plan.Plan, notify func(string)) error {
	if err := os.MkdirAll(f.Path, 0o777); err != nil {
		return err
	}
	unlock, _ := f.Lock()
	defer unlock()
	m, dropped, err := f.admit(p)
	if err != nil {
		return err
	}
	if dropped {
		notify("the study is smaller than before; the tables will leave out the dropped cases, whose work is kept")
	}
	if now := signatureOf(p); !maps.EqualFunc(m.Signature, now, slices.Equal) {
		m.Signature, m.Complete = now, false
		if err := f.writeManifest(m); err != nil {
			return err
		}
	}
	for _, input := range p.Inputs {
		content, err := input.Content()
		if err != nil {
			return refusal.Of(err)
		}
		if err := f.ensure(inputPath(input.File), content); err != nil {
			return err
		}
		if input.IsProgram {
			f.makeExecutable(inputPath(input.File))
		}
	}
	return f.ensure(studyFile, p.TOML(inputPath))
}

// makeExecutable lets those start a file who may read it. Where the file system has no such modes, starting it will tell.
func (f Folder) makeExecutable(name string) {
	if info, err := os.Stat(f.join(name)); err == nil {
		_ = os.Chmod(f.join(name), info.Mode()|info.Mode()&0o444>>2)
	}
}
