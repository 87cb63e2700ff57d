// Package kind defines what a kind of experiment gives the runner, and what it gets back.
package kind

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/journal"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Experiment is a kind of experiment.
type Experiment struct {
	Name       string
	Parameters []Parameter
	// Resolve fills in the settings that were left to "auto", and refuses those
	// that do not suit each other or the instance. Its notes go to the user.
	Resolve func(*instances.Instance, Settings) (notes []string, err error)

	// Tasks lists a case's independent pieces of work.
	Tasks func(*Case) []Task
	// Finish turns their output into rows of Tables, and returns the case's row of the summary.
	Finish func(*Work, *Case, Parts) (tables.Row, error)
	// FinishCost, if set, estimates its seconds.
	FinishCost func(*Case) float64
	// Revision counts the corrections of Finish since the first release. Raising it
	// makes folders recompute their statistics from the samples that they hold.
	Revision int
	// Salvage says that an interrupted task's output is still worth showing.
	Salvage bool

	// Summary and Tables leave out case_id and instance. A column named after a
	// parameter is filled in from the case.
	Summary []tables.Field
	Tables  []tables.Schema
	// Main is the table that --json prints; default "summary".
	Main string
	// Brief is the summary's columns that are printed.
	Brief []string
	// Metrics are what a parameter study compares.
	Metrics []Metric
	// Draw makes figures and other files from the tables.
	Draw func(*Results) (Drawing, error)
}

// Metric is a numeric column of the summary or, with Gap, the values of the runs table.
type Metric struct {
	Column string
	// Gap compares each run's percentage above the best value of its instance.
	Gap bool
}

// Case is an instance with settings, and the number of a replicate.
type Case struct {
	ID       string
	Instance *instances.Instance
	Settings
	Variant   string
	Replicate int
	// Levels holds the study's value, before Resolve, of each parameter that it sweeps.
	Levels Settings

	stream, work, result journal.Key
	revision             int
}

// NewCase derives a case's identity from all that its results depend on.
func NewCase(e *Experiment, c Case, seed int) *Case {
	runs := []any{e.Name, c.Instance.Digest, seed, c.Replicate}
	var steps, rest []any
	for _, p := range e.Parameters {
		value := c.Settings[p.Name]
		if file, ok := value.(File); ok {
			value = file.Digest
		}
		switch {
		case value == nil, p.LastStep && value == false:
		case p.LastStep:
			steps = append(steps, p.Name)
		case p.AfterRuns:
			rest = append(rest, p.Name, value)
		default:
			runs = append(runs, p.Name, value)
		}
	}
	c.stream = NewKey(runs...)
	c.work = NewKey(append(runs, steps...)...)
	c.revision = e.Revision
	c.result = c.Key(append(rest, "result")...)
	id := NewKey(c.result, c.Variant)
	c.ID = "c" + hex.EncodeToString(id[:8]) // the letter keeps it text in a spreadsheet
	return &c
}

// NewKey names work by what it depends on.
func NewKey(parts ...any) journal.Key {
	var identity []byte
	for _, part := range parts {
		if key, ok := part.(journal.Key); ok {
			identity = append(identity, key[:]...)
		} else {
			identity = fmt.Appendf(identity, "%v\x00", part)
		}
	}
	sum := sha256.Sum256(identity)
	return journal.Key(sum[:])
}

// Key names a piece of the case's runs.
func (c *Case) Key(parts ...any) journal.Key { return NewKey(append([]any{c.work}, parts...)...) }

// ResultKey names the output of Finish.
func (c *Case) ResultKey() journal.Key { return c.resultKeyAt(c.revision) }

// EarlierResultKeys names its output under each earlier Experiment.Revision.
func (c *Case) EarlierResultKeys() (keys []journal.Key) {
	for revision := range c.revision {
		keys = append(keys, c.resultKeyAt(revision))
	}
	return keys
}

func (c *Case) resultKeyAt(revision int) journal.Key {
	if revision == 0 {
		return c.result
	}
	return NewKey(c.result, "revision", revision)
}

// Random returns the case's stream for a purpose and an index, such as a run's.
func (c *Case) Random(purpose string, index int) *rng.Source {
	keys := []uint64{binary.LittleEndian.Uint64(c.stream[:]), uint64(index)}
	for _, letter := range purpose {
		keys = append(keys, uint64(letter))
	}
	return rng.New(keys...)
}

// Task is a piece of work. Tasks with one key are the same task, whichever cases list them.
type Task struct {
	Key journal.Key
	// Cost estimates its seconds. It must be the same on every machine, since shards divide work by it.
	Cost float64
	Run  func(*Work) error
}

// Batches splits the runs 0..count-1 into tasks of about a tenth of a second.
func (c *Case) Batches(purpose string, count int, runCost float64, run func(work *Work, first, end int) error) []Task {
	size := min(max(int(0.1/runCost), 1), 1000)
	var tasks []Task
	for first := 0; first < count; first += size {
		end := min(first+size, count)
		tasks = append(tasks, Task{c.Key(purpose, first, end), runCost * float64(end-first), func(work *Work) error {
			return run(work, first, end)
		}})
	}
	return tasks
}

// Parts visits, in the order of the tasks, the batches of rows that they added to a table.
type Parts func(table string, visit func(*tables.Table)) error

// All returns those rows as one table.
func (p Parts) All(schema tables.Schema) (*tables.Table, error) {
	all := tables.New(schema)
	return all, p(schema.Name, func(batch *tables.Table) {
		for i := range batch.Len() {
			all.AppendFrom(batch, i, nil)
		}
	})
}
