package solve

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// made is a made-up run.
type made struct {
	// trace holds the seconds and the value of each improvement.
	trace            [][2]float64
	bound, listed    int
	proven, complete bool
}

func ends(value int) made { return made{trace: [][2]float64{{1, float64(value)}}} }

func fed(t *testing.T, source string, runsOf func(c *kind.Case) []made) kindtest.Outcome {
	return kindtest.Run(t, kindtest.Fed(Experiment, func(work *kind.Work, c *kind.Case) {
		for i, run := range runsOf(c) {
			number, last := kind.RunColumn.Is(i+1), run.trace[len(run.trace)-1]
			order := kind.Permutation(perm.Random(c.Instance.Jobs(), rng.New(uint64(i))))
			known, _ := c.Instance.Known.Best(c.Objective())
			for step, point := range run.trace {
				work.Add(traceTable, number, secondsColumn.Is(point[0]), evaluationsColumn.Is(10*step), kind.ValueColumn.Is(int(point[1])))
				work.Add(diversityTable, number, generationColumn.Is(step), distanceColumn.Is(point[0]))
			}
			work.Add(runsTable, number, kind.ValueColumn.Is(int(last[1])), secondsColumn.Is(last[0]), order, evaluationsColumn.Is(25),
				boundColumn.Is(run.bound), provenColumn.Is(run.proven), OptimaCount.Is(run.listed), completeColumn.Is(run.complete),
				BestKnown.If(known, known > 0), GapPercent.If(100*(last[1]/float64(known)-1), known > 0))
			if run.listed > 0 {
				optima := tables.New(optimaTable)
				optima.Append(column.Row(number, order))
				work.AddAll(optima)
			}
		}
	}), source)
}

func always(runs ...made) func(*kind.Case) []made { return func(*kind.Case) []made { return runs } }

func TestTheSummaryOfKnownRuns(t *testing.T) {
	o := fed(t, "instances = 'ta001'\nparameters.target = 1300", always(
		made{trace: [][2]float64{{1, 1320}}, bound: 1200}, made{trace: [][2]float64{{2, 1280}}, bound: 1100},
		made{trace: [][2]float64{{6, 1300}}, bound: 1250}, made{trace: [][2]float64{{3, 1280}}}))
	kindtest.Equal(t, "summary", kindtest.Lines(o.Summary, outcomeColumns, OptimaCount, kind.Note, kind.Verdict), []string{
		"1280 1295 19.15 1278 1.33 1250 false 3 - 3 of 4 runs reached the target The best makespan found is 1280, and none is below 1250."})
	kindtest.Equal(t, "the first best run's order", kind.OrderAt(o.Summary, 0), perm.Random(20, rng.New(1)))
	kindtest.Equal(t, "rows", []int{o.Table(runsTable).Len(), o.Table(traceTable).Len(), o.Table(diversityTable).Len()}, []int{4, 4, 4})

	below := fed(t, "instances = ['ta001', 'uniform-9x2-s1']", always(ends(1277), made{trace: [][2]float64{{1, 1277}}, proven: true})).Summary
	kindtest.Equal(t, "below the table", kindtest.Lines(below, GapPercent, kind.Note)[0],
		"-0.07825 1277 is below the table's best known value, 1278; it was rechecked from its permutation, but lower values may have been published")
	kindtest.Equal(t, "without a table", kindtest.Lines(below, BestKnown, GapPercent, kind.Note, kind.Verdict)[1], "- - - The makespan 1277 is optimal, by proof.")
}

func TestAListOfOptimaSaysHowFarItGoes(t *testing.T) {
	at := [][2]float64{{1, 1278}}
	for want, c := range map[string]struct {
		runs []made
		from int
	}{
		"3 complete|is complete: 3 orders.":                          {[]made{{trace: at, listed: 2}, {at, 0, 3, true, true}, {at, 0, 4, true, true}}, 2},
		"2 best-found|not proven optimal: 2 orders with that value.": {[]made{{trace: at, listed: 2}}, 1},
		"5 optimal|it stops at max_optima, 5.":                       {[]made{{trace: at, listed: 5, proven: true}}, 1},
		"4 optimal|cut short at 4 orders.":                           {[]made{{trace: at, listed: 4, proven: true}}, 1},
	} {
		o := fed(t, "instances = 'ta001'\nparameters = {algorithm = 'exact', all_optima = true, max_optima = 5}", always(c.runs...))
		columns, words, _ := strings.Cut(want, "|")
		kindtest.Equal(t, "columns", kindtest.Lines(o.Summary, OptimaCount, optimaKindColumn)[0], columns)
		kindtest.Says(t, kind.Verdict.At(o.Summary, 0), words)
		kindtest.Equal(t, "the run whose list is kept", kind.RunColumn.All(o.Table(optimaTable)), []int{c.from})
	}
}

