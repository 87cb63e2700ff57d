package atlas

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// chart places each class of a survey in a row, and in the series of its search.
type chart struct {
	survey
	rows, searches []string
	// For each class:
	rowOf, seriesOf []int
}

// newChart names a row by its setting too where a class has several under one search.
func newChart(s survey) chart {
	c, classes := chart{survey: s}, perm.Identity(s.classes.Len())
	cells, _ := group.By(classes, func(i int) [2]string { return [2]string{classColumn.At(s.classes, i), searchColumn.At(s.classes, i)} })
	nameOf := func(i int) string {
		if len(cells) < len(classes) {
			return fmt.Sprintf("%s (%s)", classColumn.At(s.classes, i), settingColumn.At(s.classes, i))
		}
		return classColumn.At(s.classes, i)
	}
	c.rows, _ = group.By(classes, nameOf)
	c.searches, _ = group.By(searchColumn.All(s.classes), func(name string) string { return name })
	for _, i := range classes {
		c.rowOf = append(c.rowOf, slices.Index(c.rows, nameOf(i)))
		c.seriesOf = append(c.seriesOf, slices.Index(c.searches, searchColumn.At(s.classes, i)))
	}
	return c
}

// panel has add put each class into its series.
func (c chart) panel(labels plots.Labels, add func(class int, into *plots.Estimates)) plots.Panel {
	series := group.Map(c.searches, func(name string) plots.Estimates { return plots.Estimates{Name: name} })
	for class, row := range c.rowOf {
		into := &series[c.seriesOf[class]]
		add(class, into)
		into.Rows = append(into.Rows, slices.Repeat([]int{row}, len(into.X)-len(into.Rows))...)
	}
	return plots.Forest(labels, c.rows, series...)
}

func (c chart) valleys(r *kind.Results) plots.Panel {
	return c.panel(plots.Labels{Title: "Valley", X: "r of MEAND and OBJFN"}, func(class int, into *plots.Estimates) {
		for _, row := range c.members[class] {
			into.X = append(into.X, c.correlation(r, row))
			into.Faint = append(into.Faint, !valley.Finding(findingColumn.At(c.findings, row)).IsValley())
		}
	})
}

func (c chart) clusters() plots.Panel {
	return c.panel(plots.Labels{Title: "Clusters", X: "% of instances split"}, func(class int, into *plots.Estimates) {
		split := splitColumn.Float(c.classes, class)
		into.X = append(into.X, 100*split/casesColumn.Float(c.classes, class))
		into.Faint = append(into.Faint, split == 0)
	}).Spanning(0, 100)
}

func (c chart) gains(title string, g gain) plots.Panel {
	if !slices.ContainsFunc(g.guide.All(c.classes), func(outcome string) bool { return outcome != "" }) {
		return plots.Notice(title, "The placebo has not run here.")
	}
	return c.panel(plots.Labels{Title: title, X: "gain over placebo (%)"}, func(class int, into *plots.Estimates) {
		into.X = append(into.X, g.At(c.classes, class))
		into.Low = append(into.Low, g.Low.At(c.classes, class))
		into.High = append(into.High, g.High.At(c.classes, class))
		into.Faint = append(into.Faint, g.guide.At(c.classes, class) == notDetected)
	})
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	s, err := surveyOf(r)
	if err != nil {
		return d, err
	}
	c := newChart(s)
	d.Figures = []kind.Figure{{
		Name: "atlas", Family: "atlas",
		Caption: "A row is a class of instances. In turn: the correlation of each instance that is not flat and has enough optima; the share of instances with at least " +
			"two clusters; and what MSXF gains over its placebo, between two optima, where the placebo starts from the better one, and in the GA, with 95% intervals. " +
			"A hollow marker means that nothing was detected, after the correction for the number of tests.",
		Figure: plots.Forests(c.valleys(r), c.clusters(), c.gains("MSXF between optima", pathGain), c.gains("MSXF in the GA", gaGain)).Lettered(),
	}}
	err = landscape.AddExplorer(r, &d)
	return d, err
}
