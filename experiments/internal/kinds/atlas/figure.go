package atlas

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// findings name the series. An instance without a correlation is drawn in the last.
var findings = []string{string(valley.Strong), string(valley.Weak), string(valley.Absent), string(valley.Undecided), "flat (drawn at 0)"}

// markers is a series for each finding.
type markers []plots.Series

func newMarkers() markers {
	return group.Map(findings, func(name string) plots.Series { return plots.Series{Name: name} })
}

func (m markers) add(finding int, x, y float64) {
	m[finding].X = append(m[finding].X, x)
	m[finding].Y = append(m[finding].Y, y)
}

func classOf(s *tables.Table, row int) string {
	size := fmt.Sprintf("%dx%d", kind.Jobs.At(s, row), kind.Machines.At(s, row))
	if family := kind.Family.At(s, row); family != "uniform" {
		return strings.Replace(family, "-correlated", "", 1) + ", " + size
	}
	return size
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	const width = 0.6 // over which a class's instances spread
	s := r.Summary
	classes, members := group.By(perm.Identity(s.Len()), func(row int) string { return classOf(s, row) })
	strengths, gains, relation := newMarkers(), newMarkers(), newMarkers()
	var correlations, benefits []float64
	for class, rows := range members {
		for i, row := range rows {
			x := float64(class) + width*((float64(i)+0.5)/float64(len(rows))-0.5)
			correlation, gain := landscape.MEANDTrend.R.At(s, row), gainColumn.At(s, row)
			finding := slices.Index(findings, landscape.Valley.At(s, row))
			if finding < 0 || math.IsNaN(correlation) {
				correlation, finding = 0, len(findings)-1
			} else {
				correlations = append(correlations, correlation)
				benefits = append(benefits, gain)
			}
			strengths.add(finding, x, correlation)
			gains.add(finding, x, gain)
			relation.add(finding, correlation, gain)
		}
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
			plots.Points(plots.Labels{Title: "Where the valley is strong, weak or absent", Y: strength}, classes, strengths...).Sized(200, 70),
			plots.Points(plots.Labels{Title: "What MSXF gains over the GA without it", Y: gain}, classes, gains...),
			plots.Points(plots.Labels{Title: "Does a stronger valley mean a larger gain?", Note: note, X: strength, Y: gain}, nil, relation...)),
	}}
	err = landscape.AddExplorer(r, &d)
	return d, err
}