func TestGapsAreToTheBestKnownOrElseTheBestOfTheProblem(t *testing.T) {
	o := fed(t, "instances = ['ta001', 'uniform-9x2-s1']\nparameters = {algorithm = ['neh', 'greedy'], objective = ['makespan', 'flowtime']}",
		func(c *kind.Case) []made {
			base := map[flowshop.Objective]int{flowshop.Makespan: 1278, flowshop.Flowtime: 14033}[c.Objective()]
			return []made{ends(base * map[string]int{"neh": 2, "greedy": 3}[algorithm.Of(c)])}
		})
	observations := kindtest.Must(observeGaps(o.Results))
	kindtest.Close(t, "gaps", group.Map(observations, func(o kind.Observation) float64 { return o.Value }), 100, 100, 200, 200, 0, 0, 50, 50)
	kindtest.Equal(t, "the last", observations[7], kind.Observation{Case: kind.CaseID.At(o.Summary, 7), Instance: "uniform-9x2-s1", Setting: "greedy, flowtime", Run: 1, Value: 50})
}

func TestEachAlgorithmGetsItsParameters(t *testing.T) {
	const limit = 40_000
	for parameters, twin := range map[string]func(*solver.Run, *rng.Source){
		"algorithm = 'neh', objective = 'flowtime'": func(run *solver.Run, _ *rng.Source) { greedy.NEH(run) },
		"algorithm = 'auto'":                        func(run *solver.Run, random *rng.Source) { auto.Solve(run, auto.Config{}, random) },
		"algorithm = 'greedy', removals = 5, temperature = 30, target = 3950": func(run *solver.Run, random *rng.Source) {
			run.Target = 3950
			greedy.Solve(run, greedy.NEH(run).Order, greedy.Config{Removals: 5, Temperature: 30}, random)
		},
		"algorithm = 'beam', guide = 'blend', width = 3": func(run *solver.Run, _ *rng.Source) {
			greedy.NEH(run)
			kindtest.Must(0, beam.Solve(run, beam.Config{Guide: beam.Blend, MaxWidth: 3}))
		},
		"algorithm = 'msxf-ga', population = 4, generations = 9, crossover_rate = 0.8, min_distance = 400, iterations = 20": func(run *solver.Run, random *rng.Source) {
			config := ga.Defaults(run.Instance, run.Objective)
			config.Population, config.Generations, config.CrossoverRate, config.MinDistance, config.Search.Iterations = 4, 9, 0.8, 400, 20
			kindtest.Must(0, ga.Solve(run, config, random))
		},
	} {
		source := fmt.Sprintf("instances = 'ta051'\nparameters = {runs = 2, evaluations = %d, %s}", limit, parameters)
		c := kindtest.Plan(Experiment, source).Cases[0]
		var rows, trace []string
		for number := 1; number <= 2; number++ {
			run := solver.NewRun(t.Context(), c.Instance.Instance, c.Objective())
			run.MaxEvaluations = limit
			run.OnImprove = func(value, spent int) { trace = append(trace, fmt.Sprint(number, spent, value)) }
			twin(run, c.Random("run", number))
			known, _ := c.Instance.Known.Best(c.Objective())
			rows = append(rows, fmt.Sprintf("%s %d %d %d %.4g %d false %d %s", algorithm.Of(c), number, run.Value(), known,
				100*(float64(run.Value())/float64(known)-1), run.Bound(), run.Evaluations(), perm.Format(run.Best().Order)))
		}
		o := kindtest.Run(t, Experiment, source)
		kindtest.Equal(t, parameters, kindtest.Lines(o.Table(runsTable), algorithm, kind.RunColumn, kind.ValueColumn, BestKnown, GapPercent,
			boundColumn, provenColumn, evaluationsColumn, kind.PermutationColumn), rows)
		kindtest.Equal(t, "its trace", kindtest.Lines(o.Table(traceTable), kind.RunColumn, evaluationsColumn, kind.ValueColumn), trace)
	}
}

// docs/paper.md has the published count.
func TestExactListsTheTwoOptimaOfTa011(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'ta011'\n[parameters]\nalgorithm = 'exact'\n"+
		"[variants.all]\nall_optima = true\n[variants.one]\n[variants.cut]\nall_optima = true\nevaluations = 2000")
	kindtest.Equal(t, "summary", kindtest.Lines(o.Summary, provenColumn, optimaKindColumn), []string{"true complete", "true -", "false best-found"})
	optima := kind.CaseID.Split(o.Table(optimaTable))[0]
	kindtest.Equal(t, "optima", []any{kind.ValueColumn.All(optima), OptimaCount.At(o.Summary, 0),
		kindtest.Instance("ta011").Value(flowshop.Makespan, kind.OrderAt(optima, 1))}, []any{[]int{1582, 1582}, 2, 1582})
}

