package solve

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestARunOverrunsOnlyWellBeyondItsLimit(t *testing.T) {
	for _, c := range []struct {
		limit, seconds float64
		want           bool
	}{{0, 99, false}, {0.02, 0.04, false}, {0.02, 0.05, true}, {1, 1.19, false}, {1, 1.21, true}, {60, 66, false}, {60, 67, true}, {1, math.NaN(), false}} {
		if got := (outcome{limit: c.limit, effort: effort{seconds: c.seconds}}).overran(); got != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestUnequalCPUTimeUnderALimitIsSaid(t *testing.T) {
	with := func(name string, seconds, cpu float64) entrant {
		return entrant{name, []outcome{{limit: 1, effort: effort{seconds: seconds}, cpuSeconds: cpu}}}
	}
	kindtest.Says(t, strings.Join(loadWords([]entrant{with("a", 1, 0.99), with("b", 1, 0.5)}), ""), "b used 0.50 cores and a 0.99")
	kindtest.Equal(t, "alike, or ended early", loadWords([]entrant{with("a", 1, 0.99), with("b", 1, 0.9), with("c", 0.1, 0.01)}), nil)
}

func TestTheStudysGapIsAColumnAndEveryRunHasItsCPUTime(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = ['uniform-30x8-s1', 'ta021']\nparameters = {algorithm = ['neh', 'auto'], evaluations = 300000, runs = 2}")
	for i, own := range kind.InstanceName.Split(o.Table(runsTable)) {
		values := kind.ValueColumn.Floats(own)
		base := []float64{slices.Min(values), 2297}[i]
		for row, value := range values {
			kindtest.Close(t, "gap", []float64{studyGapColumn.At(own, row)}, 100*(value-base)/base)
			if GapPercent.Has(own, row) != (i == 1) || !cpuColumn.Has(own, row) {
				t.Errorf("row %d: %s", row, kindtest.Lines(own, GapPercent, cpuColumn)[row])
			}
		}
	}
}
