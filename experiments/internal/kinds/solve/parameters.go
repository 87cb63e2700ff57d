package solve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/exact"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
	"github.com/bigvalley/bigvalley/solver/search"
)

const (
	autoName, gaName, nehName       = "auto", "msxf-ga", "neh"
	greedyName, beamName, exactName = "greedy", "beam", "exact"
	tabuName                        = "tabu"

	defaultSeconds = 5

	ofSome = "For some algorithms"
)

var algorithms = []string{autoName, gaName, nehName, greedyName, beamName, exactName, tabuName}

// checkAlgorithm refuses a problem that an algorithm lacks, and names those that have it.
func checkAlgorithm(name string, problem flowshop.Problem) error {
	checks := map[string]func(flowshop.Problem) error{beamName: beam.Check, exactName: exact.Check}
	lacks := func(name string) bool { return checks[name] != nil && checks[name](problem) != nil }
	if !lacks(name) {
		return nil
	}
	return fmt.Errorf("%w; these algorithms take it: %s", checks[name](problem), strings.Join(slices.DeleteFunc(slices.Clone(algorithms), lacks), ", "))
}

func only[T any](p kind.Parameter[T], names ...string) kind.Parameter[T] {
	p.Help = strings.Join(names, ", ") + ": " + p.Help
	p.Topic = ofSome
	p.Applies = func(s kind.Settings) bool { return slices.Contains(names, solverOf(s)) }
	return p
}

// forTabu covers the tabu search within the GA too.
func forTabu[T any](p kind.Parameter[T]) kind.Parameter[T] {
	p.Help, p.Topic = tabuName+": "+p.Help, ofSome
	p.Applies = func(s kind.Settings) bool { return solverOf(s) == tabuName || solverOf(s) == gaName && kind.IsTabu(s) }
	return p
}

func forMakespan[T any](p kind.Parameter[T]) kind.Parameter[T] {
	applies := p.Applies
	p.Applies = func(s kind.Settings) bool { return applies(s) && !s.Objective().IsSum() }
	return p
}

// For every algorithm.
var (
	algorithm = kind.Parameter[string]{
		Traits:  kind.Traits{Name: "algorithm", Help: "the solver", Applies: isBuiltIn},
		Default: autoName, Choices: algorithms,
	}
	runs      = kind.Runs("independent runs", 1, 1e5)
	timeLimit = kind.Parameter[kind.Seconds]{Traits: kind.Traits{
		Name: "time", Help: "the wall-clock limit of a run", Min: 0.001, Max: 1e9,
		Auto: "5s for auto, greedy, beam and tabu if nothing else limits them, otherwise none",
	}}
	evaluations = kind.Parameter[int]{Traits: kind.Traits{
		Name: "evaluations", Help: "a limit that, unlike time, gives the same result everywhere", Min: 1, Max: 9e15, Auto: "none",
		SummaryOnly: true, IsBudget: true,
	}}
	target = kind.Parameter[int]{Traits: kind.Traits{
		Name: "target", Help: "a run ends at this value or below, such as 422.5 or 7:02" + kind.InFileUnits, Max: 9e15, Auto: "none", IsValue: true, IsBudget: true,
	}}
)

