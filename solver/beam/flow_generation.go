package beam

// flowGeneration is the nodes of one level of a search for the flowtime.
type flowGeneration struct {
	jobSets
	machines int
	ends     []int32
	states   []flowState
}

// flowState sums over the jobs that a node has placed: their ends, and their times.
type flowState struct {
	flowtime, work int
}

func (g *flowGeneration) node(i int) []int32 { return g.ends[i*g.machines:][:g.machines] }

func (g *flowGeneration) resize(count, machines, batches int) {
	g.machines = machines
	g.batches = batches
	g.ends = resized(g.ends, count*machines)
	g.sets = resized(g.sets, count*batches)
	g.states = resized(g.states, count)
}
