package landscape

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

const (
	maxDrawnCases  = 20
	maxDrawnOptima = 200_000 // over all panels
)

// referenceWords never call a reference optimal unless it is.
var referenceWords = map[string]string{
	"complete": "global optimum", "optimal": "known optimum",
	"best-known": "best-known order", "best-found": "best order found",
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(maxDrawnCases)
	stride := func(row int) int { return (r.Summary.Int(row, "distinct")*len(rows)-1)/maxDrawnOptima + 1 }
	optima, err := r.Rows(Optima.Name, rows, stride, "objfn", "meand", "bestd", "d_pre", "d_s", "map_x", "map_y")
	if err != nil {
		return d, err
	}
	references, err := r.Rows(References.Name, rows, nil, "map_x", "map_y")
	if err != nil {
		return d, err
	}
	var valleys, steps, maps []plots.Panel
	for i, row := range rows {
		s, o, title := r.Summary, optima[i], r.Title(row)
		count, reference := text.Count(s.Int(row, "distinct"), "optimum"), referenceWords[s.Text(row, "reference_kind")]
		if stride(row) > 1 {
			count += fmt.Sprintf(" (1 in %d drawn)", stride(row))
		}
		objfn, height := o.Floats("objfn"), fmt.Sprintf("OBJFN (%s above %d)",
			s.Text(row, "objective"), s.Int(row, "reference_value"))
		valleys = append(valleys,
			plots.Scatter(plots.Labels{
				Title: title, Note: "r = " + r.Number(row, "r_meand", 2) + ", " + count,
				X: "MEAND (mean " + s.Text(row, "distance") + " distance to the others)", Y: height,
			}, o.Floats("meand"), objfn),
			plots.Scatter(plots.Labels{
				Title: title, Note: "r = " + r.Number(row, "r_bestd", 2) + ", " + count,
				X: "BESTD (distance to the nearest " + reference + ")", Y: height,
			}, o.Floats("bestd"), objfn))
		steps = append(steps, plots.Bubbles(plots.Labels{
			Title: title, Note: fmt.Sprintf("r = %s, %d of %d walks arrived",
				r.Number(row, "r_ds", 2), s.Int(row, "ds_reached"), s.Int(row, "ds_walks")),
			X: "PREC (d_pre to the " + reference + ")", Y: "STEPS (d_s, in moves)",
		}, o.Floats("d_pre"), o.Floats("d_s"), "optima"))
		share := "the optima have no spread"
		if s.Cell(row, "map_share") != nil {
			share = fmt.Sprintf("%.0f%% of the spread", 100*s.Float(row, "map_share"))
		}
		maps = append(maps, plots.Map(plots.Labels{Title: title, Note: "star: " + reference + "; " + share,
			X: "first axis of classical scaling", Y: "second axis"},
			o.Floats("map_x"), o.Floats("map_y"), objfn, "OBJFN", references[i].Floats("map_x"), references[i].Floats("map_y")))
	}
	d.AddPages("fig3",
		"The value of each distinct optimum against its mean distance to the others (left) and its distance to the nearest reference (right). "+
			"Points are darker where they crowd. In a big valley both rise.", 2, 8, valleys)
	d.AddPages("fig4",
		"The moves that a walk needs to reach the nearest reference, against the precedence distance to it. A disc's area is its number of optima.", 2, 10, steps)
	d.AddPages("map",
		"The optima laid out so that near points are similar orders, shaded by value, with the references starred. "+
			"One valley shows as one dark centre.", 2, 10, maps)
	return d, nil
}
