package kind

import (
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// The parameters that make a problem of an instance. A case's instance is already under its constraint.
var (
	Objective = Parameter[flowshop.Objective]{
		Traits:  Traits{Name: "objective", Topic: OfProblem, Help: "what is minimised"},
		Default: flowshop.Makespan, Choices: flowshop.Objectives(),
	}
	Constraint = Parameter[flowshop.Constraint]{
		Traits:  Traits{Name: "constraint", Topic: OfProblem, Help: "what a schedule must obey", Later: true},
		Default: flowshop.None, Choices: flowshop.Constraints(),
	}
)

// Objective returns the objective of the settings.
func (s Settings) Objective() flowshop.Objective { return Objective.Of(s) }

// ProblemOf is Case.Problem for Experiment.Resolve.
func ProblemOf(instance *instances.Instance, s Settings) flowshop.Problem {
	return flowshop.Problem{Instance: instance.Instance, Objective: s.Objective()}
}

// Problem returns what the case searches.
func (c *Case) Problem() flowshop.Problem { return ProblemOf(c.Instance, c.Settings) }

// ProblemDigest covers all that the case's values depend on, but for the objective. For the plain flowshop it is that of the times.
func (c *Case) ProblemDigest() string {
	return DigestOfProblem(c.Instance.Digest, c.Instance.DueDigest, c.Instance.Constraint(), c.Objective())
}

// DigestOfProblem is ProblemDigest from its parts.
func DigestOfProblem(digest, dueDigest string, constraint flowshop.Constraint, objective flowshop.Objective) string {
	if objective.UsesDueDates() {
		digest += " due " + dueDigest
	}
	if constraint != flowshop.None {
		digest = fmt.Sprint(digest, " ", constraint)
	}
	return digest
}

// ConstraintAt returns that of a row of the summary. The first release's have None.
func ConstraintAt(summary *tables.Table, row int) flowshop.Constraint {
	if !Constraint.Has(summary, row) {
		return flowshop.None
	}
	return Constraint.At(summary, row)
}

// ValueNameAt names the values of a row of the summary, as in "no-wait makespan".
func ValueNameAt(summary *tables.Table, row int) string {
	return ConstraintAt(summary, row).Qualify(string(Objective.At(summary, row)))
}
