package engine

import (
	"errors"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/experiments/internal/store/journal"
)

// mostFailuresInARow ends the runs of a case's command, whose others would most likely fail too.
const mostFailuresInARow = 3

var errNotAllowed = errors.New("the command is started only with --allow-commands")

// pendingCommands describes, a line each, the commands that still have tasks to do.
func pendingCommands(p *plan.Plan, parts *journal.Journal) (lines []string) {
	listed := map[*kind.Command]bool{}
	isPending := func(task kind.Task) bool { return task.StartsCommand && !isDone(task.Key, parts) }
	for _, c := range p.Cases {
		command := c.Command()
		if command == nil || listed[command] || isDone(c.ResultKey(), parts) || !slices.ContainsFunc(p.Experiment.Tasks(c), isPending) {
			continue
		}
		listed[command] = true
		if line := command.Describe(); !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// refuseCommands refuses a plan from Adapt that would have to start a command, and changes nothing.
func refuseCommands(p *plan.Plan, folder store.Folder) error {
	if !p.Study.HasCommands() {
		return nil
	}
	parts, err := folder.Parts()
	if err != nil {
		return err
	}
	if pending := pendingCommands(p, parts); pending != nil {
		return refusal.Errorf("the study would start, with all your rights:\n  %s\nIf you trust that, add --allow-commands",
			strings.Join(pending, "\n  "))
	}
	return nil
}

// abandon drops the queued runs of a command that keeps failing. They stay missing, so the next run has them.
func (r *runner) abandon(c *openCase, cause error) {
	var kept, dropped []unit
	for _, u := range r.queue {
		if u.of == c && u.StartsCommand {
			dropped = append(dropped, u)
		} else {
			kept = append(kept, u)
		}
	}
	r.queue = kept
	for _, u := range dropped {
		r.release(u, cause)
	}
}

// watchFailures counts the end of a command's run.
func (r *runner) watchFailures(c *openCase, err error) {
	if err == nil {
		c.failuresInARow = 0
		return
	}
	c.failuresInARow++
	if c.failuresInARow == mostFailuresInARow {
		r.abandon(c, err)
	}
}
