package flowshop

// NoWait sends a job from each machine straight to the next. It starts as late as that requires.
const NoWait Constraint = "no-wait"

func init() {
	rules[NoWait] = &rule{advance: advanceWithoutWaiting, takesSetups: true, isTour: true, tiesNeighbours: true}
}

func advanceWithoutWaiting(free, times, setups []int) {
	start, sinceStart := 0, 0
	for k, time := range times {
		start = max(start, free[k]+setups[k]-sinceStart)
		sinceStart += time
	}
	end := start
	for k, time := range times {
		end += time
		free[k] = end
	}
}
