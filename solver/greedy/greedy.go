// Package greedy holds the insertion heuristics: NEH, iterated greedy, and annealing by insertion.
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
	const manyJobs = 60
	problem := flowshop.Problem{Instance: instance, Objective: objective}
	unit := (instance.MeanTime() + instance.MeanSetup()) / 10 // of the temperature, as in Ruiz and Stützle
	switch {
	case objective.IsSum():
		// A delay reaches many completion times at once.
		return Config{Removals: 8, Temperature: unit * float64(instance.Jobs()) / 3 * problem.Leverage()}
	case problem.IsGapless():
		return Config{Removals: 16, Temperature: unit * 0.5}
	case problem.IsTour():
		return Config{Removals: 8, Temperature: unit * 0.5}
	case !problem.HasBlocks():
		return Config{Removals: 5, Temperature: unit * 0.5}
	case instance.Jobs() > manyJobs:
		return Config{Removals: 1, Temperature: unit * 0.5}
	}
	return Config{Removals: 2, Temperature: unit * 0.5}
}

func (c *Config) allows(round int) bool {
	return (c.Rounds == 0 || round <= c.Rounds) && (c.Stop == nil || !c.Stop())
}

// accepts draws a number only for an order that is worse.
func accepts(increase int, temperature float64, random *rng.Source) bool {
	rejected := increase > 0 && random.Unit() >= math.Exp(float64(-increase)/temperature)
	return !rejected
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
	current := flowshop.Solution{Order: slices.Clone(im.Order()), Value: im.Value()}
	best := flowshop.Solution{Order: slices.Clone(current.Order), Value: current.Value}
	run.Offer(best)

	removed := make([]int, min(config.Removals, len(start)))
	for round := 1; !run.Done() && config.allows(round); round++ {
		im.perturb(removed)
		im.descend()

		value := im.Value()
		if !accepts(value-current.Value, config.Temperature, random) {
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
