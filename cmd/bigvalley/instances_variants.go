package main

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// besidesTimes names what else an instance has.
func besidesTimes(in *instances.Instance) (parts []string) {
	if in.HasSetups() {
		parts = append(parts, "setup times")
	}
	if in.DueDates() != nil {
		parts = append(parts, "due dates")
	}
	if in.Weights() != nil {
		parts = append(parts, "weights")
	}
	return parts
}

func hasMoreThanTimes(in *instances.Instance) bool { return besidesTimes(in) != nil }

// bestMakespanUnder returns 0 if none is known.
func bestMakespanUnder(in *instances.Instance, constraint flowshop.Constraint) int {
	constrained, err := in.Under(constraint)
	if err != nil {
		return 0
	}
	return constrained.Known.MakespanBest
}

// variantNotes say what the times that are printed do not show at a glance.
func variantNotes(in *instances.Instance) (notes []string) {
	if hasMoreThanTimes(in) {
		notes = append(notes, fmt.Sprintf("%s has %s", in.Name, text.List(besidesTimes(in))))
	}
	for _, fault := range []string{in.DueDatesFault, in.WeightsFault} {
		if fault != "" {
			notes = append(notes, fmt.Sprintf("%s: could not use %s", in.Name, fault))
		}
	}
	var known []string
	for _, constraint := range flowshop.Constraints()[1:] {
		if best := bestMakespanUnder(in, constraint); best > 0 {
			known = append(known, fmt.Sprintf("%s under %s", in.Unit.Format(best), constraint))
		}
	}
	if known != nil {
		notes = append(notes, fmt.Sprintf("%s: the best known makespan is %s", in.Name, text.List(known)))
	}
	return notes
}

// withHas adds the column that says so, if any instance has more than times.
func withHas(t *tables.Table, all []*instances.Instance) *tables.Table {
	if !slices.ContainsFunc(all, hasMoreThanTimes) {
		return t
	}
	return withInstanceCells(t, all, func(in *instances.Instance) tables.Row {
		if !hasMoreThanTimes(in) {
			return nil
		}
		return tables.Row{"has": text.List(besidesTimes(in))}
	}, tables.TextField("has", ""))
}

// withVariants adds the best known makespans under constraints, and all numbers besides the times.
func withVariants(t *tables.Table, all []*instances.Instance) *tables.Table {
	return withInstanceCells(t, all, variantCells, tables.IntField("no_wait_best", ""), tables.IntField("blocking_best", ""),
		tables.ListField("setups", ""), tables.ListField("due_dates", ""), tables.ListField("weights", ""))
}

func variantCells(in *instances.Instance) tables.Row {
	row := tables.Row{}
	for name, constraint := range map[string]flowshop.Constraint{"no_wait_best": flowshop.NoWait, "blocking_best": flowshop.Blocking} {
		if best := bestMakespanUnder(in, constraint); best > 0 {
			row[name] = best
		}
	}
	for name, values := range map[string][]int{"setups": flatSetups(in), "due_dates": in.DueDates(), "weights": in.Weights()} {
		list := make([]int32, len(values))
		for i, value := range values {
			list[i] = int32(value)
		}
		if values != nil {
			row[name] = list
		}
	}
	return row
}

// flatSetups lists them as files do: by machine, then by the job before.
func flatSetups(in *instances.Instance) (setups []int) {
	if !in.HasSetups() {
		return nil
	}
	for k := range in.Machines() {
		for before := range in.Jobs() {
			for job := range in.Jobs() {
				setups = append(setups, in.Setups(before, job)[k])
			}
		}
	}
	return setups
}
