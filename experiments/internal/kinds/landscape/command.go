package landscape

import (
	"fmt"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/own"
)

// The limits that only a command has.
var (
	timeLimit = kind.Parameter[kind.Seconds]{Traits: kind.Traits{
		Name: "time", Topic: kind.OfCommand, Help: "command: the wall-clock limit of a run", Min: 0.001, Max: 1e9, Auto: "none", Later: true,
		Applies: func(s kind.Settings) bool { return own.Command.IsSet(s) },
	}}
	evaluations = kind.Parameter[int]{Traits: kind.Traits{
		Name: "evaluations", Topic: kind.OfCommand, Help: "command: a limit that, unlike time, gives the same result everywhere", Min: 1, Max: 9e15,
		Auto: "none", Later: true, Applies: func(s kind.Settings) bool { return own.Passes(s, "evaluations") },
	}}

	commandParameters = kind.Declare(own.Command, timeLimit, evaluations, own.Timeout)
)

func unlessCommand[T any](p kind.Parameter[T]) kind.Parameter[T] {
	applies := p.Applies
	p.Applies = func(s kind.Settings) bool { return !own.Command.IsSet(s) && (applies == nil || applies(s)) }
	return p
}

// polishSearches leaves a command's orders as it printed them, unless the user asks.
func polishSearches() kind.Parameter[bool] {
	p := kind.Polish.With(true)
	p.Help += "; off for a command unless given"
	p.OffWithCommand = true
	return p
}

func resolveCommand(s kind.Settings) (notes []string, err error) {
	if !own.Command.IsSet(s) {
		return nil, nil
	}
	return own.ResolveCommand(s, timeLimit.Name, evaluations.Name, kind.Iterations.Name, kind.Temperature.Name)
}

func commandTasks(c *kind.Case) []kind.Task {
	return own.Tasks(c, Runs.Of(c), func(work *kind.Work, run int, result own.Result) error {
		if kind.Polish.Of(c) {
			searcher, err := c.Searcher(work)
			if err != nil {
				return err
			}
			result.Order = searcher.Descend(result.Order, c.Random("polish", run)).Order
		}
		work.Add(found, kind.Permutation(result.Order))
		return nil
	})
}

func commandSource(c *kind.Case) valley.Source {
	return valley.Source{
		Scope: fmt.Sprintf("This describes the command %s (%s), and assumes that its runs are independent.",
			own.Command.Of(c), polishWords(c)),
		Neighborhood: string(c.Search().Neighborhood),
		Remedies: map[valley.Doubt]string{
			valley.Improvable: "let the command end at a local optimum, name its own --neighborhood, or use --polish",
			valley.Scattered:  "let the command search longer",
			valley.Flat:       "shorten the command's search; if the values stay equal, the instance itself is flat",
			valley.TooFew:     "raise --runs or, if they keep finding the same optima, see that the command uses its {seed}",
			valley.Imprecise:  "raise --runs",
		},
	}
}
