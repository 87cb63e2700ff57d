package beam

import "github.com/bigvalley/bigvalley/solver"

// pace narrows a pass that would outlast its budget, since an unfinished pass yields nothing.
type pace struct {
	run          *solver.Run
	start, until float64
	levels       int
	work         float64 // so far, in children
}

func newPace(run *solver.Run, until float64, levels int) pace {
	return pace{run: run, start: run.Spent(), until: until, levels: levels}
}

// overhead is the fixed cost of a node, in children.
const overhead = 32

// width returns how many children a level may keep, given the nodes that it expands.
func (p *pace) width(level, nodes, wanted int) int {
	if p.until <= 0 {
		return wanted
	}
	left, done, now := float64(p.levels-level), p.work, p.run.Spent()
	p.work += float64(nodes) * (left + overhead)
	// The first levels have few nodes, and say little of the speed.
	if now <= p.start || done < 2000 && now < p.until {
		return wanted
	}
	affordable := done*(p.until-now)/(now-p.start) - (p.work - done)
	return int(max(1, min(float64(wanted), affordable/(left*(left/2+overhead)))))
}
