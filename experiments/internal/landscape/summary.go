package landscape

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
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

func (s *summary) correlate(c *kind.Case, meand, bestd, objfn []float64) {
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
	for i, distances := range [][]float64{meand, bestd} {
		name := []string{"meand", "bestd"}[i]
		if !stats.Varies(distances) {
			s.note("no r_%s: that distance is the same for all optima", name)
		}
		s.row["r_"+name], s.row["spearman_"+name] = stats.Pearson(distances, objfn), stats.Spearman(distances, objfn)
		s.row["r_"+name+"_low"], s.row["r_"+name+"_high"] = stats.Bootstrap(distances, objfn, c.Random("bootstrap", i))
	}
	s.row["p_meand"] = stats.Randomization(meand, objfn, c.Random("shuffle", 0))
	// A reference has BESTD 0 and OBJFN 0 by definition, which is no evidence of a valley.
	var otherDistances, otherValues []float64
	for i, distance := range bestd {
		if distance > 0 {
			otherDistances, otherValues = append(otherDistances, distance), append(otherValues, objfn[i])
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

func (s *summary) relateSteps(prec, steps []int) {
	var x, y []float64
	for i, count := range steps {
		if count >= 0 {
			x, y = append(x, float64(prec[i])), append(y, float64(count))
		}
	}
	s.row["ds_reached"], s.row["r_ds"] = len(x), stats.Pearson(x, y)
	if walks := s.row["ds_walks"].(int); !defined(s.float("r_ds")) && walks >= 3 {
		s.note("no r_ds: %d of %s arrived, and it takes three that differ in d_pre and d_s", len(x), text.Count(walks, "walk"))
	}
}

// judge applies the rule of docs/method.md.
func (s *summary) judge() {
	r, low, p := s.float("r_meand"), s.float("r_meand_low"), s.float("p_meand")
	if !defined(p) {
		s.row["verdict"] = "No verdict: the optima are too few or too alike to test."
		return
	}
	closeness := s.float("mean_meand") / s.float("random_meand")
	evidence := fmt.Sprintf("(r = %.2f with MEAND, 95%% interval %.2f to %.2f, p = %.3f)", r, low, s.float("r_meand_high"), p)
	apart := fmt.Sprintf("the optima are %.0f%% as far apart as random orders", 100*closeness)
	switch {
	case p <= 0.01 && low >= 0.5 && s.float("p_bestd") <= 0.05 && closeness < 1:
		s.row["valley"], s.row["verdict"] = "strong",
			"A strong big valley: better optima lie clearly nearer the centre "+evidence+", and "+apart+"."
	case p <= 0.05 && low >= 0.1:
		s.row["valley"], s.row["verdict"] = "weak",
			"A weak big valley: better optima tend to lie nearer the centre "+evidence+", and "+apart+"."
	case r >= 0.2:
		s.row["valley"], s.row["verdict"] = "absent",
			"No big valley shows: the optima are too few or too alike to confirm their trend "+evidence+", and "+apart+"."
	default:
		s.row["valley"], s.row["verdict"] = "absent",
			"No big valley shows: better optima lie hardly or no nearer the centre "+evidence+", and "+apart+"."
	}
}
