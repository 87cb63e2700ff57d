package experiments

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
)

const resultsFolder = "results"

// DefaultFolder returns a folder under results/ that is named after the study
// and its settings. A study file keeps its folder for as long as it only grows.
func (p *Plan) DefaultFolder() string {
	name := p.study.Name
	if p.study.File == "" && name == p.experiment.Name {
		name += "-" + p.instances[0].Name
		if len(p.instances) > 1 {
			name += fmt.Sprintf("-and-%d", len(p.instances)-1)
		}
	}
	name = text.FileName(name) + "-"
	own := filepath.Join(resultsFolder, name+p.folderSuffix())
	if p.extends(own) {
		return own
	}
	if earlier := filepath.Join(resultsFolder, name+p.withEarlierDefaults().folderSuffix()); p.extends(earlier) {
		return earlier
	}
	if p.study.File == "" {
		return own
	}
	entries, _ := os.ReadDir(resultsFolder) // none is as good as empty
	for _, entry := range entries {
		if folder := filepath.Join(resultsFolder, entry.Name()); strings.HasPrefix(entry.Name(), name) &&
			len(entry.Name()) == len(name)+suffixLength && p.extends(folder) {
			return folder
		}
	}
	return own
}

const suffixLength = 8

// folderSuffix leaves out the last steps that are not taken, so that a study has the name that the first release gave it.
func (p *Plan) folderSuffix() string {
	s := p.signature()
	for _, axis := range s.lastSteps(p.experiment) {
		if slices.Equal(s[axis], []string{stepNotTaken}) {
			delete(s, axis)
		}
	}
	return digestOf(fmt.Append(nil, map[string][]string(s)))[:suffixLength]
}

func (p *Plan) extends(folder string) bool {
	m, err := readManifest(folder)
	if err != nil {
		return false
	}
	if m.Defaults == firstDefaults {
		p = p.withEarlierDefaults()
	}
	conflicts, dropped := m.Signature.change(p.signature())
	return len(conflicts) == 0 && !dropped
}

// admit returns the manifest that the folder has or will have, and changes nothing.
func (p *Plan) admit(folder string) (m *manifest, dropped bool, err error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, false, refuse("%s is a file, not a folder; choose another --out", folder)
	}
	// The listing comes first: another process writes the manifest before all else.
	entries, _ := os.ReadDir(folder)
	m, err = readManifest(folder)
	if errors.Is(err, errNoManifest) {
		_, manifestErr := os.Stat(filepath.Join(folder, manifestFile))
		parts, _ := os.ReadDir(filepath.Join(folder, partsFolder))
		ours := manifestErr != nil && slices.ContainsFunc(parts, func(part os.DirEntry) bool {
			return filepath.Ext(part.Name()) == ".part"
		})
		for _, entry := range entries {
			if name := entry.Name(); !ours && !files.IsTemporary(name) && name != lockFile &&
				name != "lost+found" && name != ".DS_Store" {
				return nil, false,
					refuse("%s holds other files (%s) and is not a result folder; choose an empty or new --out", folder, name)
			}
		}
		m = &manifest{Experiment: p.experiment.Name, Created: time.Now().UTC().Truncate(time.Second), Defaults: currentDefaults}
		if p.study.earlier {
			m.Defaults = firstDefaults
		}
		return m, false, nil
	} else if err != nil {
		return nil, false, err
	}
	conflicts, dropped := m.Signature.change(p.signature())
	if len(conflicts) > 0 {
		return nil, false,
			refuse("%s holds the results of another study: %s. "+
				"Choose another --out or, for a parameter, keep the old values beside the new ones",
				folder, strings.Join(conflicts, "; "))
	}
	return m, dropped, nil
}

// lock keeps this host's other processes out of a folder's tables and manifest.
// Where the file system has no locks, atomic renames still keep every file whole.
func lock(folder string) (unlock func(), locked bool) {
	unlock, err := lockedfile.MutexAt(filepath.Join(folder, lockFile)).Lock()
	if err != nil {
		return func() {}, false
	}
	return unlock, true
}

// claim makes the folder this study's, with its own copies of all that the study needs.
func (p *Plan) claim(folder string, notify func(string)) error {
	if _, _, err := p.admit(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	unlock, _ := lock(folder)
	defer unlock()
	m, dropped, err := p.admit(folder)
	if err != nil {
		return err
	}
	if dropped {
		notify("the study is smaller than before; the tables will leave out the dropped cases, whose work is kept")
	}
	if now := p.signature(); !maps.EqualFunc(m.Signature, now, slices.Equal) {
		m.Signature, m.Complete = now, false
		if err := m.write(folder); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(p.inputs)) {
		if err := ensureFile(filepath.Join(folder, name), p.inputs[name]); err != nil {
			return err
		}
	}
	return ensureFile(filepath.Join(folder, studyFile), p.toml())
}

// ensureFile leaves a file alone if it is right, so that a thousand shards do not rewrite it.
func ensureFile(path string, content []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return files.WriteBytes(path, content)
}
