package beam

import "time"

// pace narrows a pass that would miss its deadline, since an unfinished pass yields nothing.
type pace struct {
	start, deadline time.Time
	levels          int
	work            float64
}

func newPace(deadline time.Time, levels int) pace {
	return pace{start: time.Now(), deadline: deadline, levels: levels}
}

// overhead is the fixed cost of a node, in children.
const overhead = 32

// width returns how many children a level may keep, given the nodes that it expands.
func (p *pace) width(level, nodes, wanted int) int {
	if p.deadline.IsZero() {
		return wanted
	}
	left, done, now := float64(p.levels-level), p.work, time.Now()
	p.work += float64(nodes) * (left + overhead)
	spent := now.Sub(p.start)
	if spent < time.Millisecond || done == 0 {
		return wanted
	}
	affordable := done*p.deadline.Sub(now).Seconds()/spent.Seconds() - (p.work - done)
	return min(wanted, max(1, int(affordable/(left*(left/2+overhead)))))
}
