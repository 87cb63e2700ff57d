package compare_test

import (
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestTimesArePooledInTheFinestUnit(t *testing.T) {
	metric := kind.Metric{Name: "delay", Observe: func(*kind.Results) (all []kind.Observation, err error) {
		for _, setting := range []string{"hot", "cold"} {
			all = append(all, kind.Observation{Case: setting, Instance: "a", Setting: setting, Value: 2},
				kind.Observation{Case: setting, Instance: "b", Setting: setting, Run: 1, Value: 40})
		}
		return all, nil
	}}
	minutes, seconds := instances.Unit{Scale: 1440, Clock: true}, instances.Unit{Scale: 86400, Clock: true}
	for _, c := range []struct {
		a, b          instances.Unit
		pooled, alone string
	}{
		{instances.Unit{}, instances.Unit{Scale: 10}, "30 10 -", "2 1 -"},
		{minutes, seconds, "80 8.64e+04 second", "2 1440 minute"},
		{instances.Unit{Scale: 10, Given: true}, instances.Unit{Scale: 10, Given: true}, "21 10 -", "2 10 -"},
		{instances.Unit{}, instances.Unit{Scale: 10, Given: true}, "21 - -", "2 1 -"},
		{minutes, instances.Unit{}, "21 - -", "2 1440 minute"},
	} {
		all := kindtest.Must(compare.Tables(nil, []kind.Metric{metric}, compare.Design{
			Factors: []string{"heat", "shape"}, Cases: map[string]compare.Case{"hot": {Levels: []string{"hot", "x"}}, "cold": {Levels: []string{"cold", "x"}}},
			Times: []string{"delay"}, Instances: []*instances.Instance{{Name: "a", Unit: c.a}, {Name: "b", Unit: c.b}},
		}))
		mean, tests := column.Float("mean", ""), kindtest.Lines(all.Comparison, column.Float("mean_a", ""), kind.UnitColumns)
		kindtest.Equal(t, "effects, interactions, paired and alone",
			[]string{kindtest.Lines(all.Effects, mean, kind.UnitColumns)[0], kindtest.Lines(all.Interactions, mean, kind.UnitColumns)[0], tests[0], tests[1]},
			[]string{c.pooled, c.pooled, c.pooled, c.alone})
	}
}
