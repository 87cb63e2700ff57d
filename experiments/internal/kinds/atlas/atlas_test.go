package atlas

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestTheGainIsThatOfTheGAWithMSXFOverTheGAWithout(t *testing.T) {
	const source = "instances = 'ta021'\nparameters = {runs = 12, ga_runs = 4, generations = 6, ga_iterations = 7, neighborhood = 'insert', reference_effort = 0}"
	c := kindtest.Plan(Experiment, source).Cases[0]
	var want []string
	values := map[string][]float64{}
	for _, purpose := range []string{"with", "without"} {
		config := ga.Defaults(c.Instance.Instance, flowshop.Makespan)
		config.Generations, config.Search.Iterations, config.Search.Neighborhood = 6, 7, search.Insert
		config.CrossoverRate = map[string]float64{"with": 0.5}[purpose]
		for number := range 4 {
			run := solver.NewRun(t.Context(), c.Instance.Instance, flowshop.Makespan)
			kindtest.Must(0, ga.Solve(run, config, c.Random(purpose, number)))
			want = append(want, fmt.Sprintf("%d %v %d %s", number+1, purpose == "with", run.Value(), perm.Format(run.Best().Order)))
			values[purpose] = append(values[purpose], float64(run.Value()))
		}
	}
	o := kindtest.Run(t, Experiment, source)
	kindtest.Equal(t, "runs", kindtest.Lines(o.Table(gaTable), kind.RunColumn, msxfColumn, kind.ValueColumn, kind.PermutationColumn), want)
	s, with, without := o.Summary, stat.Mean(values["with"], nil), stat.Mean(values["without"], nil)
	kindtest.Close(t, "summary", []float64{withColumn.At(s, 0), withoutColumn.At(s, 0), gainColumn.At(s, 0), pColumn.At(s, 0)},
		with, without, 100*(without-with)/without, stats.MannWhitney(values["with"], values["without"]).P)
	kindtest.Equal(t, "the sample", kindtest.Lines(s, kind.Family, iterations, landscape.Distinct, kind.Polish), []string{"uniform 5000 12 true"})
	kindtest.Equal(t, "the report's sections", len(o.Drawing().Sections), 1)
}

func TestTheFigurePlacesEachInstanceByClassAndFinding(t *testing.T) {
	summary := tables.New(plan.CaseSchemas(Experiment)[0])
	add := func(family string, jobs int, finding string, r, gain float64) {
		summary.Append(column.Row(kind.Family.Is(family), kind.Jobs.Is(jobs), kind.Machines.Is(5), landscape.Distinct.Is(1),
			landscape.Valley.Is(finding), landscape.MEANDTrend.R.Is(r), gainColumn.Is(gain)))
	}
	add("uniform", 20, "strong", 0.8, 1)
	add("uniform", 20, "weak", 0.4, 3)
	add("job-correlated 0.5", 50, "absent", 0.1, 2)
	add("uniform", 50, "undecided", math.NaN(), -1)
	add("uniform", 50, "undecided", 0.6, 0.5)
	drawing := kindtest.Must(draw(&kind.Results{Summary: summary, Scan: func(string, func(*tables.Table) error) error { return nil }}))
	panels := kindtest.Panels(t, drawing, "atlas")
	places, r, gains := []float64{-0.15, 0.15, 1, 1.85, 2.15}, []float64{0.8, 0.4, 0.1, 0, 0.6}, []float64{1, 3, 2, -1, 0.5}
	for i, xy := range [][2][]float64{{places, r}, {places, gains}, {r, gains}} {
		kindtest.Scatters(t, panels[i], xy[0], xy[1])
	}
	kindtest.Equal(t, "classes", panels[0].XTicks, []string{"20x5", "job 0.5, 50x5", "50x5"})
	forms := group.Map(perm.Identity(5), func(i int) string { return panels[0].DotsAt(drawn.Point{X: places[i], Y: r[i]})[0].Form })
	kindtest.Equal(t, "markers", forms, []string{"disc", "square", "triangle", "ring", "cross"})
	kindtest.Equal(t, "key", panels[0].Legend, []string{"strong", "weak", "absent", "undecided", "flat (drawn at 0)"})
	// The ranks are 4 2 1 3 and 2 4 3 1.
	kindtest.Says(t, panels[2].Note, "correlation -0.60 over the 4 instances")
}
