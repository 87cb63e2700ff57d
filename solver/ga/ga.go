// Package ga is MSXF-GA, the genetic local search in Fig. 6 of Yamada and Reeves (1998).
package ga

import (
	"cmp"
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// Config holds the parameters. Start from ScaledDefaults, or from Defaults for the paper's.
type Config struct {
	// Search configures the local search, MSXF and MSMF. Its Objective is taken from the run.
	Search     search.Config
	Population int
	// Generations is the number of children. At 0 only the run's end stops the search.
	Generations int
	// CrossoverRate, P_X, is the chance that a child comes from MSXF or MSMF and not from plain search.
	CrossoverRate float64
	// MinDistance, d_min, is the distance between the parents below which MSMF replaces MSXF.
	MinDistance int
	// Placebo replaces MSXF and MSMF by search.Searcher.Placebo, so that a comparison shows what the second parent adds.
	Placebo bool
	// OnGeneration, if set, sees the members, best first, at the start (generation 0) and after each child.
	OnGeneration func(generation int, members []flowshop.Solution)
}

// Defaults returns the parameters of section 6. For a problem without critical blocks, which the paper
// leaves to future work, it takes the neighbourhood, the distance and the temperature that package search has.
func Defaults(instance *flowshop.Instance, objective flowshop.Objective) Config {
	problem := flowshop.Problem{Instance: instance, Objective: objective}
	local := search.Config{
		Neighborhood: search.DefaultNeighborhood(problem), Method: search.Metropolis, Distance: search.DefaultDistance(problem),
		Temperature: 3, Iterations: 1000, Unit: search.Moves,
	}
	if !problem.HasBlocks() {
		local.Temperature = search.DefaultTemperature(instance, objective)
	}
	return Config{Search: local, Population: 15, Generations: 700, CrossoverRate: 0.5, MinDistance: DefaultMinDistance(problem, local.Distance)}
}

// DefaultMinDistance is the paper's n/2. By Adjacency, most parents of a tour are nearer than that, so there it is n/10.
func DefaultMinDistance(problem flowshop.Problem, distance perm.Distance) int {
	if !problem.IsPlain() && distance == perm.Adjacency {
		return problem.Instance.Jobs() / 10
	}
	return problem.Instance.Jobs() / 2
}

// ScaledDefaults is Defaults for times of any size. The paper's temperature suits a mean time of 50, so
// it is taken once for each whole 50 of the mean, and at least once. Times up to 99 thus keep it.
func ScaledDefaults(instance *flowshop.Instance, objective flowshop.Objective) Config {
	const suitedMeanTime = 50
	config := Defaults(instance, objective)
	if (flowshop.Problem{Instance: instance, Objective: objective}).HasBlocks() {
		config.Search.Temperature *= max(math.Floor(instance.MeanTime()/suitedMeanTime), 1)
	}
	return config
}

// Solve evolves a population and offers every new schedule to the run.
func Solve(run *solver.Run, config Config, random *rng.Source) error {
	if config.Population < 2 {
		return fmt.Errorf("a population of %d is too small: it takes two parents", config.Population)
	}
	config.Search.Objective = run.Objective
	searcher, err := search.New(run.Instance, config.Search)
	if err != nil {
		return err
	}
	searcher.Stop = run.Done
	counted := 0
	offer := func(s flowshop.Solution) flowshop.Solution {
		run.Count(searcher.Evaluations() - counted)
		counted = searcher.Evaluations()
		run.Offer(s)
		return s
	}

	// Random orders, each improved by local search.
	members := population{capacity: config.Population}
	maxTries := 2 * config.Population // the instance may have too few values to fill it
	for tries := 0; tries == 0 || tries < maxTries && !members.full() && !run.Done(); tries++ {
		members.admit(offer(searcher.Run(perm.Random(run.Instance.Jobs(), random), random)))
	}
	ruler := perm.NewRuler(cmp.Or(config.Search.Distance, perm.Precedence), members.sorted[0].Order)

	for generation := 0; ; generation++ {
		if config.OnGeneration != nil {
			config.OnGeneration(generation, members.sorted)
		}
		if run.Done() || generation == config.Generations && generation > 0 {
			return nil
		}
		// (1) Select two parents by rank.
		p1, p2 := members.parents(random)
		ruler.Aim(p2.Order)
		// (2) Make a child: (b) by local search, or (a) by MSMF or MSXF.
		var q flowshop.Solution
		switch {
		case random.Unit() >= config.CrossoverRate:
			q = searcher.Run(p1.Order, random)
		case config.Placebo:
			q = searcher.Placebo(p1, random)
		case ruler.To(p1.Order) < config.MinDistance:
			q = searcher.MSMF(p1, p2, random)
		default:
			q = searcher.MSXF(p1, p2, random)
		}
		// (3) It replaces the worst member if it is better and its value is new.
		members.admit(offer(q))
	}
}
