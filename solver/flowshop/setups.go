package flowshop

import "fmt"

// MaxSetups is the most setup times that an instance may have, which is jobs x jobs x machines: 707 jobs on 20 machines.
const MaxSetups = 10_000_000

// NoJob stands for the job before the first, and after the last.
const NoJob = -1

// CheckSetupSize reports whether an instance of so many jobs and machines may have setups.
func CheckSetupSize(jobs, machines int) error {
	if count := jobs * jobs * machines; count > MaxSetups {
		return fmt.Errorf("%d jobs on %d machines have %d setup times, more than the limit of %d", jobs, machines, count, MaxSetups)
	}
	return nil
}

// WithSetups returns the instance in which machine k needs setups[k][i][j] between job i and job j. The
// first job has no setup, and a machine may be set up before its job arrives. With nil it has no setups.
func (in *Instance) WithSetups(setups [][][]int) (*Instance, error) {
	changed := *in
	changed.setups, changed.longestSetup, changed.meanSetup = nil, 0, 0
	if setups == nil {
		return &changed, nil
	}
	if err := CheckSetupSize(in.jobs, in.machines); err != nil {
		return nil, err
	}
	if len(setups) != in.machines {
		return nil, fmt.Errorf("there are %d matrices of setup times for %d machines", len(setups), in.machines)
	}
	changed.setups = make([]int, in.jobs*in.jobs*in.machines)
	for k, matrix := range setups {
		if err := changed.fillSetups(k, matrix); err != nil {
			return nil, fmt.Errorf("the setups of machine %d: %w", k+1, err)
		}
	}
	total := 0
	for _, time := range changed.setups {
		total += time
		changed.longestSetup = max(changed.longestSetup, time)
	}
	changed.meanSetup = float64(total) / float64(max(in.jobs*(in.jobs-1)*in.machines, 1))
	return changed.unlessUnsettled()
}

func (in *Instance) fillSetups(k int, matrix [][]int) error {
	if len(matrix) != in.jobs {
		return fmt.Errorf("there are %d rows for %d jobs", len(matrix), in.jobs)
	}
	for before, row := range matrix {
		if len(row) != in.jobs {
			return fmt.Errorf("row %d has %d times for %d jobs", before+1, len(row), in.jobs)
		}
		for job, time := range row {
			if time < 0 || time > MaxTime {
				return fmt.Errorf("from job %d to job %d: time %d is not between 0 and %d", before+1, job+1, time, MaxTime)
			}
			if job != before { // no job follows itself
				in.setups[(before*in.jobs+job)*in.machines+k] = time
			}
		}
	}
	return nil
}

// HasSetups reports whether the instance has setup times.
func (in *Instance) HasSetups() bool { return in.setups != nil }

// LongestSetup returns the longest of them, or 0.
func (in *Instance) LongestSetup() int { return in.longestSetup }

// MeanSetup returns the mean setup time between two different jobs, or 0.
func (in *Instance) MeanSetup() float64 { return in.meanSetup }

var noSetups [MaxMachines]int

// Setups returns the setup times between two jobs, machine by machine. They are 0 if either is
// NoJob, or the instance has none. The caller must not change them.
func (in *Instance) Setups(before, job int) []int {
	if in.setups == nil || before == NoJob || job == NoJob {
		return noSetups[:in.machines:in.machines]
	}
	return in.setups[(before*in.jobs+job)*in.machines:][:in.machines:in.machines]
}
