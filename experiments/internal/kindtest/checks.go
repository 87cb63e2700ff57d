package kindtest

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Lines returns each row of some columns, with spaces between the cells. Numbers have up to four digits, and null is "-".
func Lines(t *tables.Table, columns ...column.Declared) (lines []string) {
	for row := range t.Len() {
		cells := group.Map(column.Names(columns...), func(name string) string {
			switch cell := t.Cell(row, name).(type) {
			case nil:
				return "-"
			case float64:
				return strconv.FormatFloat(cell, 'g', 4, 64)
			default:
				return tables.Format(cell)
			}
		})
		lines = append(lines, strings.Join(cells, " "))
	}
	return lines
}

// Equal checks a value.
func Equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}

// Close checks numbers to four decimals, to which some columns are rounded.
func Close(t testing.TB, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-4 }) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// Says checks that a text has each of some phrases.
func Says(t testing.TB, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%.600q lacks %q", text, phrase)
		}
	}
}

// Traces checks that points of a panel are at these places, in this sequence.
func Traces(t testing.TB, panel drawn.Panel, points []drawn.Point, x, y []float64) {
	t.Helper()
	want := group.Map(perm.Identity(len(x)), func(i int) drawn.Point { return drawn.Point{X: x[i], Y: y[i]} })
	if !slices.EqualFunc(points, want, panel.Near) {
		t.Errorf("%s, %s:\n got %.4g\nwant %.4g", panel.Title, panel.YLabel, points, want)
	}
}

// Scatters checks that a panel has a dot at each place that is finite, and none elsewhere.
func Scatters(t testing.TB, panel drawn.Panel, x, y []float64) {
	t.Helper()
	var want []drawn.Point
	for i := range x {
		if !math.IsNaN(x[i] + y[i]) {
			want = append(want, drawn.Point{X: x[i], Y: y[i]})
		}
	}
	got := group.Map(panel.Dots, func(dot drawn.Dot) drawn.Point { return dot.Point })
	const hidden = 2 // points; a dot may be left out under another
	lacksTwinIn := func(others []drawn.Point) func(drawn.Point) bool {
		return func(a drawn.Point) bool {
			return !slices.ContainsFunc(others, func(b drawn.Point) bool { return panel.Apart(a, b) <= hidden })
		}
	}
	if len(want) == 0 || slices.ContainsFunc(want, lacksTwinIn(got)) || slices.ContainsFunc(got, lacksTwinIn(want)) {
		t.Errorf("%s against %s: its %d dots are not at the %d places", panel.YLabel, panel.XLabel, len(got), len(want))
	}
}
