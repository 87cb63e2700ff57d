// Package store keeps a study in its result folder. It alone knows the folder's layout.
package store

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// The contents of a result folder.
const (
	manifestFile  = "manifest.json"
	studyFile     = "study.toml"
	reportFile    = "report.html"
	lockFile      = ".lock"
	inputsFolder  = "inputs"
	partsFolder   = "parts"
	tablesFolder  = "tables"
	figuresFolder = "figures"
	slurmFolder   = "slurm"
)

// Program is what the store must know of the program.
type Program struct {
	Kinds   kind.Registry
	Version string
}

// Folder is a result folder, which need not exist yet.
type Folder struct {
	Program
	Path string
}

// At returns the folder at a path.
func (p Program) At(path string) Folder { return Folder{p, path} }

// Absolute returns the same folder by its full path.
func (f Folder) Absolute() (Folder, error) {
	path, err := filepath.Abs(f.Path)
	return f.At(path), err
}

func (f Folder) join(names ...string) string {
	return filepath.Join(append([]string{f.Path}, names...)...)
}

// StudyPath is the study with every default filled in.
func (f Folder) StudyPath() string { return f.join(studyFile) }

// ReportPath is the report.
func (f Folder) ReportPath() string { return f.join(reportFile) }

// TablesPath is the folder of the tables.
func (f Folder) TablesPath() string { return f.join(tablesFolder) }

// FiguresPath is the folder of the figures.
func (f Folder) FiguresPath() string { return f.join(figuresFolder) }

// PartsPath is the folder of the finished work.
func (f Folder) PartsPath() string { return f.join(partsFolder) }

// SlurmPath is the folder of the submissions to a cluster.
func (f Folder) SlurmPath() string { return f.join(slurmFolder) }

// inputPath is where a folder keeps its copy of a user's file, as its study names it.
func inputPath(file kind.File) string {
	const digits = 12
	if file.Place != "" {
		return path.Join(inputsFolder, file.Place)
	}
	return path.Join(inputsFolder, file.Digest[:digits], strings.ToValidUTF8(filepath.Base(file.Path), "_"))
}

// Rerun is the command that completes or repairs the folder. It never allows commands, since it does not show them.
func (f Folder) Rerun() string {
	if study, err := f.Study(); err == nil && study.HasCommands() {
		return f.RunLine() + " # runs of the study's own commands also take --allow-commands"
	}
	return f.RunLine()
}

// RunLine is Rerun without its remark.
func (f Folder) RunLine() string {
	return fmt.Sprintf("bigvalley run %s --out %s", text.ShellWord(f.StudyPath()), text.ShellWord(f.Path))
}

// Study reads the folder's own study.
func (f Folder) Study() (*spec.Study, error) { return spec.Read(f.StudyPath(), f.Kinds) }

// Parts opens the finished work.
func (f Folder) Parts() (*journal.Journal, error) { return journal.Open(f.PartsPath()) }

// Lock keeps this host's other processes out of the tables, the figures and the manifest.
// Where the file system has no locks, atomic renames still keep every file whole.
func (f Folder) Lock() (unlock func(), locked bool) {
	unlock, err := lockedfile.MutexAt(f.join(lockFile)).Lock()
	if err != nil {
		return func() {}, false
	}
	return unlock, true
}

// Write writes one of an experiment's own files, by its path in the folder.
func (f Folder) Write(name string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(f.join(name)), 0o777); err != nil {
		return err
	}
	return files.Write(f.join(name), write)
}

// ensure leaves a file alone if it is right, so that a thousand shards do not rewrite it.
func (f Folder) ensure(name string, content []byte) error {
	if old, err := os.ReadFile(f.join(name)); err == nil && bytes.Equal(old, content) {
		return nil
	}
	return f.Write(name, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
