// Package network samples a local optima network by iterated local search.
package network

import (
	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Experiment builds the network of the optima that the searches accept.
var Experiment = &kind.Experiment{
	Name: "network",
	Parameters: []kind.Parameter{
		kind.Runs("iterated local searches from random orders", 100, 1e6),
		{Name: "kick", Help: "the random shifts between two local searches", Type: kind.Int, Default: 3, Min: 1, Max: 1e4},
		{
			Name: "patience", Help: "a run ends after so many kicks without improvement",
			Type: kind.Int, Default: 2000, Min: 1, Max: 1e9,
		},
		kind.Search.With(string(search.FirstDescent)), kind.Neighborhood, kind.Iterations.With(500),
		kind.IterationUnit, kind.Temperature, kind.Polish, kind.Objective,
	},
	Resolve: kind.ResolveSearch, Tasks: tasks, Finish: finish, Draw: draw, Revision: 1,
	Summary: []tables.Field{
		tables.IntField("optima", "the distinct optima that the runs accepted"),
		tables.IntField("nodes", "the nodes, after plateaus are compressed"),
		tables.IntField("edges", "the improving edges between them"),
		tables.IntField("sinks", "the nodes with no edge out"),
		tables.IntField("lone_sinks", "the sinks that only one run reached"),
		tables.IntField("funnels", "the funnels, one for each sink; null if most sinks are lone"),
		tables.IntField("best_sinks", "the sinks with the best value"),
		tables.IntField("best_value", "the best value in the network"),
		tables.FloatField("best_funnel_share", "the share of runs that end at a node from which a best sink can be reached"),
		tables.FloatField("best_funnel_share_low", "the lower end of its 95% interval"),
		tables.FloatField("best_funnel_share_high", "the upper end of its 95% interval"),
		tables.FloatField("best_value_share", "the share of runs that end at the best value"),
		tables.FloatField("best_value_share_low", "the lower end of its 95% Clopper-Pearson interval"),
		tables.FloatField("best_value_share_high", "the upper end of its 95% Clopper-Pearson interval"),
		kind.VerdictField, kind.NoteField,
	},
	Tables:  []tables.Schema{nodes, edges},
	Brief:   []string{"optima", "nodes", "edges", "sinks", "lone_sinks", "funnels", "best_value", "best_funnel_share", "best_value_share"},
	Metrics: []kind.Metric{{Column: "funnels"}, {Column: "best_funnel_share"}},
}

var (
	accepted = tables.Schema{Name: "accepted", Fields: []tables.Field{kind.RunField, kind.PermutationField, kind.ValueField}}
	nodes    = tables.Schema{Name: "nodes", Description: "a plateau of equally good local optima, best first",
		Fields: []tables.Field{
			tables.IntField("node", "its number within the case, from 1"),
			kind.ValueField,
			tables.IntField("size", "the optima on it"),
			tables.IntField("visits", "the runs that came by"),
			tables.IntField("ends", "the runs that ended here"),
			tables.BoolField("sink", "whether it has no edge out"),
			tables.IntField("funnel", "the best sink that can be reached from it"),
			tables.BoolField("best_funnel", "whether that sink has the best value"),
			tables.ListField("permutation", "one of its optima, with jobs that count from 1"),
		}}
	edges = tables.Schema{Name: "edges", Description: "an improvement from one node to another", Fields: []tables.Field{
		tables.IntField("source", "the worse node"), tables.IntField("target", "the better node"),
		tables.IntField("weight", "the runs that made it"),
	}}
)

func tasks(c *kind.Case) []kind.Task {
	cost := float64(c.Int("patience")) * kind.SearchCost(c.Instance, c.Search())
	return c.Batches("search", c.Int("runs"), cost, func(work *kind.Work, first, end int) error {
		searcher, err := c.Searcher(work)
		for run := first; run < end && err == nil; run++ {
			iterate(work, c, searcher, run, c.Random("run", run))
		}
		return err
	})
}

// iterate is iterated local search that accepts no worse optimum.
func iterate(work *kind.Work, c *kind.Case, searcher *search.Searcher, run int, random *rng.Source) {
	n := c.Instance.Jobs()
	current, kicked := searcher.Run(perm.Random(n, random), random), make([]int, n)
	// A return to an optimum of the same run adds nothing: it is already on that plateau.
	seen := perm.NewSet(n)
	for idle := 0; !work.Stopped(); idle++ {
		if _, isNew := seen.Add(current.Order); isNew {
			work.Add(accepted, tables.Row{"run": run, "permutation": kind.Permutation(current.Order), "value": current.Value})
		}
		if idle == c.Int("patience") {
			return
		}
		copy(kicked, current.Order)
		for range c.Int("kick") {
			perm.Move{From: random.Below(n), To: random.Below(n)}.Apply(kicked)
		}
		if next := searcher.Run(kicked, random); next.Value < current.Value {
			current, idle = next, -1
		} else if next.Value == current.Value {
			current = next
		}
	}
}

func finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	orders, runs := perm.NewSet(c.Instance.Jobs()), make([][]int, c.Int("runs"))
	var values []int
	if err := parts(accepted.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			optimum, isNew := orders.Add(kind.Order(batch.List(i, "permutation")))
			if isNew {
				values = append(values, batch.Int(i, "value"))
			}
			runs[batch.Int(i, "run")] = append(runs[batch.Int(i, "run")], optimum)
		}
	}); err != nil {
		return nil, err
	}
	net := analysis.NewNetwork(values, runs)
	best := net.Nodes[0].Value
	for i, node := range net.Nodes {
		work.Add(nodes, tables.Row{
			"node": i + 1, "value": node.Value, "size": node.Size, "visits": node.Visits,
			"ends": node.Ends, "sink": node.Funnel == i,
			"funnel": node.Funnel + 1, "best_funnel": net.Nodes[node.Funnel].Value == best,
			"permutation": kind.Permutation(orders.At(node.Optimum, nil)),
		})
	}
	for _, edge := range net.Edges {
		work.Add(edges, tables.Row{"source": edge.From + 1, "target": edge.To + 1, "weight": edge.Weight})
	}
	return summarize(c, net, len(values)), nil
}
