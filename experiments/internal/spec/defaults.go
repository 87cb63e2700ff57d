package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// The editions of the defaults: those of the two releases, and today's.
const (
	FirstDefaults   = 1
	SecondDefaults  = 2
	CurrentDefaults = 3
)

// DefaultOf returns the value of a parameter that the study leaves unsaid.
func (s *Study) DefaultOf(p kind.Declaration) any {
	isEarlier := s.Defaults == FirstDefaults || s.Defaults == SecondDefaults && p.Latest
	if isEarlier && p.Earlier != nil {
		return p.Earlier
	}
	return p.Default
}

// ResolvesAsEarlier reports whether "auto" means what it did in the first release, and not what it does today.
func (s *Study) ResolvesAsEarlier() bool {
	return s.Defaults == FirstDefaults && s.Experiment.ResolveEarlier != nil
}

// KeptDefaults names the unsaid parameters that do not have today's default, or is empty.
func (s *Study) KeptDefaults() string {
	var kept []string
	for _, p := range s.Experiment.Parameters {
		if s.sweep[p.Name] == nil && s.DefaultOf(p) != p.Default && !p.PlainAsEarlier {
			kept = append(kept, fmt.Sprintf("%s = %s", p.Name, kind.Format(p.Earlier)))
		}
	}
	return strings.Join(kept, ", ")
}

// writtenUnder recognises the study of a release's folder, wherever that was copied to: it spells out just the parameters that there were.
func (s *Study) writtenUnder() int {
	isUnknownToFirst := func(p kind.Declaration) bool { return p.Later || p.LastStep }
	switch {
	case s.saysAllBut(isUnknownToFirst):
		return FirstDefaults
	case s.saysAllBut(func(p kind.Declaration) bool { return p.Latest }):
		return SecondDefaults
	}
	return CurrentDefaults
}

func (s *Study) saysAllBut(isUnknown func(kind.Declaration) bool) bool {
	for _, p := range s.Experiment.Parameters {
		if isSaid := s.sweep[p.Name] != nil; isSaid == isUnknown(p) {
			return false
		}
	}
	return slices.ContainsFunc(s.Experiment.Parameters, isUnknown)
}
