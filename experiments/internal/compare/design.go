// Package compare says what the settings of a study did: which parameters matter, the means
// at their levels, tests of pairs, a ranking, and the answer in words.
package compare

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// level is that of every test, after correction.
const level = 0.05

// Design is what a study varied.
type Design struct {
	Factors []string
	// Cases are found by their case_id.
	Cases map[string]Case
	// Times names the metrics that are in the units of the Instances.
	Times     []string
	Instances []*instances.Instance
	// Failures are the cases that have no results, since they failed.
	Failures []Failure
}

// Failure is a case of which so many runs have no result.
type Failure struct {
	Case, Instance, Setting string
	Runs                    int
}

// Case is a case's place in a Design.
type Case struct {
	// Levels has its level of each factor, or "" where the factor does not apply.
	Levels []string
	// Problem names its constraint and objective. A cost is compared only within one.
	Problem   string
	Replicate int
	Stream    kind.Key
	kind.Evidence
}

// Comparisons are the tables of a study that sweeps. Ranking is empty unless a metric is ranked.
type Comparisons struct{ Factors, Effects, Interactions, Comparison, Ranking *tables.Table }

// All lists the tables that a folder gets.
func (c Comparisons) All() []*tables.Table {
	all := []*tables.Table{c.Factors, c.Effects, c.Interactions, c.Comparison}
	if c.Ranking.Len() > 0 {
		all = append(all, c.Ranking)
	}
	return all
}

// Read gets the tables back from a folder, where each may be missing.
func Read(optional func(tables.Schema) (*tables.Table, error)) (c Comparisons, err error) {
	for into, schema := range map[**tables.Table]tables.Schema{
		&c.Factors: Factors, &c.Effects: Effects, &c.Interactions: Interactions, &c.Comparison: Comparison, &c.Ranking: Ranking,
	} {
		*into, err = optional(schema)
		if err != nil {
			return c, err
		}
	}
	return c, nil
}

// Tables compares the settings of a study.
func Tables(r *kind.Results, metrics []kind.Metric, design Design) (Comparisons, error) {
	c := Comparisons{tables.New(Factors), tables.New(Effects), tables.New(Interactions), tables.New(Comparison), tables.New(Ranking)}
	var terms []tables.Row
	stratified := tables.New(Comparison)
	for _, metric := range metrics {
		observations, err := metric.Observe(r)
		if err != nil {
			return c, err
		}
		d := design.dataOf(metric.Name, observations, metric.LowerIsBetter)
		for a := range design.Factors {
			terms = append(terms, d.term(a)...)
			d.addEffects(c.Effects, a)
		}
		for a := range design.Factors {
			for b := a + 1; b < len(design.Factors); b++ {
				terms = append(terms, d.term(a, b)...)
				d.addInteractions(c.Interactions, a, b)
			}
		}
		d.addPlainTests(c.Comparison)
		d.addStratifiedTests(stratified)
		if metric.Ranked {
			d.addRanking(c.Ranking, stratified, d.conductOf(observations))
		}
	}
	// They come last, so that the other rows keep the places that the first release gave them.
	for row := range stratified.Len() {
		c.Comparison.AppendFrom(stratified, row, nil)
	}
	addTerms(c.Factors, terms)
	return c, nil
}

// data is the evidence on one metric, without copies.
type data struct {
	Design
	metric string
	units  units
	points []point
}

type point struct {
	instance, setting string
	// problem is empty unless the metric is a cost.
	problem string
	levels  []string
	// own is the value in the instance's unit, and value as it is pooled with those of others.
	own, value float64
	source     source
	fixed      bool
	// hasFailures speaks of its whole setting.
	hasFailures bool
}

// source is the random numbers behind a value.
type source struct {
	stream kind.Key
	run    int
}

func settingOf(p point) string { return p.setting }
func valueOf(p point) float64  { return p.value }

// dataOf keeps the first replicate of those that copy it, and one run of a solver that never differs.
// One that only the clock ends may differ, and then all its runs count.
func (design Design) dataOf(metric string, observations []kind.Observation, isCost bool) data {
	d := data{Design: design, metric: metric, units: design.unitsOf(metric)}
	failing := map[string]bool{}
	for _, failure := range design.Failures {
		failing[failure.Setting] = true
	}
	_, cells := group.By(observations, func(o kind.Observation) [2]string { return [2]string{o.Instance, o.Setting} })
	for _, cell := range cells {
		first := design.Cases[cell[0].Case]
		isFixed := first.Fixed && !slices.ContainsFunc(cell, func(o kind.Observation) bool { return o.Value != cell[0].Value })
		if isFixed {
			cell = cell[:1]
		}
		for _, o := range cell {
			if c := design.Cases[o.Case]; !c.Copied || c.Replicate == first.Replicate {
				p := point{
					instance: o.Instance, setting: o.Setting, levels: c.Levels, own: o.Value, value: d.units.pooled(o.Instance, o.Value),
					source: source{c.Stream, o.Run}, fixed: isFixed, hasFailures: failing[o.Setting],
				}
				if isCost {
					p.problem = c.Problem
				}
				d.points = append(d.points, p)
			}
		}
	}
	return d
}
