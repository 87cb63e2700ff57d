package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func (c Comparisons) rankingAnswer() []string {
	t := c.Ranking
	if t.Len() == 0 {
		return nil
	}
	settings, instances := settingColumn.All(t), instancesColumn.At(t, 0)
	tests := c.settingTests()
	withGap := func(row int) string {
		return fmt.Sprintf("%s %s%%", kind.Quoted(settings[row]), tables.Brief(meanGapColumn.At(t, row)))
	}
	sentences := []string{fmt.Sprintf("By rank on %s, with their mean gaps: %s.", theseOf(instances), someRanks(group.Map(perm.Identity(t.Len()), withGap)))}
	if hasFailures(t) { // a setting with failed runs has no mean gap
		sentences[0] = fmt.Sprintf("By rank on %s, where a setting is last if a run of it failed: %s.", theseOf(instances), someRanks(group.Map(settings, kind.Quoted)))
	}

	last, others := settings[len(settings)-1], settings[:len(settings)-1]
	if len(others) > 1 && !slices.ContainsFunc(others, func(other string) bool { return !tests.isLower(other, last) }) {
		sentences[0] += fmt.Sprintf(" Every other setting beats %s.", kind.Quoted(last))
	}
	standing, gaps := standingOf(tests, t), meanGapColumn.All(t)
	if lowest := slices.Index(gaps, slices.Min(gaps)); lowest > 0 && !hasFailures(t) {
		standing += fmt.Sprintf(" That goes by ranks; the lowest mean gap is that of %s.", kind.Quoted(settings[lowest]))
	}
	if hasFailures(t) || unfairColumn.At(t, 0) != "" {
		return append(sentences, standing)
	}
	return slices.Concat(sentences, []string{standing}, c.classAnswer())
}

// settingTests has none where no two settings finished on one instance.
func (c Comparisons) settingTests() pairTests {
	if c.Comparison.Len() == 0 {
		return pairTests{}
	}
	return testsOf(c.Comparison, metricColumn.At(c.Comparison, 0), "")
}

// standingOf says how the runs of the setting that ranks first compare with those of the others.
func standingOf(tests pairTests, ranking *tables.Table) string {
	settings, failed, unfair := settingColumn.All(ranking), failedColumn.All(ranking), unfairColumn.At(ranking, 0)
	first, others := settings[0], settings[1:]
	var beaten, ahead, open, untested, withheld []string
	for i, other := range others {
		switch _, isTested := tests.find(first, other); {
		case tests.isLower(first, other):
			beaten = append(beaten, other)
		case tests.isLower(other, first):
			ahead = append(ahead, other)
		case failed[0]+failed[i+1] > 0:
			withheld = append(withheld, other)
		case !isTested:
			untested = append(untested, other)
		default:
			open = append(open, other)
		}
	}
	if len(beaten) == len(others) && unfair != "" {
		return fmt.Sprintf("No setting is named best: %s has the lowest results there, but %s.", kind.Quoted(first), unfair)
	}
	if len(beaten) == len(others) {
		return fmt.Sprintf("Best is %s: it beats every other setting there.", kind.Quoted(first))
	}
	var clauses []string
	add := func(format string, settings []string) {
		if settings != nil {
			clauses = append(clauses, fmt.Sprintf(format, kind.SomeOf(group.Map(settings, kind.Quoted))))
		}
	}
	add("beats %s", beaten)
	add("is not told apart from %s", open)
	add("was not tested against %s", untested)
	add("gets no verdict against %s, since runs failed", withheld)
	sentence := "No one setting is shown to be best there."
	if clauses != nil {
		joined := clauses[0]
		if len(clauses) > 1 {
			joined += ", but " + strings.Join(clauses[1:], ", and ")
		}
		sentence += fmt.Sprintf(" %s %s.%s", kind.Quoted(first), joined, remedyFor(tests, first, open))
	}
	if ahead != nil {
		sentence += fmt.Sprintf(" The means and the runs disagree: %s ranks first by its means, but the runs of %s are more often lower; see the figure gaps.",
			kind.Quoted(first), kind.SomeOf(group.Map(ahead, kind.Quoted)))
	}
	return sentence
}

func someRanks(ranks []string) string {
	const most = 6
	if len(ranks) > most {
		ranks = slices.Concat(ranks[:most-2], []string{"..."}, ranks[len(ranks)-1:])
	}
	return strings.Join(ranks, ", ")
}

func remedyFor(tests pairTests, first string, rivals []string) string {
	for _, rival := range rivals {
		if remedy := tests.remedy(first, rival, "it differs from "+kind.Quoted(rival), repeatNoun(true)); remedy != "" {
			return remedy
		}
	}
	if rivals == nil {
		return ""
	}
	return " More runs are unlikely to change that: they are about equal, or the better one differs between instances."
}

func (c Comparisons) classAnswer() []string {
	t := c.Ranking
	settings, ranks, instances := settingColumn.All(t), meanRankColumn.All(t), instancesColumn.At(t, 0)
	groups := classGroupColumn.All(t)
	if instances == 1 {
		return nil
	}
	sentence := "For their class, no setting is shown to rank above another."
	beaten := slices.IndexFunc(groups, func(own string) bool { return !strings.Contains(own, groups[0]) })
	if beaten > 0 {
		sentence = fmt.Sprintf("For their class, Nemenyi's test shows %s to rank above %s.", kind.Quoted(settings[0]), kind.SomeOf(group.Map(settings[beaten:], kind.Quoted)))
	} else {
		beaten = len(settings)
	}
	if next := beaten - 1; next > 0 && ranks[next] > ranks[0] {
		if needed := max(instancesFor(len(settings), ranks[next]-ranks[0]), instances+1); needed <= mostNeeded {
			sentence += fmt.Sprintf(" If the ranks stay, it takes %d instances to show %s above %s.", needed, kind.Quoted(settings[0]), kind.Quoted(settings[next]))
		}
	}
	return []string{sentence}
}
