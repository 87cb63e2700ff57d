package compare_test

import (
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

// sample is made-up observations. A setting is its levels, such as "hot x".
type sample struct {
	instance, setting string
	values            []float64
}

// study makes each value a replicate. A setting that starts with "fixed" is deterministic, one with "file" copies
// its first replicate, and those that differ only in a level that starts with "view" analyse the same runs.
type study struct {
	factors []string
	samples []sample
	metric  kind.Metric
}

func (s study) design() (design compare.Design, observations []kind.Observation) {
	design = compare.Design{Factors: s.factors, Cases: map[string]compare.Case{}}
	for _, own := range s.samples {
		runs, _, _ := strings.Cut(own.setting, "view")
		for replicate, value := range own.values {
			id := own.instance + own.setting + strconv.Itoa(replicate)
			design.Cases[id] = compare.Case{
				Levels: strings.Split(own.setting+" ", " "), Replicate: replicate, Stream: kind.NewKey(own.instance, runs, replicate),
				Evidence: kind.Evidence{Fixed: strings.HasPrefix(own.setting, "fixed"), Copied: strings.HasPrefix(own.setting, "file")},
			}
			observations = append(observations, kind.Observation{Case: id, Instance: own.instance, Setting: own.setting, Value: value})
		}
	}
	return design, observations
}

func (s study) compared() compare.Comparisons {
	design, observations := s.design()
	s.metric.Name = "cost"
	s.metric.Observe = func(*kind.Results) ([]kind.Observation, error) { return observations, nil }
	return kindtest.Must(compare.Tables(nil, []kind.Metric{s.metric}, design))
}

func (s study) answer() string {
	s.metric.Name = "cost"
	return strings.Join(s.compared().Answer([]kind.Metric{s.metric}), "\n")
}

func compared(factors []string, samples ...sample) compare.Comparisons {
	return study{factors: factors, samples: samples}.compared()
}

type fields []tables.Field

func (f fields) Fields() []tables.Field { return f }

// lines has the columns of a list with spaces.
func lines(t *tables.Table, columns string) []string {
	return kindtest.Lines(t, fields(t.Select(strings.Fields(columns)...).Fields))
}

// testsIn returns the rows of one test.
func testsIn(comparison *tables.Table, test string) *tables.Table {
	for _, own := range comparison.Split("test") {
		if own.Text(0, "test") == test {
			return own
		}
	}
	return tables.New(comparison.Schema)
}
