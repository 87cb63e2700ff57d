package experiments

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/engine"
)

// Status says how far a study has come.
type Status struct {
	// Cases has a row for each, with its state: done, left or failed.
	Cases *tables.Table
	// Unfinished has the rows of those that are not done.
	Unfinished *tables.Table
	// These count cases.
	Done, Left, Failed int
	// Tasks that several cases share count once.
	Tasks, TasksLeft int
	// SecondsLeft is an estimate for one core.
	SecondsLeft float64
	// Next is the command that would complete the folder, or empty if it is complete.
	Next string
	// Renew is the command that would recompute statistics that come from an earlier
	// test, or empty if there are none. Cases that have such count as done.
	Renew string
	// Commands are the programs that the missing tasks would start, a line each.
	Commands string
}

// ReadStatus returns the status of a result folder. Work may be going on in it.
func ReadStatus(folder string) (*Status, error) {
	status, err := engine.ReadStatus(program().At(folder))
	return (*Status)(status), public(err)
}

// Estimate returns the cases with their tasks and estimated seconds of one core,
// and how much of that the folder already holds. It changes nothing, and refuses tables that cannot fit there.
func (p *Plan) Estimate(folder string) (*Status, error) {
	if err := engine.CheckDisk(p.plan, program().At(folder)); err != nil {
		return nil, public(err)
	}
	status, err := engine.Estimate(p.plan, program().At(folder))
	return (*Status)(status), public(err)
}
