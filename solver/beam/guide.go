package beam

// Guide names the rule that ranks the nodes of a level.
type Guide string

const (
	Walpha Guide = "walpha"
	Gap Guide = "gap"
)

var P [8]float64

type ranker struct{ origin int; a, b, c float32 }

func newRanker(guide Guide, placed, levels, limit, machines int) ranker {
	share := float32(placed) / float32(levels)
	switch guide {
	case Gap:
		return ranker{origin: limit, a: 1, c: 0.5 / float32(machines)}
	case "mix":
		return ranker{origin: limit, a: 1, c: float32(P[0]*float64(limit)*float64(1-share))}
	}
	return ranker{a: share, b: 1 - share}
}

func (r ranker) key(bound int, idle float32) float32 {
	return float32(float32(bound-r.origin)*(r.a+float32(r.b*idle))) + float32(r.c*idle)
}
