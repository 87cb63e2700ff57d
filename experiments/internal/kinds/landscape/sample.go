package landscape

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/perm"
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

func newSample(c *kind.Case) *sample { return &sample{orders: perm.NewSet(c.Instance.Jobs())} }

// loadSample takes the runs' optima or the user's file.
func loadSample(work *kind.Work, c *kind.Case, parts kind.Parts) (*sample, error) {
	if own.Solutions.IsSet(c) {
		return loadSolutions(work, c)
	}
	return loadRuns(c, parts, found)
}

func loadRuns(c *kind.Case, parts kind.Parts, table tables.Schema) (*sample, error) {
	s := newSample(c)
	return s, parts(table, func(batch *tables.Table) {
		for i := range batch.Len() {
			s.add(c, kind.OrderAt(batch, i), 1)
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
func loadSolutions(work *kind.Work, c *kind.Case) (*sample, error) {
	given, err := readSample(c, own.Solutions.Of(c))
	if err != nil {
		return nil, err
	}
	sequence := analysis.ExamineSequence(work, given.orders, kind.Floats(given.values), given.listed, c.Random("sequence", 0))
	if !kind.Polish.Of(c) {
		given.sequence = &sequence
		return given, nil
	}
	searcher, err := c.Searcher(work)
	if err != nil {
		return nil, err
	}
	polished := newSample(c)
	polished.sequence = &sequence
	for i, hits := range given.hits {
		polished.add(c, searcher.Descend(given.orders.At(i, nil), c.Random("polish", i)).Order, hits)
	}
	return polished, nil
}

// improvable tells of each order whether it has a better neighbour.
func (s *sample) improvable(work *kind.Work, c *kind.Case) ([]bool, error) {
	improvable := make([]bool, len(s.values))
	return improvable, work.Share(len(improvable), func() (func(int), error) {
		walker, err := c.Walker()
		var order []int
		return func(i int) {
			order = s.orders.At(i, order)
			walker.Reset(order)
			improvable[i] = walker.Improvable()
		}, err
	})
}

func readSample(c *kind.Case, file kind.File) (*sample, error) {
	read, err := own.ReadGroup(file, c.Instance, c.Settings)
	if err != nil {
		return nil, err
	}
	s := &sample{orders: read.Orders, values: make([]int, read.Orders.Len()), hits: read.Hits, listed: read.Listed}
	var order []int
	for i := range s.values {
		order = s.orders.At(i, order)
		s.values[i] = c.Instance.Value(c.Objective(), order)
	}
	return s, nil
}

// reaching counts the runs that end at a value or below, and all runs.
func (s *sample) reaching(value int) (reached, runs int) {
	for i, hits := range s.hits {
		runs += hits
		if s.values[i] <= value {
			reached += hits
		}
	}
	return reached, runs
}

func (s *sample) shareReaching(value int) float64 {
	reached, runs := s.reaching(value)
	return float64(reached) / float64(runs)
}

// examine gathers the evidence of a valley. Its values count from a reference's.
func (s *sample) examine(work *kind.Work, c *kind.Case, reference int) (*valley.Evidence, error) {
	improvable, err := s.improvable(work, c)
	if err != nil || work.Stopped() {
		return nil, cmp.Or(err, work.Err())
	}
	objfn := group.Map(s.values, func(value int) float64 { return float64(value - reference) })
	return valley.Examine(work, valley.Sample{
		Orders: s.orders, Values: objfn, Hits: s.hits, Improvable: improvable, Distance: c.Search().Distance, Sequence: s.sequence,
	}, c.Random), nil
}

// bestFirst returns the indexes by rising value, and then as they were found.
func (s *sample) bestFirst() []int {
	indexes := perm.Identity(len(s.values))
	slices.SortFunc(indexes, func(a, b int) int { return cmp.Or(s.values[a]-s.values[b], a-b) })
	return indexes
}
