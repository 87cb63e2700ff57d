package landscape

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/solver/search"
)

// summary builds a case's row, with a reason for every null.
type summary struct {
	row   tables.Row
	notes []string
}

func (m measures) summarize(c *kind.Case) tables.Row {
	s := summary{tables.Row{}, m.references.Notes}
	s.set(Distinct.Is(len(m.values)), ReferenceValue.Is(m.references.Value),
		ReferenceKind.Is(m.references.Kind), ReferenceCount.Is(m.references.orders.Len()),
		MeanOBJFN.Is(stats.Mean(m.evidence.Values)), meanMEANDColumn.Is(stats.Mean(m.evidence.MEAND)), randomMEANDColumn.Is(m.evidence.RandomMEAND),
		mapShareColumn.Is(m.projection.Explained))
	if s.canCorrelate(m.evidence.Values) {
		s.correlateMEAND(m.evidence)
		s.correlateBESTD(c, kind.Floats(m.bestd), m.evidence.Values)
	}
	s.estimateOptima(kind.Search.Of(c), m.hits)
	s.relateSteps(c, m.prec, m.steps)
	s.set(reference.Share.Is(m.shareReaching(m.references.Value)),
		outlyingnessColumn.If(m.outlyingness, len(m.values) > 1))
	s.judge(m.evidence)
	s.set(kind.Verdict.Is(m.verdict(c.AsStated(), BESTDTrend.R.In(s.row))))
	s.set(kind.Notes(s.notes))
	return s.row
}

func (s *summary) set(values ...column.Value) { column.Set(s.row, values...) }

func (s *summary) note(format string, arguments ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, arguments...))
}

func defined(value float64) bool { return !math.IsNaN(value) }

func (s *summary) canCorrelate(objfn []float64) bool {
	switch count := len(objfn); {
	case count == 1:
		s.note("no correlations: there is only one distinct optimum")
	case count == 2:
		s.note("no correlations: there is only a pair of distinct optima")
	case !stats.Varies(objfn):
		s.note("no correlations: all %d optima have the same value, so the landscape is flat here", count)
	case count < stats.MinResampled:
		s.note("no intervals or tests: they take %d distinct optima", stats.MinResampled)
		return true
	default:
		return true
	}
	return false
}

// estimateOptima serves only descents. A deep search passes most optima by, and its sample says nothing of their number.
func (s *summary) estimateOptima(method search.Method, hits []int) {
	switch richness, _ := analysis.Richness(hits); {
	case method != search.FirstDescent && method != search.BestDescent:
	case analysis.IsRichnessSettled(hits):
		s.set(richnessColumn.Is(richness))
	default:
		s.note("no estimated_optima: over a quarter of the optima were hit only once")
	}
}

const sameDistance = "no %s: that distance is the same for all optima"

func (s *summary) correlateMEAND(e *valley.Evidence) {
	s.set(MEANDTrend.of(e.Whole), optimaTrend.of(e.Optima), coreTrend.of(e.Core), spearmanMEANDColumn.Is(stats.Spearman(e.MEAND, e.Values)))
	if !stats.Varies(e.MEAND) {
		s.note(sameDistance, MEANDTrend.R.Name())
	}
	if defined(e.Whole.P()) && !defined(e.Core.R) {
		s.note("no r_core: no cluster has %d local optima that vary in value", stats.MinResampled)
	}
}

func (s *summary) correlateBESTD(c *kind.Case, bestd, objfn []float64) {
	const stream = 1 // part of the results: another would draw other resamples
	// A reference has BESTD 0 and OBJFN 0 by definition, which is no evidence of a valley.
	var otherDistances, otherValues []float64
	for i, distance := range bestd {
		if distance > 0 {
			otherDistances = append(otherDistances, distance)
			otherValues = append(otherValues, objfn[i])
		}
	}
	low, high := stats.Bootstrap(bestd, objfn, c.Random("bootstrap", stream))
	p := stats.Randomization(otherDistances, otherValues, c.Random("shuffle", stream))
	s.set(BESTDTrend.R.Within(stats.Pearson(bestd, objfn), low, high), BESTDTrend.P.Is(p), spearmanBESTDColumn.Is(stats.Spearman(bestd, objfn)))
	if !stats.Varies(bestd) {
		s.note(sameDistance, BESTDTrend.R.Name())
	}
	if defined(low) && !defined(p) {
		s.note("no p_bestd: the optima that are not references are too few or too alike")
	}
}

func (s *summary) judge(e *valley.Evidence) {
	verdict := e.Judge()
	s.set(improvableShareColumn.Is(e.ImprovableShare), ClusterCount.Is(len(e.Clusters)), ClusterP.Is(e.ClusterP),
		Valley.Is(string(verdict.Finding)))
	if len(verdict.Doubts) > 0 {
		s.set(UndecidedReason.Is(string(verdict.Doubts[0])))
	}
	if e.Measured < len(e.Values) {
		s.note("the intervals and tests of MEAND, the count of clusters and the map's axes rest on a random %d of the optima", e.Measured)
	}
	if e.Sequence != nil {
		s.set(sequenceRatioColumn.Is(e.Sequence.Ratio), pSequenceColumn.Is(e.Sequence.P))
	}
	if e.IsDependent() {
		s.note("the intervals, tests and clusters assume independent orders, so they do not hold here")
	}
}
