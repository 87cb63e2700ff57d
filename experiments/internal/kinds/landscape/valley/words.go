package valley

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Source says where a sample came from, and what a user can do about it.
type Source struct {
	// Scope is a sentence that names the search or the file that a verdict describes.
	Scope string
	// Neighborhood is the one in which orders are improvable.
	Neighborhood string
	// Remedies holds advice for each doubt, without a capital or a full stop.
	Remedies map[Doubt]string
}

// Words answers whether better optima are more central. The caller's answers to other questions
// follow, and then the qualifications: the checks, the clusters and the scope.
func (e *Evidence) Words(verdict Verdict, source Source, answers ...string) string {
	sentences := append([]string{e.headline(verdict, source)}, answers...)
	if verdict.Finding.IsValley() {
		sentences = append(sentences, fmt.Sprintf("The optima are %s, and the correlation is %s.", e.closenessWords(), e.checks()))
	}
	if len(e.Clusters) > 1 && !e.IsDependent() {
		sentences = append(sentences, e.clusterWords())
	}
	if e.Distance != perm.Precedence {
		sentences = append(sentences, fmt.Sprintf("MEAND is the mean %s distance.", e.Distance))
	}
	sentences = append(sentences, source.Scope)
	if e.Sequence != nil && e.Sequence.Sorted && !e.IsDependent() {
		sentences = append(sentences, "The file is sorted, so its sequence can hardly show whether they do.")
	}
	return strings.Join(sentences, " ")
}

func (e *Evidence) headline(verdict Verdict, source Source) string {
	trend, several := trendWords(e.Whole), ""
	if len(e.Clusters) > 1 {
		several = ", though not a single one"
	}
	switch _, high := e.Whole.Interval(); {
	case verdict.Finding == Strong:
		return fmt.Sprintf("A strong big valley%s: better optima lie clearly nearer the centre (%s).", several, trend)
	case verdict.Finding == Weak:
		return fmt.Sprintf("A weak big valley%s: better optima tend to lie nearer the centre (%s).", several, trend)
	case verdict.Finding == Absent && shows(e.Whole):
		return fmt.Sprintf("No big valley shows: the correlation over all orders (%s) falls to %s.", trend, e.checks())
	case verdict.Finding == Absent && high < 0:
		return fmt.Sprintf("No big valley shows: the trend is reversed, and better optima lie further from the centre (%s).", intervalWords(e.Whole))
	case verdict.Finding == Absent:
		return fmt.Sprintf("No big valley shows: better optima lie hardly or no nearer the centre (%s).", trend)
	}
	var reasons []string
	for _, doubt := range verdict.Doubts {
		reasons = append(reasons, e.reason(doubt, source))
	}
	return fmt.Sprintf("Undecided: %s. %s", strings.Join(reasons, "; "), e.advice(verdict.Doubts[0], source))
}

// advice asks for no more runs where they would hardly narrow an interval.
func (e *Evidence) advice(doubt Doubt, source Source) string {
	const ample = 2000 // orders; the intervals rest on at most 3,000
	switch {
	case doubt == Unstable:
		return "Report r for each cluster instead."
	case doubt == Imprecise && (e.Measured >= ample || e.Measured < len(e.Values)):
		return "Report r with its interval instead."
	}
	return fmt.Sprintf("To decide, %s.", source.Remedies[doubt])
}

func (e *Evidence) reason(doubt Doubt, source Source) string {
	count := len(e.Values)
	switch {
	case doubt == Flat && analysis.Flat(e.Values):
		return fmt.Sprintf("%d of the %d orders have the same value, so there is no slope to test", analysis.Commonest(e.Values), count)
	case doubt == Flat:
		return fmt.Sprintf("the orders correlate as a whole (%s), but most lie on separate plateaus, within which there is no slope to test",
			trendWords(e.Whole))
	case doubt == Improvable:
		return fmt.Sprintf("%s of the orders are not local optima, since one %s move improves them",
			percent(e.ImprovableShare), source.Neighborhood)
	case doubt == Dependent:
		return fmt.Sprintf("the orders look dependent, since those that stand %d apart in the file differ only %s as much as independent ones would",
			e.Sequence.Lag, percent(e.Sequence.Ratio))
	case doubt == Scattered:
		return "the orders are hardly or no closer together than chance, at " + e.closenessWords()
	case doubt == TooFew && count < minOrders:
		return fmt.Sprintf("the sample has %s, too few to tell; it takes %d", text.Count(count, "distinct order"), minOrders)
	case doubt == TooFew:
		return "too few of the orders differ in MEAND or in value to tell"
	case doubt == Unstable:
		return fmt.Sprintf("the orders correlate as a whole (%s), but %s", trendWords(e.Whole), e.splitWords())
	case shows(e.Whole):
		return fmt.Sprintf("the orders correlate as a whole (%s), but r is %s, which is not clear of the %g that a valley takes", trendWords(e.Whole), e.checks(), leastTrend)
	}
	return fmt.Sprintf("%d optima do not tell whether r is above the %g that a valley takes (%s)", count, leastTrend, trendWords(e.Whole))
}

