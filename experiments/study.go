package experiments

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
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

	experiment *kind.Experiment
	sweep      sweep
	variants   []variant
	lines      map[string]int // of the dotted keys in File
	// earlier says that what is unsaid takes the defaults of the first release.
	earlier bool
}

// sweep holds the values of the parameters that a study names.
type sweep map[string][]any

// variant is a named sweep, which overrides the study's own.
type variant struct {
	name  string
	sweep sweep
}

const maxSeed = 1<<53 - 1

// NewStudy returns a study with default parameters, one replicate and seed 1.
func NewStudy(experiment string, instances ...string) (*Study, error) {
	e, err := lookUp(experiment)
	if err != nil {
		return nil, err
	}
	return &Study{Name: e.Name, Instances: instances, Replicates: 1, Seed: 1, experiment: e, sweep: sweep{}}, nil
}

// Set gives a parameter one value, or several to sweep.
func (s *Study) Set(parameter string, values ...any) error {
	return s.sweep.set(s.experiment, parameter, values, kind.Parameter.Parse)
}

// SetText is Set for a flag's text, in which commas separate the values. A file name is taken whole.
func (s *Study) SetText(parameter, list string) error {
	var words []any
	for word := range strings.SplitSeq(list, ",") {
		words = append(words, word)
	}
	if p, err := parameterOf(s.experiment, parameter); err == nil && p.Type == kind.Path {
		words = []any{list}
	}
	return s.sweep.set(s.experiment, parameter, words, func(p kind.Parameter, word any) (any, error) {
		return p.ParseText(word.(string))
	})
}

func (s sweep) set(e *kind.Experiment, name string, raw []any, parse func(kind.Parameter, any) (any, error)) error {
	p, err := parameterOf(e, name)
	if err != nil {
		return err
	}
	if len(raw) == 0 {
		return fmt.Errorf("%s is an empty list; give it a value, or leave it out for the default", p.Name)
	}
	values, seen := make([]any, 0, len(raw)), map[any]bool{}
	for _, one := range raw {
		value, err := parse(p, one)
		if err != nil {
			return err
		}
		if !seen[value] {
			values = append(values, value)
			seen[value] = true
		}
	}
	s[p.Name] = values
	return nil
}

// arms returns each variant, or else the study itself, with values for every parameter.
func (s *Study) arms() []variant {
	arms := slices.Clone(s.variants)
	if len(arms) == 0 {
		arms = []variant{{}}
	}
	for i, arm := range arms {
		arms[i].sweep = sweep{}
		for _, p := range s.experiment.Parameters {
			for _, values := range [][]any{{s.defaultOf(p)}, s.sweep[p.Name], arm.sweep[p.Name]} {
				if values != nil {
					arms[i].sweep[p.Name] = slices.Clone(values)
				}
			}
		}
	}
	return arms
}

func (s *Study) check() error {
	switch {
	case s.experiment == nil:
		return errors.New("a study must come from NewStudy, ReadStudy or ParseStudy")
	case len(s.Instances) == 0:
		return s.at("instances", errors.New("instances must name at least one instance, such as \"ta011\""))
	case s.Replicates < 1:
		return s.at("replicates", fmt.Errorf("replicates must be at least 1, not %d", s.Replicates))
	case s.Seed < 0 || s.Seed > maxSeed:
		return s.at("seed", fmt.Errorf("seed must be between 0 and %d, not %d", maxSeed, s.Seed))
	}
	return nil
}

// at puts the place of a key before an error.
func (s *Study) at(key string, err error) error {
	if s.File == "" || err == nil {
		return err
	}
	for ; key != ""; key = key[:max(strings.LastIndex(key, "."), 0)] {
		if line := s.lines[key]; line > 0 {
			return fmt.Errorf("%s, line %d: %w", s.File, line, err)
		}
	}
	return fmt.Errorf("%s: %w", s.File, err)
}
