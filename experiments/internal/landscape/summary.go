package landscape

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/valley"
)

// summary builds a case's row, with a reason for every null.
type summary struct {
	row   tables.Row
	notes []string
}

func (s *summary) note(format string, arguments ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, arguments...))
}

func (s *summary) float(column string) float64 {
	if value, ok := s.row[column].(float64); ok {
		return value
	}
	return math.NaN()
}

func defined(value float64) bool { return !math.IsNaN(value) }

// setTrend fills the four columns of a correlation.
func setTrend(row tables.Row, name string, trend analysis.Trend) {
	row["r_"+name], row["p_"+name] = trend.R, trend.P()
	row["r_"+name+"_low"], row["r_"+name+"_high"] = trend.Interval()
}

func (s *summary) correlate(c *kind.Case, e *valley.Evidence, bestd []float64) {
	objfn := e.Values
	switch count := len(objfn); {
	case count < 3:
		s.note("no correlations: there is only %s",
			map[int]string{1: "one distinct optimum", 2: "a pair of distinct optima"}[count])
		return
	case !stats.Varies(objfn):
		s.note("no correlations: all %d optima have the same value, so the landscape is flat here", count)
		return
	case count < stats.MinResampled:
		s.note("no intervals or tests: they take %d distinct optima", stats.MinResampled)
	}
	for i, distances := range [][]float64{e.MEAND, bestd} {
		name := []string{"meand", "bestd"}[i]
		if !stats.Varies(distances) {
			s.note("no r_%s: that distance is the same for all optima", name)
		}
		s.row["spearman_"+name] = stats.Spearman(distances, objfn)
	}
	setTrend(s.row, "meand", e.Whole)
	setTrend(s.row, "optima", e.Optima)
	setTrend(s.row, "core", e.Core)
	if defined(e.Whole.P()) && !defined(e.Core.R) {
		s.note("no r_core: no cluster has %d local optima that vary in value", stats.MinResampled)
	}
	s.row["r_bestd"] = stats.Pearson(bestd, objfn)
	s.row["r_bestd_low"], s.row["r_bestd_high"] = stats.Bootstrap(bestd, objfn, c.Random("bootstrap", 1))
	// A reference has BESTD 0 and OBJFN 0 by definition, which is no evidence of a valley.
	var otherDistances, otherValues []float64
	for i, distance := range bestd {
		if distance > 0 {
			otherDistances = append(otherDistances, distance)
			otherValues = append(otherValues, objfn[i])
		}
	}
	s.row["p_bestd"] = stats.Randomization(otherDistances, otherValues, c.Random("shuffle", 1))
	if defined(s.float("r_bestd_low")) && !defined(s.float("p_bestd")) {
		s.note("no p_bestd: the optima that are not references are too few or too alike")
	}
	if s.row["estimated_optima"] == nil {
		s.note("no estimated_optima: no optimum was hit twice")
	}
}

func (s *summary) judge(c *kind.Case, e *valley.Evidence) {
	verdict := e.Judge()
	s.row["improvable_share"], s.row["clusters"] = e.ImprovableShare, len(e.Clusters)
	s.row["valley"], s.row["verdict"] = string(verdict.Finding), e.Words(verdict, sourceOf(c))
	if len(verdict.Doubts) > 0 {
		s.row["undecided_reason"] = string(verdict.Doubts[0])
	}
	if measured := e.Cloud.Measured(); measured < len(e.Values) {
		s.note("the intervals and tests of MEAND, the count of clusters and the map's axes rest on a random %d of the optima", measured)
	}
	if e.Sequence == nil {
		return
	}
	s.row["sequence_ratio"], s.row["p_sequence"] = e.Sequence.Ratio, e.Sequence.P
	if e.IsDependent() {
		s.note("the intervals, tests, clusters and estimated_optima assume independent orders, so they do not hold here")
	}
}
