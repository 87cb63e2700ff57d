package experiments

import (
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/solve"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Solved is what the runs of one case of a solver study found.
type Solved struct {
	// Setting says how the case differs from the others of its instance, if it does.
	Instance, Setting string
	Objective         flowshop.Objective
	// Best is that of all its runs, with jobs that count from 0, and Mean their mean value.
	Best flowshop.Solution
	Mean float64
	// BestKnown is the value in the built-in table, or 0.
	BestKnown int
	// Optima is the number of orders that all_optima listed.
	Optima int
	// Unit relates the values to the instance's file; the tables do not tell whether its scale was Given.
	Unit instances.Unit
	// LeftOut names the parts of that file that the instance lacks.
	LeftOut string
	// Constraint is the one that its values obey.
	Constraint flowshop.Constraint
}

// Solved lists the cases of a solver study.
func (r *Results) Solved() (cases []Solved, err error) {
	if r.stored.Experiment != solve.Experiment {
		return nil, refuse("%s holds a %s study, and no solver runs", r.Folder, r.stored.Experiment.Name)
	}
	view, err := r.stored.View()
	if err != nil {
		return nil, public(err)
	}
	s := view.Summary
	for row := range s.Len() {
		cases = append(cases, Solved{
			Instance: kind.InstanceName.At(s, row), Setting: view.SettingOf(row), Objective: kind.Objective.At(s, row),
			Best: flowshop.Solution{Order: kind.OrderAt(s, row), Value: solve.Best.At(s, row)}, Mean: solve.Mean.At(s, row),
			BestKnown: solve.BestKnown.At(s, row), Optima: solve.OptimaCount.At(s, row),
			Unit: view.Unit(row), LeftOut: kind.LeftOut.At(s, row), Constraint: kind.ConstraintAt(s, row),
		})
	}
	return cases, nil
}
