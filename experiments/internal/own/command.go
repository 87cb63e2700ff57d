package own

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// A run may overrun its time by a share of it, and by seconds for starting up.
const (
	graceShare, graceSeconds = 0.1, 5
	defaultTimeout           = 600
)

// The parameters of a command.
var (
	Command = kind.Parameter[*kind.Command]{Traits: kind.Traits{
		Name: "command", Topic: kind.OfCommand, Auto: "none", Later: true,
		Help: "your own solver, started for each run and without a shell: python3 anneal.py {instance} {seed} {time}; needs --allow-commands",
	}}
	Timeout = kind.Parameter[kind.Seconds]{Traits: kind.Traits{
		Name: "timeout", Topic: kind.OfCommand, Help: "command: a run that takes longer is killed, and fails", Min: 0.001, Max: 1e9,
		Auto: "the time, a tenth more and 5s; without a time, 10m", Later: true, Incidental: true,
		Applies: func(s kind.Settings) bool { return Command.IsSet(s) },
	}}
)

// The limits that a command may be told of. Their declarations are the experiments'.
var (
	timeLimit   = kind.Parameter[kind.Seconds]{Traits: kind.Traits{Name: "time"}}
	evaluations = kind.Parameter[int]{Traits: kind.Traits{Name: "evaluations"}}
)

// Passes reports whether the settings have a command with a placeholder of this name.
func Passes(s kind.Settings, name string) bool {
	return Command.IsSet(s) && slices.Contains(placeholdersOf(Command.Of(s)), name)
}

// IfPassed makes a parameter apply beside a command just if that has its placeholder.
func IfPassed[T any](p kind.Parameter[T]) kind.Parameter[T] {
	applies := p.Applies
	p.Applies = func(s kind.Settings) bool {
		if Command.IsSet(s) {
			return Passes(s, p.Name)
		}
		return applies == nil || applies(s)
	}
	return p
}

// ResolveCommand checks the placeholders against the parameters that the experiment offers, and fills in the timeout.
func ResolveCommand(s kind.Settings, offered ...string) (notes []string, err error) {
	command := Command.Of(s)
	if placeholder.MatchString(command.Words[0]) {
		return nil, fmt.Errorf("the program of the command %s must be a fixed name", command)
	}
	known := slices.Concat([]string{instancePlaceholder, seedPlaceholder, kind.Objective.Name, kind.Constraint.Name}, offered)
	for _, name := range placeholdersOf(command) {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("the command has the unknown placeholder {%s}%s; there are {%s}, and {{%s}} gives the text itself",
				name, text.Suggest(name, known, " (did you mean {%s}?)"), strings.Join(known, "}, {"), name)
		}
		if slices.Contains(offered, name) && s[name] == nil {
			return nil, fmt.Errorf("the command has {%s}, but %s is not set", name, name)
		}
	}
	if Timeout.IsSet(s) && Timeout.Of(s) <= timeLimit.Of(s) {
		notes = append(notes, "WARNING: timeout is not above time, so a run that uses its time fails")
	}
	if timeLimit.IsSet(s) {
		Timeout.Fill(s, timeLimit.Of(s)+timeLimit.Of(s)*graceShare+graceSeconds)
	}
	Timeout.Fill(s, defaultTimeout)
	return append(notes, untold(s)...), nil
}

// untold warns of what the program cannot know.
func untold(s kind.Settings) (notes []string) {
	for _, name := range []string{instancePlaceholder, seedPlaceholder, timeLimit.Name, evaluations.Name, kind.Objective.Name, kind.Constraint.Name} {
		matters := s[name] != nil || name == instancePlaceholder || name == seedPlaceholder
		isUsual := s[name] == string(kind.Objective.Default) || s[name] == string(kind.Constraint.Default)
		if matters && !isUsual && !Passes(s, name) {
			notes = append(notes, fmt.Sprintf("WARNING: the command %s has no {%s}, so it is not told the %s", Command.Of(s), name, name))
		}
	}
	return notes
}

// Tasks has one for each run of a case's command. They count from 1.
func Tasks(c *kind.Case, runs int, record func(work *kind.Work, run int, result Result) error) []kind.Task {
	tasks, cost := make([]kind.Task, runs), runCost(c.Instance, c.Settings)
	for i := range tasks {
		tasks[i] = kind.Task{Key: c.Key("command", i), Cost: cost, StartsCommand: true, IsTimed: timeLimit.IsSet(c), Run: func(work *kind.Work) error {
			result, err := run(work, c, i+1)
			if err != nil {
				return fmt.Errorf("run %d: %w", i+1, err)
			}
			return record(work, i+1, result)
		}}
	}
	return tasks
}

// runCost is a guess, unless there is a time.
func runCost(instance *instances.Instance, s kind.Settings) float64 {
	const unknown, start, perCell = 1, 0.02, 2e-8
	if timeLimit.IsSet(s) {
		return start + float64(timeLimit.Of(s))
	}
	if steps := max(evaluations.Of(s), kind.Iterations.Of(s)); steps > 0 {
		return start + perCell*float64(steps)*float64(instance.Jobs()*instance.Machines())
	}
	return unknown
}
