package spec

import (
	"fmt"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// The editions of the defaults.
const (
	FirstDefaults   = 1
	CurrentDefaults = 2
)

// DefaultOf returns the value of a parameter that the study leaves unsaid.
func (s *Study) DefaultOf(p kind.Declaration) any {
	if s.Earlier && p.Earlier != nil {
		return p.Earlier
	}
	return p.Default
}

// ResolvesAsEarlier reports whether "auto" means what it did in the first release, and not what it does today.
func (s *Study) ResolvesAsEarlier() bool { return s.Earlier && s.Experiment.ResolveEarlier != nil }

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

// isWrittenByFirstRelease recognises the study of one of its folders, wherever
// that was copied to: it spells out just the parameters that there were.
func (s *Study) isWrittenByFirstRelease() bool {
	lacksOne := false
	for _, p := range s.Experiment.Parameters {
		_, isLacking := p.Implied()
		if isSaid := s.sweep[p.Name] != nil; isSaid == isLacking {
			return false
		}
		lacksOne = lacksOne || isLacking
	}
	return lacksOne
}
