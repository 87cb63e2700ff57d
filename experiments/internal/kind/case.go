package kind

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Case is an instance with settings, and the number of a replicate.
type Case struct {
	ID       string
	Instance *instances.Instance
	Settings
	Variant   string
	Replicate int
	// Levels holds the study's value, before Resolve, of each parameter that it sweeps.
	Levels Settings

	stream, work, result Key
	revision             int
	// added holds the parameters that add tasks, with their values.
	added []any
}

// NewCase derives a case's identity from all that its results depend on.
func NewCase(e *Experiment, c Case, seed int) *Case {
	runs := []any{e.Name, c.ProblemDigest(), seed, c.Replicate}
	var steps, rest []any
	for _, p := range e.Parameters {
		value := c.Settings[p.Name]
		switch typed := value.(type) {
		case File:
			value = typed.Digest
		case *Command:
			value = typed.Digest()
		}
		switch {
		case value == nil, p.Incidental, p.LastStep && value == false, p.Later && value == p.Default:
		case p.AddsTasks:
			c.added = append(c.added, p.Name, value)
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

// Key names a piece of work by its content.
type Key [16]byte

// NewKey names work by what it depends on.
func NewKey(parts ...any) Key {
	var identity []byte
	for _, part := range parts {
		if key, ok := part.(Key); ok {
			identity = append(identity, key[:]...)
		} else {
			identity = fmt.Appendf(identity, "%v\x00", part)
		}
	}
	sum := sha256.Sum256(identity)
	return Key(sum[:])
}

// Key names a piece of the case's runs.
func (c *Case) Key(parts ...any) Key { return NewKey(append([]any{c.work}, parts...)...) }

// ResultKey names the output of Finish.
func (c *Case) ResultKey() Key {
	key := c.worded(c.resultKeyAt(c.revision))
	if c.added == nil {
		return key
	}
	return NewKey(key, NewKey(c.added...))
}

// worded adds to a key what the sentences of Finish depend on, and the runs do not.
func (c *Case) worded(key Key) Key {
	if c.Instance.SameAs != "" { // the first release did not know these bounds
		key = NewKey(key, "bounds", c.Instance.Known)
	}
	unit, leftOut := c.Instance.Unit, c.Instance.LeftOut
	if unit.IsPlain() && leftOut == "" {
		return key
	}
	return NewKey(key, "file", unit.Factor(), unit.Clock, unit.Given, leftOut)
}

// EarlierResultKeys names its output in the first release, and under each earlier Experiment.Revision.
func (c *Case) EarlierResultKeys() (keys []Key) {
	if c.result != c.ResultKey() {
		keys = append(keys, c.result) // the first release had no worded keys
	}
	for revision := range c.revision {
		key := c.resultKeyAt(revision)
		keys = append(keys, key, c.worded(key))
	}
	return slices.Compact(keys)
}

func (c *Case) resultKeyAt(revision int) Key {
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
