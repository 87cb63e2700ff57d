package beam

import "math"

// model holds the coefficients of Forecast for one shape of instance. Below, x is a machine's place on
// a side's route, from -1 to 1, and depth is the logarithm of that side's jobs for each machine.
type model struct {
	bound  float64 // the logarithm of LB's weight
	fading float64 // all else counts by this power of the share of the jobs that are left

	// The logarithm of the weight of a machine's idle time is a sum of these, times:
	idleTilt, idleBow float64 // x, and x squared
	idleTiltByDepth   float64 // x depth: the deeper a side, the later the machines that hold it up
	idleByDepth       float64 // depth
	idleByBound       float64 // the machine's bound

	// The weight of the time at which a side leaves a machine is a sum of these, times:
	end, endTilt, endBow float64 // 1, x, and x squared
	endByIdle            float64 // the weight of its idle time
	endByPeak            float64 // how much more work it has left than its neighbours

	roughness float64 // a side that ends in even steps is easier to build on
	// Long jobs and uneven ones are hard to fit, so placing one earns a credit.
	length, spread float64
}

// modelFor returns coefficients that an evolution strategy fitted to the makespans of narrow beams,
// on uniform instances of 50 to 200 jobs and 20 to 60 machines. It extrapolates only a little.
func modelFor(jobs, machines int) model {
	const usualRatio, usualMachines = 2.5, 35
	const leastRatio, mostRatio, fewestMachines, mostMachines = 1, 12, 15, 70
	ratio := math.Log(min(max(float64(jobs)/float64(machines), leastRatio), mostRatio) / usualRatio)
	size := math.Log(min(max(float64(machines), fewestMachines), mostMachines) / usualMachines)
	fit := func(usual, byRatio, bySize float64) float64 { return usual + byRatio*ratio + bySize*size }
	return model{
		bound:           fit(-2.1, 1.57, -1.31),
		fading:          fit(1.14, 0, -0.42),
		idleTilt:        fit(-0.94, -0.78, 0),
		idleBow:         fit(0.99, 0.68, -0.34),
		idleTiltByDepth: fit(1.57, -0.64, 0.35),
		idleByDepth:     fit(-0.38, 0.19, -0.14),
		idleByBound:     fit(1.03, -0.23, -0.77),
		end:             fit(0.71, 0.16, -0.03),
		endTilt:         fit(-0.92, -0.26, 0.08),
		endBow:          fit(-0.41, 0.04, -0.1),
		endByIdle:       fit(0.25, 0.17, 0.04),
		endByPeak:       fit(-0.33, -0.2, 0.04),
		roughness:       fit(0.33, 0.07, 0.05),
		length:          fit(1.55, 0.08, -0.06),
		spread:          fit(0.66, -0.14, 0.1),
	}
}
