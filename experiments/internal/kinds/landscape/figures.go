package landscape

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const (
	maxDrawnCases  = 20
	maxDrawnOptima = 200_000 // over all panels
)

// referenceWords never call a reference optimal unless it is.
var referenceWords = map[string]string{
	reference.Complete: "global optimum", reference.Optimal: "known optimum",
	reference.BestKnown: "best-known order", reference.BestFound: "best order found",
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	shown, err := shownCases(r)
	if err != nil {
		return d, err
	}
	clustered := slices.ContainsFunc(shown, shownCase.hasClusters)
	var valleys, steps, maps []plots.Panel
	for _, c := range shown {
		valleys = append(valleys,
			c.valleyPanel(meandColumn, MEANDTrend, fmt.Sprintf("MEAND (mean %s distance to the others)", kind.Distance.At(r.Summary, c.row))),
			c.valleyPanel(bestdColumn, BESTDTrend, c.bestdLabel()))
		steps = append(steps, c.stepsPanel())
		maps = append(maps, c.mapPanel())
		if clustered {
			maps = append(maps, c.clusterMapPanel())
		}
	}
	valleyCaption := "The value of each distinct optimum against its mean distance to the others (MEAND), and against its distance to the nearest reference (BESTD). " +
		"In a big valley both rise. A triangle at the edge is an optimum far beyond the others; r counts it too."
	mapCaption := "The optima laid out so that near points are similar orders, shaded by value, with the references starred. " +
		"One valley shows as one dark centre. Where the axes hold little of the spread, " +
		"a reference that is not in the sample falls near the middle whether or not it is central."
	if clustered {
		valleyCaption += " Where there are several clusters, each has its colour and its number in the clusters table."
		mapCaption += " Each map has a second with the same points by cluster; clusters that overlap here are apart along further axes."
	}
	gallery := d.Of(r, group.Map(shown, func(c shownCase) int { return c.row }))
	gallery.AddSideBySide("fig3", valleyCaption, 2, 8, valleys)
	gallery.AddSideBySide("fig4",
		"The moves that a walk needs to reach the nearest reference, against the precedence distance to it. A disc's area is its number of optima.", 2, 10, steps)
	gallery.AddSideBySide("map", mapCaption, 2, 10, maps)
	err = cmp.Or(drawDepths(r, &d), AddExplorer(r, &d))
	return d, err
}

// shownCase is a row of the summary with its rows of the other tables.
type shownCase struct {
	*kind.Results
	row, stride        int
	optima, references *tables.Table
}

func shownCases(r *kind.Results) ([]shownCase, error) {
	rows := r.Shown(maxDrawnCases)
	stride := func(row int) int { return (Distinct.At(r.Summary, row)*len(rows)-1)/maxDrawnOptima + 1 }
	optima, err := r.Rows(optimaTable, rows, stride,
		objfnColumn, meandColumn, bestdColumn, precColumn, stepsColumn, clusterColumn, mapXColumn, mapYColumn)
	if err != nil {
		return nil, err
	}
	references, err := r.Rows(referencesTable, rows, nil, mapXColumn, mapYColumn)
	if err != nil {
		return nil, err
	}
	var shown []shownCase
	for i, row := range rows {
		shown = append(shown, shownCase{r, row, stride(row), optima[i], references[i]})
	}
	return shown, nil
}

func (c shownCase) reference() string { return referenceWords[ReferenceKind.At(c.Summary, c.row)] }

// bestdLabel names an unusual distance, so that a sweep of the distance does not put two on one axis.
func (c shownCase) bestdLabel() string {
	distance := "distance"
	if own := kind.Distance.At(c.Summary, c.row); own != perm.Precedence {
		distance = string(own) + " distance"
	}
	return fmt.Sprintf("BESTD (%s to the nearest %s)", distance, c.reference())
}

func (c shownCase) objfn() []float64 { return kind.Own(c.Unit(c.row), objfnColumn.Floats(c.optima)) }

func (c shownCase) hasClusters() bool { return ClusterCount.At(c.Summary, c.row) > 1 }

func (c shownCase) clusterWords() string {
	if !c.hasClusters() {
		return "no division into clusters found"
	}
	return fmt.Sprintf("at least %d clusters", ClusterCount.At(c.Summary, c.row))
}

func (c shownCase) valleyPanel(distance column.Numeric, trend TrendColumns, label string) plots.Panel {
	noun, reason := "optimum", UndecidedReason.At(c.Summary, c.row)
	if reason == string(valley.Improvable) {
		noun = "order"
	}
	note := "r = " + c.Number(c.row, trend.R, 2) + ", " + text.Count(Distinct.At(c.Summary, c.row), noun)
	if c.stride > 1 {
		note += fmt.Sprintf(" (1 in %d drawn)", c.stride)
	}
	if reason != "" {
		note += "; undecided: " + reason
	} else if c.hasClusters() {
		note += " in " + c.clusterWords()
	}
	unit := c.Unit(c.row)
	labels := plots.Labels{
		Title: c.Title(c.row), Note: note, X: label,
		Y: unit.Label(fmt.Sprintf("OBJFN (%s above %s)", kind.ValueNameAt(c.Summary, c.row), unit.Format(ReferenceValue.At(c.Summary, c.row)))),
	}
	return plots.WithoutOutliers(distance.Floats(c.optima), c.objfn(), func(x, y []float64) plots.Panel {
		if c.hasClusters() {
			return plots.Groups(labels, x, y, clusterColumn.All(c.optima), "cluster")
		}
		return plots.KeyedScatter(labels, x, y)
	})
}

func (c shownCase) stepsPanel() plots.Panel {
	const fewest = 3 // that have a correlation
	title, walks, arrived := c.Title(c.row), walksColumn.At(c.Summary, c.row), arrivedColumn.At(c.Summary, c.row)
	switch {
	case walks == 0:
		return plots.Notice(title, "No d_s: there were no walks, since ds_limit is 0.")
	case arrived < min(fewest, walks):
		return plots.Notice(title, "No d_s: "+stuckWords(kind.Neighborhood.At(c.Summary, c.row), arrived, walks)+".")
	}
	labels := plots.Labels{
		Title: title, Note: fmt.Sprintf("r = %s, %d of %d walks arrived", c.Number(c.row, StepsCorrelation, 2), arrived, walks),
		X: "PREC (d_pre to the " + c.reference() + ")", Y: "STEPS (d_s, in moves)",
	}
	return plots.WithoutOutliers(precColumn.Floats(c.optima), stepsColumn.Floats(c.optima), func(x, y []float64) plots.Panel {
		return plots.Bubbles(labels, x, y, "optima")
	})
}

func (c shownCase) mapLabels(note string) plots.Labels {
	return plots.Labels{Title: c.Title(c.row), Note: note, X: "first axis of classical scaling", Y: "second axis"}
}

func (c shownCase) mapPanel() plots.Panel {
	share := "the optima have no spread"
	if mapShareColumn.Has(c.Summary, c.row) {
		share = fmt.Sprintf("the axes hold %.0f%% of the spread", 100*mapShareColumn.At(c.Summary, c.row))
	}
	return plots.Map(c.mapLabels("star: "+c.reference()+"; "+share), mapXColumn.All(c.optima), mapYColumn.All(c.optima),
		c.objfn(), c.Unit(c.row).Label("OBJFN"), mapXColumn.All(c.references), mapYColumn.All(c.references))
}

func (c shownCase) clusterMapPanel() plots.Panel {
	return plots.Groups(c.mapLabels(c.clusterWords()), mapXColumn.All(c.optima), mapYColumn.All(c.optima), clusterColumn.All(c.optima), "cluster")
}
