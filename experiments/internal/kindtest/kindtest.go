// Package kindtest runs one kind of experiment through the machinery, for the tests of either.
package kindtest

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/spec"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/plots"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
)

// Must unwraps what a test has set up to succeed.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Study parses a study, given without its first line, which names the experiment.
func Study(e *kind.Experiment, source string) (*spec.Study, error) {
	return spec.Parse("study.toml", fmt.Appendf(nil, "experiment = %q\n%s", e.Name, source), kind.Registry{e})
}

// Plan expands such a study.
func Plan(e *kind.Experiment, source string) *plan.Plan {
	return Must(plan.New(Must(Study(e, source))))
}

// Folder returns an empty result folder for an experiment.
func Folder(t testing.TB, e *kind.Experiment) store.Folder {
	return store.Program{Kinds: kind.Registry{e}, Version: "v0"}.At(filepath.Join(t.TempDir(), "out"))
}

// Outcome is a study's tables.
type Outcome struct {
	*kind.Results
	t          testing.TB
	experiment *kind.Experiment
}

// Run runs such a study.
func Run(t testing.TB, e *kind.Experiment, source string) Outcome {
	t.Helper()
	results, err := engine.Run(t.Context(), Plan(e, source), Folder(t, e), engine.Options{Workers: 2})
	if err != nil {
		t.Fatal(err)
	}
	return Outcome{Must(results.View()), t, e}
}

// Fed returns the experiment with one task in place of its own, so that Finish gets rows with a known answer.
func Fed(e *kind.Experiment, feed func(*kind.Work, *kind.Case)) *kind.Experiment {
	fed := *e
	fed.Tasks = func(c *kind.Case) []kind.Task {
		return []kind.Task{{Key: c.Key(), Run: func(work *kind.Work) error {
			feed(work, c)
			return nil
		}}}
	}
	return &fed
}

// Table reads a whole table.
func (o Outcome) Table(schema tables.Schema) *tables.Table {
	return Must(tables.Collect(func(visit func(*tables.Table) error) error { return o.Scan(schema.Name, visit) }))
}

// Drawing is all that the experiment makes of the tables.
func (o Outcome) Drawing() kind.Drawing { return Must(o.experiment.Draw(o.Results)) }

// Figure reads one of its figures back.
func (o Outcome) Figure(name string, options ...drawn.Option) []drawn.Panel {
	o.t.Helper()
	return Panels(o.t, o.Drawing(), name, options...)
}

// Panels reads a figure of a drawing back.
func Panels(t testing.TB, d kind.Drawing, name string, options ...drawn.Option) []drawn.Panel {
	t.Helper()
	at := slices.IndexFunc(d.Figures, func(figure kind.Figure) bool { return figure.Name == name })
	if at < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	var svg bytes.Buffer
	if err := d.Figures[at].Write(&svg, "svg", plots.Style{}); err != nil {
		t.Fatal(err)
	}
	return drawn.Read(t, svg.Bytes(), options...)
}

// Instance loads a built-in or generated instance.
func Instance(name string) *instances.Instance {
	return Must(instances.Load(name, instances.Options{}))[0]
}

// File writes a file, and returns its path as a TOML string.
func File(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	return strconv.Quote(Must(path, os.WriteFile(path, []byte(content), 0o600)))
}
