package compare

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
)

// The verdicts. A test with tooFew could not be passed by any data of its size.
// One that is withheld would favour a setting with failed runs, whose other runs may be just the easy ones.
const aLower, bLower, noDifference, tooFew, withheld = "a lower", "b lower", "no difference shown", "too few runs", "withheld"

// family is tests that Holm's correction covers together.
type family []member

type member struct {
	row    tables.Row
	test   stats.Test
	growth growth
	// failed says of a and of b whether runs failed.
	failed [2]bool
}

// growth is a test's number of runs or instances, and the least p that it could reach with another.
type growth struct {
	now    int
	leastP func(count int) float64
}

func growthOf(strata []infer.Stratum, runs int) growth {
	// The test has been made, so only the sizes are kept.
	type sizes struct {
		a, b           int
		aFixed, bFixed bool
	}
	alike := map[sizes]float64{}
	for _, s := range strata {
		alike[sizes{len(s.A.Values), len(s.B.Values), s.A.Fixed, s.B.Fixed}]++
	}
	return growth{runs, func(count int) float64 {
		grown := func(size int, isFixed bool) int {
			if isFixed {
				return size
			}
			return max(size*count/runs, 1)
		}
		sum := 0.0
		for s, strata := range alike {
			sum += strata * infer.LogArrangements(grown(s.a, s.aFixed), grown(s.b, s.bFixed), s.aFixed, s.bFixed)
		}
		return infer.Rounded(min(1, 2*math.Exp(-sum)))
	}}
}

// mostNeeded is the count beyond which more evidence is no advice.
const mostNeeded = 1000

// least returns the count at which one of so many tests could first pass, or 0.
func (g growth) least(tests int) int {
	for count := g.now; count <= mostNeeded; count++ {
		if g.leastP(count)*float64(tests) <= level {
			return count
		}
	}
	return 0
}

// needed returns the count at which a difference like the observed one would pass in four studies of five, or 0.
// It takes the z of the test to grow with the root of the count. Data that are too few, or as clear as can be, only give the least count.
func (m member) needed(tests int) int {
	const power, rounding = 0.8, 1.001
	least := m.growth.least(tests)
	if least > m.growth.now || m.test.P <= rounding*m.test.LeastP && math.Abs(m.test.Effect) == 1 {
		return least
	}
	z := func(p float64) float64 { return distuv.UnitNormal.Quantile(1 - p/2) }
	ratio := (z(level/float64(tests)) + distuv.UnitNormal.Quantile(power)) / z(m.test.P)
	if count := math.Ceil(float64(m.growth.now) * ratio * ratio); count <= mostNeeded && least > 0 {
		return max(int(count), least)
	}
	return 0
}

func (f *family) add(test stats.Test, more growth, l layout, a, b int, cells ...column.Value) {
	row := column.Row(aColumn.Is(l.treatments[a]), bColumn.Is(l.treatments[b]),
		statisticColumn.Is(test.Statistic), pColumn.Is(test.P), effectColumn.Is(test.Effect))
	column.Set(row, cells...)
	*f = append(*f, member{row, test, more, [2]bool{l.failed[a], l.failed[b]}})
}

// tested counts the members that leave something to chance.
func (f family) tested() int {
	return len(slices.DeleteFunc(slices.Clone(f), func(m member) bool { return math.IsNaN(m.test.P) }))
}

func (f family) appendTo(table *tables.Table, metric string) {
	var rows []tables.Row
	for _, m := range f {
		rows = append(rows, m.row)
	}
	correct(rows, pColumn, holmColumn)
	tests := f.tested()
	for _, m := range f {
		verdict := m.verdict(tests)
		column.Set(m.row, metricColumn.Is(metric), verdictColumn.Is(verdict))
		if isOpen(verdict) && verdict != withheld && !math.IsNaN(m.test.P) {
			needed := m.needed(tests)
			column.Set(m.row, neededColumn.If(needed, needed > 0))
		}
		table.Append(m.row)
	}
}

func isOpen(verdict string) bool { return verdict != aLower && verdict != bLower }

// verdict needs no test for two deterministic results, of which one is lower on some instance and higher on none.
func (m member) verdict(tests int) string {
	isShown := holmColumn.In(m.row) <= level
	if math.IsNaN(m.test.P) {
		isShown = math.Abs(m.test.Effect) == 1
	}
	switch {
	case isShown && (m.test.Effect < 0 && m.failed[0] || m.test.Effect > 0 && m.failed[1]):
		return withheld
	case isShown && m.test.Effect < 0:
		return aLower
	case isShown:
		return bLower
	case !math.IsNaN(m.test.P) && m.test.LeastP*float64(tests) > level:
		return tooFew
	}
	return noDifference
}
