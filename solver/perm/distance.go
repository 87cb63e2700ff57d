package perm

import (
	"math/bits"
	"slices"
)

// Distance names a way to measure how far apart two orders of the same jobs are.
type Distance string

// The first four are those of section 2.2 of Yamada and Reeves (1998).
const (
	// Precedence, d_pre, counts the pairs of jobs that the orders put the other way round.
	Precedence Distance = "precedence"
	// Position sums, over the jobs, the difference between their two positions.
	Position Distance = "position"
	// Adjacency is n-1 less the pairs in which one job directly follows the other in both orders.
	Adjacency Distance = "adjacency"
	// AdjacencyBoth is Adjacency with a pair counted whichever job comes first.
	AdjacencyBoth Distance = "adjacency-both"
	// Insertion is the least number of shifts: n less the longest common subsequence.
	Insertion Distance = "insertion"
	// Swap is the least number of exchanges: n less the number of cycles.
	Swap Distance = "swap"
)

// Distances lists every distance.
func Distances() []Distance {
	return []Distance{Precedence, Position, Adjacency, AdjacencyBoth, Insertion, Swap}
}

// Between returns the distance between two orders. Use a Ruler to measure many.
func (d Distance) Between(a, b []int) int { return NewRuler(d, b).To(a) }

// Each distance below is from the identity, since a Ruler renames every job
// after its position in the target.

func inversions(ranks []int, seen []uint64) int {
	clear(seen)
	count := 0
	for _, rank := range ranks {
		word, bit := rank>>6, uint(rank&63)
		count += bits.OnesCount64(seen[word] >> bit)
		for _, higher := range seen[word+1:] {
			count += bits.OnesCount64(higher)
		}
		seen[word] |= 1 << bit
	}
	return count
}

func displacement(ranks []int) int {
	sum := 0
	for i, rank := range ranks {
		sum += max(rank-i, i-rank)
	}
	return sum
}

func brokenLinks(ranks []int, eitherWay bool) int {
	broken := 0
	for i := 1; i < len(ranks); i++ {
		if step := ranks[i] - ranks[i-1]; step != 1 && (!eitherWay || step != -1) {
			broken++
		}
	}
	return broken
}

// longestRise is patience sorting. It keeps the piles in the part of ranks that it has read.
func longestRise(ranks []int) int {
	piles := ranks[:0]
	for _, rank := range ranks {
		if at, _ := slices.BinarySearch(piles, rank); at < len(piles) {
			piles[at] = rank
		} else {
			piles = append(piles, rank)
		}
	}
	return len(piles)
}

// exchanges sorts ranks with the fewest swaps and counts them.
func exchanges(ranks []int) int {
	count := 0
	for i := range ranks {
		for ranks[i] != i {
			Move{From: i, To: ranks[i], Swap: true}.Apply(ranks)
			count++
		}
	}
	return count
}
