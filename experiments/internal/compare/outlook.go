package compare

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Outlook says which verdicts a study is too small for, whatever its results, and what would do.
// It takes the observations that the study will have, without their values.
func (design Design) Outlook(planned []kind.Observation, areRuns bool) (sentences []string) {
	d := design.dataOf("", planned, areRuns) // whose values are costs
	settings := d.bySetting()
	if len(settings.treatments) < 2 {
		return nil
	}
	remedy := func(count int) string {
		if count == 0 || !slices.ContainsFunc(planned, func(o kind.Observation) bool { return areRuns || !design.Cases[o.Case].Copied }) {
			return "it takes more instances"
		}
		return fmt.Sprintf("it takes %s or more", text.Count(count, repeatNoun(areRuns)))
	}
	for factor, name := range design.Factors {
		levels, _ := d.independent(factor)
		if len(levels.treatments) < 2 {
			continue
		}
		if needed, isThin := d.stratifiedTests(levels, name).thinness(); isThin {
			verdict := "the effect of %s can be tested as a whole, but for a verdict on a pair of its levels %s"
			if d.ownFits([]int{factor}).ErrorDF < 1 {
				verdict = "the effect of %s cannot be tested, and for a verdict on a pair of its levels %s"
			}
			sentences = append(sentences, fmt.Sprintf(verdict, name, remedy(needed)))
		}
	}
	if !areRuns {
		return sentences
	}
	if needed, isThin := d.stratifiedTests(settings, "").thinness(); isThin && len(design.Factors) > 1 {
		sentences = append(sentences, fmt.Sprintf("no two of the %d settings can be told apart: %s", len(settings.treatments), remedy(needed)))
	}
	if len(settings.complete().blocks) == 0 { // nothing is ranked across problems
		return sentences
	}
	return append(sentences, classOutlook(len(settings.treatments), settings.instances())...)
}

// thinness reports whether no member can pass, and the least count at which one could, or 0.
func (f family) thinness() (needed int, isThin bool) {
	tests := f.tested()
	for _, m := range f {
		least := m.growth.least(tests)
		if least == m.growth.now {
			return 0, false
		}
		if least > 0 && (needed == 0 || least < needed) {
			needed = least
		}
	}
	return needed, tests > 0
}

func classOutlook(settings, instances int) []string {
	if needed := instancesFor(settings, float64(settings-1)); instances > 1 && needed > instances {
		return []string{fmt.Sprintf("%d instances can give a verdict on themselves, but none on their class: that takes %d or more", instances, needed)}
	}
	return nil
}
