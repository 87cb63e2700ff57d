// Package beam is the bidirectional iterative beam search of Libralesso, Focke,
// Secardin and Jost (2022) for the makespan, and their forward search for the flowtime.
package beam

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// DefaultMemory is the bytes that a search may use unless told otherwise.
const DefaultMemory = 700 << 20

// Config describes a search.
type Config struct {
	// Guide ranks the nodes for the makespan; default: Walpha, Gap and Blend in turn.
	Guide Guide
	// MaxWidth is the width of the last pass; default: as the memory allows.
	MaxWidth int
	// Memory is in bytes; default DefaultMemory.
	Memory int
}

// Solve makes passes of doubling width, each pruned by the run's best solution,
// until the run is done or the widest pass is made.
func Solve(run *solver.Run, config Config) error {
	guides := []Guide{Walpha, Gap, Blend}
	switch {
	case run.Objective == flowshop.Flowtime && config.Guide != "":
		return errors.New("the guides are for the makespan; the flowtime has its own")
	case run.Objective == flowshop.Flowtime:
		solveFlowtime(run, config)
		return nil
	case slices.Contains(Guides(), config.Guide):
		guides = []Guide{config.Guide}
	case config.Guide != "":
		return fmt.Errorf("unknown guide %q", config.Guide)
	}
	searcher := NewSearcher(run, cmp.Or(config.Memory, DefaultMemory))
	widest := min(cmp.Or(config.MaxWidth, math.MaxInt), searcher.MaxWidth())
	pass := Pass{Width: 1, Until: lastMoment(run)}
	for {
		for _, pass.Guide = range guides {
			pass.Weight = defaultWeight(pass.Guide, run.Instance.Jobs(), run.Instance.Machines())
			searcher.Search(pass)
		}
		if run.Done() || pass.Width == widest {
			return nil
		}
		pass.Width = min(2*pass.Width, widest)
	}
}

func solveFlowtime(run *solver.Run, config Config) {
	OfferShortestFirst(run)
	searcher := NewFlowSearcher(run, cmp.Or(config.Memory, DefaultMemory))
	widest := min(cmp.Or(config.MaxWidth, math.MaxInt), searcher.MaxWidth())
	for width := 1; !run.Done(); width = min(2*width, widest) {
		searcher.Search(FlowPass{Width: width, Until: lastMoment(run)})
		if width == widest {
			return
		}
	}
}

// lastMoment leaves a margin of a limited budget, since a pass that is cut off yields nothing.
func lastMoment(run *solver.Run) float64 {
	if run.Limited() {
		return 0.99
	}
	return 0
}
