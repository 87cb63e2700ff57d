// Package beam is the bidirectional iterative beam search of Libralesso, Focke,
// Secardin and Jost (2022) for the makespan, and their forward search for the flowtime.
// Variants have a forward search that puts prices on the jobs.
package beam

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// DefaultMemory is the bytes that a search may use unless told otherwise.
const DefaultMemory = 700 << 20

// Config describes a search.
type Config struct {
	// Guide ranks the nodes for the plain makespan; default: Walpha, Gap and Blend in turn.
	Guide Guide
	// MaxWidth is the width of the last pass; default: as the memory allows.
	MaxWidth int
	// Memory is in bytes; default DefaultMemory.
	Memory int
	// Until, if positive, ends the search by the time that so much of the run's budget is spent.
	Until float64
}

// Check reports why Solve refuses a problem.
func Check(problem flowshop.Problem) error {
	if !problem.IsPlain() && !kernel.HasMarket(problem) {
		return fmt.Errorf("beam does not support the %s", problem)
	}
	return nil
}

// Solve makes passes of doubling width until the run is done or the widest pass is made.
// For the plain makespan, each is pruned by the run's best solution.
func Solve(run *solver.Run, config Config) error {
	problem := run.Problem()
	config.Memory = cmp.Or(config.Memory, DefaultMemory)
	switch err := Check(problem); {
	case err != nil:
		return err
	case config.Guide != "" && !problem.HasBlocks():
		return fmt.Errorf("the guides are for the plain makespan; the %s has its own", problem)
	case config.Guide != "" && !slices.Contains(Guides(), config.Guide):
		return fmt.Errorf("unknown guide %q", config.Guide)
	case problem.HasBlocks():
		solveMakespan(run, config)
	case problem.IsPlain():
		solveFlowtime(run, config)
	default:
		solveVariant(run, config)
	}
	return nil
}

// widen calls pass with each width, and with the share of the budget by which it must end.
func (c Config) widen(run *solver.Run, fitting int, pass func(width int, until float64)) {
	const lastMoment = 0.99 // a pass that is cut off yields nothing
	widest, until := min(cmp.Or(c.MaxWidth, math.MaxInt), fitting), c.Until
	if until == 0 && run.Limited() {
		until = lastMoment
	}
	for width := 1; ; width = min(2*width, widest) {
		pass(width, until)
		if run.Done() || width == widest || c.isOver(run) {
			return
		}
	}
}

func (c Config) isOver(run *solver.Run) bool {
	const nearly = 0.95 // a pass that was narrowed to fit ends a little early
	return c.Until > 0 && run.Spent() >= nearly*c.Until
}

func solveMakespan(run *solver.Run, config Config) {
	guides := []Guide{Walpha, Gap, Blend}
	if config.Guide != "" {
		guides = []Guide{config.Guide}
	}
	searcher := NewSearcher(run, config.Memory)
	config.widen(run, searcher.MaxWidth(), func(width int, until float64) {
		for _, guide := range guides {
			searcher.Search(Pass{Guide: guide, Weight: defaultWeight(guide, run.Instance.Jobs(), run.Instance.Machines()), Width: width, Until: until})
		}
	})
}

func solveFlowtime(run *solver.Run, config Config) {
	OfferShortestFirst(run)
	searcher := NewFlowSearcher(run, config.Memory)
	config.widen(run, searcher.MaxWidth(), func(width int, until float64) { searcher.Search(FlowPass{Width: width, Until: until}) })
}

func solveVariant(run *solver.Run, config Config) {
	OfferShortestFirst(run)
	searcher := newMarketSearcher(run, config.Memory)
	if run.Objective.IsSum() {
		searcher.outlook.learn(run.Best().Order)
	}
	config.widen(run, searcher.maxWidth, func(width int, until float64) {
		for turn := 0; turn < searcher.turnsAt(width) && !run.Done() && !config.isOver(run); turn++ {
			searcher.takeTurn(turn, width, until)
		}
	})
}
