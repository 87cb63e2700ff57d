package kernel

import (
	"math"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// plainGrid is the portable twin of vectorGrid, for times of any size.
type plainGrid struct {
	instance     *flowshop.Instance
	machines     int
	heads, tails []int // position by position
	row          []int
	shifted      []int
	values       []int
}

func newPlainGrid(instance *flowshop.Instance) *plainGrid {
	n, m := instance.Jobs(), instance.Machines()
	return &plainGrid{
		instance: instance, machines: m,
		heads: make([]int, (n+1)*m), tails: make([]int, (n+1)*m),
		row: make([]int, m), shifted: make([]int, n*Lanes), values: make([]int, n),
	}
}

func (p *plainGrid) headsBefore(position int) []int {
	return p.heads[position*p.machines:][:p.machines]
}

func (p *plainGrid) tailsFrom(position int) []int {
	return p.tails[position*p.machines:][:p.machines]
}

// advance schedules a job after the heads, and returns when it is complete.
func advance(result, heads, times []int) int {
	result, heads = result[:len(times)], heads[:len(times)]
	end := 0
	for k, time := range times {
		end = max(end, heads[k]) + time
		result[k] = end
	}
	return end
}

// retreat schedules a job before the tails.
func retreat(result, tails, times []int) {
	result, tails = result[:len(times)], tails[:len(times)]
	rest := 0
	for k := len(times) - 1; k >= 0; k-- {
		rest = max(rest, tails[k]) + times[k]
		result[k] = rest
	}
}

// between returns the makespan of a job put between heads and tails.
func between(heads, times, tails []int) int {
	heads, tails = heads[:len(times)], tails[:len(times)]
	end, makespan := 0, 0
	for k, time := range times {
		end = max(end, heads[k]) + time
		makespan = max(makespan, end+tails[k])
	}
	return makespan
}

func (p *plainGrid) sweep(order []int, low, high int) int {
	n := len(order)
	for i := low; i < n; i++ {
		advance(p.headsBefore(i+1), p.headsBefore(i), p.instance.Times(order[i]))
	}
	clear(p.tailsFrom(n))
	for i := min(high, n-1); i >= 0; i-- {
		retreat(p.tailsFrom(i), p.tailsFrom(i+1), p.instance.Times(order[i]))
	}
	return p.headsBefore(n)[p.machines-1]
}

func (p *plainGrid) shifts(order []int, direction Direction, first int, window *Window, best Best) {
	for lane := range Lanes {
		from, near, far := first+lane, int(window.Near[lane]), int(window.Far[lane])
		if far == 0 {
			continue
		}
		moved := p.instance.Times(order[from])
		closed := p.headsBefore(from) // the gap that the job leaves, closed up so far
		if direction == Backward {
			closed = p.tailsFrom(from + 1)
		}
		best.Makespan[lane] = math.MaxInt
		for distance := 1; distance <= far; distance++ {
			heads, tails := p.row, p.row
			if direction == Forward {
				advance(p.row, closed, p.instance.Times(order[from+distance]))
				tails = p.tailsFrom(from + distance + 1)
			} else {
				retreat(p.row, closed, p.instance.Times(order[from-distance]))
				heads = p.headsBefore(from - distance)
			}
			closed = p.row
			if distance < near {
				continue
			}
			makespan := between(heads, moved, tails)
			p.shifted[distance*Lanes+lane] = makespan
			if makespan < best.Makespan[lane] {
				best.Makespan[lane], best.Distance[lane] = makespan, uint16(distance)
			}
		}
	}
}

func (p *plainGrid) insertions(job, low, high int) []int {
	for at := low; at < high; at++ {
		p.values[at] = between(p.headsBefore(at), p.instance.Times(job), p.tailsFrom(at))
	}
	return p.values[low:high]
}

// flowtimesFrom sums the completion times of the inserted job and all that follow it.
func (p *plainGrid) flowtimesFrom(order []int, job, low, high int) []int {
	for at := low; at < high; at++ {
		p.values[at] = advance(p.row, p.headsBefore(at), p.instance.Times(job))
		for _, next := range order[at:] {
			p.values[at] += advance(p.row, p.row, p.instance.Times(next))
		}
	}
	return p.values[low:high]
}
