package compare

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/solver/perm"
)

var (
	settingColumn    = column.Text("setting", "its variant and swept values")
	meanRankColumn   = column.Float("mean_rank", "the mean over the instances of its rank by mean gap; 1 is best, and it is last where a run failed")
	meanGapColumn    = column.Float("mean_gap", "the mean over the instances of its mean gap, in percent; null if a run of it failed")
	groupColumn      = column.Text("group", "settings that share no letter differ on these instances, by the stratified tests; null beyond 40 settings, or if a run of it failed")
	classGroupColumn = column.Text("class_group", "settings that share no letter differ on instances like these, by Friedman's and Nemenyi's tests")
	criticalColumn   = column.Float("critical_difference", "the least difference of mean ranks that Nemenyi's test passes at 5%")
	friedmanColumn   = column.Float("p_friedman", "the p-value of Friedman's test that all settings rank alike; for two, of the sign test")
	failedColumn     = column.Int("failed", "its runs that failed, or were not started since those before them had")
	overranColumn    = column.Int("overran", "its runs that took clearly longer than their time limit")
	unfairColumn     = column.Text("unfair", "why it is not named best, whatever its results; null if nothing speaks against it")
)

// Ranking is the table of a solver study's settings, the best first.
var Ranking = column.Table("ranking", "a setting of a solver study", settingColumn, meanRankColumn, meanGapColumn,
	groupColumn, classGroupColumn, instancesColumn.As("the number of instances that have every setting"), criticalColumn, friedmanColumn,
	failedColumn, overranColumn, unfairColumn)

// failedCost ranks last, and so does a mean that it enters.
const failedCost = 1e100

// withFailures gives each failed case that cost.
func (d data) withFailures() data {
	d.points = slices.Clone(d.points)
	for _, f := range d.Failures {
		d.points = append(d.points, point{instance: f.Instance, setting: f.Setting, problem: d.Cases[f.Case].Problem, value: failedCost})
	}
	return d
}

func (d data) addRanking(ranking, comparison *tables.Table, conducts map[string]conduct) {
	l := d.withFailures().bySetting().complete()
	means := l.means()
	if len(means) == 0 || len(l.treatments) < 2 {
		return
	}
	ranks, p := infer.Friedman(means)
	order := perm.Identity(len(ranks))
	gaps := group.Map(order, func(t int) float64 { return stats.Mean(columnOf(means, t)) })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(ranks[a], ranks[b]), cmp.Compare(gaps[a], gaps[b])) })

	tests := testsOf(comparison, d.metric, "")
	// A setting that is not tested for its failures would join all the others.
	sound := slices.DeleteFunc(slices.Clone(order), func(t int) bool { return conducts[l.treatments[t]].failed > 0 })
	groups := make([]string, len(order))
	for i, own := range lettered(len(sound), func(i, j int) bool { return tests.differ(l.treatments[sound[i]], l.treatments[sound[j]]) }) {
		groups[sound[i]] = own
	}
	critical := infer.CriticalDifference(len(order), len(means), level)
	classGroups := lettered(len(order), func(i, j int) bool { return p <= level && ranks[order[j]]-ranks[order[i]] >= critical })
	for i, t := range order {
		c := conducts[l.treatments[t]]
		ranking.Append(column.Row(settingColumn.Is(l.treatments[t]), meanRankColumn.Is(ranks[t]), meanGapColumn.If(gaps[t], c.failed == 0),
			groupColumn.If(groups[t], c.failed == 0 && len(order) <= maxStratifiedPairs), classGroupColumn.If(classGroups[i], len(means) > 1), instancesColumn.Is(len(means)),
			criticalColumn.If(critical, len(means) > 1), friedmanColumn.Is(p),
			failedColumn.Is(c.failed), overranColumn.Is(c.overran), unfairColumn.If(c.unfairness(), c.unfairness() != "")))
	}
}

func hasFailures(ranking *tables.Table) bool { return hasAny(ranking, failedColumn) }

func hasAny(ranking *tables.Table, counts column.Number[int]) bool {
	return slices.ContainsFunc(counts.All(ranking), func(count int) bool { return count > 0 })
}

// instancesFor returns how many instances it takes for a difference of mean ranks to be critical.
func instancesFor(settings int, difference float64) int {
	ratio := infer.CriticalDifference(settings, 1, level) / difference
	if settings == 2 {
		return max(int(ratio*ratio)+1, minPaired)
	}
	return int(ratio*ratio) + 1
}

const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// lettered gives the stretches beyond the last letter that one, which claims less and never more.
func lettered(settings int, areToldApart func(i, j int) bool) []string {
	groups := make([]string, settings)
	for number, stretch := range infer.Stretches(settings, areToldApart) {
		letter := letters[min(number, len(letters)-1):][:1]
		for i := stretch[0]; i <= stretch[1]; i++ {
			groups[i] = strings.TrimSuffix(groups[i], letter) + letter
		}
	}
	return groups
}

// stretchesOf is the inverse of lettered, without the letters that one setting has alone.
func stretchesOf(groups []string) (stretches [][2]int) {
	for _, letter := range letters {
		has := func(group string) bool { return strings.ContainsRune(group, letter) }
		if members := slices.DeleteFunc(perm.Identity(len(groups)), func(i int) bool { return !has(groups[i]) }); len(members) > 1 {
			stretches = append(stretches, [2]int{members[0], members[len(members)-1]})
		}
	}
	return stretches
}
