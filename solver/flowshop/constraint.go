package flowshop

import (
	"fmt"
	"maps"
	"slices"
)

// Constraint names what a schedule must obey, besides the one order on every machine.
type Constraint string

// None lets jobs wait between machines, and machines between jobs.
const None Constraint = "none"

// Recurrence adds a job to a schedule. It takes the job's times and the setups before it, machine by machine,
// and moves free, the times from which the machines are free, past it. Every free time starts at 0.
type Recurrence func(free, times, setups []int)

// rule defines a constraint. Each has a file that registers it, and the searches need no more.
type rule struct {
	advance Recurrence
	// settle, if set, corrects a schedule in which each operation ends at its free time.
	settle func(Schedule)
	// takesSetups says that the constraint has a settled definition with setups.
	takesSetups bool
	// isTour says that the time between the ends of two consecutive jobs depends on those two alone.
	isTour bool
	// tiesNeighbours says that a job's delay depends mostly on the job before it.
	tiesNeighbours bool
	// isGapless says that the last machine never waits, so that a job postpones those before it.
	isGapless bool
}

var rules = map[Constraint]*rule{None: {advance: advanceFreely, takesSetups: true}}

// advanceFreely is E(i,k) = max(E(i-1,k) + setup, E(i,k-1)) + p(i,k).
func advanceFreely(free, times, setups []int) {
	free, setups = free[:len(times)], setups[:len(times)]
	end := 0
	for k, time := range times {
		end = max(end, free[k]+setups[k]) + time
		free[k] = end
	}
}

// Constraints lists None, and then the others by name.
func Constraints() []Constraint {
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(rules)), func(c Constraint) bool { return c == None })
	return slices.Insert(others, 0, None)
}

// Qualify puts the constraint before a noun, unless it is None.
func (c Constraint) Qualify(noun string) string {
	if c == None {
		return noun
	}
	return string(c) + " " + noun
}

// Under returns the instance under another constraint, which its values and schedules then obey.
func (in *Instance) Under(constraint Constraint) (*Instance, error) {
	if constraint == in.constraint {
		return in, nil
	}
	changed := *in
	changed.constraint, changed.rule = constraint, rules[constraint]
	if changed.rule == nil {
		return nil, fmt.Errorf("unknown constraint %q", constraint)
	}
	return changed.unlessUnsettled()
}

func (in *Instance) unlessUnsettled() (*Instance, error) {
	if in.HasSetups() && !in.rule.takesSetups {
		return nil, fmt.Errorf("the %s constraint has no settled definition with setup times", in.constraint)
	}
	return in, nil
}

// Constraint returns the one that the instance is under; None, unless it came from Under.
func (in *Instance) Constraint() Constraint { return in.constraint }

// Recurrence returns that of the instance's constraint.
func (in *Instance) Recurrence() Recurrence { return in.rule.advance }
