package testkit

import (
	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Variant describes a problem, but for its numbers.
type Variant struct {
	Constraint flowshop.Constraint
	Setups     bool
	Objective  flowshop.Objective
}

// Variants lists all that have a definition.
func Variants() (variants []Variant) {
	withSetups := WithSetups(Uniform(2, 1, 1, 1, 1), 1, 1)
	for _, constraint := range flowshop.Constraints() {
		_, unsettled := withSetups.Under(constraint)
		for _, objective := range flowshop.Objectives() {
			variants = append(variants, Variant{constraint, false, objective})
			if unsettled == nil {
				variants = append(variants, Variant{constraint, true, objective})
			}
		}
	}
	return variants
}

// On returns the variant on an instance, with setups of about half its times, and due dates that some jobs miss.
func (v Variant) On(instance *flowshop.Instance, seed uint64) flowshop.Problem {
	if v.Setups {
		instance = WithSetups(instance, min(int(instance.MeanTime())+1, flowshop.MaxTime), seed)
	}
	instance = must(instance.Under(v.Constraint))
	if v.Objective.UsesDueDates() {
		random, bound := rng.New(seed), instance.LowerBound(flowshop.Makespan)
		dueDates, weights := make([]int, instance.Jobs()), make([]int, instance.Jobs())
		for job := range dueDates {
			dueDates[job], weights[job] = min(random.Below(bound*3/2+1)-bound/10, flowshop.MaxDueDate), random.Below(10)
		}
		instance = must(instance.WithDueDates(dueDates, weights))
	}
	return flowshop.Problem{Instance: instance, Objective: v.Objective}
}

// WithSetups adds setups from 0 to most.
func WithSetups(instance *flowshop.Instance, most int, seed uint64) *flowshop.Instance {
	random, setups := rng.New(seed, 1), make([][][]int, instance.Machines())
	for k := range setups {
		for range instance.Jobs() {
			row := make([]int, instance.Jobs())
			for job := range row {
				row[job] = random.Below(most + 1)
			}
			setups[k] = append(setups[k], row)
		}
	}
	return must(instance.WithSetups(setups))
}

// Problem draws any variant on an Instance.
func Problem(t *rapid.T, maxJobs, maxMachines int) flowshop.Problem {
	return rapid.SampledFrom(Variants()).Draw(t, "variant").Draw(t, maxJobs, maxMachines)
}

// Draw draws the variant on an Instance.
func (v Variant) Draw(t *rapid.T, maxJobs, maxMachines int) flowshop.Problem {
	return v.On(Instance(t, maxJobs, maxMachines), rapid.Uint64().Draw(t, "additions"))
}

// Name names a subtest.
func (v Variant) Name() string { return v.On(Uniform(2, 1, 1, 1, 1), 1).String() }

func must(instance *flowshop.Instance, err error) *flowshop.Instance {
	if err != nil {
		panic(err)
	}
	return instance
}
