package kindtest

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

// The parameters and columns of Toy.
var (
	Runs = kind.Runs("tasks", 2, 1000)
	Size = kind.Parameter[int]{
		Traits: kind.Traits{Name: "size", Help: "a task's value and its cost", Min: 1, Max: 1e6}, Default: 10, Earlier: new(5),
	}
	Shape = kind.Parameter[string]{Traits: kind.Traits{Name: "shape", Help: "a name"}, Default: "flat", Choices: []string{"flat", "round"}}
	// Radius applies to the round shape.
	Radius = kind.Parameter[float64]{Traits: kind.Traits{
		Name: "radius", Help: "of a round shape", Auto: "the jobs", Max: 100, AfterRuns: true,
		Applies: func(s kind.Settings) bool { return Shape.Of(s) == "round" },
	}}
	Source = kind.Parameter[kind.File]{Traits: kind.Traits{Name: "source", Help: "a file", Auto: "none"}}

	Total  = column.Int("total", "the sum of the values")
	Values = column.Table("values", "a task", kind.RunColumn, kind.ValueColumn)
)

// Toy returns an experiment whose results are known: run i of a case gives size + i. Each task first calls visit, if set.
func Toy(visit func(work *kind.Work, c *kind.Case, run int) error) *kind.Experiment {
	return &kind.Experiment{
		Name: "toy", Parameters: kind.Declare(Runs, Size, Shape, Radius, Source, kind.Polish.With(true)),
		Resolve: func(instance *instances.Instance, s kind.Settings) ([]string, error) {
			Radius.Fill(s, float64(instance.Jobs()))
			return nil, nil
		},
		Tasks: func(c *kind.Case) []kind.Task {
			return c.Batches("run", Runs.Of(c), float64(Size.Of(c)), func(work *kind.Work, run, _ int) error {
				work.Add(Values, kind.RunColumn.Is(run), kind.ValueColumn.Is(Size.Of(c)+run))
				if visit == nil {
					return nil
				}
				return visit(work, c, run)
			})
		},
		Finish: finishToy, FinishCost: func(*kind.Case) float64 { return 1 },
		Summary: column.Several{Total, kind.Verdict, kind.Note}, Tables: []tables.Schema{Values},
		Brief: column.Several{Size, Total}, Metrics: kind.MetricsOf(Total),
		Draw: func(r *kind.Results) (d kind.Drawing, err error) {
			d.Of(r, r.Drawable()).AddPages("totals", "One for each case.", 1, 1, group.Map(r.Shown(r.Summary.Len()), func(row int) plots.Panel {
				return plots.Notice(r.Title(row), r.Number(row, Total, 0))
			}))
			return d, nil
		},
	}
}

func finishToy(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	all, err := parts.All(Values)
	work.AddAll(all)
	total := 0
	for _, value := range kind.ValueColumn.All(all) {
		total += value
	}
	return column.Row(Total.Is(total), kind.Verdict.Is(fmt.Sprintf("It is %d.", total)), kind.Note.If("it is round", Radius.IsSet(c))), err
}
