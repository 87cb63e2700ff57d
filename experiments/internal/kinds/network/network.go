// Package network samples a local optima network by iterated local search.
package network

import (
	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

var (
	runs = kind.Runs("iterated local searches from random orders", 100, 1e6)
	kick = kind.Parameter[int]{
		Traits: kind.Traits{Name: "kick", Help: "the random shifts between two local searches", Min: 1, Max: 1e4}, Default: 3,
	}
	patience = kind.Parameter[int]{
		Traits: kind.Traits{Name: "patience", Help: "a run ends after so many kicks without improvement", Min: 1, Max: 1e9}, Default: 2000,
	}
)

// Experiment builds the network of the optima that the searches accept.
var Experiment = &kind.Experiment{
	Name: "network",
	Parameters: kind.Declare(runs, kick, patience, kind.Search.With(search.FirstDescent), kind.Neighborhood,
		kind.Iterations.With(500), kind.IterationUnit, kind.Temperature, kind.Tenure, kind.JumpAfter, kind.Polish, kind.Objective, kind.Constraint,
		latest(referenceFile()), latest(reference.Effort)),
	Resolve: resolve, Tasks: tasks, Finish: finish, Draw: draw, Revision: 2,
	Summary: column.Several{counts, bestSinksColumn, kind.Times{bestValueColumn}, funnelShareColumn, valueShareColumn, Shape,
		kind.Times{reference.Value}, reference.Kind, reference.Share, kind.Verdict, kind.Note},
	Tables:  []tables.Schema{nodes, edges},
	Brief:   column.Several{counts, bestValueColumn, funnelShareColumn.Number, valueShareColumn.Number, reference.Value, reference.Share},
	Metrics: kind.MetricsOf(funnelsColumn, funnelShareColumn),
}

func latest[T any](p kind.Parameter[T]) kind.Parameter[T] {
	p.Topic, p.Later, p.Latest = "The reference", true, true
	return p
}

func referenceFile() kind.Parameter[kind.File] {
	p := own.Reference
	p.Help = "known good orders to compare the best value with: a list, a log or a table"
	return p
}

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	if _, err := kind.ResolveSearch(instance, s); err != nil {
		return nil, err
	}
	return own.CheckFiles(instance, s)
}

func tasks(c *kind.Case) []kind.Task {
	cost := float64(patience.Of(c)) * kind.SearchCost(c.Instance, c.Search())
	searches := c.Batches("search", runs.Of(c), cost, func(work *kind.Work, first, end int) error {
		searcher, err := c.Searcher(work)
		for run := first; run < end && err == nil; run++ {
			iterate(work, c, searcher, run)
		}
		return err
	})
	return append(searches, reference.Tasks(c, 1)...)
}

// iterate is iterated local search that accepts no worse optimum.
func iterate(work *kind.Work, c *kind.Case, searcher *search.Searcher, run int) {
	n, random := c.Instance.Jobs(), c.Random("run", run)
	shifts, mostIdle := kick.Of(c), patience.Of(c)
	current, kicked := searcher.Run(perm.Random(n, random), random), make([]int, n)
	// A return to an optimum of the same run adds nothing: it is already on that plateau.
	seen := perm.NewSet(n)
	for idle := 0; !work.Stopped(); {
		if _, isNew := seen.Add(current.Order); isNew {
			work.Add(accepted, kind.RunColumn.Is(run), kind.Permutation(current.Order), kind.ValueColumn.Is(current.Value))
		}
		if idle == mostIdle {
			return
		}
		copy(kicked, current.Order)
		for range shifts {
			perm.Move{From: random.Below(n), To: random.Below(n)}.Apply(kicked)
		}
		next := searcher.Run(kicked, random)
		idle++
		if next.Value < current.Value {
			idle = 0
		}
		if next.Value <= current.Value {
			current = next
		}
	}
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	orders, paths := perm.NewSet(c.Instance.Jobs()), make([][]int, runs.Of(c))
	var values []int
	if err := parts(accepted, func(batch *tables.Table) {
		for i, run := range kind.RunColumn.All(batch) {
			optimum, isNew := orders.Add(kind.OrderAt(batch, i))
			if isNew {
				values = append(values, kind.ValueColumn.At(batch, i))
			}
			paths[run] = append(paths[run], optimum)
		}
	}); err != nil {
		return nil, err
	}
	net := analysis.NewNetwork(values, paths)
	best := net.Nodes[0].Value
	for i, node := range net.Nodes {
		work.Add(nodes, nodeColumn.Is(i+1), kind.ValueColumn.Is(node.Value), sizeColumn.Is(node.Size),
			visitsColumn.Is(node.Visits), endsColumn.Is(node.Ends), sinkColumn.Is(node.Funnel == i),
			funnelColumn.Is(node.Funnel+1), bestFunnelColumn.Is(net.Nodes[node.Funnel].Value == best),
			kind.Permutation(orders.At(node.Optimum, nil)))
	}
	for _, edge := range net.Edges {
		work.Add(edges, sourceColumn.Is(edge.From+1), targetColumn.Is(edge.To+1), weightColumn.Is(edge.Weight))
	}
	outside, err := reference.Load(c, parts)
	return summarize(c, net, len(values), outside.With(c, best)), err
}