func (e *Evidence) splitWords() string {
	cores := slices.DeleteFunc(group.Map(e.splitCores(), func(core analysis.Trend) float64 { return core.R }), math.IsNaN)
	fewest, most := e.Splits[0].Clusters, e.Splits[len(e.Splits)-1].Clusters
	found := fmt.Sprintf("%d to %d clusters", fewest, most)
	if fewest == most {
		found = "different clusters"
	}
	return fmt.Sprintf("random splits of them disagree: they find %s, within which r is from %s to %s without the outlying orders",
		found, number(slices.Min(cores)), number(slices.Max(cores)))
}

func (e *Evidence) closenessWords() string {
	words := percent(e.Closeness) + " as far apart as random orders"
	if e.ClosestBy != e.Distance {
		words += " by " + string(e.ClosestBy)
	}
	return words
}

// checks gives what remains of the correlation without the orders that could make it on their own.
func (e *Evidence) checks() string {
	core := RangeWords(e.Core) + " without the outlying orders"
	if len(e.Clusters) > 1 {
		core = RangeWords(e.Core) + " within the clusters, without the outlying orders"
	}
	if e.ImprovableShare == 0 {
		return core
	}
	improvable := int(math.Round(e.ImprovableShare * float64(len(e.Values))))
	return fmt.Sprintf("%s without the %s, and then %s", RangeWords(e.Optima), text.Count(improvable, "improvable order"), core)
}

func (e *Evidence) clusterWords() string {
	const mostNamed = 4
	var traits, correlations []string
	for _, division := range e.Divisions[:min(len(e.Divisions), mostNamed)] {
		traits = append(traits, `"`+division.String()+`"`)
	}
	if len(e.Divisions) > mostNamed {
		traits = append(traits, fmt.Sprintf("%d more", len(e.Divisions)-mostNamed))
	}
	for _, cluster := range e.Clusters {
		correlations = append(correlations, number(cluster.Trend.R))
	}
	parted := traits[0]
	if len(traits) > 1 {
		parted += ", then by " + list(traits[1:])
	}
	tested := "tested at " + percent(analysis.ClusterLevel)
	if e.Distance != perm.Precedence {
		distances := group.Map(analysis.ClusterDistances(e.Distance), func(d perm.Distance) string { return string(d) })
		tested = "by " + strings.Join(distances, " or ") + ", " + tested
	}
	return fmt.Sprintf("The orders form at least %d clusters (%s), parted by %s; within them r is %s, outlying orders included.",
		len(e.Clusters), tested, parted, list(correlations))
}

func trendWords(trend analysis.Trend) string {
	p := fmt.Sprintf("p = %.3f", trend.P())
	if trend.P() <= analysis.LeastP {
		p = fmt.Sprintf("p <= %.3f", analysis.LeastP)
	}
	return intervalWords(trend) + ", " + p
}

func intervalWords(trend analysis.Trend) string {
	low, high := trend.Interval()
	return fmt.Sprintf("r = %s with MEAND, 95%% interval %s to %s", number(trend.R), number(low), number(high))
}

// RangeWords gives r with its interval.
func RangeWords(trend analysis.Trend) string {
	low, high := trend.Interval()
	if math.IsNaN(low) {
		return number(low)
	}
	return fmt.Sprintf("%s (%s to %s)", number(trend.R), number(low), number(high))
}

func number(r float64) string {
	if math.IsNaN(r) {
		return "undefined"
	}
	return strings.Replace(fmt.Sprintf("%.2f", r), "-0.00", "0.00", 1)
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func list(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
