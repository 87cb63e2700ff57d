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
	counts := group.Map(shown, func(row int) int { return instancesColumn.At(terms, row) })
	where := theseOf(counts[0])
	if slices.Min(counts) < slices.Max(counts) {
		where = fmt.Sprintf("the %d to %d instances that have all their levels", slices.Min(counts), slices.Max(counts))
	} else if counts[0] < slices.Max(instancesColumn.All(terms)) {
		where = fmt.Sprintf("the %s with all their levels", text.Count(counts[0], "instance"))
	}
	local := slices.DeleteFunc(slices.Clone(shown), func(row int) bool { return classHolmColumn.At(terms, row) <= level })
	switch sentence := "These effects are shown on " + where; len(local) {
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
	if mixed := slices.DeleteFunc(slices.Clone(open), func(row int) bool { return !c.interacts(row) }); len(mixed) > 0 {
		sentences = append(sentences, fmt.Sprintf("An effect that depends on another parameter, though none is shown on average: %s.", effectsIn(terms, mixed, "; ")))
	}
	open = slices.DeleteFunc(open, c.interacts)
	if hinted := slices.DeleteFunc(slices.Clone(open), func(row int) bool { return !c.isHinted(row) }); len(hinted) > 0 {
		sentences = append(sentences, fmt.Sprintf("Not settled, though the means differ much or another test suggests an effect: %s.", effectsIn(terms, hinted, "; ")))
	}
	sentences = append(sentences, c.unevenAnswer()...)
	open = slices.DeleteFunc(open, c.isHinted)
	if len(open) == 0 {
		return sentences
	}
	sentence := fmt.Sprintf("No effect is shown of %s.", effectsIn(terms, open, ", nor of "))
	nearest := slices.MinFunc(open, func(a, b int) int { return cmp.Compare(pColumn.At(terms, a), pColumn.At(terms, b)) })
	metric, parameter := metricColumn.At(terms, nearest), parameterColumn.At(terms, nearest)
	if parameter == countParameter {
		return append(sentences, sentence)
	}
	levels := c.levelsOf(metric, parameter)
	lowest, highest := levelColumn.At(c.Effects, levels[0]), levelColumn.At(c.Effects, levels[len(levels)-1])
	difference := fmt.Sprintf("%s differs between %s %s and %s", metric, parameter, lowest, highest)
	return append(sentences, sentence+c.levelTests(metric, parameter).remedy(lowest, highest, difference, repeatNoun(c.Ranking.Len() > 0)))
}

// countParameter is the number of runs, which is no thing to show with more runs.
const countParameter = "runs"

// pairsWith returns the rows of the factors that pair a row's parameter with another.
func (c Comparisons) pairsWith(row int) []int {
	terms := c.Factors
	return rowsWhere(terms, func(other int) bool {
		pair := strings.Split(parameterColumn.At(terms, other), pairMark)
		return metricColumn.At(terms, other) == metricColumn.At(terms, row) && len(pair) > 1 && slices.Contains(pair, parameterColumn.At(terms, row))
	})
}

func (c Comparisons) interacts(row int) bool {
	return slices.ContainsFunc(c.pairsWith(row), func(pair int) bool { return isShown(c.Factors, pair) })
}

// isHinted reports whether it would mislead to say that a row of the factors shows nothing.
func (c Comparisons) isHinted(row int) bool {
	const largeShare = 0.5
	terms := c.Factors
	suggests := func(row int) bool {
		return shareColumn.At(terms, row) > largeShare || classHolmColumn.At(terms, row) <= level
	}
	return suggests(row) || slices.ContainsFunc(c.pairsWith(row), suggests) ||
		c.levelTests(metricColumn.At(terms, row), parameterColumn.At(terms, row)).hasVerdict()
}

// unevenAnswer names the parameters whose values never all meet in one block.
func (c Comparisons) unevenAnswer() []string {
	whole := parameterColumn.All(c.Factors)
	uneven := slices.DeleteFunc(distinct(levelsOfColumn.All(c.Comparison)), func(name string) bool { return name == "" || slices.Contains(whole, name) })
	if len(uneven) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("The settings do not share the values of %s, so it has no overall effect; "+
		"the comparison table tests those that meet.", text.List(uneven))}
}

func repeatNoun(areRuns bool) string {
	if areRuns {
		return "run"
	}
	return "replicate"
}
