package flowshop

// Objective names the value that a search minimises.
type Objective string

const (
	// Makespan is the time at which the last job leaves the last machine.
	Makespan Objective = "makespan"
	// Flowtime is the sum of the times at which the jobs leave the last machine.
	Flowtime Objective = "flowtime"
	// Tardiness is the sum of the times by which they miss their due dates.
	Tardiness Objective = "tardiness"
	// WeightedTardiness multiplies each of those by its job's weight.
	WeightedTardiness Objective = "weighted-tardiness"
)

// Objectives lists every objective.
func Objectives() []Objective { return []Objective{Makespan, Flowtime, Tardiness, WeightedTardiness} }

// IsSum reports whether the objective adds up a term for each job: see Problem.Terms.
func (o Objective) IsSum() bool { return o == Flowtime || o.UsesDueDates() }

// UsesDueDates reports whether the objective depends on due dates.
func (o Objective) UsesDueDates() bool { return o == Tardiness || o.UsesWeights() }

// UsesWeights reports whether the objective depends on weights.
func (o Objective) UsesWeights() bool { return o == WeightedTardiness }

// Solution is an order with its value.
type Solution struct {
	Order []int
	Value int
}

// Value returns an objective of order, which may leave jobs out. Without due dates, every job is due at 0.
func (in *Instance) Value(objective Objective, order []int) int {
	return Problem{in, objective}.Value(order)
}

// Completions returns the time at which each job of order leaves the last machine.
func (in *Instance) Completions(order []int) []int {
	free, ends := make([]int, in.machines), make([]int, len(order))
	last, before := in.machines-1, NoJob
	for i, job := range order {
		in.rule.advance(free, in.Times(job), in.Setups(before, job))
		ends[i], before = free[last], job
	}
	if in.rule.isGapless {
		for i := len(order) - 1; i > 0; i-- {
			ends[i-1] = ends[i] - in.Times(order[i])[last]
		}
	}
	return ends
}
