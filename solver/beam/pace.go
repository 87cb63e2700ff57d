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

const (
	// overhead is the fixed cost of a node, in children.
	overhead = 32
	// tellingWork is the least that shows the speed: the first levels have few nodes.
	tellingWork = 2000
)

// width returns how many children a level may keep, given the nodes that it expands.
func (p *pace) width(level, nodes, wanted int) int {
	if p.until <= 0 {
		return wanted
	}
	left, done, now := float64(p.levels-level), p.work, p.run.Spent()
	p.work += float64(nodes) * (left + overhead)
	if now <= p.start || done < tellingWork && now < p.until {
		return wanted
	}
	// The rest of the budget buys work at the speed so far, and this level is yet to be paid.
	affordable := done*(p.until-now)/(now-p.start) - (p.work - done)
	// A unit of width is a node on each level that is left, with half as many children on average.
	workPerWidth := left * (left/2 + overhead)
	return int(max(1, min(float64(wanted), affordable/workPerWidth)))
}
