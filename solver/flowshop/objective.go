package flowshop

// Objective names the value that a search minimises.
type Objective string

const (
	// Makespan is the time at which the last job leaves the last machine.
	Makespan Objective = "makespan"
	// Flowtime is the sum of the times at which the jobs leave the last machine.
	Flowtime Objective = "flowtime"
)

// Solution is an order with its value.
type Solution struct {
	Order []int
	Value int
}

// Value returns an objective of order, by C(i,k) = max(C(i-1,k), C(i,k-1)) + p(order[i],k).
// The order may leave jobs out.
func (in *Instance) Value(objective Objective, order []int) int {
	ends := make([]int, in.machines)
	flowtime := 0
	for _, job := range order {
		end := 0
		for k, time := range in.Times(job) {
			end = max(end, ends[k]) + time
			ends[k] = end
		}
		flowtime += end
	}
	if objective == Flowtime {
		return flowtime
	}
	return ends[in.machines-1]
}
