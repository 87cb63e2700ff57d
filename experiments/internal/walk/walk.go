// Package walk measures ruggedness and neutrality along random walks.
package walk

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Experiment walks at random.
var Experiment = &kind.Experiment{
	Name: "walk",
	Parameters: []kind.Parameter{
		kind.Runs("walks from random orders", 10, 1e4),
		{Name: "steps", Help: "the recorded steps of a walk", Type: kind.Int, Default: 5000, Min: 2, Max: 1e7},
		kind.Neighborhood, kind.Objective,
		{
			Name: "max_lag", Help: "the last lag of the correlogram", Type: kind.Int,
			Default: 50, Min: 1, Max: 1e4, AfterRuns: true,
		},
	},
	Resolve: kind.ResolveSearch, Tasks: tasks, Finish: finish, Draw: draw,
	Summary: []tables.Field{
		tables.FloatField("autocorrelation", "the correlation of the values one step apart"),
		tables.FloatField("correlation_length", "-1 / ln |autocorrelation|, in steps"),
		tables.FloatField("neutrality", "the share of steps that leave the value unchanged"),
		tables.FloatField("information_content", "the entropy, to base 6, of changes between going up, down and level"),
		kind.NoteField,
	},
	Tables:  []tables.Schema{walks, correlogram},
	Brief:   []string{"neighborhood", "autocorrelation", "correlation_length", "neutrality", "information_content"},
	Metrics: []kind.Metric{{Column: "correlation_length"}, {Column: "neutrality"}},
}

var (
	walks = tables.Schema{Name: "walks", Description: "an order on a walk", Fields: []tables.Field{
		kind.RunField, tables.IntField("step", "the steps since the recording began"), kind.ValueField,
	}}
	correlogram = tables.Schema{Name: "correlogram", Description: "a lag", Fields: []tables.Field{
		tables.IntField("lag", "the number of steps"),
		tables.FloatField("autocorrelation", "the correlation of the values that far apart"),
	}}
)

func tasks(c *kind.Case) []kind.Task {
	n, steps := c.Instance.Jobs(), c.Int("steps")
	cost := float64(steps+warmUp*n) * (3e-7 + kind.MoveCost(c.Instance, c.Search())/max(float64(n)/8, 1))
	return c.Batches("walk", c.Int("runs"), cost, func(work *kind.Work, first, end int) error {
		walker, err := search.NewWalker(c.Instance.Instance, c.Objective(), c.Search().Neighborhood)
		for run := first; run < end && err == nil; run++ {
			random := c.Random("run", run)
			walker.Reset(perm.Random(n, random))
			for step := -warmUp * n; step <= steps && !work.Stopped(); step++ {
				if step >= 0 {
					work.Add(walks, tables.Row{"run": run + 1, "step": step, "value": walker.Value()})
				}
				if walker.Size() == 0 {
					break
				}
				walker.Apply(walker.Move(random.Below(walker.Size())))
			}
		}
		return err
	})
}

// warmUp is the unrecorded steps for each job. A walk on block moves first
// drifts away from random orders, and a drift would pass for correlation.
const warmUp = 20

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	series := make([][]float64, c.Int("runs"))
	if err := parts(walks.Name, func(batch *tables.Table) {
		work.AddAll(batch)
		for i := range batch.Len() {
			run := batch.Int(i, "run") - 1
			series[run] = append(series[run], batch.Float(i, "value"))
		}
	}); err != nil {
		return nil, err
	}
	r := analysis.MeasureWalks(series, min(c.Int("max_lag"), c.Int("steps")))
	for lag, correlation := range r.Autocorrelation {
		work.Add(correlogram, tables.Row{"lag": lag, "autocorrelation": correlation})
	}
	row := tables.Row{
		"autocorrelation": r.Autocorrelation[1], "correlation_length": r.CorrelationLength,
		"neutrality": r.Neutrality, "information_content": r.InformationContent,
	}
	switch {
	case math.IsNaN(r.Neutrality):
		row["note"] = "no measures: the orders have no neighbours to walk to"
	case math.IsNaN(r.Autocorrelation[1]):
		row["note"] = "no autocorrelation: the value never changed, so the landscape is flat here"
	case math.IsNaN(r.CorrelationLength):
		row["note"] = "no correlation_length: the autocorrelation does not decay"
	}
	return row, nil
}

func draw(r *kind.Results) (d kind.Drawing, err error) {
	const maxSeries = 7
	rows := r.Shown(6 * maxSeries)
	lags, err := r.Rows(correlogram.Name, rows, nil, "lag", "autocorrelation")
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	var series []plots.Series
	for i, row := range rows {
		series = append(series,
			plots.Series{Name: r.Title(row), X: lags[i].Floats("lag"), Y: lags[i].Floats("autocorrelation")})
		if len(series) < maxSeries && i+1 < len(rows) {
			continue
		}
		labels := plots.Labels{
			Title: "Random walks: a slower fall means a smoother landscape", X: "lag (steps apart)",
			Y: "autocorrelation of the " + r.Summary.Text(row, "objective"),
		}
		if len(series) == 1 {
			labels.Title = fmt.Sprintf("%s, random %s moves", r.Title(row), r.Summary.Text(row, "neighborhood"))
			labels.Note = fmt.Sprintf("correlation length %s steps, neutrality %s; a slower fall is smoother",
				r.Number(row, "correlation_length", 1), r.Number(row, "neutrality", 2))
		}
		panels = append(panels, plots.Lines(labels, plots.LineOptions{}, series...))
		series = nil
	}
	d.AddPages("correlogram",
		"How alike the values of a random walk are, by the number of steps between them. The slower the fall, the smoother the landscape.", 1, 3, panels)
	return d, nil
}
