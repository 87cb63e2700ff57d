package main

import (
	"context"
	"math/rand/v2"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// sampleOf keeps the first of equal orders, and calls none improvable.
func sampleOf(orders [][]int, value func(i int) float64) valley.Sample {
	s := valley.Sample{Orders: perm.NewSet(len(orders[0])), Distance: perm.Precedence}
	for i, order := range orders {
		index, added := s.Orders.Add(order)
		if added {
			s.Values = append(s.Values, value(i))
			s.Improvable = append(s.Improvable, false)
			s.Hits = append(s.Hits, 0)
		}
		s.Hits[index]++
	}
	return s
}

// sample takes orders as landscape does.
func (s shop) sample(orders [][]int) valley.Sample {
	sample := sampleOf(orders, func(i int) float64 { return float64(s.makespan(orders[i])) })
	walker := must(search.NewWalker(s.Instance, flowshop.Makespan, search.Representative))
	for i := range sample.Improvable {
		walker.Reset(sample.Orders.At(i, nil))
		sample.Improvable[i] = walker.Improvable()
	}
	return sample
}

// file takes orders as analyze does.
func (s shop) file(orders [][]int, random *rng.Source) valley.Sample {
	sample := s.sample(orders)
	listed := make([]int, len(orders))
	for i, order := range orders {
		listed[i], _ = sample.Orders.Find(order)
	}
	sequence := analysis.ExamineSequence(context.Background(), sample.Orders, sample.Values, listed, random)
	sample.Sequence = &sequence
	return sample
}

// shuffled deals the values of the first so many orders anew.
func shuffled(s valley.Sample, count int, random *rng.Source) valley.Sample {
	rng.Shuffle(random, s.Values[:min(count, len(s.Values))])
	return s
}

// terraces has clouds that are each worse than the one before, with no trend inside them.
func terraces(sizes []int, random *rng.Source) valley.Sample {
	const jobs, step = 20, 5 // standard deviations
	orders, cloudOf := clouds(jobs, sizes, random)
	normal := rand.New(random).NormFloat64
	return sampleOf(orders, func(i int) float64 { return step*float64(cloudOf[i]) + normal() })
}

func examine(s valley.Sample, random *rng.Source) *valley.Evidence {
	return valley.Examine(context.Background(), s, func(string, int) *rng.Source { return random })
}

func estimateOf(trend analysis.Trend) estimate {
	low, high := trend.Interval()
	return estimate{trend.R, low, high}
}
