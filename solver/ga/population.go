package ga

import (
	"cmp"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// population never holds two members of equal value, so it stays below its
// capacity on an instance that has too few values.
type population struct {
	capacity int
	sorted   []flowshop.Solution
}

func (p *population) full() bool { return len(p.sorted) == p.capacity }

func (p *population) admit(s flowshop.Solution) {
	rank, twin := slices.BinarySearchFunc(p.sorted, s.Value, func(member flowshop.Solution, value int) int {
		return cmp.Compare(member.Value, value)
	})
	if !twin {
		p.sorted = slices.Insert(p.sorted, rank, s)
		p.sorted = p.sorted[:min(len(p.sorted), p.capacity)]
	}
}

// parents are two different members, unless there is only one.
func (p *population) parents(random *rng.Source) (p1, p2 flowshop.Solution) {
	size := len(p.sorted)
	first, second := drawRank(size, random), drawRank(size, random)
	for second == first && size > 1 {
		second = drawRank(size, random)
	}
	return p.sorted[first], p.sorted[second]
}

// drawRank returns rank i, from 0, with probability in proportion to size-i.
func drawRank(size int, random *rng.Source) int {
	draw := random.Below(size * (size + 1) / 2)
	for rank := 0; ; rank++ {
		draw -= size - rank
		if draw < 0 {
			return rank
		}
	}
}
