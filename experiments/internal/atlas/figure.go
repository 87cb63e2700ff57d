package atlas

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

var valleys = []string{"strong", "weak", "absent", "undecided", "flat (drawn at 0)"}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	s := r.Summary
	classes, groups := compare.GroupBy(perm.Identity(s.Len()), func(row int) string {
		size := fmt.Sprintf("%dx%d", s.Int(row, "jobs"), s.Int(row, "machines"))
		if family := s.Text(row, "family"); family != "uniform" {
			return strings.Replace(family, "-correlated", "", 1) + ", " + size
		}
		return size
	})
	strengths := make([]plots.Series, len(valleys))
	gains := make([]plots.Series, len(valleys))
	relation := make([]plots.Series, len(valleys))
	var correlations, benefits []float64
	for class, rows := range groups {
		for i, row := range rows {
			x := float64(class) + 0.6*((float64(i)+0.5)/float64(len(rows))-0.5)
			correlation := s.Float(row, "r_meand")
			gain := s.Float(row, "msxf_gain_percent")
			valley := slices.Index(valleys, s.Text(row, "valley"))
			if valley < 0 || math.IsNaN(correlation) {
				correlation, valley = 0, len(valleys)-1
			} else {
				correlations = append(correlations, correlation)
				benefits = append(benefits, gain)
			}
			add := func(series []plots.Series, x, y float64) {
				series[valley].X, series[valley].Y = append(series[valley].X, x), append(series[valley].Y, y)
			}
			add(strengths, x, correlation)
			add(gains, x, gain)
			add(relation, correlation, gain)
		}
	}
	for i, name := range valleys {
		strengths[i].Name = name
		gains[i].Name = name
		relation[i].Name = name
	}
	const strength, gain = "r of MEAND and OBJFN", "gain from MSXF (%)"
	note := ""
	if rho := stats.Spearman(correlations, benefits); !math.IsNaN(rho) {
		note = fmt.Sprintf("Spearman's correlation %.2f over the %d instances that are not flat", rho, len(benefits))
	}
	d.Figures = []kind.Figure{{
		Name:    "atlas",
		Caption: "Each marker is an instance. From the top: the strength of its valley, what MSXF adds to the GA at equal effort, and one against the other.",
		Figure: plots.Grid(1,
			plots.Points(plots.Labels{Title: "Where the valley is strong, weak or absent", Y: strength},
				classes, strengths...).Sized(200, 70),
			plots.Points(plots.Labels{Title: "What MSXF gains over the GA without it", Y: gain}, classes, gains...),
			plots.Points(plots.Labels{Title: "Does a stronger valley mean a larger gain?", Note: note, X: strength, Y: gain},
				nil, relation...)),
	}}
	return d, nil
}
