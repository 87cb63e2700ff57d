package solve

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/auto"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func tasks(c *kind.Case) []kind.Task {
	tasks := make([]kind.Task, c.Int("runs"))
	cost := runCost(c)
	for i := range tasks {
		tasks[i] = kind.Task{Key: c.Key("run", i), Cost: cost, Run: func(work *kind.Work) error {
			return solveOnce(work, c, i+1)
		}}
	}
	return tasks
}

func runCost(c *kind.Case) float64 {
	n, m, cost := float64(c.Instance.Jobs()), float64(c.Instance.Machines()), math.Inf(1)
	perEvaluation := 0.4e-9 * m
	switch c.Text("algorithm") {
	case nehName:
		cost = 1e-4 + 0.3e-9*n*n*m
	case gaName:
		perEvaluation = kind.MoveCost(c.Instance, c.Search()) / 50
		if c.Int("generations") > 0 {
			cost = 1.2 * float64(c.Int("generations")+c.Int("population")) * kind.SearchCost(c.Instance, c.Search())
		}
	case beamName:
		if c.Int("width") > 0 {
			cost = 3e-9 * float64(c.Int("width")) * n * n * m
		}
	case exactName:
		cost = min(1e-3*math.Pow(m, max(n-10, 0)/3), 1e6)
	}
	if seconds := c.Float("time"); seconds > 0 {
		cost = min(cost, seconds)
	}
	if limit := c.Int("evaluations"); limit > 0 {
		cost = min(cost, float64(limit)*perEvaluation)
	}
	return cost
}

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

func solveOnce(work *kind.Work, c *kind.Case, number int) error {
	start := time.Now()
	ctx, cancel := context.WithCancel(work)
	if seconds := c.Float("time"); seconds > 0 {
		defer cancel()
		ctx, cancel = context.WithTimeout(ctx, time.Duration(seconds*float64(time.Second)))
	}
	defer cancel()
	run := solver.NewRun(ctx, c.Instance.Instance, c.Objective())
	run.Target, run.MaxEvaluations = c.Int("target"), c.Int("evaluations")
	run.OnImprove = func(value, evaluations int) {
		work.Add(trace,
			tables.Row{"run": number, "seconds": time.Since(start).Seconds(), "evaluations": evaluations, "value": value})
	}
	a := attempt{c, work, ctx, run, number, c.Random("run", number), tables.Row{"run": number}}
	if err := a.solve(); err != nil {
		return err
	}
	a.row["seconds"] = time.Since(start).Seconds()

	best := run.Best()
	if err := perm.Check(best.Order, c.Instance.Jobs()); err != nil {
		return fmt.Errorf("%s returned no order: %w", c.Text("algorithm"), err)
	}
	if value := c.Instance.Value(c.Objective(), best.Order); value != best.Value {
		return fmt.Errorf("%s reported %d for an order whose %s is %d", c.Text("algorithm"), best.Value, c.Objective(), value)
	}
	a.row["value"] = best.Value
	a.row["permutation"] = kind.Permutation(best.Order)
	a.row["evaluations"] = run.Evaluations()
	a.row["lower_bound"], a.row["proven"] = run.Bound(), run.Proven()
	if known, _ := c.Instance.Known.Best(c.Objective()); known > 0 {
		a.row["best_known"], a.row["gap_percent"] = known, 100*float64(best.Value-known)/float64(known)
	}
	work.Add(runs, a.row)
	return nil
}

func (a attempt) solve() error {
	// Where the clock decides, runs side by side share the memory. Otherwise a result must not depend on them.
	memory := a.Int("memory") << 20
	if a.Float("time") > 0 {
		memory /= a.work.Peers
	}
	switch a.Text("algorithm") {
	case nehName:
		greedy.NEH(a.run)
	case greedyName:
		greedy.Solve(a.run, greedy.NEH(a.run).Order,
			greedy.Config{Removals: a.Int("removals"), Temperature: a.Float("temperature")}, a.random)
	case beamName:
		greedy.NEH(a.run)
		return beam.Solve(a.run, beam.Config{Guide: beam.Guide(a.Text("guide")), MaxWidth: a.Int("width"), Memory: memory})
	case exactName:
		return a.prove()
	case gaName:
		return ga.Solve(a.run, ga.Config{
			Search: a.Search(), Population: a.Int("population"), Generations: a.Int("generations"),
			CrossoverRate: a.Float("crossover_rate"), MinDistance: a.Int("min_distance"), OnGeneration: a.recordDiversity,
		}, a.random)
	default:
		auto.Solve(a.run, auto.Config{Workers: a.work.Threads, Memory: memory}, a.random)
	}
	return nil
}

func (a attempt) prove() error {
	auto.WarmUp(a.run, a.random)
	config := exact.Config{Workers: a.work.Threads}
	if a.Bool("all_optima") {
		config.MaxOptima = a.Int("max_optima")
		config.Stop = func() bool {
			return a.ctx.Err() != nil || a.run.MaxEvaluations > 0 && a.run.Evaluations() >= a.run.MaxEvaluations
		}
	}
	result, err := exact.Solve(a.run, config)
	if a.Bool("all_optima") {
		a.row["reference_count"], a.row["complete"] = len(result.Optima), result.Complete
	}
	for _, order := range result.Optima {
		a.work.Add(references, tables.Row{"run": a.number, "permutation": kind.Permutation(order), "value": a.run.Value()})
	}
	return err
}

// recordDiversity keeps every generation up to 1,000, and about 500 for each doubling after that.
func (a attempt) recordDiversity(generation int, members []flowshop.Solution) {
	if generation%max(generation/500, 1) != 0 && generation != a.Int("generations") {
		return
	}
	orders, values := perm.NewSet(a.Instance.Jobs()), make([]float64, len(members))
	for i, member := range members {
		orders.Add(member.Order)
		values[i] = float64(member.Value)
	}
	// The stream is the observer's own: watching must not change the search.
	distances := analysis.MeanDistances(a.ctx, orders, a.Search().Distance, rng.New(1))
	a.work.Add(diversity, tables.Row{
		"run": a.number, "generation": generation, "members": len(members), "best": members[0].Value,
		"mean": stats.Mean(values), "mean_distance": kind.Nullable(stats.Mean(distances), a.ctx.Err() == nil),
	})
}
