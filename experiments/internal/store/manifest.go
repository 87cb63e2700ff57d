package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"runtime"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/solver"
)

// FormatVersion is the newest format of result folders that this program reads, and the one that it writes.
const FormatVersion = 1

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

func (f Folder) readManifest() (*manifest, error) {
	content, err := files.Read(f.join(manifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoManifest
	} else if err != nil {
		return nil, refusal.Of(err)
	}
	m, err := f.parseManifest(content)
	if err != nil {
		return nil, err
	}
	m.upgrade(f.Kinds)
	return m, nil
}

func (f Folder) parseManifest(content []byte) (*manifest, error) {
	// A newer format may have changed any other field, so these two come first.
	var head struct {
		FormatVersion int    `json:"format_version"`
		Program       string `json:"program"`
	}
	if err := json.Unmarshal(content, &head); err != nil {
		return nil, f.damagedManifest(err)
	}
	if head.Program != programName {
		return nil, errNoManifest
	}
	if head.FormatVersion > FormatVersion {
		return nil, refusal.Errorf("%s has format_version %d, but this bigvalley reads up to %d; install a newer one",
			f.Path, head.FormatVersion, FormatVersion)
	}
	var m manifest
	if err := json.Unmarshal(content, &m); err != nil {
		return nil, f.damagedManifest(err)
	}
	return &m, nil
}

// damagedManifest takes an unreadable file for ours only if our finished work lies beside it.
func (f Folder) damagedManifest(cause error) error {
	if _, err := os.Stat(f.PartsPath()); err != nil {
		return errNoManifest
	}
	return refusal.Errorf("%s is damaged (%v); delete that file and run the study again, which keeps the finished work",
		f.join(manifestFile), cause)
}

func (f Folder) writeManifest(m *manifest) error {
	m.FormatVersion = FormatVersion
	m.Program = programName
	m.ProgramVersion = f.Version
	m.Machine = machine{runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), solver.Kernels(), runtime.Version()}
	content, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return files.WriteBytes(f.join(manifestFile), append(content, '\n'))
}

// upgrade fills in what the first release did not write.
func (m *manifest) upgrade(kinds kind.Registry) {
	m.Defaults = cmp.Or(m.Defaults, spec.FirstDefaults)
	e, err := kinds.Find(m.Experiment)
	if err != nil || m.Signature == nil {
		return
	}
	for axis, value := range m.Signature.implied(e) {
		if m.Signature[axis] == nil {
			m.Signature[axis] = []string{value}
		}
	}
}
