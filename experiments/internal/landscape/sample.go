package landscape

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// sample is distinct orders with their values and hits.
type sample struct {
	orders       *perm.Set
	values, hits []int
	// listed is the sequence of a file's orders.
	listed []int
	// sequence is nil for our own runs, which are independent.
	sequence *analysis.Sequence
}

// loadSample takes the runs' optima or the user's file.
func loadSample(work *kind.Work, c *kind.Case, parts kind.Parts) (*sample, error) {
	if path := c.File("solutions").Path; path != "" {
		return loadSolutions(work, c, path)
	}
	s := &sample{orders: perm.NewSet(c.Instance.Jobs())}
	return s, parts(found.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			s.add(c, kind.Order(batch.List(i, "permutation")), 1)
		}
	})
}

func (s *sample) add(c *kind.Case, order []int, hits int) {
	index, added := s.orders.Add(order)
	if added {
		s.values = append(s.values, c.Instance.Value(c.Objective(), order))
		s.hits = append(s.hits, 0)
	}
	s.hits[index] += hits
}

// loadSolutions examines the file's sequence before it polishes, since descents blur it.
func loadSolutions(work *kind.Work, c *kind.Case, path string) (*sample, error) {
	given, err := readSample(c, path)
	if err != nil {
		return nil, err
	}
	sequence := analysis.ExamineSequence(work, given.orders, kind.Floats(given.values), given.listed, c.Random("sequence", 0))
	if !c.Bool("polish") {
		given.sequence = &sequence
		return given, nil
	}
	searcher, err := c.Searcher(work)
	if err != nil {
		return nil, err
	}
	polished := &sample{orders: perm.NewSet(c.Instance.Jobs()), sequence: &sequence}
	for i, hits := range given.hits {
		polished.add(c, searcher.Descend(given.orders.At(i, nil), c.Random("polish", i)).Order, hits)
	}
	return polished, nil
}

// improvable tells of each order whether it has a better neighbour.
func (s *sample) improvable(work *kind.Work, c *kind.Case) ([]bool, error) {
	improvable := make([]bool, len(s.values))
	return improvable, work.Share(len(improvable), func() (func(int), error) {
		walker, err := search.NewWalker(c.Instance.Instance, c.Objective(), c.Search().Neighborhood)
		var order []int
		return func(i int) {
			order = s.orders.At(i, order)
			walker.Reset(order)
			improvable[i] = walker.Improvable()
		}, err
	})
}

func readSample(c *kind.Case, path string) (*sample, error) {
	file, err := solutions.Read(path, c.Instance, c.Objective())
	if err != nil {
		return nil, err
	}
	s := evaluated(c, file.Orders, file.Hits)
	s.listed = file.Listed
	return s, nil
}

func evaluated(c *kind.Case, orders *perm.Set, hits []int) *sample {
	s := &sample{orders: orders, values: make([]int, orders.Len()), hits: hits}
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
