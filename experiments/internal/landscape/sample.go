package landscape

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// sample is distinct orders with their values and hits.
type sample struct {
	orders       *perm.Set
	values, hits []int
}

// loadSample takes the runs' optima or the user's file.
func loadSample(c *kind.Case, parts kind.Parts) (*sample, error) {
	if path := c.File("solutions").Path; path != "" {
		return readSample(c, path)
	}
	orders, hits := perm.NewSet(c.Instance.Jobs()), []int{}
	err := parts(found.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			index, added := orders.Add(kind.Order(batch.List(i, "permutation")))
			if added {
				hits = append(hits, 0)
			}
			hits[index]++
		}
	})
	return evaluated(c, orders, hits), err
}

func readSample(c *kind.Case, path string) (*sample, error) {
	file, err := solutions.Read(path, c.Instance, c.Objective())
	if err != nil {
		return nil, err
	}
	return evaluated(c, file.Orders, file.Hits), nil
}

func evaluated(c *kind.Case, orders *perm.Set, hits []int) *sample {
	s := &sample{orders, make([]int, orders.Len()), hits}
	var order []int
	for i := range s.values {
		order = orders.At(i, order)
		s.values[i] = c.Instance.Value(c.Objective(), order)
	}
	return s
}

// bestFirst returns the indexes by rising value, and then as they were found.
func (s *sample) bestFirst() []int {
	indexes := perm.Identity(len(s.values))
	slices.SortFunc(indexes, func(a, b int) int { return cmp.Or(s.values[a]-s.values[b], a-b) })
	return indexes
}
