package beam

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// Guide names the rule that ranks the nodes of a level. Below, a is the share of
// the jobs that are placed, LB a node's bound, UB the best makespan, and W the
// idle time over the length of each machine, summed over machines and both ends.
type Guide string

const (
	// Walpha is a LB + (1-a) W LB, which suits many machines.
	Walpha Guide = "walpha"
	// Gap is LB/g + g W with g = (UB-LB)/UB, which suits many jobs a machine.
	// A unit of LB outweighs any W in it, so it is computed as LB with W breaking ties.
	Gap Guide = "gap"
	// Blend is LB + Weight (1-a) a^Delay W UB. The weight leads from Gap, at 0,
	// to Walpha, and the delay plays down the idle time of the first levels. W always breaks ties, as in Gap.
	Blend Guide = "blend"
	// Forecast is LB plus Weight times a fitted estimate of what the placed jobs cost and
	// the others will. It is by far the best with many machines.
	Forecast Guide = "forecast"
)

// Guides lists every guide.
func Guides() []Guide { return []Guide{Walpha, Gap, Blend, Forecast} }

// defaultWeight is the weight that most often did best on generated instances of this shape.
func defaultWeight(guide Guide, jobs, machines int) float64 {
	const whenSquare, exponent = 0.25, 1.5
	if guide == Forecast {
		return 1
	}
	return whenSquare * math.Pow(float64(machines)/float64(jobs), exponent)
}

// ranking returns the guide's coefficients when a share of the jobs is placed.
func (p Pass) ranking(share float64, limit, machines int) kernel.Ranking {
	tieBreak := 0.5 / float64(machines) // W is below 2 a machine, so this keeps it below a unit of LB
	switch p.Guide {
	case Gap:
		return kernel.Ranking{Origin: float32(limit), A: 1, C: float32(tieBreak)}
	case Blend:
		idleWeight := p.Weight * float64(limit) * (1 - share) * math.Pow(share, p.Delay)
		return kernel.Ranking{Origin: float32(limit), A: 1, C: float32(max(idleWeight, tieBreak))}
	}
	return kernel.Ranking{A: float32(share), B: float32(1 - share)}
}
