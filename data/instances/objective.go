package instances

import (
	"fmt"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// CheckFor reports why the instance does not suit an objective, with the place in its file and a remedy.
// Its notes say what is assumed.
func (in *Instance) CheckFor(objective flowshop.Objective) (notes []string, err error) {
	switch {
	case objective.UsesDueDates() && in.DueDatesFault != "":
		return nil, fmt.Errorf("the %s needs due dates, and those of %s cannot be used: %s", objective, in.Source.Path, in.DueDatesFault)
	case objective.UsesDueDates() && in.DueDates() == nil && in.Source != nil:
		return nil, fmt.Errorf("the %s needs due dates, and none were found in %s; name their --due-column, or add +due to the file's name to generate them",
			objective, in.Source.Path)
	case objective.UsesDueDates() && in.DueDates() == nil:
		return nil, fmt.Errorf("the %s needs due dates, and %s has none; %[2]s+due generates them", objective, in.OwnName)
	case objective.UsesWeights() && in.WeightsFault != "":
		return nil, fmt.Errorf("the %s needs weights, and those of %s cannot be used: %s", objective, in.Source.Path, in.WeightsFault)
	case objective.UsesWeights() && in.Weights() == nil:
		notes = []string{fmt.Sprintf("%s%s has no weights, so each job weighs 1; --weight-column names them", warningMark, in.OwnName)}
	}
	return notes, flowshop.Problem{Instance: in.Instance, Objective: objective}.Check()
}
