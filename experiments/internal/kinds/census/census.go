// Package census gives the exact landscape of a small instance, from all its orders.
package census

import (
	"math"

	"golang.org/x/sync/semaphore"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census/space"
	"github.com/bigvalley/bigvalley/solver/search"
)

var (
	kick = kind.Parameter[int]{
		Traits: kind.Traits{
			Name: "kick", Help: "the shifts between two descents in the network; each further one takes n^2 times as long",
			Min: 1, Max: 3, Unrepeatable: true,
		},
		Default: 1,
	}
	maxRows = kind.Parameter[int]{
		Traits:  kind.Traits{Name: "max_rows", Help: "the most rows of a case in a table, the best first; the summary counts all", Min: 1, Max: 1e7},
		Default: 100_000,
	}
)

// Experiment draws no random numbers.
var Experiment = &kind.Experiment{
	Name:       "census",
	Parameters: kind.Declare(kind.Neighborhood, kind.Objective, kind.Constraint, kick, maxRows),
	Resolve:    resolve, Tasks: tasks, Finish: finish, Draw: draw,
	Bulk: func(c *kind.Case) kind.Bulk {
		return kind.Bulk{Rows: min(float64(maxRows.Of(c)), ordersOf(c)), Items: float64(c.Instance.Jobs())}
	},
	Summary: summaryColumns, Tables: caseTables,
	Brief: column.Several{kind.Neighborhood, ordersColumn, localColumn, globalColumn, plateausColumn, closedColumn,
		reachColumn, fdcColumn, rMEANDColumn, rBESTDColumn, funnelsColumn},
	Metrics:  kind.MetricsOf(closedColumn, reachColumn, fdcColumn, rMEANDColumn),
	Evidence: func(*kind.Case) kind.Evidence { return kind.Evidence{Copied: true, Fixed: true} },
}

var caseTables = []tables.Schema{optimaTable, plateausTable, nodesTable, edgesTable, densityTable, barriersTable}

func resolve(instance *instances.Instance, s kind.Settings) ([]string, error) {
	problem := kind.ProblemOf(instance, s)
	if err := space.Check(problem); err != nil {
		return nil, err
	}
	kind.Neighborhood.Fill(s, search.DefaultNeighborhood(problem))
	return nil, kind.Neighborhood.Of(s).CheckFor(problem)
}

func ordersOf(c *kind.Case) float64 { return math.Round(math.Gamma(float64(c.Instance.Jobs() + 1))) }

// memory keeps many workers from holding a large space each.
var memory = semaphore.NewWeighted(4 << 30)

func tasks(c *kind.Case) []kind.Task {
	const orderCost = 1e-6
	// The verdict is in the units of the instance's file, so the key is that of the result.
	return []kind.Task{{Key: kind.NewKey(c.ResultKey(), "survey"), Cost: orderCost * ordersOf(c), Run: func(work *kind.Work) error {
		bytes := int64(ordersOf(c)) * space.BytesAnOrder
		if memory.Acquire(work, bytes) != nil {
			return nil // it has been stopped
		}
		defer memory.Release(bytes)
		whole, err := space.Survey(work, c.Problem(), kind.Neighborhood.Of(c), work.Threads)
		if work.Stopped() {
			return nil
		}
		if err == nil {
			describe(work, c, whole)
		}
		return err
	}}}
}

func finish(work *kind.Work, _ *kind.Case, parts kind.Parts) (tables.Row, error) {
	for _, table := range caseTables {
		if err := parts(table, work.AddAll); err != nil {
			return nil, err
		}
	}
	row := tables.Row{}
	return row, parts(totals, func(batch *tables.Table) {
		for _, field := range batch.Fields {
			row[field.Name] = batch.Cell(0, field.Name)
		}
	})
}
