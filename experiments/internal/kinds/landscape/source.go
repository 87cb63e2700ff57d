package landscape

import (
	"cmp"
	"fmt"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
	"github.com/bigvalley/bigvalley/solver/search"
)

// sourceOf names the search, the command or the file that a case's verdict describes.
func sourceOf(c *kind.Case) valley.Source {
	if own.Solutions.IsSet(c) {
		return fileSource(c)
	}
	if own.Command.IsSet(c) {
		return commandSource(c)
	}
	config := c.Search()
	described := fmt.Sprintf("%s over %s moves", config.Method, config.Neighborhood)
	deeper := "use --search metropolis"
	shallower := "try another --neighborhood"
	switch cmp.Or(config.Method, search.Metropolis) {
	case search.Tabu:
		described = fmt.Sprintf("tabu search over %s moves (%d moves, tenure %d, %s)", config.Neighborhood, config.Iterations, config.Tenure, polishWords(c))
		deeper = "search longer (--iterations)"
		shallower = "shorten the search (--iterations)"
	case search.Metropolis:
		described = fmt.Sprintf("Metropolis search over %s moves (%d %s at temperature %.3g, %s)", config.Neighborhood,
			config.Iterations, lengthUnit(config), config.Temperature, polishWords(c))
		deeper = "search longer (--iterations) or at another --temperature"
		shallower = "shorten the search (--iterations)"
	}
	return valley.Source{
		Scope:        "This describes " + described + "; another search may see another landscape.",
		Neighborhood: string(config.Neighborhood),
		Remedies: map[valley.Doubt]string{
			valley.Improvable: "use --polish, and " + deeper,
			valley.Scattered:  deeper,
			valley.Flat:       shallower + "; if the values stay equal, the instance itself is flat",
			valley.TooFew:     "raise --runs or, if they keep finding the same optima, " + shallower + "; a tiny instance has no more to find",
			valley.Imprecise:  "raise --runs",
		},
	}
}

func lengthUnit(config search.Config) string {
	switch {
	case config.Method == search.Tabu:
		return "moves"
	case config.Unit == search.Moves:
		return "accepted moves"
	}
	return "proposals"
}

func polishWords(c *kind.Case) string {
	if kind.Polish.Of(c) {
		return "polished"
	}
	return "not polished"
}

func fileSource(c *kind.Case) valley.Source {
	const more = "supply the results of more independent runs"
	written := own.Solutions.Of(c).Base()
	if own.Group.IsSet(c) {
		written = fmt.Sprintf("the group %q of %s", own.Group.Of(c), written)
	}
	return valley.Source{
		Scope: fmt.Sprintf("This describes the search that wrote %s (%s here), and assumes that its orders come from independent runs.",
			written, polishWords(c)),
		Neighborhood: string(c.Search().Neighborhood),
		Remedies: map[valley.Doubt]string{
			valley.Improvable: "supply local optima from independent runs, name your search's own --neighborhood, or use --polish",
			valley.Dependent:  "supply one order from each independent run of one search, neither sorted nor grouped",
			valley.Scattered:  "supply the results of a deeper search",
			valley.Flat:       "supply optima that differ in value",
			valley.TooFew:     more,
			valley.Imprecise:  more,
		},
	}
}
