package search

import (
	"math"
	"testing"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestRanksAreDrawnInInverseProportion(t *testing.T) {
	const size, draws = 40, 400_000
	var r ranking
	random, counts, harmonic := rng.New(1), make([]float64, size), 0.0
	r.sort(make([]int, size), random)
	for range draws {
		counts[r.draw(uint32(random.Uint64()))]++
	}
	for rank := range size {
		harmonic += 1 / float64(rank+1)
	}
	for rank, count := range counts {
		if want := draws / float64(rank+1) / harmonic; math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Errorf("rank %d: %.0f draws, want %.0f", rank+1, count, want)
		}
	}
}

func TestRankingSortsAndSendsToTheBack(t *testing.T) {
	var r ranking
	random := rng.New(1)
	r.sort([]int{5, -3, 9, 0, 1}, random)
	want := []int{1, 3, 4, 0, 2}
	for range 200 { // far enough for the list to wrap round its queue
		rank := random.Below(len(want))
		if got := r.sendBack(rank); got != want[rank] {
			t.Fatalf("rank %d holds %d, want %d", rank, got, want[rank])
		}
		perm.Move{From: rank, To: len(want) - 1}.Apply(want)
	}
}
