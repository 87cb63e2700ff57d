package search

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// ranking is the ordered list of neighbours of Fig. 5.
type ranking struct {
	// The list is queue[head:head+size]. Low ranks are drawn most, so sendBack
	// closes the gap from the front and lets the list creep along the queue.
	queue      []int32
	head, size int

	shuffled, counts []int32
	// harmonic[r] is 1 + 1/2 + ... + 1/(r+1) in fixed point, and guide holds the
	// least rank for the leading bits of such a number.
	harmonic []uint32
	guide    []int32
}

const (
	harmonicOne = 1 << 27 // leaves room for the harmonic number of any int32
	guideShift  = 17      // 1,024 entries of guide for each harmonicOne, so that draw seldom has to step
)

// sort ranks 0..len(keys)-1 by ascending key, with ties in random order.
func (r *ranking) sort(keys []int, random *rng.Source) {
	r.head, r.size = 0, len(keys)
	r.reserve()
	shuffled := r.shuffled[:r.size]
	least, most := keys[0], keys[0]
	for i, key := range keys {
		j := random.Below(i + 1)
		shuffled[i] = shuffled[j]
		shuffled[j] = int32(i)
		least, most = min(least, key), max(most, key)
	}
	// One move changes a distance by O(n), so a counting sort is linear.
	counts := slices.Grow(r.counts[:0], most-least+2)[:most-least+2]
	r.counts = counts
	clear(counts)
	for _, key := range keys {
		counts[key-least+1]++
	}
	var smaller int32
	for i, count := range counts {
		smaller += count
		counts[i] = smaller
	}
	for _, i := range shuffled {
		at := &counts[keys[i]-least]
		r.queue[*at] = i
		*at++
	}
}

func (r *ranking) reserve() {
	if r.size <= len(r.harmonic) {
		return
	}
	room := 2 * r.size              // the size wavers from order to order
	r.queue = make([]int32, 3*room) // the list seldom creeps to its end
	r.shuffled = make([]int32, room)
	r.harmonic, r.guide = r.harmonic[:0], r.guide[:0]
	sum := 0.0
	for rank := range room {
		sum += 1 / float64(rank+1)
		r.harmonic = append(r.harmonic, uint32(sum*harmonicOne))
		for uint32(len(r.guide))<<guideShift < r.harmonic[rank] {
			r.guide = append(r.guide, int32(rank))
		}
	}
}

// draw turns random bits into a rank, from 0, with probability in proportion to 1/(rank+1).
func (r *ranking) draw(bits uint32) int {
	x := uint32(below(uint64(r.harmonic[r.size-1]), bits))
	rank := int(r.guide[x>>guideShift])
	for r.harmonic[rank] <= x {
		rank++
	}
	return rank
}

// sendBack moves the neighbour of a rank to the end of the list, and returns it.
func (r *ranking) sendBack(rank int) int {
	if r.head+r.size == len(r.queue) {
		copy(r.queue, r.queue[r.head:])
		r.head = 0
	}
	list := r.queue[r.head:]
	drawn := list[rank]
	copy(list[1:rank+1], list)
	list[r.size] = drawn
	r.head++
	return int(drawn)
}
