// Package flowshop models the permutation flowshop: n jobs pass through m
// machines, and every machine takes them in the same order. An instance may have
// setup times and due dates, and be under a Constraint.
//
// These are the plain definitions. The searches compute the same
// values faster, and their tests hold them to these.
package flowshop

import (
	"errors"
	"fmt"
	"slices"
)

// The limits of an instance. Every flowtime of the plain flowshop within them is below 2^53.
const (
	MaxJobs     = 10_000
	MaxMachines = 1_000
	MaxTime     = 1_000_000
)

// Values need a 64-bit int; this does not compile without one.
const _ int = MaxJobs * MaxTime

// Instance is an immutable table of processing times, with any setups, due dates and
// constraint. It holds no best-known value, so a solver cannot read one.
type Instance struct {
	jobs, machines int
	times          []int // job by job

	setups            []int // by the job before, then the job, then the machine
	longestSetup      int
	meanSetup         float64
	dueDates, weights []int
	constraint        Constraint
	rule              *rule
}

// New returns the instance in which times[j][k] is the time of job j on machine k.
func New(times [][]int) (*Instance, error) {
	if len(times) == 0 || len(times[0]) == 0 {
		return nil, errors.New("an instance needs at least one job and one machine")
	}
	jobs, machines := len(times), len(times[0])
	if err := CheckSize(jobs, machines); err != nil {
		return nil, err
	}
	for j, row := range times {
		if len(row) != machines {
			return nil, fmt.Errorf("job %d has %d times, but job 1 has %d", j+1, len(row), machines)
		}
		for k, time := range row {
			if time < 0 || time > MaxTime {
				return nil, fmt.Errorf("job %d, machine %d: time %d is not between 0 and %d", j+1, k+1, time, MaxTime)
			}
		}
	}
	return &Instance{jobs: jobs, machines: machines, times: slices.Concat(times...), constraint: None, rule: rules[None]}, nil
}

// CheckSize reports whether an instance may have so many jobs and machines.
func CheckSize(jobs, machines int) error {
	if jobs < 1 || jobs > MaxJobs {
		return fmt.Errorf("%d jobs is outside the limit of 1 to %d", jobs, MaxJobs)
	}
	if machines < 1 || machines > MaxMachines {
		return fmt.Errorf("%d machines is outside the limit of 1 to %d", machines, MaxMachines)
	}
	return nil
}

// Jobs returns n.
func (in *Instance) Jobs() int { return in.jobs }

// Machines returns m.
func (in *Instance) Machines() int { return in.machines }

// Times returns the times of a job, machine by machine. The caller must not change them.
func (in *Instance) Times(job int) []int {
	return in.times[job*in.machines : (job+1)*in.machines : (job+1)*in.machines]
}

// Total returns the sum of a job's times.
func (in *Instance) Total(job int) (total int) {
	for _, time := range in.Times(job) {
		total += time
	}
	return total
}

// MeanTime returns the mean processing time of an operation.
func (in *Instance) MeanTime() float64 {
	total := 0
	for _, time := range in.times {
		total += time
	}
	return float64(total) / float64(len(in.times))
}
