// Package tour sees a flowshop whose delays depend on pairs of jobs as a travelling salesman's problem.
package tour

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/recent"
)

// Delays holds how long after one job the next is complete. Its cities are the jobs and a depot,
// which stands before the first and after the last. The length of a tour is the makespan.
type Delays struct {
	// Depot is the number of jobs.
	Depot  int
	delays []int32
}

// Suits reports whether a problem is a tour, and small enough that its delays take under a second to find.
func Suits(problem flowshop.Problem) bool {
	const mostJobs, mostCells = 2000, 250_000_000
	n := problem.Instance.Jobs()
	return problem.IsTour() && n <= mostJobs && n*n*problem.Instance.Machines() <= mostCells
}

// HasLength reports whether a problem Suits, and its value is the length of the tour.
func HasLength(problem flowshop.Problem) bool { return Suits(problem) && !problem.Objective.IsSum() }

var made recent.Values[*flowshop.Instance, *Delays]

// Of returns the delays of an instance that Suits.
func Of(instance *flowshop.Instance) *Delays {
	return made.Get(instance, func() *Delays { return newDelays(instance) })
}

func newDelays(instance *flowshop.Instance) *Delays {
	n, m, advance := instance.Jobs(), instance.Machines(), instance.Recurrence()
	d := &Delays{Depot: n, delays: make([]int32, (n+1)*(n+1))}
	alone, free := make([]int, m), make([]int, m)
	for before := range n {
		clear(alone)
		advance(alone, instance.Times(before), instance.Setups(flowshop.NoJob, before))
		d.From(n)[before] = int32(alone[m-1])
		for job := range n {
			copy(free, alone)
			advance(free, instance.Times(job), instance.Setups(before, job))
			d.From(before)[job] = int32(free[m-1] - alone[m-1])
		}
	}
	return d
}

// Cities counts the jobs and the depot.
func (d *Delays) Cities() int { return d.Depot + 1 }

// From returns the delays from a city to each.
func (d *Delays) From(city int) []int32 { return d.delays[city*d.Cities():][:d.Cities()] }

// Between returns the delay from one city to the next.
func (d *Delays) Between(before, after int) int { return int(d.delays[before*d.Cities()+after]) }
