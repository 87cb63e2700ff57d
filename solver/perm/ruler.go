package perm

import (
	"fmt"
	"math/bits"
	"slices"
)

// Ruler measures distances to one target order without allocating. It is not
// safe for concurrent use.
type Ruler struct {
	distance Distance
	rank     []int // each job's position in the target
	scratch  []int
	seen     []uint64

	// The order that After measures from.
	ranks    []int
	base     int
	prefixes []uint64 // for Precedence: the set of ranks before each position
}

// NewRuler returns a ruler to target. It panics if distance is not one of Distances.
func NewRuler(distance Distance, target []int) *Ruler {
	if !slices.Contains(Distances(), distance) {
		panic(fmt.Sprintf("perm: unknown distance %q", distance))
	}
	n := len(target)
	r := &Ruler{distance: distance, rank: make([]int, n), scratch: make([]int, n), seen: make([]uint64, (n+63)/64)}
	r.Aim(target)
	return r
}

// Aim replaces the target by another order of the same jobs.
func (r *Ruler) Aim(target []int) {
	for position, job := range target {
		r.rank[job] = position
	}
}

// To returns the distance between order and the target.
func (r *Ruler) To(order []int) int {
	for i, job := range order {
		r.scratch[i] = r.rank[job]
	}
	return r.measureScratch()
}

func (r *Ruler) measureScratch() int {
	switch r.distance {
	case Precedence:
		return inversions(r.scratch, r.seen)
	case Position:
		return displacement(r.scratch)
	case Adjacency, AdjacencyBoth:
		return brokenLinks(r.scratch, r.distance == AdjacencyBoth)
	case Insertion:
		return len(r.scratch) - longestRise(r.scratch)
	default:
		return exchanges(r.scratch)
	}
}

// From is To, and also makes order the one whose neighbours After measures.
func (r *Ruler) From(order []int) int {
	r.ranks = r.ranks[:0]
	for _, job := range order {
		r.ranks = append(r.ranks, r.rank[job])
	}
	if r.distance == Precedence {
		r.fillPrefixes()
	}
	r.base = r.To(order)
	return r.base
}

// fillPrefixes stores word w of the set before position i at w*(n+1)+i.
func (r *Ruler) fillPrefixes() {
	r.prefixes = r.prefixes[:0]
	for word := range r.seen {
		var set uint64
		r.prefixes = append(r.prefixes, set)
		for _, rank := range r.ranks {
			set |= 1 << uint(rank-64*word) // a shift out of range gives 0
			r.prefixes = append(r.prefixes, set)
		}
	}
}

// After returns the distance to the target that the order last given to From would have
// after the move. It takes O(n/64) a job for Precedence, and constant time for a shift in Adjacency.
func (r *Ruler) After(move Move) int {
	if r.distance != Precedence {
		return r.afterAny(move)
	}
	low, high := min(move.From, move.To), max(move.From, move.To)
	switch {
	case move.Swap && low < high:
		return r.base + r.passing(r.ranks[low], low+1, high+1) - r.passing(r.ranks[high], low+1, high)
	case move.Followers > 0:
		return r.base + r.stretchPassing(move)
	case move.From < move.To:
		return r.base + r.passing(r.ranks[low], low+1, high+1)
	default:
		return r.base - r.passing(r.ranks[high], low, high)
	}
}

func (r *Ruler) afterAny(move Move) int {
	if r.distance == Adjacency && !move.Swap && move.From != move.To {
		low, middle, high := move.Span()
		broken := r.link(low-1, low) + r.link(middle-1, middle) + r.link(high-1, high)
		made := r.link(low-1, middle) + r.link(high-1, low) + r.link(middle-1, high)
		return r.base + broken - made
	}
	copy(r.scratch, r.ranks)
	move.Apply(r.scratch)
	return r.measureScratch()
}

// link is 1 if the target has the job at one position directly before that at another.
func (r *Ruler) link(before, after int) int {
	if before >= 0 && after < len(r.ranks) && r.ranks[before]+1 == r.ranks[after] {
		return 1
	}
	return 0
}

func (r *Ruler) stretchPassing(move Move) (change int) {
	low, middle, high := move.Span()
	for _, rank := range r.ranks[move.From:][:move.Followers+1] {
		if move.From < move.To {
			change += r.passing(rank, middle, high)
		} else {
			change -= r.passing(rank, low, middle)
		}
	}
	return change
}

// passing returns the change in inversions when rank goes from before the
// positions [low, high) to after them.
func (r *Ruler) passing(rank, low, high int) int {
	stride := len(r.ranks) + 1
	at := (rank >> 6) * stride
	higher := bits.OnesCount64((r.prefixes[at+high] ^ r.prefixes[at+low]) >> (rank & 63))
	for at += stride; at < len(r.prefixes); at += stride {
		higher += bits.OnesCount64(r.prefixes[at+high] ^ r.prefixes[at+low])
	}
	return 2*higher - (high - low)
}
