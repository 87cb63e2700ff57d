package kind

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// The parameters of a local search, which most experiments have.
var (
	Search = Parameter[search.Method]{
		Traits:  Traits{Name: "search", Topic: OfSearch, Help: "the local search"},
		Default: search.Metropolis, Choices: search.Methods(),
	}
	Neighborhood = Parameter[search.Neighborhood]{
		Traits:  Traits{Name: "neighborhood", Topic: OfSearch, Help: "the moves", Auto: "representative for the plain makespan, stretch for that of no-wait, otherwise insert"},
		Choices: search.Neighborhoods(),
	}
	Iterations = Parameter[int]{
		Traits:  Traits{Name: "iterations", Topic: OfSearch, Help: "L, the length of a Metropolis search, or the moves of a tabu search", Min: 1, Max: 1e12, Applies: hasLength},
		Default: 5000,
	}
	IterationUnit = Parameter[search.Unit]{
		Traits:  Traits{Name: "iteration_unit", Topic: OfSearch, Help: "what L counts", Applies: isMetropolis},
		Default: search.Proposals, Choices: []search.Unit{search.Proposals, search.Moves},
	}
	Temperature = Parameter[float64]{Traits: Traits{
		Name: "temperature", Topic: OfSearch, Help: "c, the temperature of a Metropolis search" + InFileUnits, Max: 1e15, Applies: isMetropolis,
		Auto: "a tenth of the mean processing time for the plain makespan, and otherwise by the problem",
	}}
	Polish = Parameter[bool]{
		Traits: Traits{
			Name: "polish", Topic: OfSearch, Help: "end each search with a descent, so that its result is a local optimum",
			LastStep: true, Applies: hasLength,
		},
		Earlier: new(false),
	}
	Tenure = Parameter[int]{
		Traits:  Traits{Name: "tenure", Topic: OfSearch, Help: "the pairs of jobs on a tabu search's list", Min: 1, Max: 1e4, Applies: IsTabu, Later: true},
		Default: search.DefaultTenure,
	}
	JumpAfter = Parameter[int]{
		Traits: Traits{
			Name: "jump_after", Topic: OfSearch, Help: "the moves without a new best order after which a tabu search jumps back",
			Min: 1, Max: 1e12, Applies: IsTabu, Later: true,
		},
		Default: search.DefaultJumpAfter,
	}
	Distance = Parameter[perm.Distance]{
		Traits:  Traits{Name: "distance", Help: "the distance between orders", Auto: "precedence, or adjacency for the makespan with no-wait, blocking or setups", PlainAsEarlier: true},
		Earlier: new(perm.Precedence), Choices: perm.Distances(),
	}
)

// Runs declares the number of independent runs in a case.
func Runs(help string, count int, most float64) Parameter[int] {
	return Parameter[int]{Traits: Traits{Name: "runs", Help: help, Min: 1, Max: most, AfterRuns: true, IsCount: true}, Default: count}
}

func isMetropolis(s Settings) bool { return !Search.IsSet(s) || Search.Of(s) == search.Metropolis }

// IsTabu reports whether the local search is a tabu search.
func IsTabu(s Settings) bool { return Search.Of(s) == search.Tabu }

func hasLength(s Settings) bool { return isMetropolis(s) || IsTabu(s) }

// Search returns the local search of the settings. What an experiment does not declare is left to search's defaults.
func (s Settings) Search() search.Config {
	return search.Config{
		Objective: Objective.Of(s), Neighborhood: Neighborhood.Of(s), Method: Search.Of(s), Distance: Distance.Of(s),
		Temperature: Temperature.Of(s), Iterations: Iterations.Of(s), Unit: IterationUnit.Of(s), Polish: Polish.Of(s),
		Tenure: Tenure.Of(s), JumpAfter: JumpAfter.Of(s),
	}
}

// ResolveSearch is Experiment.Resolve for the parameters above.
func ResolveSearch(instance *instances.Instance, s Settings) ([]string, error) {
	ScaleTemperature(instance, s)
	return nil, FillSearch(instance, s)
}

// FillSearch is ResolveSearch for settings whose temperature is scaled already.
func FillSearch(instance *instances.Instance, s Settings) error {
	problem := ProblemOf(instance, s)
	Neighborhood.Fill(s, search.DefaultNeighborhood(problem))
	Distance.Fill(s, search.DefaultDistance(problem))
	Temperature.Fill(s, search.DefaultTemperature(instance.Instance, s.Objective()))
	return Neighborhood.Of(s).CheckFor(problem)
}

// Searcher returns the case's local search, which ends when the work is stopped.
func (c *Case) Searcher(work *Work) (*search.Searcher, error) { return c.SearcherFor(work, c.Search()) }

// SearcherFor is Searcher for another search on the case's instance.
func (c *Case) SearcherFor(work *Work, config search.Config) (*search.Searcher, error) {
	searcher, err := search.New(c.Instance.Instance, config)
	if err == nil {
		searcher.Stop = work.Stopped
	}
	return searcher, err
}

// Walker returns a walker on the case's neighbourhood.
func (c *Case) Walker() (*search.Walker, error) {
	return search.NewWalker(c.Instance.Instance, c.Objective(), Neighborhood.Of(c))
}
