package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

// recurrence is a constraint of package flowshop, for a vector of jobs. Sums saturate in narrow lanes.
type recurrence struct {
	name   string
	setups bool
	// enter and leave frame a job's turn on a machine. enter takes what the machine holds, with the setup added,
	// and returns what it holds next. carry goes from one machine to the next, and starts at 0.
	enter func(carry simd.Vector, ready simd.Source, time simd.Vector) simd.Vector
	leave func(carry, time simd.Vector)
	// lags says that enter returns what the machine before holds, and that the last carry is the last machine's.
	lags bool
	// holdsGaps says that a machine holds how long after the one before it ends, and not when.
	holdsGaps bool
}

var recurrences = []recurrence{free, withSetups(free), blocked, withSetups(blocked), gapless}

var free = recurrence{
	name: "Free",
	enter: func(end simd.Vector, ready simd.Source, time simd.Vector) simd.Vector {
		end.Raise(ready)
		return end.Apply(simd.AddCapped, time)
	},
	leave: func(_, _ simd.Vector) {},
}

// A blocked job frees a machine when it starts on the next.
var blocked = recurrence{
	name:  "Blocked",
	enter: func(end simd.Vector, ready simd.Source, _ simd.Vector) simd.Vector { return end.Apply(simd.Max, ready) },
	leave: func(end, time simd.Vector) { end.Apply(simd.AddCapped, time) },
	lags:  true,
}

// Without idle time, each pair of machines is a shop of its own: gap = max(gap - the time before, 0) + time.
var gapless = recurrence{
	name: "Gapless",
	enter: func(timeBefore simd.Vector, gap simd.Source, time simd.Vector) simd.Vector {
		return timeBefore.With(simd.Max, gap).Apply(simd.Subtract, timeBefore).Apply(simd.Add, time)
	},
	leave:     func(timeBefore, time simd.Vector) { timeBefore.Set(time) },
	holdsGaps: true,
}

func withSetups(r recurrence) recurrence {
	r.name += "Setups"
	r.setups = true
	return r
}

func variantKernels() (kernels []kernel) {
	for _, r := range recurrences {
		kernels = append(kernels, r.walkKernel(), r.joinKernel())
		if !r.holdsGaps {
			kernels = append(kernels, r.offersKernel())
		}
	}
	return kernels
}
