package landscape

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func drawDepths(r *kind.Results, d *kind.Drawing) error {
	if !r.Has(depthsTable) {
		return nil
	}
	shown := r.Shown(maxDrawnCases)
	all, err := r.Rows(depthsTable, shown, nil, depthColumn, runsColumn, mainColumn, MEANDTrend.R, reference.Share)
	var rows []int
	var panels []plots.Panel
	for i, own := range all {
		if own.Len() > 1 {
			rows = append(rows, shown[i])
			panels = append(panels, depthPanels(r, shown[i], own)...)
		}
	}
	d.Of(r, rows).AddSideBySide("depths", "How the trend depends on the length of the search, and how often each length reaches the references' value, with 95% intervals. "+
		"r also falls where a search mostly finds the best orders, since little then varies.", 2, 8, panels)
	return err
}

func depthPanels(r *kind.Results, row int, t *tables.Table) []plots.Panel {
	var levels, runs []string
	places := kind.Floats(perm.Identity(t.Len()))
	trend := plots.Series{X: places, Y: MEANDTrend.R.All(t), Low: MEANDTrend.R.Low.All(t), High: MEANDTrend.R.High.All(t)}
	success := plots.Series{X: places}
	for i, share := range reference.Share.All(t) {
		count := runsColumn.At(t, i)
		low, high := stats.ShareInterval(int(math.Round(share*float64(count))), count)
		success.Y = append(success.Y, 100*share)
		success.Low = append(success.Low, 100*low)
		success.High = append(success.High, 100*high)
		levels = append(levels, depthName(t, i))
		runs = append(runs, strconv.Itoa(count))
	}
	axis := "length of the search"
	if main := slices.Index(mainColumn.All(t), true); depthColumn.At(t, main) > 0 {
		axis += ", in " + lengthUnit(search.Config{Method: kind.Search.At(r.Summary, row), Unit: kind.IterationUnit.At(r.Summary, row)})
	}
	best := fmt.Sprintf("%% of the runs at %s", r.Unit(row).Format(ReferenceValue.At(r.Summary, row)))
	return []plots.Panel{
		plots.Points(plots.Labels{Title: r.Title(row), Note: text.List(runs) + " runs", X: axis, Y: "r of MEAND and OBJFN"}, levels, trend),
		plots.Points(plots.Labels{Title: r.Title(row), Note: "how often the search succeeds", X: axis, Y: best}, levels, success),
	}
}

func depthName(t *tables.Table, row int) string {
	switch {
	case !depthColumn.Has(t, row):
		return "your solver"
	case depthColumn.At(t, row) == 0:
		return "descent"
	}
	return strconv.Itoa(depthColumn.At(t, row))
}
