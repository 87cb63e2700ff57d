// Package spec holds a study as a user states it, and reads and writes it as TOML.
package spec

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Study is experiments.Study, which documents its fields, with its parameters' values.
type Study struct {
	Name, Description, File string
	Instances               []string
	Reading                 instances.Options
	Replicates, Seed        int

	Experiment *kind.Experiment
	// Defaults is the edition from which what is unsaid takes its value.
	Defaults int

	sweep    Sweep
	variants []Variant
	lines    map[string]int // of the dotted keys in File
}

// Sweep holds the values of parameters, by their names.
type Sweep map[string][]any

// Variant is a named sweep, which overrides the study's own.
type Variant struct {
	Name  string
	Sweep Sweep
	// Instances, if set, take the place of the study's.
	Instances []string
}

// Key is that of its table in the study's file.
func (v Variant) Key() string {
	if v.Name == "" {
		return "parameters"
	}
	return "variants." + v.Name
}

// maxSeed is the largest whole number that R reads exactly.
const maxSeed = 1<<53 - 1

// New returns a study with default parameters, one replicate and seed 1.
func New(e *kind.Experiment, instances ...string) *Study {
	return &Study{Name: e.Name, Instances: instances, Replicates: 1, Seed: 1, Experiment: e, Defaults: CurrentDefaults, sweep: Sweep{}}
}

// Clone returns a study that Set on this one does not change.
func (s *Study) Clone() *Study {
	clone := *s
	clone.sweep = maps.Clone(s.sweep)
	return &clone
}

// Set gives a parameter one value, or several to sweep.
func (s *Study) Set(parameter string, values ...any) error {
	if p, err := s.Experiment.Parameter(parameter); err == nil && p.Type == kind.Program {
		values = asOneCommand(values)
	}
	return s.sweep.set(s.Experiment, parameter, values, kind.Declaration.Parse)
}

// SetText is Set for a flag's text, in which commas separate the values. A file name, free text or a command is taken whole.
func (s *Study) SetText(parameter, list string) error {
	var words []any
	for word := range strings.SplitSeq(list, ",") {
		words = append(words, word)
	}
	if p, err := s.Experiment.Parameter(parameter); err == nil && (p.Type == kind.Path || p.Type == kind.Text || p.Type == kind.Program) {
		words = []any{list}
	}
	return s.sweep.set(s.Experiment, parameter, words, func(p kind.Declaration, word any) (any, error) {
		return p.ParseText(word.(string))
	})
}

func (s Sweep) set(e *kind.Experiment, name string, raw []any, parse func(kind.Declaration, any) (any, error)) error {
	p, err := e.Parameter(name)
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
	if p.IsList && len(values) > 1 {
		values = []any{strings.Join(group.Map(values, kind.Format), ",")}
	}
	s[p.Name] = values
	return nil
}

// IsGiven reports whether a flag has set the parameter. A file may spell out every default, and is not asked.
func (s *Study) IsGiven(parameter string) bool { return s.lines == nil && s.sweep[parameter] != nil }

// Arms returns each variant, or else the study itself, with values for every parameter.
func (s *Study) Arms() []Variant {
	arms := slices.Clone(s.variants)
	if len(arms) == 0 {
		arms = []Variant{{}}
	}
	for i, arm := range arms {
		arms[i].Sweep = Sweep{}
		for _, p := range s.Experiment.Parameters {
			for _, values := range [][]any{{s.defaultIn(arm.Sweep, p)}, s.sweep[p.Name], arm.Sweep[p.Name]} {
				if values != nil {
					arms[i].Sweep[p.Name] = slices.Clone(values)
				}
			}
		}
	}
	return arms
}

// Given yields the values of a type that the study or any variant gives to a parameter, with that one's dotted key.
func Given[T any](s *Study) iter.Seq2[string, T] {
	return func(yield func(string, T) bool) {
		for _, v := range append([]Variant{{Sweep: s.sweep}}, s.variants...) {
			for _, name := range slices.Sorted(maps.Keys(v.Sweep)) {
				for _, value := range v.Sweep[name] {
					if typed, ok := value.(T); ok && !yield(v.Key()+"."+name, typed) {
						return
					}
				}
			}
		}
	}
}

var errNoInstances = errors.New(`instances must name at least one instance, such as "ta011"`)

// Check refuses what is wrong whatever the files hold.
func (s *Study) Check() error {
	switch {
	case len(s.Instances) == 0 && slices.ContainsFunc(s.Arms(), func(arm Variant) bool { return arm.Instances == nil }):
		return s.At("instances", errNoInstances)
	case s.Replicates < 1:
		return s.At("replicates", fmt.Errorf("replicates must be at least 1, not %d", s.Replicates))
	case s.Seed < 0 || s.Seed > maxSeed:
		return s.At("seed", fmt.Errorf("seed must be between 0 and %d, not %d", maxSeed, s.Seed))
	}
	return nil
}

// CheckRequired refuses a study that leaves a required parameter unset.
func (s *Study) CheckRequired() error {
	for _, arm := range s.Arms() {
		for _, p := range s.Experiment.Parameters {
			if p.Required && slices.Contains(arm.Sweep[p.Name], nil) {
				placeholder := strings.ToUpper(string(p.Type))
				return s.At("parameters", fmt.Errorf("%s needs its %s: give --%s %s, or %s = %q in a study",
					s.Experiment.Name, p.Name, strings.ReplaceAll(p.Name, "_", "-"), placeholder, p.Name, placeholder))
			}
		}
	}
	return nil
}

// At puts the place of a key before an error.
func (s *Study) At(key string, err error) error {
	if s.File == "" || err == nil {
		return err
	}
	parentOf := func(key string) string { return key[:max(strings.LastIndex(key, "."), 0)] }
	for ; key != ""; key = parentOf(key) {
		if line := s.lines[key]; line > 0 {
			return fmt.Errorf("%s, line %d: %w", s.File, line, err)
		}
	}
	return fmt.Errorf("%s: %w", s.File, err)
}
