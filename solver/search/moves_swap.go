package search

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/perm"
)

// swaps numbers the pairs low < high as high(high-1)/2 + low.
type swaps struct{ *Walker }

func newSwaps(w *Walker) moveSet { return swaps{w} }

func (s swaps) arrive() (value, size int) { return s.board.Value(), s.jobs * (s.jobs - 1) / 2 }

func (swaps) move(i int) perm.Move {
	high := int(1+math.Sqrt(float64(1+8*i))) / 2 // solves high(high-1)/2 = i, rounding down
	return perm.Move{From: i - high*(high-1)/2, To: high, Swap: true}
}

func (s swaps) evaluate(i int) { s.record(i, s.board.After(s.move(i))) }

type adjacentSwaps struct{ *Walker }

func (s adjacentSwaps) arrive() (value, size int) { return s.board.Value(), s.jobs - 1 }

func (adjacentSwaps) move(i int) perm.Move { return perm.Move{From: i, To: i + 1} }

func (s adjacentSwaps) evaluate(i int) {
	s.record(i, s.board.After(perm.Move{From: i, To: i + 1, Swap: true}))
}
