package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
)

// Snapshot is the place of one submission to a cluster. Its jobs may start much
// later, so they read the study from there, and never make it the folder's.
type Snapshot struct {
	// Path is a folder, which also takes the scripts and the logs.
	Path string
}

// StudyPath is the study as it was submitted.
func (s Snapshot) StudyPath() string { return filepath.Join(s.Path, studyFile) }

// NextSnapshot returns where the next submission will be, and changes nothing.
func (f Folder) NextSnapshot() Snapshot {
	entries, _ := os.ReadDir(f.SlurmPath()) // none is as good as empty
	last := 0
	for _, entry := range entries {
		if number, err := strconv.ParseInt(entry.Name(), 10, 32); err == nil {
			last = max(last, int(number))
		}
	}
	return Snapshot{f.join(slurmFolder, strconv.Itoa(last+1))}
}

// ClaimWithSnapshot is Claim for a submission.
func (f Folder) ClaimWithSnapshot(p *plan.Plan, notify func(string)) (Snapshot, error) {
	if err := f.claim(p, notify); err != nil {
		return Snapshot{}, err
	}
	snapshot, err := f.reserveSnapshot()
	if err != nil {
		return snapshot, err
	}
	fromSnapshot := func(file kind.File) string { return path.Join("..", "..", inputPath(file)) }
	return snapshot, files.WriteBytes(snapshot.StudyPath(), p.TOML(fromSnapshot))
}

// reserveSnapshot needs no lock: of two hosts that make the same folder, one fails.
func (f Folder) reserveSnapshot() (snapshot Snapshot, err error) {
	if err := os.MkdirAll(f.SlurmPath(), 0o777); err != nil {
		return snapshot, err
	}
	const tries = 100
	for range tries {
		snapshot = f.NextSnapshot()
		err = os.Mkdir(snapshot.Path, 0o777)
		if !errors.Is(err, fs.ErrExist) {
			break
		}
	}
	return snapshot, err
}

// isFromSnapshot reports whether a plan was read from one of this folder's snapshots.
func (f Folder) isFromSnapshot(p *plan.Plan) bool {
	file, err := filepath.Abs(p.Study.File)
	if err != nil || p.Study.File == "" {
		return false
	}
	above, aboveErr := os.Stat(filepath.Dir(filepath.Dir(file)))
	own, ownErr := os.Stat(f.SlurmPath())
	return aboveErr == nil && ownErr == nil && os.SameFile(above, own)
}

// Plan expands the folder's own study.
func (f Folder) Plan() (*plan.Plan, error) {
	study, err := f.Study()
	if err != nil {
		return nil, err
	}
	return plan.New(study)
}

// checkIsCurrent fails if another study has taken the folder since this one did.
func (f Folder) checkIsCurrent(p *plan.Plan) error {
	ours := p.TOML(inputPath)
	content, err := files.Read(f.StudyPath())
	if errors.Is(err, fs.ErrNotExist) {
		return f.ensure(studyFile, ours)
	} else if err != nil || bytes.Equal(content, ours) {
		return err
	}
	// A comment, or another version's wording, makes no other study.
	if current, err := f.Plan(); err == nil && bytes.Equal(current.TOML(inputPath), ours) {
		return nil
	}
	return fmt.Errorf("%s has changed since this run was started or submitted, so the tables are left to the later study. "+
		"Finished work is kept; unless that study is still under way, complete it with: %s", f.StudyPath(), f.Rerun())
}

// AreOf reports whether a folder's manifest is that of a plan. It is not if an
// earlier builder, on a host that the lock does not reach, had the last word.
func (r *Results) AreOf(p *plan.Plan) bool {
	return maps.EqualFunc(r.manifest.Signature, signatureOf(p), slices.Equal)
}
