package experiments

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// signature lists the values along each axis of a study. A file or an instance
// is its name, contentMark and its digest.
type signature map[string][]string

const contentMark = " @"

func variantPrefix(name string) string { return "variants." + name + "." }

func (p *Plan) signature() signature {
	s := signature{
		"experiment": {p.experiment.Name}, "seed": {strconv.Itoa(p.study.Seed)},
		"replicates": {strconv.Itoa(p.study.Replicates)},
	}
	for _, instance := range p.instances {
		s["instances"] = append(s["instances"], instance.Name+contentMark+instance.Digest[:16])
	}
	for _, arm := range p.arms {
		prefix := ""
		if arm.name != "" {
			s["variants"] = append(s["variants"], arm.name)
			prefix = variantPrefix(arm.name)
		}
		for name, values := range arm.sweep {
			for _, value := range values {
				word := kind.Format(value)
				if file, ok := value.(kind.File); ok {
					word += contentMark + file.Digest[:16]
				}
				s[prefix+name] = append(s[prefix+name], word)
			}
		}
	}
	return s
}

// change compares a folder's study with a new one. Values may be added or
// dropped, and counts raised or lowered. A value that was replaced is a
// conflict: the folder would hold the results of two different studies.
func (old signature) change(now signature) (conflicts []string, dropped bool) {
	if !slices.Equal(old["experiment"], now["experiment"]) {
		return []string{fmt.Sprintf("the experiment was %s and is now %s",
			few(old["experiment"]), few(now["experiment"]))}, true
	}
	if (old["variants"] == nil) != (now["variants"] == nil) {
		return []string{"one has variants and the other has none"}, true
	}
	for _, axis := range slices.Sorted(maps.Keys(old)) {
		lost, gained := without(old[axis], now[axis]), without(now[axis], old[axis])
		isCount := axis == "replicates" || (axis == "runs" || strings.HasSuffix(axis, ".runs")) &&
			len(old[axis]) == 1 && len(now[axis]) == 1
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
	var names []string
	for _, value := range values[:min(len(values), 4)] {
		name, _, _ := strings.Cut(value, contentMark)
		names = append(names, name)
	}
	if len(values) > len(names) {
		names = append(names, "...")
	}
	return strings.Join(names, ", ")
}