// For some.
var (
	generations = only(kind.Parameter[int]{Traits: kind.Traits{
		Name: "generations", Help: "the number of children", Min: 1, Max: 1e12, Auto: "700, or no limit with time or evaluations", IsBudget: true,
	}}, gaName)
	population = only(kind.Parameter[int]{
		Traits: kind.Traits{Name: "population", Help: "the number of members", Min: 2, Max: 10_000}, Default: 15,
	}, gaName)
	crossoverRate = only(kind.Parameter[float64]{
		Traits: kind.Traits{Name: "crossover_rate", Help: "P_X, the share of children made by MSXF or MSMF", Max: 1}, Default: 0.5,
	}, gaName)
	minDistance = only(kind.Parameter[int]{Traits: kind.Traits{
		Name: "min_distance", Help: "d_min, the distance between parents below which MSMF replaces MSXF", Max: 1e9, Auto: "n/2, or n/10 by adjacency for a variant",
	}}, gaName)
	temperature = only(kind.Parameter[float64]{Traits: kind.Traits{
		Name: kind.Temperature.Name, Help: "c, the temperature at which worse orders are accepted" + kind.InFileUnits, Max: 1e15,
		Auto: "in proportion to the times; for msxf-ga on the plain makespan, 3 for each whole 50 of their mean, and at least 3",
	}}, gaName, greedyName)
	removals = only(kind.Parameter[int]{Traits: kind.Traits{
		Name: "removals", Help: "the jobs that a round takes out", Min: 1, Max: flowshop.MaxJobs, Auto: "by size and problem",
	}}, greedyName)
	guide = forMakespan(only(kind.Parameter[beam.Guide]{
		Traits: kind.Traits{Name: "guide", Help: "how nodes are ranked for the makespan", Auto: "walpha, gap and blend in turn"}, Choices: beam.Guides(),
	}, beamName))
	width = only(kind.Parameter[int]{Traits: kind.Traits{
		Name: "width", Help: "the last and widest beam", Min: 1, Max: 1e9, Auto: "as wide as the limits allow",
	}}, beamName)
	memory = only(kind.Parameter[int]{
		Traits: kind.Traits{Name: "memory", Help: "the megabytes that beams may use", Min: 1, Max: 1e7}, Default: 700,
	}, autoName, beamName)
	allOptima = only(kind.Parameter[bool]{
		Traits: kind.Traits{Name: "all_optima", Help: "list every optimal order in the references table"},
	}, exactName)
	maxOptima = kind.Parameter[int]{
		Traits: kind.Traits{
			Name: "max_optima", Topic: ofSome, Help: "exact: the most optima that are listed", Min: 1, Max: 1e7,
			Applies: func(s kind.Settings) bool { return allOptima.Of(s) && algorithm.Of(s) == exactName },
		},
		Default: 100_000,
	}
)

var parameters = append(kind.Declare(algorithm, unlessImported(runs), kind.Objective, kind.Constraint,
	unlessImported(timeLimit), own.IfPassed(unlessImported(evaluations)), target,
	generations, population, crossoverRate, minDistance,
	own.IfPassed(only(kind.Iterations.With(1000), gaName)), only(kind.IterationUnit.With(search.Moves), gaName),
	only(kind.Search, gaName), only(kind.Neighborhood, gaName, tabuName), only(kind.Distance, gaName),
	forTabu(kind.Tenure), forTabu(kind.JumpAfter),
	own.IfPassed(temperature), removals, guide, width, memory, allOptima, maxOptima,
	own.Command, own.Timeout, solutionsFile, own.GroupBy, own.Group), own.Guides...)

func resolve(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	problem := kind.ProblemOf(instance, s)
	name, limited := algorithm.Of(s), timeLimit.IsSet(s) || evaluations.IsSet(s)
	kind.ScaleTemperature(instance, s)
	if err := scaleTarget(instance.Unit.Implied(), s); err != nil {
		return nil, err
	}
	if !isBuiltIn(s) {
		return resolveOwn(instance, s)
	}
	if err := checkAlgorithm(name, problem); err != nil {
		return nil, err
	}
	switch name {
	case gaName:
		defaults := ga.ScaledDefaults(instance.Instance, s.Objective())
		temperature.Fill(s, defaults.Search.Temperature)
		kind.Distance.Fill(s, defaults.Search.Distance)
		minDistance.Fill(s, ga.DefaultMinDistance(problem, kind.Distance.Of(s)))
		if !limited {
			generations.Fill(s, defaults.Generations)
		}
		return nil, kind.FillSearch(instance, s)
	case greedyName:
		defaults := greedy.Defaults(instance.Instance, s.Objective())
		temperature.Fill(s, defaults.Temperature)
		removals.Fill(s, defaults.Removals)
	case tabuName:
		if err := kind.FillSearch(instance, s); err != nil {
			return nil, err
		}
	case exactName:
		const fewMachines = 5 // on which the bounds from both ends are tight at any size
		if isTight := problem.HasBlocks() && instance.Machines() <= fewMachines; !limited && !isTight && instance.Jobs() > exact.Reach(problem) {
			notes = append(notes,
				fmt.Sprintf("WARNING: exact has no time limit, and at %d x %d a proof may take years; set --time, or press Ctrl-C for the bounds so far",
					instance.Jobs(), instance.Machines()))
		}
	}
	isEndless := name == autoName || name == greedyName || name == tabuName || name == beamName && !width.IsSet(s)
	if isEndless && !limited {
		timeLimit.Fill(s, defaultSeconds)
	}
	return notes, nil
}

func resolveEarlier(instance *instances.Instance, s kind.Settings) ([]string, error) {
	isUnsaid := solverOf(s) == gaName && !temperature.IsSet(s)
	notes, err := resolve(instance, s)
	if isUnsaid {
		kept, remarks := kind.EarlierGATemperature(instance, s.Objective())
		s[temperature.Name], notes = kept, append(notes, remarks...)
	}
	return notes, err
}
