package experiments

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/solver"
)

// FormatVersion is the newest format of result folders that this program reads, and the one that it writes.
const FormatVersion = 1

// version is set by the release script.
var version string

// Version returns the program's version.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	} else if version == "" {
		return "devel"
	}
	return version
}

// Refusal is an error in what was asked, as opposed to a failure in doing it.
type Refusal struct{ error }

func refuse(format string, arguments ...any) error { return Refusal{fmt.Errorf(format, arguments...)} }

// The contents of a result folder.
const (
	manifestFile  = "manifest.json"
	studyFile     = "study.toml"
	reportFile    = "report.html"
	lockFile      = ".lock"
	partsFolder   = "parts"
	tablesFolder  = "tables"
	figuresFolder = "figures"
)

type manifest struct {
	FormatVersion  int     `json:"format_version"`
	Program        string  `json:"program"`
	ProgramVersion string  `json:"program_version"`
	Experiment     string  `json:"experiment"`
	Machine        machine `json:"machine"`

	Created time.Time `json:"created"`
	// Finished is when the tables were built, and Seconds how long that run took.
	Finished time.Time `json:"finished,omitzero"`
	Seconds  float64   `json:"seconds,omitzero"`
	// Complete says that the tables hold every case of the study.
	Complete bool `json:"complete"`

	// Defaults is the edition of the defaults that the folder was started with.
	Defaults int `json:"defaults"`
	// Revision is that of the experiment's statistics in the tables.
	Revision int `json:"revision"`

	Signature signature `json:"signature"`
	// Tables maps each file in tables/ to its SHA-256.
	Tables map[string]string `json:"tables,omitempty"`
}

type machine struct {
	OS      string `json:"os"`
	Arch    string `json:"arch"`
	CPUs    int    `json:"cpus"`
	Kernels string `json:"kernels"`
	Go      string `json:"go"`
}

const programName = "bigvalley"

var errNoManifest = errors.New("it has no " + manifestFile + " of bigvalley's")

func readManifest(folder string) (*manifest, error) {
	path := filepath.Join(folder, manifestFile)
	content, err := files.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoManifest
	} else if err != nil {
		return nil, Refusal{err}
	}
	// A newer format may have changed any other field, so these two come first.
	var head struct {
		FormatVersion int    `json:"format_version"`
		Program       string `json:"program"`
	}
	var m manifest
	err = json.Unmarshal(content, &head)
	if err == nil && head.Program != programName {
		return nil, errNoManifest
	} else if err == nil && head.FormatVersion > FormatVersion {
		return nil, refuse("%s has format_version %d, but this bigvalley reads up to %d; install a newer one",
			folder, head.FormatVersion, FormatVersion)
	} else if err == nil {
		err = json.Unmarshal(content, &m)
	}
	if _, statErr := os.Stat(filepath.Join(folder, partsFolder)); err != nil && statErr != nil {
		return nil, errNoManifest
	} else if err != nil {
		return nil, refuse("%s is damaged (%v); delete that file and run the study again, which keeps the finished work",
			path, err)
	}
	m.upgrade()
	return &m, nil
}

func (m *manifest) write(folder string) error {
	m.FormatVersion = FormatVersion
	m.Program = programName
	m.ProgramVersion = Version()
	m.Machine = machine{runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), solver.Kernels(), runtime.Version()}
	content, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return files.WriteBytes(filepath.Join(folder, manifestFile), append(content, '\n'))
}
