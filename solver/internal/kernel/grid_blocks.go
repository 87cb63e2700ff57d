package kernel

import "slices"

// FindBlocks traces the critical path, as flowshop.Schedule.CriticalPath does.
// It returns how many of the first jobs may move forward and how many of the
// last may move backward: reordering the block on the last machine, or on the
// first, cannot shorten the path. The order must not be empty.
func (g *Grid) FindBlocks() (movable [2]int) {
	g.refresh()
	machines, last := len(g.row), len(g.order)-1
	g.entries[machines] = doubled(last)
	switch {
	case machines == 1:
	case g.lanes != nil:
		g.lanes.tracePath(last, g.entries)
	default:
		g.plainPath()
	}
	return [2]int{g.entry(machines - 1), last - g.entry(1)}
}

func (g *Grid) entry(k int) int { return int(uint16(g.entries[k])) }

func (g *Grid) plainPath() {
	i := len(g.order) - 1
	for k := len(g.row) - 1; k > 0; k-- {
		for i > 0 && g.head(i-1, k) >= g.head(i, k-1) {
			i--
		}
		g.entries[k] = doubled(i)
	}
}

// BlockWindow lets each movable job at first..first+Lanes-1 reach the end of its
// block and, with beyond, the whole block after that. It follows FindBlocks.
func (g *Grid) BlockWindow(direction Direction, first int, beyond bool, window *Window) {
	if g.lanes == nil {
		g.plainBlockWindow(direction, first, beyond, window)
		return
	}
	machines := len(g.row)
	start, stop, end := &g.entries[0], &g.entries[machines-1], &g.entries[machines]
	if direction == Backward {
		start, stop, end = end, &g.entries[1], start
	}
	blockWindowLanes(&g.entries[0], machines+1, first, -int(direction), start, stop, end, &window.Near[0])
	if !beyond {
		window.Far = window.Near
	}
}

func (g *Grid) plainBlockWindow(direction Direction, first int, beyond bool, window *Window) {
	machines, last := len(g.row), len(g.order)-1
	nextEdge := func(position int) int {
		if direction == Forward {
			k, _ := slices.BinarySearch(g.entries, doubled(position+1))
			return g.entry(min(k, machines))
		}
		k, _ := slices.BinarySearch(g.entries, doubled(position))
		return g.entry(max(k-1, 0))
	}
	*window = Window{}
	for lane := range Lanes {
		from := first + lane
		if from < 0 || from > last || direction == Forward && from >= g.entry(machines-1) ||
			direction == Backward && from <= g.entry(1) {
			continue
		}
		near := nextEdge(from)
		far := near
		if beyond {
			far = nextEdge(near)
		}
		window.Near[lane], window.Far[lane] = uint16(max(near-from, from-near)), uint16(max(far-from, from-far))
	}
}
