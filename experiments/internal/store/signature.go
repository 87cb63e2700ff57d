package store

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
)

// signature lists the values along each axis of a study. A file or an instance
// is its name, contentMark and its digest.
type signature map[string][]string

const contentMark = " @"

func variantPrefix(name string) string { return "variants." + name + "." }

// digestDigits is how much of a digest a signature keeps.
const digestDigits = 16

func signatureOf(p *plan.Plan) signature { return signatureWith(p, p.Arms) }

func signatureWith(p *plan.Plan, arms []spec.Variant) signature {
	s := signature{
		"experiment": {p.Experiment.Name}, "seed": {strconv.Itoa(p.Study.Seed)},
		"replicates": {strconv.Itoa(p.Study.Replicates)},
	}
	usesDueDates := p.UsesDueDates()
	for _, instance := range p.Instances {
		s["instances"] = append(s["instances"], instance.Name+contentMark+instance.Digest[:digestDigits])
		if usesDueDates && instance.DueDigest != "" {
			s["due_dates"] = append(s["due_dates"], instance.Name+contentMark+instance.DueDigest[:digestDigits])
		}
	}
	for _, arm := range arms {
		prefix := ""
		if arm.Name != "" {
			s["variants"] = append(s["variants"], arm.Name)
			prefix = variantPrefix(arm.Name)
		}
		if arm.Instances != nil {
			s[prefix+"instances"] = group.Map(p.InstancesOf(arm), func(in *instances.Instance) string { return in.Name })
		}
		for _, parameter := range p.Experiment.Parameters {
			if !parameter.Incidental {
				s.add(prefix+parameter.Name, arm.Sweep[parameter.Name])
			}
		}
	}
	return s
}

// add gives a command's files an axis of their own, so that a conflict names the one that has changed.
func (s signature) add(axis string, values []any) {
	for _, value := range values {
		word := kind.Format(value)
		switch typed := value.(type) {
		case kind.File:
			word = typed.Base() + contentMark + typed.Digest[:digestDigits]
		case *kind.Command:
			for i, name := range typed.Files {
				s[axis+".files"] = append(s[axis+".files"], name+contentMark+typed.Digests[i][:digestDigits])
			}
		}
		s[axis] = append(s[axis], word)
	}
}

// axesOf lists the axes of some of an experiment's parameters, in every variant.
func (s signature) axesOf(e *kind.Experiment, wanted func(kind.Declaration) bool) (axes []string) {
	prefixes := group.Map(s["variants"], variantPrefix)
	if len(prefixes) == 0 {
		prefixes = []string{""}
	}
	for _, p := range e.Parameters {
		for i := 0; i < len(prefixes) && wanted(p); i++ {
			axes = append(axes, prefixes[i]+p.Name)
		}
	}
	return axes
}

// implied maps the axes that the first release lacked to the value that its studies have there.
func (s signature) implied(e *kind.Experiment) map[string]string {
	values := map[string]string{}
	for _, p := range e.Parameters {
		value, isLacking := p.Implied()
		for _, axis := range s.axesOf(e, func(other kind.Declaration) bool { return isLacking && !p.Incidental && other.Name == p.Name }) {
			values[axis] = kind.Format(value)
		}
	}
	return values
}

// withImplied gives a folder of the first release its value of the later parameters that have a plain default, such as the constraint.
func (s signature) withImplied(e *kind.Experiment) signature {
	whole := maps.Clone(s)
	for _, p := range e.Parameters {
		for _, axis := range s.axesOf(e, func(other kind.Declaration) bool { return p.Later && p.Default != nil && other.Name == p.Name }) {
			if whole[axis] == nil {
				whole[axis] = []string{kind.Format(p.Default)}
			}
		}
	}
	return whole
}

// change compares a folder's study with a new one. Values may be added or
// dropped, counts raised or lowered, and added tasks changed. A value that was replaced is a
// conflict: the folder would hold the results of two different studies.
func (s signature) change(now signature, e *kind.Experiment) (conflicts []string, dropped bool) {
	old := s
	if !slices.Equal(old["experiment"], now["experiment"]) {
		return []string{fmt.Sprintf("the experiment was %s and is now %s",
			few(old["experiment"]), few(now["experiment"]))}, true
	}
	if (old["variants"] == nil) != (now["variants"] == nil) {
		return []string{"one has variants and the other has none"}, true
	}
	old = old.withImplied(e)
	counts := old.axesOf(e, func(p kind.Declaration) bool { return p.IsCount || p.AddsTasks })
	for _, axis := range slices.Sorted(maps.Keys(old)) {
		lost, gained := without(old[axis], now[axis]), without(now[axis], old[axis])
		isCount := axis == "replicates" || slices.Contains(counts, axis) && len(old[axis]) == 1 && len(now[axis]) == 1
		switch {
		case len(lost) == 0:
		case isCount && len(gained) == 1:
			was, _ := strconv.Atoi(lost[0])
			is, err := strconv.Atoi(gained[0]) // "auto" is neither more nor fewer
			dropped = dropped || err == nil && is < was
		case len(gained) == 0:
			dropped = true
		default:
			conflicts = append(conflicts, describeConflict(axis, lost, gained))
		}
	}
	return conflicts, dropped
}

func describeConflict(axis string, lost, gained []string) string {
	for _, was := range lost {
		if name, _, isFile := strings.Cut(was, contentMark); isFile && slices.ContainsFunc(gained, func(is string) bool {
			return strings.HasPrefix(is, name+contentMark)
		}) {
			return fmt.Sprintf("the content of %s has changed", name)
		}
	}
	return fmt.Sprintf("%s was %s and is now %s", axis, few(lost), few(gained))
}

func without(values, others []string) []string {
	excluded := map[string]bool{}
	for _, other := range others {
		excluded[other] = true
	}
	return slices.DeleteFunc(slices.Clone(values), func(value string) bool { return excluded[value] })
}

func few(values []string) string {
	const most = 4
	var names []string
	for _, value := range values[:min(len(values), most)] {
		name, _, _ := strings.Cut(value, contentMark)
		names = append(names, name)
	}
	if len(values) > len(names) {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}
