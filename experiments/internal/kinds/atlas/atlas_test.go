package atlas

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

func TestTheGainIsThatOfTheGAWithMSXFOverTheGAWithout(t *testing.T) {
	const source = "instances = 'ta021'\nparameters = {runs = 12, ga_runs = 4, generations = 6, ga_iterations = 7, neighborhood = 'insert', reference_effort = 0, pairs = 0}"
	c := kindtest.Plan(Experiment, source).Cases[0]
	var want []string
	values := map[string][]float64{}
	for _, purpose := range []string{"with", "without", "placebo"} {
		config := ga.Defaults(c.Instance.Instance, flowshop.Makespan)
		config.Generations, config.Search.Iterations, config.Search.Neighborhood = 6, 7, search.Insert
		config.CrossoverRate = map[string]float64{"with": 0.5, "placebo": 0.5}[purpose]
		config.Placebo = purpose == "placebo"
		for number := range 4 {
			run := solver.NewRun(t.Context(), c.Instance.Instance, flowshop.Makespan)
			kindtest.Must(0, ga.Solve(run, config, c.Random(strings.Replace(purpose, "placebo", "with", 1), number)))
			want = append(want, fmt.Sprintf("%d %v %d %s", number+1, purpose == "with", run.Value(), perm.Format(run.Best().Order)))
			values[purpose] = append(values[purpose], float64(run.Value()))
		}
	}
	o := kindtest.Run(t, Experiment, source)
	kindtest.Equal(t, "runs", kindtest.Lines(o.Table(gaTable), kind.RunColumn, msxfColumn, kind.ValueColumn, kind.PermutationColumn), want[:8])
	kindtest.Equal(t, "placebos", kind.ValueColumn.Floats(o.Table(placeboTable)), values["placebo"])
	placebo := stat.Mean(values["placebo"], nil)
	s, with, without := o.Summary, stat.Mean(values["with"], nil), stat.Mean(values["without"], nil)
	kindtest.Close(t, "summary", []float64{withColumn.At(s, 0), withoutColumn.At(s, 0), gainColumn.At(s, 0), pColumn.At(s, 0)},
		with, without, 100*(without-with)/without, stats.MannWhitney(values["with"], values["without"]).P)
	kindtest.Close(t, "gain", gaGain.Floats(s), 100*(placebo-with)/placebo)
	kindtest.Equal(t, "the sample", kindtest.Lines(s, kind.Family, iterations, landscape.Distinct, kind.Polish), []string{"uniform 5000 12 true"})
	kindtest.Equal(t, "the report's sections", len(o.Drawing().Sections), 1)
}

func TestPairsAreOptimaOfTheCasesSearchAndBothWaysHaveTheSameLength(t *testing.T) {
	const source = "instances = 'ta021'\nparameters = {runs = 3, pairs = 5, search = 'tabu', iterations = 30, constraint = 'blocking', reference_effort = 0}"
	c, o := kindtest.Plan(Experiment, source).Cases[0], kindtest.Run(t, Experiment, source)
	sampler := kindtest.Must(search.New(c.Instance.Instance, search.Config{Method: search.Tabu, Iterations: 30, Polish: true}))
	explorer := kindtest.Must(search.New(c.Instance.Instance, search.Config{
		Iterations: 5000, Distance: perm.Adjacency, Temperature: search.DefaultTemperature(c.Instance.Instance, flowshop.Makespan),
	}))
	var want []string
	var gained, all int
	for pair := range 5 {
		random := c.Random("pair", pair)
		start, goal := sampler.Run(perm.Random(20, random), random), sampler.Run(perm.Random(20, random), random)
		guided, placebo := explorer.MSXF(start, goal, random).Value, explorer.Placebo(start, random).Value
		fair := placebo
		if goal.Value < start.Value {
			fair = explorer.Placebo(goal, random).Value
		}
		want = append(want, fmt.Sprint(start.Value, goal.Value, guided, placebo, fair))
		gained, all = gained+fair-min(guided, goal.Value), all+fair
	}
	kindtest.Equal(t, "pairs", kindtest.Lines(o.Table(pairsTable), startColumn, goalColumn, guidedColumn, placeboColumn, fairColumn), want)
	kindtest.Close(t, "gain", pathGain.Floats(o.Summary), 100*float64(gained)/float64(all))
	kindtest.Equal(t, "no GA", kindtest.Lines(o.Summary, classColumn, gaRuns, withColumn, gaGain.Number), []string{"blocking makespan, 20 x 20 - - -"})
}
