package beam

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
	// Blend is LB + w (1-a) W UB. Its weight w leads from Gap, at 0, to Walpha.
	Blend Guide = "blend"
)

// Guides lists every guide.
func Guides() []Guide { return []Guide{Walpha, Gap, Blend} }

// ranker computes (LB - origin)(a + b W) + c W, which covers all guides.
type ranker struct {
	origin  int
	a, b, c float32
}

func newRanker(pass Pass, placed, levels, limit, machines int) ranker {
	share := float32(placed) / float32(levels)
	tieBreak := 0.5 / float32(machines)
	switch pass.Guide {
	case Gap:
		return ranker{origin: limit, a: 1, c: tieBreak}
	case Blend:
		return ranker{origin: limit, a: 1, c: max(float32(pass.Weight*float64(limit))*(1-share), tieBreak)}
	}
	return ranker{a: share, b: 1 - share}
}

// The conversions keep the compiler from fusing operations on some processors.
func (r ranker) key(bound int, idle float32) float32 {
	return float32(float32(bound-r.origin)*(r.a+float32(r.b*idle))) + float32(r.c*idle)
}
