package flowshop

// Blocking has no room between machines: a job stays on its machine until the next one is free and set up.
// A machine's setup starts when the job before has left it.
const Blocking Constraint = "blocking"

func init() {
	rules[Blocking] = &rule{advance: advanceBlocked, settle: startOnArrival, takesSetups: true, tiesNeighbours: true}
}

func advanceBlocked(free, times, setups []int) {
	free, setups = free[:len(times)], setups[:len(times)]
	end := 0
	for k, time := range times {
		start := max(end, free[k]+setups[k])
		if k > 0 {
			free[k-1] = start
		}
		end = start + time
	}
	free[len(free)-1] = end
}

// startOnArrival has each operation start when its job enters the machine.
func startOnArrival(s Schedule) {
	for i, leaves := range s.Leave {
		arrival := 0
		if i > 0 {
			arrival = s.Leave[i-1][0] + s.Setup[i][0]
		}
		for k, leave := range leaves {
			s.End[i][k] += arrival - s.Start[i][k]
			s.Start[i][k] = arrival
			arrival = leave
		}
	}
}
