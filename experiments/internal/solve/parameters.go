// Package solve runs the solvers.
package solve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/beam"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/ga"
	"github.com/bigvalley/bigvalley/solver/greedy"
)

const (
	autoName, gaName, nehName       = "auto", "msxf-ga", "neh"
	greedyName, beamName, exactName = "greedy", "beam", "exact"

	defaultSeconds = 5.0
)

var forFlowtime = []string{autoName, gaName, nehName, greedyName}

func only(p kind.Parameter, algorithms ...string) kind.Parameter {
	p.Help = strings.Join(algorithms, ", ") + ": " + p.Help
	p.Applies = func(s kind.Settings) bool { return slices.Contains(algorithms, s.Text("algorithm")) }
	return p
}

var parameters = []kind.Parameter{
	{
		Name: "algorithm", Help: "the solver", Type: kind.Choice, Default: autoName,
		Choices: []string{autoName, gaName, nehName, greedyName, beamName, exactName},
	},
	kind.Runs("independent runs", 1, 1e5),
	kind.Objective,
	{
		Name: "time", Help: "the wall-clock limit of a run", Type: kind.Duration, Min: 0.001, Max: 1e9,
		Auto: "5s for auto, greedy and beam if nothing else limits them, otherwise none",
	},
	{
		Name: "evaluations", Help: "a limit that, unlike time, gives the same result everywhere",
		Type: kind.Int, Min: 1, Max: 9e15, Auto: "none",
	},
	{Name: "target", Help: "a run ends at this value or below", Type: kind.Int, Max: 9e15, Auto: "none"},
	only(kind.Parameter{Name: "generations", Help: "the number of children", Type: kind.Int, Min: 1,
		Max: 1e12, Auto: "700, or no limit with time or evaluations"}, gaName),
	only(kind.Parameter{Name: "population", Help: "the number of members", Type: kind.Int, Default: 15, Min: 2, Max: 10_000},
		gaName),
	only(kind.Parameter{Name: "crossover_rate", Help: "P_X, the share of children made by MSXF or MSMF",
		Type: kind.Float, Default: 0.5, Max: 1}, gaName),
	only(kind.Parameter{Name: "min_distance", Help: "d_min, the distance between parents below which MSMF replaces MSXF",
		Type: kind.Int, Max: 1e9, Auto: "n/2"}, gaName),
	only(kind.Iterations.With(1000), gaName),
	only(kind.IterationUnit.With("moves"), gaName),
	only(kind.Search, gaName),
	only(kind.Neighborhood, gaName),
	only(kind.Distance, gaName),
	only(kind.Parameter{
		Name: "temperature", Help: "c, the temperature at which worse orders are accepted", Type: kind.Float, Max: 1e15,
		Auto: "3 for msxf-ga on the makespan, otherwise in proportion to the times",
	}, gaName, greedyName),
	only(kind.Parameter{Name: "removals", Help: "the jobs that a round takes out", Type: kind.Int, Min: 1,
		Max: flowshop.MaxJobs, Auto: "by size and objective"}, greedyName),
	only(kind.Parameter{Name: "guide", Help: "how nodes are ranked", Type: kind.Choice,
		Choices: kind.Names(beam.Guides()...), Auto: "each in turn"}, beamName),
	only(kind.Parameter{Name: "width", Help: "the last and widest beam", Type: kind.Int, Min: 1,
		Max: 1e9, Auto: "as wide as the limits allow"}, beamName),
	only(kind.Parameter{Name: "memory", Help: "the megabytes that beams may use", Type: kind.Int,
		Default: 700, Min: 1, Max: 1e7}, autoName, beamName),
	only(kind.Parameter{Name: "all_optima", Help: "list every optimal order in the references table",
		Type: kind.Bool, Default: false}, exactName),
	{
		Name: "max_optima", Help: "exact: the most optima that are listed", Type: kind.Int, Default: 100_000, Min: 1, Max: 1e7,
		Applies: func(s kind.Settings) bool { return s.Bool("all_optima") && s.Text("algorithm") == exactName },
	},
}

func resolve(instance *instances.Instance, s kind.Settings) (notes []string, err error) {
	algorithm, limited := s.Text("algorithm"), s["time"] != nil || s["evaluations"] != nil
	if s.Objective() == flowshop.Flowtime && !slices.Contains(forFlowtime, algorithm) {
		return nil, fmt.Errorf("%s does not support the flowtime; these do: %s", algorithm, strings.Join(forFlowtime, ", "))
	}
	switch algorithm {
	case gaName:
		defaults := ga.Defaults(instance.Instance, s.Objective())
		s.Fill("temperature", defaults.Search.Temperature)
		s.Fill("min_distance", defaults.MinDistance)
		if !limited {
			s.Fill("generations", defaults.Generations)
		}
		return kind.ResolveSearch(instance, s)
	case greedyName:
		defaults := greedy.Defaults(instance.Instance, s.Objective())
		s.Fill("temperature", defaults.Temperature)
		s.Fill("removals", defaults.Removals)
	case exactName:
		if !limited && instance.Jobs() > 22 && instance.Machines() > 5 {
			notes = append(notes,
				fmt.Sprintf("WARNING: exact has no time limit, and at %d x %d a proof may take years; set --time, or press Ctrl-C for the bounds so far",
					instance.Jobs(), instance.Machines()))
		}
	}
	if !limited && (algorithm == autoName || algorithm == greedyName || algorithm == beamName && s["width"] == nil) {
		s["time"] = defaultSeconds
	}
	return notes, nil
}
