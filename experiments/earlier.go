package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// What an earlier release started keeps its defaults and its samples, but not its statistics.

// The editions of the defaults.
const (
	firstDefaults   = 1
	currentDefaults = 2
)

const stepNotTaken = "false"

// upgrade fills in what the first release did not write.
func (m *manifest) upgrade() {
	m.Defaults = cmp.Or(m.Defaults, firstDefaults)
	e, err := lookUp(m.Experiment)
	if err != nil || m.Signature == nil {
		return
	}
	for _, axis := range m.Signature.lastSteps(e) {
		if m.Signature[axis] == nil {
			m.Signature[axis] = []string{stepNotTaken}
		}
	}
}

// lastSteps lists the axes of the parameters that the first release lacked.
func (s signature) lastSteps(e *kind.Experiment) (axes []string) {
	for _, p := range e.Parameters {
		if !p.LastStep {
			continue
		}
		if s["variants"] == nil {
			axes = append(axes, p.Name)
		}
		for _, variant := range s["variants"] {
			axes = append(axes, variantPrefix(variant)+p.Name)
		}
	}
	return axes
}

func (s *Study) defaultOf(p kind.Parameter) any {
	if s.earlier && p.Earlier != nil {
		return p.Earlier
	}
	return p.Default
}

// keptDefaults names the unsaid parameters that do not have today's default, or is empty.
func (s *Study) keptDefaults() string {
	var kept []string
	for _, p := range s.experiment.Parameters {
		if s.sweep[p.Name] == nil && s.defaultOf(p) != p.Default {
			kept = append(kept, fmt.Sprintf("%s = %s", p.Name, kind.Format(p.Earlier)))
		}
	}
	return strings.Join(kept, ", ")
}

// isWrittenByFirstRelease recognises the study.toml of one of its folders,
// wherever that was copied to: it spells out just the parameters that there were.
func (s *Study) isWrittenByFirstRelease() bool {
	parameters := s.experiment.Parameters
	return slices.ContainsFunc(parameters, func(p kind.Parameter) bool { return p.LastStep }) &&
		!slices.ContainsFunc(parameters, func(p kind.Parameter) bool { return p.LastStep == (s.sweep[p.Name] != nil) })
}

// withEarlierDefaults returns a plan that has a signature, but no cases yet.
func (p *Plan) withEarlierDefaults() *Plan {
	earlier := *p
	earlier.study.earlier = true
	earlier.arms = earlier.study.arms()
	earlier.useLoadedFiles()
	earlier.cases, earlier.factors = nil, nil
	earlier.Notes, earlier.noted = slices.Clone(p.Notes), maps.Clone(p.noted)
	return &earlier
}

// within returns the plan under the defaults that a folder was started with.
func (p *Plan) within(folder string, notify func(string)) (*Plan, error) {
	if p.study.earlier || !hasFirstDefaults(folder) {
		return p, nil
	}
	earlier := p.withEarlierDefaults()
	if err := earlier.expand(); err != nil {
		return nil, Refusal{err}
	}
	if kept := earlier.study.keptDefaults(); kept != "" {
		notify(fmt.Sprintf("%s was started by an earlier release, and keeps its defaults: %s; another --out gets today's", folder, kept))
	}
	return earlier, nil
}

func hasFirstDefaults(folder string) bool {
	m, err := readManifest(folder)
	if errors.Is(err, errNoManifest) { // the remedy for a damaged manifest is to delete it
		study, err := ReadStudy(filepath.Join(folder, studyFile))
		return err == nil && study.earlier
	}
	return err == nil && m.Defaults == firstDefaults
}

// isOutdated reports whether a case was finished, but only by an earlier revision.
func isOutdated(c *kind.Case, parts *journal.Journal) bool {
	done := func(key journal.Key) bool { return parts.State(key) == journal.Done }
	return !done(c.ResultKey()) && slices.ContainsFunc(c.EarlierResultKeys(), done)
}

func (p *Plan) outdatedCases(parts *journal.Journal) (count int) {
	for _, c := range p.cases {
		if isOutdated(c, parts) {
			count++
		}
	}
	return count
}

func (r *Results) outdated() bool {
	return r.manifest != nil && len(r.manifest.Tables) > 0 && r.manifest.Revision < r.experiment.Revision
}

// Caveat returns a warning if the tables' statistics come from an earlier test, and is otherwise empty.
func (r *Results) Caveat() string {
	if !r.outdated() {
		return ""
	}
	return "WARNING: the verdicts, intervals and p-values here come from an earlier test, which can be wrong; " +
		"recompute them from the same samples with: " + rerun(r.Folder)
}
