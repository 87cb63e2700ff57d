package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Answer says in a few sentences what matters, how much and in which direction, what is best, and what is still open.
func (c Comparisons) Answer(metrics []kind.Metric) (sentences []string) {
	if c.Factors.Len() == 0 && c.Ranking.Len() == 0 {
		return nil
	}
	sentences = c.rankingAnswer()
	isRankingAll := c.Ranking.Len() > 0 && !slices.ContainsFunc(levelsOfColumn.All(c.Comparison), func(name string) bool { return name != "" })
	// Means over the runs that did not fail would flatter the settings that lost the others.
	if isRankingAll || hasFailures(c.Ranking) {
		return sentences
	}
	for _, metric := range metrics {
		if sentence := c.metricAnswer(metric); sentence != "" {
			sentences = append(sentences, sentence)
		}
	}
	return slices.Concat(sentences, c.scopeAnswer(), c.openAnswer())
}

func rowsWhere(t *tables.Table, holds func(row int) bool) []int {
	return slices.DeleteFunc(perm.Identity(t.Len()), func(row int) bool { return !holds(row) })
}

func isShown(terms *tables.Table, row int) bool { return holmColumn.At(terms, row) <= level }

func (c Comparisons) metricAnswer(metric kind.Metric) string {
	const mostTerms = 3
	terms := c.Factors
	shown := rowsWhere(terms, func(row int) bool { return metricColumn.At(terms, row) == metric.Name && isShown(terms, row) })
	if len(shown) == 0 {
		return ""
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(shareColumn.At(terms, b), shareColumn.At(terms, a)) })
	var clauses []string
	for i, row := range shown[:min(len(shown), mostTerms)] {
		share, parameter := percent(shareColumn.At(terms, row)), parameterColumn.At(terms, row)
		if i == 0 {
			share += " of its variation"
		}
		if a, b, isPair := strings.Cut(parameter, pairMark); isPair {
			clauses = append(clauses, fmt.Sprintf("the effect of %s depends on %s (%s)", a, b, share))
		} else {
			clauses = append(clauses, fmt.Sprintf("%s explains %s, and %s", parameter, share, c.direction(metric.Name, parameter)))
		}
	}
	if more := len(shown) - mostTerms; more > 0 {
		clauses = append(clauses, fmt.Sprintf("the factors table has %s", text.Count(more, "smaller effect")))
	}
	return fmt.Sprintf("%s: %s.%s", metric.Name, strings.Join(clauses, "; "), c.bestLevels(metric, shown))
}

func percent(share float64) string {
	if share < 0.01 {
		return "under 1%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// levelsOf returns the rows of the effects for a parameter, by their rising mean.
func (c Comparisons) levelsOf(metric, parameter string) []int {
	t := c.Effects
	rows := rowsWhere(t, func(row int) bool {
		return metricColumn.At(t, row) == metric && parameterColumn.At(t, row) == parameter
	})
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(meanColumn.At(t, a), meanColumn.At(t, b)) })
	return rows
}

func (c Comparisons) direction(metric, parameter string) string {
	t, rows := c.Effects, c.levelsOf(metric, parameter)
	at := func(row int) string {
		return fmt.Sprintf("%s at %s", writtenMean(t, row), levelColumn.At(t, row))
	}
	lowest, highest := at(rows[0]), at(rows[len(rows)-1])
	numbers := group.Map(rows, func(row int) float64 { return numberOf(levelColumn.At(t, row)) })
	switch {
	case slices.ContainsFunc(numbers, math.IsNaN):
	case slices.IsSorted(numbers):
		return fmt.Sprintf("the mean rises from %s to %s", lowest, highest)
	case slices.IsSortedFunc(numbers, func(a, b float64) int { return cmp.Compare(b, a) }):
		return fmt.Sprintf("the mean falls from %s to %s", highest, lowest)
	}
	first, last := rows[0], rows[len(rows)-1]
	return fmt.Sprintf("the mean is lowest at %s (%s) and highest at %s (%s)",
		levelColumn.At(t, first), writtenMean(t, first), levelColumn.At(t, last), writtenMean(t, last))
}

// numberOf is NaN for a level that is a name.
func numberOf(level string) float64 {
	number, err := strconv.ParseFloat(level, 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

func writtenMean(t *tables.Table, row int) string {
	mean, unit := meanColumn.At(t, row), kind.UnitAt(t, row)
	if unit.IsPlain() {
		return tables.Brief(mean)
	}
	return unit.FormatMean(mean, 1)
}

// bestLevels names, for each parameter that matters, the lowest level and those that are not shown to be higher.
func (c Comparisons) bestLevels(metric kind.Metric, shown []int) string {
	var clauses, onEdge []string
	for _, row := range shown {
		parameter := parameterColumn.At(c.Factors, row)
		levels := group.Map(c.levelsOf(metric.Name, parameter), func(row int) string { return levelColumn.At(c.Effects, row) })
		if !metric.LowerIsBetter || metric.Ranked || len(levels) == 0 {
			continue
		}
		tests := c.levelTests(metric.Name, parameter)
		clause := parameter + " " + levels[0]
		if numbers := group.Map(levels, numberOf); numbers[0] == slices.Min(numbers) || numbers[0] == slices.Max(numbers) {
			onEdge = append(onEdge, parameter)
		}
		if rivals := slices.DeleteFunc(levels[1:], func(other string) bool { return tests.isLower(levels[0], other) }); len(rivals) > 0 && len(levels) > 2 {
			clause += fmt.Sprintf(" (not told apart from %s)", kind.SomeOf(rivals))
		}
		clauses = append(clauses, clause)
	}
	if clauses == nil {
		return ""
	}
	sentence := " It is best with " + text.List(clauses) + "."
	if onEdge != nil {
		sentence += " That is on the edge of the grid for " + text.List(onEdge) + "."
	}
	return sentence
}

// levelTests finds the tests by the names of levels. Those of a lone parameter go by their settings.
func (c Comparisons) levelTests(metric, parameter string) pairTests {
	tests := testsOf(c.Comparison, metric, parameter)
	if len(tests.rows) > 0 || len(parameterColumn.Split(c.Effects)) > 1 {
		return tests
	}
	for pair, row := range testsOf(c.Comparison, metric, "").rows {
		tests.rows[[2]string{strings.TrimPrefix(pair[0], parameter+"="), strings.TrimPrefix(pair[1], parameter+"=")}] = row
	}
	return tests
}
