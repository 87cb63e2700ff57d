package landscape

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/valley"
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
	shown, err := shownCases(r)
	if err != nil {
		return d, err
	}
	clustered := slices.ContainsFunc(shown, shownCase.hasClusters)
	var valleys, steps, maps []plots.Panel
	for _, c := range shown {
		valleys = append(valleys,
			c.valleyPanel("meand", "MEAND (mean "+c.text("distance")+" distance to the others)"),
			c.valleyPanel("bestd", "BESTD (distance to the nearest "+c.reference()+")"))
		steps = append(steps, c.stepsPanel())
		maps = append(maps, c.mapPanel())
		if clustered {
			maps = append(maps, c.clusterMapPanel())
		}
	}
	valleyCaption := "The value of each distinct optimum against its mean distance to the others (left) and its distance to the nearest reference (right). " +
		"In a big valley both rise. The points of a single cloud are darker where they crowd."
	mapCaption := "The optima laid out so that near points are similar orders, shaded by value, with the references starred. " +
		"One valley shows as one dark centre. Where the axes hold little of the spread, " +
		"a reference that is not in the sample falls near the middle whether or not it is central."
	if clustered {
		valleyCaption += " Where there are several clusters, each has its colour and its number in the clusters table."
		mapCaption += " On the right are the same points by cluster; clusters that overlap here are apart along further axes."
	}
	d.AddPages("fig3", valleyCaption, 2, 8, valleys)
	d.AddPages("fig4",
		"The moves that a walk needs to reach the nearest reference, against the precedence distance to it. A disc's area is its number of optima.", 2, 10, steps)
	d.AddPages("map", mapCaption, 2, 10, maps)
	return d, nil
}

// shownCase is a row of the summary with its rows of the other tables.
type shownCase struct {
	*kind.Results
	row, stride        int
	optima, references *tables.Table
}

func shownCases(r *kind.Results) ([]shownCase, error) {
	rows := r.Shown(maxDrawnCases)
	stride := func(row int) int { return (r.Summary.Int(row, "distinct")*len(rows)-1)/maxDrawnOptima + 1 }
	optima, err := r.Rows(Optima.Name, rows, stride, "objfn", "meand", "bestd", "d_pre", "d_s", "cluster", "map_x", "map_y")
	if err != nil {
		return nil, err
	}
	references, err := r.Rows(References.Name, rows, nil, "map_x", "map_y")
	if err != nil {
		return nil, err
	}
	var shown []shownCase
	for i, row := range rows {
		shown = append(shown, shownCase{r, row, stride(row), optima[i], references[i]})
	}
	return shown, nil
}

func (c shownCase) text(column string) string { return c.Summary.Text(c.row, column) }
func (c shownCase) count(column string) int   { return c.Summary.Int(c.row, column) }
func (c shownCase) reference() string         { return referenceWords[c.text("reference_kind")] }
func (c shownCase) hasClusters() bool         { return c.count("clusters") > 1 }

func (c shownCase) clusterWords() string {
	if !c.hasClusters() {
		return "no division into clusters found"
	}
	return fmt.Sprintf("at least %d clusters", c.count("clusters"))
}

func (c shownCase) clusterNumbers() []int {
	numbers := make([]int, c.optima.Len())
	for i := range numbers {
		numbers[i] = c.optima.Int(i, "cluster")
	}
	return numbers
}

func (c shownCase) valleyPanel(column, label string) plots.Panel {
	noun := "optimum"
	if c.text("undecided_reason") == string(valley.Improvable) {
		noun = "order"
	}
	note := "r = " + c.Number(c.row, "r_"+column, 2) + ", " + text.Count(c.count("distinct"), noun)
	if c.stride > 1 {
		note += fmt.Sprintf(" (1 in %d drawn)", c.stride)
	}
	if reason := c.text("undecided_reason"); reason != "" {
		note += "; undecided: " + reason
	} else if c.hasClusters() {
		note += " in " + c.clusterWords()
	}
	labels := plots.Labels{
		Title: c.Title(c.row), Note: note, X: label,
		Y: fmt.Sprintf("OBJFN (%s above %d)", c.text("objective"), c.count("reference_value")),
	}
	if c.hasClusters() {
		return plots.Groups(labels, c.optima.Floats(column), c.optima.Floats("objfn"), c.clusterNumbers(), "cluster")
	}
	return plots.Scatter(labels, c.optima.Floats(column), c.optima.Floats("objfn"))
}

func (c shownCase) stepsPanel() plots.Panel {
	title, walks, arrived := c.Title(c.row), c.count("ds_walks"), c.count("ds_reached")
	switch {
	case walks == 0:
		return plots.Notice(title, "No d_s: there were no walks, since ds_limit is 0.")
	case arrived == 0, arrived < 3 && arrived < walks:
		return plots.Notice(title, "No d_s: "+stuckWords(c.text("neighborhood"), arrived, walks)+".")
	}
	return plots.Bubbles(plots.Labels{
		Title: title, Note: fmt.Sprintf("r = %s, %d of %d walks arrived", c.Number(c.row, "r_ds", 2), arrived, walks),
		X: "PREC (d_pre to the " + c.reference() + ")", Y: "STEPS (d_s, in moves)",
	}, c.optima.Floats("d_pre"), c.optima.Floats("d_s"), "optima")
}

func (c shownCase) mapLabels(note string) plots.Labels {
	return plots.Labels{Title: c.Title(c.row), Note: note, X: "first axis of classical scaling", Y: "second axis"}
}

func (c shownCase) mapPanel() plots.Panel {
	share := "the optima have no spread"
	if c.Summary.Cell(c.row, "map_share") != nil {
		share = fmt.Sprintf("%.0f%% of the spread", 100*c.Summary.Float(c.row, "map_share"))
	}
	return plots.Map(c.mapLabels("star: "+c.reference()+"; "+share), c.optima.Floats("map_x"), c.optima.Floats("map_y"),
		c.optima.Floats("objfn"), "OBJFN", c.references.Floats("map_x"), c.references.Floats("map_y"))
}

func (c shownCase) clusterMapPanel() plots.Panel {
	return plots.Groups(c.mapLabels(c.clusterWords()), c.optima.Floats("map_x"), c.optima.Floats("map_y"), c.clusterNumbers(), "cluster")
}
