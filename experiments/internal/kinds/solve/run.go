package solve

import (
	"context"
	"fmt"
	"time"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/process"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/tabu"
)

// attempt is one run of a case.
type attempt struct {
	*kind.Case
	work   *kind.Work
	ctx    context.Context
	run    *solver.Run
	number int
	random *rng.Source
	row    tables.Row
}

func limitedContext(work *kind.Work, c *kind.Case) (context.Context, context.CancelFunc) {
	if timeLimit.IsSet(c) {
		return context.WithTimeout(work, time.Duration(float64(timeLimit.Of(c))*float64(time.Second)))
	}
	return context.WithCancel(work)
}

func solveOnce(work *kind.Work, c *kind.Case, number int) error {
	start := time.Now()
	ctx, cancel := limitedContext(work, c)
	defer cancel()
	run := solver.NewRun(ctx, c.Instance.Instance, c.Objective())
	run.Target, run.MaxEvaluations = target.Of(c), evaluations.Of(c)
	run.OnBest = func(best flowshop.Solution, spent int) {
		work.Add(traceTable, kind.RunColumn.Is(number), secondsColumn.Is(time.Since(start).Seconds()),
			evaluationsColumn.Is(spent), kind.ValueColumn.Is(best.Value), kind.Permutation(best.Order))
	}
	a := attempt{c, work, ctx, run, number, c.Random("run", number), tables.Row{}}
	var err error
	alone := work.Peers == 1
	cpu := process.CPUSeconds(alone, func() { err = a.solve() })
	if err != nil {
		return err
	}
	// Beside other runs, the time of a solver's further threads cannot be told from theirs.
	hasThreads := work.Threads > 1 && (algorithm.Of(c) == autoName || algorithm.Of(c) == exactName)
	column.Set(a.row, cpuColumn.If(cpu, alone || !hasThreads))
	return a.record(time.Since(start).Seconds())
}

// record first checks the solver's answer against the plain definition.
func (a attempt) record(seconds float64) error {
	best := a.run.Best()
	if err := perm.Check(best.Order, a.Instance.Jobs()); err != nil {
		return fmt.Errorf("%s returned no order: %w", algorithm.Of(a), err)
	}
	if value := a.Instance.Value(a.Objective(), best.Order); value != best.Value {
		return fmt.Errorf("%s reported %d for an order whose %s is %d", algorithm.Of(a), best.Value, a.Objective(), value)
	}
	column.Set(a.row, kind.RunColumn.Is(a.number), secondsColumn.Is(seconds), valued(a.Case, best.Value), kind.Permutation(best.Order),
		evaluationsColumn.Is(a.run.Evaluations()), boundColumn.Is(a.run.Bound()), provenColumn.Is(a.run.Proven()))
	a.work.AddRow(runsTable, a.row)
	return nil
}

// valued gives a run its value and, where a best one is known, its gap.
func valued(c *kind.Case, value int) column.Value {
	return func(row tables.Row) {
		column.Set(row, kind.ValueColumn.Is(value))
		if known, _ := c.Instance.Known.Best(c.Objective()); known > 0 {
			column.Set(row, BestKnown.Is(known), GapPercent.Is(100*float64(value-known)/float64(known)))
		}
	}
}

func (a attempt) solve() error {
	switch algorithm.Of(a) {
	case nehName:
		greedy.NEH(a.run)
	case greedyName:
		greedy.Solve(a.run, greedy.NEH(a.run).Order, greedy.Config{Removals: removals.Of(a), Temperature: temperature.Of(a)}, a.random)
	case tabuName:
		config := tabu.Config{Neighborhood: kind.Neighborhood.Of(a), Tenure: kind.Tenure.Of(a), JumpAfter: kind.JumpAfter.Of(a)}
		return tabu.Solve(a.run, greedy.NEH(a.run).Order, config, a.random)
	case beamName:
		greedy.NEH(a.run)
		return beam.Solve(a.run, beam.Config{Guide: guide.Of(a), MaxWidth: width.Of(a), Memory: a.beamBytes()})
	case exactName:
		return a.prove()
	case gaName:
		return ga.Solve(a.run, ga.Config{
			Search: a.Search(), Population: population.Of(a), Generations: generations.Of(a),
			CrossoverRate: crossoverRate.Of(a), MinDistance: minDistance.Of(a), OnGeneration: a.recordDiversity,
		}, a.random)
	default:
		auto.Solve(a.run, auto.Config{Workers: a.work.Threads, Memory: a.beamBytes()}, a.random)
	}
	return nil
}

// beamBytes shares the memory among runs side by side where the clock decides. Otherwise a result must not depend on them.
func (a attempt) beamBytes() int {
	const megabyte = 1 << 20
	if timeLimit.IsSet(a) {
		return memory.Of(a) * megabyte / a.work.Peers
	}
	return memory.Of(a) * megabyte
}

func (a attempt) prove() error {
	auto.WarmUp(a.run, a.random)
	config := exact.Config{Workers: a.work.Threads}
	if allOptima.Of(a) {
		config.MaxOptima = maxOptima.Of(a)
		// The run is done once the value is proved, but the list is not.
		config.Stop = func() bool {
			return a.ctx.Err() != nil || a.run.MaxEvaluations > 0 && a.run.Evaluations() >= a.run.MaxEvaluations
		}
	}
	result, err := exact.Solve(a.run, config)
	if allOptima.Of(a) {
		column.Set(a.row, OptimaCount.Is(len(result.Optima)), completeColumn.Is(result.Complete))
	}
	for _, order := range result.Optima {
		a.work.Add(optimaTable, kind.RunColumn.Is(a.number), kind.Permutation(order), kind.ValueColumn.Is(a.run.Value()))
	}
	return err
}

// recordDiversity keeps every generation up to 1,000, and about 500 for each doubling after that.
func (a attempt) recordDiversity(generation int, members []flowshop.Solution) {
	const keptOfADoubling = 500
	if generation%max(generation/keptOfADoubling, 1) != 0 && generation != generations.Of(a) {
		return
	}
	orders, values := perm.NewSet(a.Instance.Jobs()), make([]float64, len(members))
	for i, member := range members {
		orders.Add(member.Order)
		values[i] = float64(member.Value)
	}
	// The stream is the observer's own: watching must not change the search.
	distances := analysis.MeanDistances(a.ctx, orders, kind.Distance.Of(a), rng.New(1))
	a.work.Add(diversityTable, kind.RunColumn.Is(a.number), generationColumn.Is(generation), membersColumn.Is(len(members)),
		Best.Is(members[0].Value), Mean.Is(stats.Mean(values)), distanceColumn.If(stats.Mean(distances), a.ctx.Err() == nil))
}
