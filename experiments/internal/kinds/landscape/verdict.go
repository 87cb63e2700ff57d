package landscape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/solver/search"
)

// verdict answers three questions in turn: whether better optima are more central, whether
// the best order is in that centre, and how often the search reaches it.
func (m measures) verdict(c *kind.Case, rBESTD float64) string {
	verdict := m.evidence.Judge()
	reached, runs := m.reaching(m.references.Value)
	answers := []string{m.placeWords(verdict.Finding, rBESTD), m.references.Reached(c, reached, runs), m.referenceCaveat(c), m.depthWords(c), m.untriedWords(c)}
	return m.evidence.Words(verdict, sourceOf(c), slices.DeleteFunc(answers, func(answer string) bool { return answer == "" })...)
}

// The best order is in the centre up to this outlyingness, and outside beyond the second. They are this project's convention.
const central, outlying = 0.25, 0.5

func (m measures) placeWords(finding valley.Finding, rBESTD float64) string {
	if !m.evidence.HasCentre() {
		return ""
	}
	share, place := m.outlyingness, "off the centre"
	switch {
	case share <= central:
		place = "in the centre"
	case share > outlying && finding.IsValley():
		place = "outside the valley"
	case share > outlying:
		place = "far from the centre"
	}
	subject := "The best order"
	if m.lowestAtAnyDepth() < m.references.Value {
		subject = "The reference"
	}
	sentence := fmt.Sprintf("%s lies %s: %s of the optima are more central", subject, place, reference.Percent(share))
	if defined(rBESTD) {
		sentence += fmt.Sprintf(" (r = %.2f with BESTD)", rBESTD)
	}
	return sentence + "."
}

func (m measures) lowestAtAnyDepth() int {
	lowest := m.references.Value
	for _, d := range m.depths {
		lowest = min(lowest, slices.Min(d.values))
	}
	return lowest
}

// referenceCaveat says what could make the two answers on the best order wrong.
func (m measures) referenceCaveat(c *kind.Case) string {
	r, lowest := m.references, m.lowestAtAnyDepth()
	switch {
	case lowest < r.Value:
		return fmt.Sprintf("The references are not the best orders: a search of another length found %s.", c.Instance.Unit.Format(lowest))
	case r.Kind == reference.BestFound:
		return "The references are only the best found, and a better order may lie elsewhere."
	case r.Kind != reference.Complete && m.evidence.HasCentre() && m.outlyingness > central:
		return "Not all orders of that value are known, and another may be more central."
	}
	return ""
}

func (m measures) depthWords(c *kind.Case) string {
	var clauses []string
	for _, d := range m.depths {
		if !d.isMain {
			clauses = append(clauses, d.words(c, m.references.Value))
		}
	}
	if clauses == nil {
		return ""
	}
	return "With " + strings.Join(clauses, "; with ") + "."
}

// words adds how often the search succeeds, since r also falls where it simply finds the optimum.
func (d depth) words(c *kind.Case, best int) string {
	config, e := searchAt(c, d.length), d.evidence
	searched := text.Count(d.length, strings.TrimSuffix(lengthUnit(config), "s"))
	if config.Method == search.FirstDescent {
		searched = "a plain descent"
	}
	change := map[valley.Change]string{valley.NotShown: "is", valley.Higher: "rises to", valley.Lower: "falls to"}[d.change]
	trend := fmt.Sprintf("r %s %s", change, valley.RangeWords(e.Whole))
	if analysis.Flat(e.Values) {
		trend = "nearly all optima have one value"
	} else if !defined(e.Whole.P()) {
		trend = fmt.Sprintf("the runs end at only %s", text.Count(len(e.Values), "optimum"))
	}
	if share := d.shareReaching(best); d.length > 0 && share > 0 {
		trend += fmt.Sprintf(", and %s of the runs reach %s", reference.Percent(share), c.Instance.Unit.Format(best))
		if slices.Min(d.values) < best {
			trend += " or less"
		}
	}
	return searched + ", " + trend
}

// untriedWords is for a search of ours that no longer one was set beside.
func (m measures) untriedWords(c *kind.Case) string {
	main, isBuiltIn := mainDepth(c)
	if !isBuiltIn || len(m.depths) == 0 || !m.depths[len(m.depths)-1].isMain {
		return ""
	}
	deeper := deeperFactor * main
	if main == 0 {
		deeper = defaultProposals(c.Instance.Jobs(), c.Instance.Machines())
	}
	return fmt.Sprintf("A deeper search was not tried; --depths 0,%d adds one.", deeper)
}
