// Package kind defines what a kind of experiment gives the machinery, and what it gets back.
package kind

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// Experiment is a kind of experiment.
type Experiment struct {
	Name       string
	Parameters []Declaration
	// Resolve fills in the settings that were left to "auto", and refuses those
	// that do not suit each other or the instance. Its notes go to the user.
	Resolve func(*instances.Instance, Settings) (notes []string, err error)
	// ResolveEarlier is set where the first release made something else of "auto". It replaces Resolve in the folders that it started.
	ResolveEarlier func(*instances.Instance, Settings) (notes []string, err error)

	// Divide, if set, makes several cases of one, as its files call for: one for each of some values of a parameter.
	// Without a parameter, the case stays as it is.
	Divide func(*instances.Instance, Settings) (parameter string, values []string, err error)

	// Tasks lists a case's independent pieces of work.
	Tasks func(*Case) []Task
	// Finish turns their output into rows of Tables, and returns the case's row of the summary.
	Finish func(*Work, *Case, Parts) (tables.Row, error)
	// FinishCost, if set, estimates its seconds.
	FinishCost func(*Case) float64
	// Bulk, if set, estimates the size of its tables, so that work that cannot fit is refused.
	Bulk func(*Case) Bulk
	// Revision counts the corrections of Finish since the first release. Raising it
	// makes folders recompute their statistics from the samples that they hold.
	Revision int
	// Salvage says that an interrupted task's output is still worth showing.
	Salvage bool

	// Summary and Tables leave out case_id and instance. A column named after a
	// parameter is filled in from the case.
	Summary column.Several
	Tables  []tables.Schema
	// Main is the table that --json prints; default: the summary.
	Main string
	// Brief is the summary's columns that are printed.
	Brief column.Several
	// Metrics are what a parameter study compares.
	Metrics []Metric
	// Evidence, if set, keeps copies of one result from counting as several.
	Evidence func(*Case) Evidence
	// Derive, if set, adds tables over all cases.
	Derive func(*Results) ([]*tables.Table, error)
	// Amend, if set, gives the cells of the Main table that depend on all cases, by the number of the row.
	Amend func(*Results) (func(row int) tables.Row, error)
	// Remarks, if set, gives sentences for the end of a study's answer.
	Remarks func(*Results) []string
	// Finding, if set, is the summary's column with a case's verdict in a word.
	Finding column.Declared
	// Draw makes figures and other files from the tables.
	Draw func(*Results) (Drawing, error)
	// Exports, by format, write the tables for other tools into a folder, and return the main files' paths.
	Exports map[string]func(folder string, r *Results) (paths []string, err error)
}

// Bulk is the rows of a case's largest table, and the items of the lists in each.
type Bulk struct{ Rows, Items float64 }

// Parameter finds a parameter by its name, or says which is nearest.
func (e *Experiment) Parameter(name string) (Declaration, error) {
	return choose("parameter", name, e.Parameters, func(p Declaration) string { return p.Name })
}

// Registry lists the kinds of experiment.
type Registry []*Experiment

// Find finds a kind by its name, or says which is nearest.
func (r Registry) Find(name string) (*Experiment, error) {
	return choose("experiment", name, r, func(e *Experiment) string { return e.Name })
}

func choose[T any](what, name string, options []T, nameOf func(T) string) (chosen T, err error) {
	names := group.Map(options, nameOf)
	name, err = text.Choose(what, name, names)
	if err != nil {
		return chosen, err
	}
	return options[slices.Index(names, name)], nil
}

// Metric is something that a parameter study compares.
type Metric struct {
	Name    string
	Observe func(*Results) ([]Observation, error)
	// LowerIsBetter lets the answer name the best setting. Ranked, for a gap, also gives a ranking.
	LowerIsBetter, Ranked bool
}

// Observation is one value of a metric.
type Observation struct {
	Case, Instance, Setting string
	// Run is 0 for a value of the whole case.
	Run   int
	Value float64
	// Overran says that the run took clearly longer than its time limit.
	Overran bool
}

// LowerIsBetter is MetricsOf for a cost.
func LowerIsBetter(cost column.Numeric) []Metric {
	metrics := MetricsOf(cost)
	metrics[0].LowerIsBetter = true
	return metrics
}

// MetricsOf makes each column of the summary a metric, with an observation for each case where it is not null.
func MetricsOf(columns ...column.Numeric) []Metric {
	return group.Map(columns, func(c column.Numeric) Metric {
		return Metric{Name: c.Name(), Observe: func(r *Results) (observations []Observation, err error) {
			for row, value := range c.Floats(r.Summary) {
				if !math.IsNaN(value) {
					observations = append(observations,
						Observation{Case: CaseID.At(r.Summary, row), Instance: InstanceName.At(r.Summary, row), Setting: r.SettingOf(row), Value: value})
				}
			}
			return observations, nil
		}}
	})
}
