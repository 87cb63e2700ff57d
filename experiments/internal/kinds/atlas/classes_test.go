package atlas

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// madeUp is an atlas whose tables are written by hand.
type madeUp map[string]*tables.Table

func newMadeUp() madeUp {
	m := madeUp{}
	for _, schema := range plan.CaseSchemas(Experiment) {
		m[schema.Name] = tables.New(schema)
	}
	return m
}

// add gives a case pairs in which MSXF ends so much below the placebo's 1,000.
func (m madeUp) add(class, search string, cells tables.Row, gains ...int) {
	id := kind.CaseID.Is(fmt.Sprint("c", m[plan.SummaryName].Len()))
	cells["search"] = search
	column.Set(cells, id, classColumn.Is(class))
	m[plan.SummaryName].Append(cells)
	for _, gain := range gains {
		m[pairsTable.Name].Append(column.Row(id, goalColumn.Is(2000), placeboColumn.Is(1500), fairColumn.Is(1000), guidedColumn.Is(1000-gain)))
	}
}

func (m madeUp) results() *kind.Results {
	r := &kind.Results{Summary: m[plan.SummaryName], Tables: slices.Collect(maps.Keys(m)), Settings: map[string]string{}}
	r.Scan = func(name string, visit func(*tables.Table) error) error { return visit(m[name]) }
	for row, id := range kind.CaseID.All(r.Summary) {
		r.Settings[id] = string(kind.Search.At(r.Summary, row))
	}
	return r
}

func finding(valley string, r, p float64) tables.Row {
	return tables.Row{"valley": valley, "r_meand": r, "p_meand": 0.001, "p_optima": 0.001, "p_core": p, "distinct": 100, "clusters": 1}
}

func fewFindings() madeUp {
	m, split, doubtful := newMadeUp(), finding("strong", 0.8, 0.001), finding("absent", 0.1, 0.9)
	column.Set(split, landscape.ClusterCount.Is(3), landscape.ClusterP.Is(1e-5))
	column.Set(doubtful, landscape.ClusterCount.Is(2), landscape.ClusterP.Is(0.03))
	m.add("20 x 5", "metropolis", split, 1, 2, 3, 4, 5)
	m.add("20 x 5", "metropolis", finding("weak", 0.4, 0.045), 6, 7, 8, 9, 10)
	m.add("20 x 5", "tabu", doubtful, -1, -2, -3, -4, -5, -6, -7, -8)
	m.add("50 x 5", "metropolis", tables.Row{"valley": "undecided", "undecided_reason": "flat", "r_meand": 0.9, "distinct": 20, "clusters": 1}, 1, 2, 3, 4, 5, 6)
	m.add("50 x 5", "tabu", finding("weak", 0.3, 0.002), 1, -1)
	return m
}

func TestFindingsAreCorrectedForEachOther(t *testing.T) {
	derived := kindtest.Must(derive(fewFindings().results()))
	// Four cases have a p: 0.045 is the third of them, and 0.045 x 4 / 3 is over 0.05.
	kindtest.Equal(t, "findings", kindtest.Lines(derived[0], findingColumn, qValleyColumn, clustersColumn, qClusterColumn), []string{
		"strong 0.004 3 4e-05", "not-detected 0.06 1 1", "not-detected 0.9 1 0.06", "flat - - -", "weak 0.004 1 1",
	})
	// Ten, eight and six gains of one sign have p = 2^-9, 2^-7 and 2^-5, which Holm multiplies by 4, 3 and 2.
	kindtest.Equal(t, "classes", kindtest.Lines(derived[1], classColumn, searchColumn, casesColumn, strongColumn, weakColumn, flatColumn, otherColumn,
		meanRColumn, splitColumn, mostColumn, pathGain.Number, pathGain.holm, pathGain.guide, gaGain.guide), []string{
		"20 x 5 metropolis 2 1 0 0 1 0.6 1 3 0.55 0.007812 helps -", "20 x 5 tabu 1 0 0 0 1 0.1 0 1 -0.45 0.02344 harms -",
		"50 x 5 metropolis 1 0 0 1 0 - 0 - 0.35 0.0625 not-detected -", "50 x 5 tabu 1 0 1 0 0 0.3 0 1 0 1 not-detected -",
	})
	kindtest.Says(t, strings.Join(remarks(fewFindings().results()), " "),
		"With metropolis search and a false discovery rate of 5%, a valley shows in 1 of 3 cases (1 strong), 1 are flat, and none is detected in the other 1; 1 have",
		"of 2 classes and after Holm's correction, MSXF's guide helps in 1 (20 x 5) and harms in none; no effect is detected in 1.", "helps in none and harms in 1 (20 x 5)")
}

// The gains are symmetric, but mostly 0, and larger on some instances than on others.
func TestWhereNothingIsThereAtMostOneAtlasInTwentyFindsAGain(t *testing.T) {
	const atlases = 300
	fired, uncorrected := 0, 0
	for seed := range uint64(atlases) {
		m, random := newMadeUp(), rng.New(seed)
		for i := range 24 {
			gains := make([]int, 20)
			for pair := range gains {
				placebo, guided := random.Below(3+5*(i%3)), random.Below(3+5*(i%3))
				gains[pair] = random.Below(2) * (placebo - guided)
			}
			m.add(fmt.Sprint(i/3), "tabu", tables.Row{}, gains...)
		}
		classes := kindtest.Must(surveyOf(m.results())).classes
		if strings.Contains(strings.Join(pathGain.guide.All(classes), ""), "h") { // as only helps and harms do
			fired++
		}
		if slices.Min(pathGain.p.All(classes)) <= level {
			uncorrected++
		}
	}
	if fired > 22 || uncorrected < 60 { // 22 is two standard errors above 15
		t.Errorf("%d of %d atlases found a gain, and %d would without the correction", fired, atlases, uncorrected)
	}
}

func TestTheFigureIsHollowWhereNothingIsDetected(t *testing.T) {
	panels := kindtest.Panels(t, kindtest.Must(draw(fewFindings().results())), "atlas")
	kindtest.Equal(t, "rows", panels[0].YTicks, []string{"50 x 5", "20 x 5"})
	marks := func(panel drawn.Panel) (found []string) {
		for _, dot := range panel.Dots {
			if dot.Fill == "#FFFFFF" {
				found[len(found)-1] += " hollow"
			} else {
				found = append(found, fmt.Sprintf("%s %.2f", dot.Form, math.Round(dot.X*50)/50+0))
			}
		}
		return found
	}
	kindtest.Equal(t, "valleys", marks(panels[0]), []string{"disc 0.80", "disc 0.40 hollow", "square 0.10 hollow", "square 0.30"})
	kindtest.Equal(t, "markers of gains", len(marks(panels[2])), 4)
	kindtest.Equal(t, "hollow gains", strings.Count(strings.Join(marks(panels[2]), ""), "hollow"), 2)
	kindtest.Says(t, panels[3].Texts[0].Words, "The placebo")
}
