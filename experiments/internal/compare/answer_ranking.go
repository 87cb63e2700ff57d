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

// quoted keeps a setting such as "greedy, removals=2" in one piece.
func quoted(setting string) string {
	if strings.Contains(setting, " ") {
		return "(" + setting + ")"
	}
	return setting
}

func (c Comparisons) rankingAnswer() []string {
	t := c.Ranking
	if t.Len() == 0 {
		return nil
	}
	settings, instances := settingColumn.All(t), instancesColumn.At(t, 0)
	tests := testsOf(c.Comparison, metricColumn.At(c.Comparison, 0), "")
	withGap := func(row int) string {
		return fmt.Sprintf("%s %s%%", quoted(settings[row]), tables.Brief(meanGapColumn.At(t, row)))
	}
	sentences := []string{fmt.Sprintf("By rank on %s, with their mean gaps: %s.", theseOf(instances), someRanks(group.Map(perm.Identity(t.Len()), withGap)))}

	last, others := settings[len(settings)-1], settings[:len(settings)-1]
	if len(others) > 1 && !slices.ContainsFunc(others, func(other string) bool { return !tests.isLower(other, last) }) {
		sentences[0] += fmt.Sprintf(" Every other setting beats %s.", quoted(last))
	}
	standing, gaps := standingOf(tests, settings[0], settings[1:]), meanGapColumn.All(t)
	if lowest := slices.Index(gaps, slices.Min(gaps)); lowest > 0 {
		standing += fmt.Sprintf(" That goes by ranks; the lowest mean gap is that of %s.", quoted(settings[lowest]))
	}
	return slices.Concat(sentences, []string{standing}, c.classAnswer())
}

// standingOf says how the runs of the setting that ranks first compare with those of the others.
func standingOf(tests pairTests, first string, others []string) string {
	var beaten, ahead, open, untested []string
	for _, other := range others {
		switch _, isTested := tests.find(first, other); {
		case !isTested:
			untested = append(untested, other)
		case tests.isLower(first, other):
			beaten = append(beaten, other)
		case tests.isLower(other, first):
			ahead = append(ahead, other)
		default:
			open = append(open, other)
		}
	}
	if len(beaten) == len(others) {
		return fmt.Sprintf("Best is %s: it beats every other setting there.", quoted(first))
	}
	var clauses []string
	add := func(format string, settings []string) {
		if settings != nil {
			clauses = append(clauses, fmt.Sprintf(format, kind.SomeOf(group.Map(settings, quoted))))
		}
	}
	add("beats %s", beaten)
	add("is not told apart from %s", open)
	add("was not tested against %s", untested)
	sentence := "No one setting is shown to be best there."
	if clauses != nil {
		sentence += fmt.Sprintf(" %s %s.%s", quoted(first), strings.Join(clauses, ", but "), remedyFor(tests, first, open))
	}
	if ahead != nil {
		sentence += fmt.Sprintf(" The means and the runs disagree: %s ranks first by its means, but the runs of %s are more often lower; see the figure gaps.",
			quoted(first), kind.SomeOf(group.Map(ahead, quoted)))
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
		if remedy := tests.remedy(first, rival, "it differs from "+quoted(rival), repeatNoun(true)); remedy != "" {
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
		sentence = fmt.Sprintf("For their class, Nemenyi's test shows %s to rank above %s.", quoted(settings[0]), kind.SomeOf(group.Map(settings[beaten:], quoted)))
	} else {
		beaten = len(settings)
	}
	if next := beaten - 1; next > 0 && ranks[next] > ranks[0] {
		if needed := max(instancesFor(len(settings), ranks[next]-ranks[0]), instances+1); needed <= mostNeeded {
			sentence += fmt.Sprintf(" If the ranks stay, it takes %d instances to show %s above %s.", needed, quoted(settings[0]), quoted(settings[next]))
		}
	}
	return []string{sentence}
}
