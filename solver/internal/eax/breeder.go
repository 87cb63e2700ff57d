package eax

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// breeder makes children, and keeps those that cost the population least of its variety.
type breeder struct {
	child  *child
	random *rng.Source
	// uses counts the members with each arc, and entropy is an arc's share of the population's, by that count.
	uses    []int16
	entropy []int

	starts []int
	isSeen []bool
	best   []arc
}

type arc struct{ from, to int }

func newBreeder(m *Map, members []*member, random *rng.Source) *breeder {
	const precision = 1 << 20 // whole numbers give the same choices on every machine
	n := m.delays.Cities()
	b := &breeder{child: newChild(m), random: random, uses: make([]int16, n*n), entropy: []int{0}, isSeen: make([]bool, n)}
	for i, t := range members {
		share := float64(i+1) / float64(len(members))
		b.entropy = append(b.entropy, int(-share*math.Log(share)*precision))
		for from, to := range t.next {
			*b.usesOf(from, to)++
		}
	}
	return b
}

func (b *breeder) usesOf(from, to int) *int16 { return &b.uses[from*len(b.isSeen)+to] }

// improve replaces the mother by her best child, if one is shorter, and returns how many it made.
func (b *breeder) improve(mother, father *member) (children int) {
	const mostChildren = 30
	b.findCycles(mother, father)
	rng.Shuffle(b.random, b.starts)
	children = min(len(b.starts), mostChildren)
	bestScore, bestGain := 0.0, 0
	b.best = b.best[:0]
	b.child.startFrom(mother)
	for _, start := range b.starts[:children] {
		gain := b.child.assemble(father, start)
		if score := float64(gain) / float64(max(b.lostVariety(mother), 1)); score > bestScore {
			bestScore, bestGain, b.best = score, gain, b.best[:0]
			for _, city := range b.child.changed {
				b.best = append(b.best, arc{city, b.child.next[city]})
			}
		}
		b.child.undo()
	}
	for _, a := range b.best {
		*b.usesOf(a.from, mother.next[a.from])--
		*b.usesOf(a.from, a.to)++
		mother.next[a.from], mother.previous[a.to] = a.to, a.from
	}
	mother.length -= bestGain
	return children
}

// findCycles lists a city of each cycle that goes forward along the mother's arcs and back along the father's.
func (b *breeder) findCycles(mother, father *member) {
	b.starts = b.starts[:0]
	clear(b.isSeen)
	for start := range mother.next {
		if b.isSeen[start] || mother.next[start] == father.next[start] {
			continue
		}
		b.starts = append(b.starts, start)
		for city := start; !b.isSeen[city]; city = father.previous[mother.next[city]] {
			b.isSeen[city] = true
		}
	}
}

func (b *breeder) lostVariety(mother *member) (loss int) {
	for _, city := range b.child.changed {
		if old, next := mother.next[city], b.child.next[city]; old != next {
			dropped, added := *b.usesOf(city, old), *b.usesOf(city, next)
			loss += b.entropy[dropped] - b.entropy[dropped-1] + b.entropy[added] - b.entropy[added+1]
		}
	}
	return loss
}
