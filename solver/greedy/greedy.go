// Package greedy holds the insertion heuristics: NEH and iterated greedy.
package greedy

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Config holds the parameters of the iterated greedy search. Start from Defaults.
type Config struct {
	// Removals is the number of jobs that a round takes out and puts back.
	Removals int
	// Temperature accepts a worse order with probability exp(-increase/Temperature).
	Temperature float64
	// Rounds ends the search. At 0 only the run's end or Stop does.
	Rounds int
	// Stop, if set, is asked after each round.
	Stop func() bool
}

// Defaults returns parameters that were tuned on generated instances.
func Defaults(instance *flowshop.Instance, objective flowshop.Objective) Config {
	if objective == flowshop.Flowtime {
		return Config{Removals: 8, Temperature: instance.MeanTime() / 10 * float64(instance.Jobs()) / 3}
	}
	config := Config{Removals: 2, Temperature: instance.MeanTime() / 10 * 0.5}
	if instance.Jobs() > 60 {
		config.Removals = 1
	}
	return config
}

// Solve is the iterated greedy search of Ruiz and Stützle (2007), with the descent
// on partial orders of Dubois-Lacoste, Pagnozzi and Stützle (2017). It offers
// its improvements to the run, and returns the best order that it met.
func Solve(run *solver.Run, start []int, config Config, random *rng.Source) flowshop.Solution {
	if run.Done() { // setting up takes a while on the largest instances
		unchanged := flowshop.Solution{Order: slices.Clone(start), Value: run.Instance.Value(run.Objective, start)}
		run.Offer(unchanged)
		return unchanged
	}
	im := newImprover(run, random)
	im.Load(start)
	im.descend()
	current := flowshop.Solution{Order: slices.Clone(im.Order()), Value: im.value()}
	best := flowshop.Solution{Order: slices.Clone(current.Order), Value: current.Value}
	run.Offer(best)

	removed, from := make([]int, min(config.Removals, len(start))), 0
	for round := 1; !run.Done() && (config.Rounds == 0 || round <= config.Rounds) &&
		(config.Stop == nil || !config.Stop()); round++ {
		for i := range removed {
			from = random.Below(len(im.Order()))
			removed[i] = im.Remove(from)
		}
		if run.Objective == flowshop.Makespan {
			im.descend()
		}
		rng.Shuffle(random, removed)
		for _, job := range removed {
			im.insert(job, from) // a lone job would often go straight back
		}
		im.descend()

		value := im.value()
		if value > current.Value && random.Unit() >= math.Exp(float64(current.Value-value)/config.Temperature) {
			im.Load(current.Order)
			continue
		}
		current.Value = value
		copy(current.Order, im.Order())
		if value < best.Value {
			best.Value = value
			copy(best.Order, current.Order)
			run.Offer(best)
		}
	}
	return best
}
