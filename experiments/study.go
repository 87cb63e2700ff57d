package experiments

import (
	"errors"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// Study says what to compute: every combination of instance, variant, parameter
// values and replicate is a case.
type Study struct {
	// Name starts the name of the default result folder.
	Name        string
	Description string
	// File is the study's file, which errors name, or empty.
	File string
	// Instances are names that instances.Load takes.
	Instances []string
	// Reading guides the reading of files. Its Folder also holds for file parameters.
	Reading    instances.Options
	Replicates int
	// Seed is from 0 to 2^53-1.
	Seed int

	spec *spec.Study
}

// NewStudy returns a study with default parameters, one replicate and seed 1.
func NewStudy(experiment string, instances ...string) (*Study, error) {
	e, err := kinds.Find(experiment)
	if err != nil {
		return nil, err
	}
	return studyOf(spec.New(e, instances...), nil)
}

// ReadStudy reads a TOML file. The paths in it are relative to the file.
func ReadStudy(path string) (*Study, error) { return studyOf(spec.Read(path, kinds)) }

// ParseStudy is ReadStudy for content that is at hand.
func ParseStudy(path string, content []byte) (*Study, error) {
	return studyOf(spec.Parse(path, content, kinds))
}

func studyOf(s *spec.Study, err error) (*Study, error) {
	if s == nil {
		return nil, err
	}
	return &Study{s.Name, s.Description, s.File, s.Instances, s.Reading, s.Replicates, s.Seed, s}, err
}

// stated returns the study with what its fields now hold.
func (s *Study) stated() (*spec.Study, error) {
	if s.spec == nil {
		return nil, errors.New("a study must come from NewStudy, ReadStudy or ParseStudy")
	}
	stated := s.spec.Clone()
	stated.Name, stated.Description = s.Name, s.Description
	stated.File, stated.Reading = s.File, s.Reading
	stated.Instances = s.Instances
	stated.Replicates, stated.Seed = s.Replicates, s.Seed
	return stated, nil
}

// Set gives a parameter one value, or several to sweep. A command is one value: its words, or a []string of them.
func (s *Study) Set(parameter string, values ...any) error { return s.spec.Set(parameter, values...) }

// SetText is Set for a flag's text, in which commas separate the values. A file name or free text
// is taken whole, and a command is split at the spaces outside quotes.
func (s *Study) SetText(parameter, list string) error { return s.spec.SetText(parameter, list) }