func TestDiversityFollowsThePopulation(t *testing.T) {
	const source = "instances = 'ta011'\nparameters = {algorithm = 'msxf-ga', population = 3, generations = 1003, iterations = 1, distance = 'swap'}"
	c := kindtest.Plan(Experiment, source).Cases[0]
	config := ga.Defaults(c.Instance.Instance, flowshop.Makespan)
	config.Population, config.Generations, config.Search.Iterations, config.Search.Distance = 3, 1003, 1, perm.Swap
	var want []string
	config.OnGeneration = func(generation int, m []flowshop.Solution) {
		apart := perm.Swap.Between(m[0].Order, m[1].Order) + perm.Swap.Between(m[0].Order, m[2].Order) + perm.Swap.Between(m[1].Order, m[2].Order)
		if generation != 1001 {
			want = append(want, fmt.Sprintf("1 %d 3 %d %.4g %.4g", generation, m[0].Value, float64(m[0].Value+m[1].Value+m[2].Value)/3, float64(apart)/3))
		}
	}
	kindtest.Must(0, ga.Solve(solver.NewRun(t.Context(), c.Instance.Instance, flowshop.Makespan), config, c.Random("run", 1)))
	got := kindtest.Run(t, Experiment, source).Table(diversityTable)
	kindtest.Equal(t, "diversity", kindtest.Lines(got, kind.RunColumn, generationColumn, membersColumn, Best, Mean, distanceColumn), want)
}

func TestEverySearchIsGivenAnEnd(t *testing.T) {
	for parameters, want := range map[string]string{
		"algorithm = 'auto'": "5 0", "algorithm = 'greedy'": "5 0", "algorithm = 'beam'": "5 0", "algorithm = 'beam', width = 4": "0 0",
		"algorithm = 'neh'": "0 0", "algorithm = 'msxf-ga'": "0 700", "algorithm = 'msxf-ga', time = 2": "2 0", "evaluations = 9": "0 0",
	} {
		c := kindtest.Plan(Experiment, "instances = 'ta051'\nparameters = {"+parameters+"}").Cases[0]
		kindtest.Equal(t, parameters, fmt.Sprint(timeLimit.Of(c), generations.Of(c)), want)
	}
	for source, warnings := range map[string]int{"'ta051'": 1, "'ta021'": 0, "'ta061'": 0, "'ta051'\nparameters.time = 1": 0} {
		kindtest.Equal(t, source, len(kindtest.Plan(Experiment, "parameters.algorithm = 'exact'\ninstances = "+source).Notes), warnings)
	}
	c := kindtest.Plan(Experiment, "instances = 'ta051'\nparameters.algorithm = ['greedy', 'msxf-ga']").Cases
	defaults := greedy.Defaults(c[0].Instance.Instance, flowshop.Makespan)
	kindtest.Equal(t, "defaults", []any{removals.Of(c[0]), temperature.Of(c[0]), temperature.Of(c[1]), minDistance.Of(c[1])},
		[]any{defaults.Removals, defaults.Temperature, 3.0, 25})
}

func TestRunsSideBySideShareTheMemoryOnlyUnderTheClock(t *testing.T) {
	for parameters, want := range map[string]int{"time = 1": 2 << 20, "evaluations = 1": 8 << 20} {
		c := kindtest.Plan(Experiment, "instances = 'ta051'\nparameters = {memory = 8, "+parameters+"}").Cases[0]
		kindtest.Equal(t, parameters, attempt{Case: c, work: &kind.Work{Peers: 4}}.beamBytes(), want)
	}
}

// The seconds are about what these runs take on the machine of docs/performance.md.
func TestEstimatesAreOfTheRightSize(t *testing.T) {
	for source, seconds := range map[string]float64{
		"'ta111'\nparameters.algorithm = 'neh'": 0.002, "'ta051'\nparameters.algorithm = 'msxf-ga'": 3, "'ta017'\nparameters.algorithm = 'exact'": 4,
		"'ta051'\nparameters = {algorithm = 'beam', width = 10000}": 1, "'ta051'\nparameters.time = 90": 90,
		"'ta051'\nparameters.evaluations = 100000000": 1, "'ta051'\nparameters = {algorithm = 'msxf-ga', evaluations = 20000000}": 2,
	} {
		if estimate := runCost(kindtest.Plan(Experiment, "instances = "+source).Cases[0]); estimate < seconds/5 || estimate > seconds*5 {
			t.Errorf("%s: %g s, against about %g", source, estimate, seconds)
		}
	}
}
