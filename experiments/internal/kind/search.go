package kind

import (
	"math"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The parameters of a local search, which most experiments have.
var (
	Objective = Parameter{
		Name: "objective", Help: "what is minimised", Type: Choice, Default: string(flowshop.Makespan),
		Choices: Names(flowshop.Makespan, flowshop.Flowtime),
	}
	Search = Parameter{
		Name: "search", Help: "the local search", Type: Choice, Default: string(search.Metropolis),
		Choices: Names(search.Metropolis, search.FirstDescent, search.BestDescent),
	}
	Neighborhood = Parameter{
		Name: "neighborhood", Help: "the moves", Type: Choice, Choices: Names(search.Neighborhoods()...),
		Auto: "representative, or insert for the flowtime",
	}
	Iterations = Parameter{
		Name: "iterations", Help: "L, the length of a Metropolis search", Type: Int,
		Default: 5000, Min: 1, Max: 1e12, Applies: isMetropolis,
	}
	IterationUnit = Parameter{
		Name: "iteration_unit", Help: "what L counts", Type: Choice, Default: string(search.Proposals),
		Choices: Names(search.Proposals, search.Moves), Applies: isMetropolis,
	}
	Temperature = Parameter{
		Name: "temperature", Help: "c, the temperature of a Metropolis search", Type: Float, Max: 1e15, Applies: isMetropolis,
		Auto: "a tenth of the mean processing time, times n/4 for the flowtime",
	}
	Polish = Parameter{
		Name: "polish", Help: "end each search with a descent, so that its result is a local optimum", Type: Bool,
		Default: false, Earlier: false, LastStep: true, Applies: isMetropolis,
	}
	Distance = Parameter{
		Name: "distance", Help: "the distance between orders", Type: Choice,
		Default: string(perm.Precedence), Choices: Names(perm.Distances()...),
	}
)

// Runs declares the number of independent runs in a case.
func Runs(help string, count int, most float64) Parameter {
	return Parameter{Name: "runs", Help: help, Type: Int, Default: count, Min: 1, Max: most, AfterRuns: true}
}

// Names converts typed names to a parameter's choices.
func Names[T ~string](names ...T) []string {
	choices := make([]string, len(names))
	for i, name := range names {
		choices[i] = string(name)
	}
	return choices
}

func isMetropolis(s Settings) bool {
	return s["search"] == nil || s["search"] == string(search.Metropolis)
}

// Objective returns the objective of the settings.
func (s Settings) Objective() flowshop.Objective { return flowshop.Objective(s.Text("objective")) }

// Search returns the local search of the settings.
func (s Settings) Search() search.Config {
	return search.Config{
		Objective: s.Objective(), Neighborhood: search.Neighborhood(s.Text("neighborhood")),
		Method:   search.Method(s.Text("search")),
		Distance: perm.Distance(s.Text("distance")), Temperature: s.Float("temperature"),
		Iterations: s.Int("iterations"), Unit: search.Unit(s.Text("iteration_unit")), Polish: s.Bool("polish"),
	}
}

// ResolveSearch is Experiment.Resolve for the parameters above.
func ResolveSearch(instance *instances.Instance, s Settings) ([]string, error) {
	if s.Objective() == flowshop.Flowtime {
		s.Fill("neighborhood", string(search.Insert))
	}
	s.Fill("neighborhood", string(search.Representative))
	s.Fill("temperature", search.DefaultTemperature(instance.Instance, s.Objective()))
	return nil, s.Search().Neighborhood.Check(s.Objective(), instance.Jobs())
}

// Searcher returns the case's local search, which ends when the work is stopped.
func (c *Case) Searcher(work *Work) (*search.Searcher, error) {
	searcher, err := search.New(c.Instance.Instance, c.Search())
	if err == nil {
		searcher.Stop = work.Stopped
	}
	return searcher, err
}

// MoveCost estimates the seconds that it takes to evaluate a neighbourhood and
// move. The constants were fitted to Taillard's instances.
func MoveCost(instance *instances.Instance, config search.Config) float64 {
	n, m := float64(instance.Jobs()), float64(instance.Machines())
	cost := 0.25e-6 + m*n*(0.9e-9+n*0.055e-9)
	switch {
	case config.Neighborhood == search.AdjacentSwap:
		return 0.25e-6 + m*n*1e-9
	case config.Objective == flowshop.Flowtime, config.Neighborhood == search.Swap:
		return cost * math.Sqrt(n)
	case config.Neighborhood == search.Insert, config.Neighborhood == search.Blocks:
		return cost * 2
	}
	return cost
}

// polishMoves is about what a descent takes after a search of the default length.
const polishMoves = 3

// SearchCost estimates the seconds of one local search.
func SearchCost(instance *instances.Instance, config search.Config) float64 {
	moves := float64(config.Iterations)
	switch {
	case config.Method == search.FirstDescent, config.Method == search.BestDescent:
		moves = float64(instance.Jobs())
	case config.Unit != search.Moves:
		moves *= min(0.07, 10/float64(instance.Jobs()))
	}
	if config.Polish {
		moves += polishMoves
	}
	return 2e-6 + moves*MoveCost(instance, config)
}
