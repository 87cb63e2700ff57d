package flowshop

import (
	"errors"
	"fmt"
	"slices"
)

// The limits of a due date, which may also be as far below 0, and of a weight.
const (
	MaxDueDate = 2_000_000_000
	MaxWeight  = 1_000_000
)

// WithDueDates returns the instance with a due date for each job and, unless weights is nil, a weight.
// With two nils it has neither.
func (in *Instance) WithDueDates(dueDates, weights []int) (*Instance, error) {
	if dueDates == nil && weights != nil {
		return nil, errors.New("weights need due dates")
	}
	if err := checkEach(dueDates, in.jobs, "due date", -MaxDueDate, MaxDueDate); err != nil {
		return nil, err
	}
	if err := checkEach(weights, in.jobs, "weight", 0, MaxWeight); err != nil {
		return nil, err
	}
	changed := *in
	changed.dueDates, changed.weights = slices.Clone(dueDates), slices.Clone(weights)
	return &changed, nil
}

func checkEach(values []int, jobs int, name string, least, most int) error {
	if values != nil && len(values) != jobs {
		return fmt.Errorf("there are %d %ss for %d jobs", len(values), name, jobs)
	}
	for job, value := range values {
		if value < least || value > most {
			return fmt.Errorf("job %d: %s %d is not between %d and %d", job+1, name, value, least, most)
		}
	}
	return nil
}

// DueDates returns those of the jobs, or nil. The caller must not change them.
func (in *Instance) DueDates() []int { return in.dueDates }

// Weights returns those of the jobs, or nil if none were given: each then weighs 1. The caller must not change them.
func (in *Instance) Weights() []int { return in.weights }
