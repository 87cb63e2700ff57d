package space

import (
	"cmp"
	"slices"
)

// Plateau is local optima that level moves connect, in either direction.
type Plateau struct {
	Value, Size int
	// HasExit says that a level move leads from one of them to an order that can be improved.
	HasExit bool
	// Basin counts the orders whose steepest descent ends here, its own among them.
	Basin int

	first int // in Space.optima
}

func (s *Space) optimaOn(plateau int) []number {
	return s.optima[s.Plateaus[plateau].first:][:s.Plateaus[plateau].Size]
}

// FirstOn returns the order of a plateau that has the lowest number.
func (s *Space) FirstOn(plateau int) []int { return s.jobsOf(s.optimaOn(plateau)[0]) }

// joinPlateaus also gives the local optima their basins.
func (s *Space) joinPlateaus() {
	for x := range number(s.Orders()) {
		if s.records[x].next == x {
			s.optima = append(s.optima, x)
		}
	}
	s.sortOptima(func(x number) int32 { return s.level[x] })
	for i, x := range s.optima {
		s.records[x].basin = int32(i) // for now
	}
	joined, hasExit := newSets(len(s.optima)), make([]bool, len(s.optima))
	moves := s.newMover()
	for i := 0; i < len(s.optima) && !s.stopsAt(i); i++ {
		x := s.optima[i]
		for _, y := range moves.neighbors(x) {
			switch {
			case s.level[y] != s.level[x]:
			case s.records[y].next == y:
				joined.join(int32(i), s.records[y].basin)
			default:
				hasExit[i] = true
			}
		}
	}
	plateauOf, count := joined.numbered()
	s.Plateaus = make([]Plateau, count)
	for i, x := range s.optima {
		s.records[x].basin = plateauOf[i]
		p := &s.Plateaus[plateauOf[i]]
		p.Value = s.valueOf(x)
		p.Size++
		p.HasExit = p.HasExit || hasExit[i]
	}
	for i := 1; i < count; i++ {
		s.Plateaus[i].first = s.Plateaus[i-1].first + s.Plateaus[i-1].Size
	}
	s.sortOptima(func(x number) int32 { return s.records[x].basin })
}

func (s *Space) sortOptima(key func(number) int32) {
	slices.SortFunc(s.optima, func(a, b number) int { return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(a, b)) })
}
