package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

func theseOf(instances int) string {
	if instances == 1 {
		return "this instance"
	}
	return fmt.Sprintf("these %d instances", instances)
}

// effectsIn lists rows of the factors as "temperature on r_meand and distinct".
func effectsIn(terms *tables.Table, rows []int, separator string) string {
	parameters, alike := group.By(rows, func(row int) string { return parameterColumn.At(terms, row) })
	for i, own := range alike {
		parameters[i] = strings.Replace(parameters[i], pairMark, " with ", 1) + " on " +
			text.List(group.Map(own, func(row int) string { return metricColumn.At(terms, row) }))
	}
	const most = 4
	if len(parameters) > most {
		parameters = append(parameters[:most-1], "others")
	}
	return strings.Join(parameters, separator)
}

// scopeAnswer says of which effects the instances' class is known to share them.
func (c Comparisons) scopeAnswer() []string {
	terms := c.Factors
	shown := rowsWhere(terms, func(row int) bool { return isShown(terms, row) })
	if len(shown) == 0 {
		return nil
	}
	instances := slices.Max(instancesColumn.All(terms))
	local := slices.DeleteFunc(slices.Clone(shown), func(row int) bool { return classHolmColumn.At(terms, row) <= level })
	switch sentence := "These effects are shown on " + theseOf(instances); len(local) {
	case 0:
		return []string{sentence + ", and for their class too."}
	case len(shown):
		return []string{sentence + " alone; it takes more instances to speak of a class."}
	default:
		return []string{fmt.Sprintf("%s, and for their class too, except for %s.", sentence, effectsIn(terms, local, "; and for "))}
	}
}

// openAnswer names the parameters without a shown effect, and the evidence that would settle the nearest of them.
func (c Comparisons) openAnswer() (sentences []string) {
	terms := c.Factors
	open := rowsWhere(terms, func(row int) bool {
		return !isShown(terms, row) && !strings.Contains(parameterColumn.At(terms, row), pairMark)
	})
	isUntested := func(row int) bool { return math.IsNaN(pColumn.At(terms, row)) }
	if untested := slices.DeleteFunc(slices.Clone(open), func(row int) bool { return !isUntested(row) }); len(untested) > 0 {
		sentences = append(sentences, fmt.Sprintf("Still open, for want of independent repeats or a second instance: %s.", effectsIn(terms, untested, "; ")))
	}
	open = slices.DeleteFunc(open, isUntested)
	if len(open) == 0 {
		return sentences
	}
	sentence := fmt.Sprintf("No effect is shown of %s.", effectsIn(terms, open, ", nor of "))
	nearest := slices.MinFunc(open, func(a, b int) int { return cmp.Compare(pColumn.At(terms, a), pColumn.At(terms, b)) })
	metric, parameter := metricColumn.At(terms, nearest), parameterColumn.At(terms, nearest)
	levels := c.levelsOf(metric, parameter)
	lowest, highest := levelColumn.At(c.Effects, levels[0]), levelColumn.At(c.Effects, levels[len(levels)-1])
	difference := fmt.Sprintf("%s differs between %s %s and %s", metric, parameter, lowest, highest)
	return append(sentences, sentence+c.levelTests(metric, parameter).remedy(lowest, highest, difference, repeatNoun(c.Ranking.Len() > 0)))
}

func repeatNoun(areRuns bool) string {
	if areRuns {
		return "run"
	}
	return "replicate"
}
