package valley

import (
	"fmt"
	"math"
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

// Words states the verdict, the clusters and the scope in a few sentences.
func (e *Evidence) Words(verdict Verdict, source Source) string {
	sentences := []string{e.headline(verdict, source)}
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
	trend := fmt.Sprintf("(%s), and the optima are %s", trendWords(e.Whole), e.closenessWords())
	several := ""
	if len(e.Clusters) > 1 {
		several = ", though not a single one"
	}
	switch {
	case verdict.Finding == Strong:
		return fmt.Sprintf("A strong big valley%s: better optima lie clearly nearer the centre %s. The correlation is %s.", several, trend, e.checks())
	case verdict.Finding == Weak:
		return fmt.Sprintf("A weak big valley%s: better optima tend to lie nearer the centre %s. The correlation is %s.", several, trend, e.checks())
	case verdict.Finding == Absent && shows(e.Whole):
		return fmt.Sprintf("No big valley shows: the correlation over all orders (%s) falls to %s.", trendWords(e.Whole), e.checks())
	case verdict.Finding == Absent:
		return fmt.Sprintf("No big valley shows: better optima lie hardly or no nearer the centre %s.", trend)
	}
	var reasons []string
	for _, doubt := range verdict.Doubts {
		reasons = append(reasons, e.reason(doubt, source))
	}
	return fmt.Sprintf("Undecided: %s. To decide, %s.", strings.Join(reasons, "; "), source.Remedies[verdict.Doubts[0]])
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
	case shows(e.Whole):
		return fmt.Sprintf("the orders correlate as a whole (%s), but are too few to confirm it: r is %s", trendWords(e.Whole), e.checks())
	}
	return fmt.Sprintf("%d optima are too few to tell a valley from none (%s)", count, trendWords(e.Whole))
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
	core := rangeWords(e.Core) + " without the outlying orders"
	if len(e.Clusters) > 1 {
		core = rangeWords(e.Core) + " within the clusters, without the outlying orders"
	}
	if e.ImprovableShare == 0 {
		return core
	}
	improvable := int(math.Round(e.ImprovableShare * float64(len(e.Values))))
	return fmt.Sprintf("%s without the %s, and then %s", rangeWords(e.Optima), text.Count(improvable, "improvable order"), core)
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
	return fmt.Sprintf("The orders form at least %d clusters (%s), parted by %s; within them r is %s.",
		len(e.Clusters), tested, parted, list(correlations))
}

func trendWords(trend analysis.Trend) string {
	low, high := trend.Interval()
	p := fmt.Sprintf("p = %.3f", trend.P())
	if trend.P() <= analysis.LeastP {
		p = fmt.Sprintf("p <= %.3f", analysis.LeastP)
	}
	return fmt.Sprintf("r = %s with MEAND, 95%% interval %s to %s, %s", number(trend.R), number(low), number(high), p)
}

func rangeWords(trend analysis.Trend) string {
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
