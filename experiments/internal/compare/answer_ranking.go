package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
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

	rivals := slices.DeleteFunc(slices.Clone(settings[1:]), func(other string) bool { return tests.isLower(settings[0], other) })
	first, named := quoted(settings[0]), someOf(group.Map(rivals, quoted))
	beaten := slices.DeleteFunc(slices.Clone(settings[1:]), func(other string) bool { return slices.Contains(rivals, other) })
	switch {
	case len(rivals) == 0:
		sentences = append(sentences, fmt.Sprintf("Best is %s: it beats every other setting there.", first))
	case len(beaten) == 0:
		sentences = append(sentences, fmt.Sprintf("No setting is shown to be best: %s ranks first, but is not told apart from %s.%s",
			first, named, remedyFor(tests, settings[0], rivals)))
	default:
		sentences = append(sentences, fmt.Sprintf("There %s ranks first and beats %s, but is not told apart from %s.%s",
			first, someOf(group.Map(beaten, quoted)), named, remedyFor(tests, settings[0], rivals)))
	}
	last, others := settings[len(settings)-1], settings[:len(settings)-1]
	if len(others) > 1 && !slices.ContainsFunc(others, func(other string) bool { return !tests.isLower(other, last) }) {
		sentences[0] += fmt.Sprintf(" Every other setting beats %s.", quoted(last))
	}
	return append(sentences, c.classAnswer()...)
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
	return " More runs are unlikely to change that; harder instances or other limits may."
}

func (c Comparisons) classAnswer() []string {
	t := c.Ranking
	settings, ranks, instances := settingColumn.All(t), meanRankColumn.All(t), instancesColumn.At(t, 0)
	groups := classGroupColumn.All(t)
	if instances == 1 {
		return nil
	}
	sentence := "For their class, no setting is shown to beat another."
	beaten := slices.IndexFunc(groups, func(own string) bool { return !strings.Contains(own, groups[0]) })
	if beaten > 0 {
		sentence = fmt.Sprintf("For their class, %s beats %s.", quoted(settings[0]), someOf(group.Map(settings[beaten:], quoted)))
	} else {
		beaten = len(settings)
	}
	if next := beaten - 1; next > 0 && ranks[next] > ranks[0] {
		if needed := max(instancesFor(len(settings), ranks[next]-ranks[0]), instances+1); needed <= mostNeeded {
			sentence += fmt.Sprintf(" If the ranks stay, it takes %d instances to show that %s beats %s.", needed, quoted(settings[0]), quoted(settings[next]))
		}
	}
	return []string{sentence}
}
