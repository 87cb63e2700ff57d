package space

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// crossing is the reversal of every job at the positions [low, middle) with every one at [middle, high).
type crossing struct{ low, middle, high uint8 }

// move is one crossing or, for a swap, two.
type move [2]crossing

func moveOf(m perm.Move) move {
	if !m.Swap {
		low, middle, high := m.Span()
		return move{{uint8(low), uint8(middle), uint8(high)}}
	}
	low, high := uint8(min(m.From, m.To)), uint8(max(m.From, m.To))
	return move{{low, low + 1, high + 1}, {low + 1, high, high + 1}}
}

// allShifts lists the shift from each position to each, at from*jobs+to.
func allShifts(jobs int) (moves []move) {
	for i := range jobs * jobs {
		if from, to := i/jobs, i%jobs; from == to {
			moves = append(moves, move{})
		} else {
			moves = append(moves, moveOf(perm.Move{From: from, To: to}))
		}
	}
	return moves
}

// neighborhood has all moves that an order may have.
type neighborhood struct {
	moves []move
	// offers has, for block moves, those of an order by its cuts. Otherwise every order has them all.
	offers [][]offer
}

// offer is a move that competes with the others of its slot. The best is the neighbour, and the first wins a tie.
type offer struct {
	move, slot, rank uint8
	// opens is -1, which has every bit set, for the first of a slot, and otherwise 0.
	opens int8
}

// newNeighborhood takes any but those of the critical blocks to have the same moves for every order.
func newNeighborhood(problem flowshop.Problem, name search.Neighborhood) (n neighborhood, err error) {
	walker, err := search.NewWalker(problem.Instance, problem.Objective, name)
	if err != nil {
		return n, err
	}
	if name != search.Representative && name != search.Blocks && name != search.BlockEnds {
		for i := range walker.Size() {
			n.moves = append(n.moves, moveOf(walker.Move(i)))
		}
		return n, nil
	}
	jobs := problem.Instance.Jobs()
	n.moves = allShifts(jobs)
	for inner := range uint(1) << jobs {
		n.offers = append(n.offers, blockOffers(name, jobs, inner))
	}
	return n, nil
}

// blockOffers takes each job to the end of its block and, but for BlockEnds, through the next one.
func blockOffers(name search.Neighborhood, jobs int, inner uint) (offers []offer) {
	slots := uint8(0)
	add := func(from, near, far, step int) {
		if name == search.BlockEnds {
			far = near
		}
		for to := near; to != far+step; to += step {
			o := offer{move: uint8(from*jobs + to), rank: uint8(len(offers))}
			if name != search.Representative || to == near {
				o.opens = -1
				slots++
			}
			o.slot = slots - 1
			offers = append(offers, o)
		}
	}
	last := jobs - 1
	ends := inner | 1 | 1<<last
	// Nothing moves to the end of the last machine's block, or to the start of the first one's.
	for from := range bits.Len(inner) - 1 {
		ahead := ends >> (from + 1) << (from + 1)
		add(from, bits.TrailingZeros(ahead), min(bits.TrailingZeros(ahead&(ahead-1)), last), 1)
	}
	for from := bits.TrailingZeros(inner) + 1; from <= last; from++ {
		near := bits.Len(ends&(1<<from-1)) - 1
		add(from, near, max(bits.Len(ends&(1<<near-1))-1, 0), -1)
	}
	return offers
}

// mover works out where moves lead from one order. It is not safe for concurrent use.
type mover struct {
	*Space
	// within[low][high] is what the number changes by if every pair at the positions [low, high) is reversed.
	within [room][room]number
	at     number
	list   []number
}

func (s *Space) newMover() *mover { return &mover{Space: s} }

func (m *mover) standOn(x number) {
	var o order
	m.decode(x, &o)
	m.at = x
	for low := m.jobs - 2; low >= 0; low-- {
		turn, sum := &m.turn[o[low%room]%room], number(0)
		row, shorter := &m.within[low%room], &m.within[(low+1)%room]
		for last := uint(low + 1); last < uint(m.jobs); last++ {
			sum += turn[o[last%room]%room]
			row[(last+1)%room] = shorter[(last+1)%room] + sum
		}
	}
}

func (m *mover) after(move move) number { return m.at + m.change(move[0]) + m.change(move[1]) }

func (m *mover) change(c crossing) number {
	row := &m.within[c.low%room]
	return row[c.high%room] - row[c.middle%room] - m.within[c.middle%room][c.high%room]
}

// neighbors returns a list that holds until the next call.
func (m *mover) neighbors(x number) []number {
	m.standOn(x)
	m.list = m.list[:0]
	if m.offers == nil {
		for _, move := range m.moves {
			m.list = append(m.list, m.after(move))
		}
		return m.list
	}
	for _, o := range m.offers[m.cuts[x]] {
		y := m.after(m.moves[o.move])
		if o.opens != 0 {
			m.list = append(m.list, y)
		} else if m.level[y] < m.level[m.list[o.slot]] {
			m.list[o.slot] = y
		}
	}
	return m.list
}
