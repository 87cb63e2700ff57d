package space

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis"
)

// lookAround compares every order with its neighbours.
func (s *Space) lookAround() {
	s.records = make([]record, s.Orders())
	s.eachBatch(func() func(number) {
		l := &looker{mover: s.newMover()}
		return l.lookFrom
	})
	s.Points = make([]int, len(analysis.PointTypes()))
	for i := range s.records {
		s.Points[s.records[i].point]++
	}
}

// sight is what an order has seen of its neighbours so far.
type sight struct {
	// best is the least key.
	best, highest uint64
	// unlike is below a level's step once a neighbour has been on the order's own level.
	unlike uint64
}

// A key has a neighbour's level, then its rank among the offers, and then its number.
const levelShift, rankShift = 36, 28

var blind = sight{best: math.MaxUint64, unlike: math.MaxUint64}

func (s sight) with(key, own uint64) sight {
	return sight{min(s.best, key), max(s.highest, key), min(s.unlike, key^own)}
}

type looker struct {
	*mover
	targets [batchRoom]target
	winners [batchRoom]uint64
}

func (l *looker) lookFrom(first number) {
	l.standOn(first)
	for i, move := range l.moves {
		l.targets[i] = l.targetOf(l.after(move))
	}
	for place := range uint8(l.batchSize) {
		x := first + number(place)
		level := uint64(l.level[x])
		var seen sight
		if l.offers == nil {
			seen = seeAll(l.level, l.targets[:len(l.moves)], place, level<<levelShift)
		} else {
			seen = seeWinners(l.compete(l.offers[l.cuts[x]], place), level<<levelShift)
		}
		isImprovable := seen.best>>levelShift < level
		r := record{next: x, point: uint8(analysis.TypeOfPoint(isImprovable, seen.unlike>>levelShift == 0, seen.highest>>levelShift > level))}
		if isImprovable {
			r.next = number(seen.best % (1 << rankShift))
		}
		l.records[x] = r
	}
}

// These loops are most of a census. Inlined, they would lose their registers.

//go:noinline
func seeAll(levels []int32, targets []target, place uint8, own uint64) sight {
	seen := blind
	for _, t := range targets {
		y := uint64(t.first) + uint64(t.shuffle[place])
		seen = seen.with(uint64(levels[y])<<levelShift|y, own)
	}
	return seen
}

// compete returns the least key of each slot.
//
//go:noinline
func (l *looker) compete(offers []offer, place uint8) []uint64 {
	if len(offers) == 0 {
		return nil
	}
	levels, winner := l.level, uint64(0)
	for _, o := range offers {
		t := l.targets[o.move]
		y := uint64(t.first) + uint64(t.shuffle[place])
		winner = min(winner|uint64(o.opens), uint64(levels[y])<<levelShift|uint64(o.rank)<<rankShift|y)
		l.winners[o.slot] = winner
	}
	return l.winners[:offers[len(offers)-1].slot+1]
}

//go:noinline
func seeWinners(winners []uint64, own uint64) sight {
	const ranks = 1<<levelShift - 1<<rankShift
	seen := blind
	for _, winner := range winners {
		seen = seen.with(winner&^ranks, own)
	}
	return seen
}
