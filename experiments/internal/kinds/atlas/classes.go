package atlas

import (
	"cmp"
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/relink"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/search"
)

// gain is the columns of one comparison of MSXF with its placebo.
type gain struct {
	column.Estimate
	p, holm column.Number[float64]
	guide   column.Of[string]
}

func gainColumns(where, description string) gain {
	return gain{
		column.WithInterval(where+"_gain_percent", description+", as a percentage of the placebo's mean",
			"the lower end of its 95% interval, which is not corrected", "the upper end of that interval"),
		column.Float("p_"+where, "the two-sided p-value of the signed ranks of all its pairs"),
		column.Float("p_"+where+"_holm", "that, corrected for both gains of all classes"),
		column.Text(where+"_guide", "helps, harms or not-detected, on these instances"),
	}
}

// Fields makes them a column.Declared.
func (g gain) Fields() []tables.Field { return column.Fields(g.Estimate, g.p, g.holm, g.guide) }

var (
	settingColumn = column.Text("setting", "the variant and the swept values; null if the study has none")
	searchColumn  = column.Text(kind.Search.Name, "the search that found the optima")
	casesColumn   = column.Int("cases", "its cases")
	strongColumn  = column.Int("strong", "those with a strong valley, as the findings table has them")
	weakColumn    = column.Int("weak", "those with a weak one")
	flatColumn    = column.Int("flat", "those whose optima mostly have one value")
	otherColumn   = column.Int("not_detected", "the others")
	meanRColumn   = column.Float("r_meand", "the mean r_meand of the cases that are not flat, and have enough optima")
	splitColumn   = column.Int("split", "the cases with at least two clusters")
	mostColumn    = column.Int("most_clusters", "the most clusters of a case; null if none could be tested")

	classesTable = column.Table("classes", "a class of instances under one setting", classColumn, settingColumn, searchColumn, casesColumn,
		strongColumn, weakColumn, flatColumn, otherColumn, meanRColumn, splitColumn, mostColumn, pathGain, gaGain)
)

// survey is the study's findings, case by case and class by class.
type survey struct {
	findings, classes *tables.Table
	// members has the summary's rows of each class.
	members [][]int
}

func derive(r *kind.Results) ([]*tables.Table, error) {
	s, err := surveyOf(r)
	return []*tables.Table{s.findings, s.classes}, err
}

func surveyOf(r *kind.Results) (s survey, err error) {
	s.findings, s.classes = findingsOf(r.Summary), tables.New(classesTable)
	_, byProblem := group.By(perm.Identity(r.Summary.Len()), func(row int) string { return kind.ValueNameAt(r.Summary, row) })
	_, s.members = group.By(slices.Concat(byProblem...), func(row int) [2]string {
		return [2]string{classAt(r.Summary, row), r.SettingOf(row)}
	})
	rows := group.Map(s.members, func(members []int) tables.Row { return s.count(r, members) })
	if r.Has(placeboTable) {
		err = addGains(r, s.members, rows)
	}
	for _, row := range rows {
		s.classes.Append(row)
	}
	return s, err
}

func (s survey) count(r *kind.Results, members []int) tables.Row {
	found, split, most := map[string]int{}, 0, 0
	var correlations []float64
	for _, row := range members {
		found[findingColumn.At(s.findings, row)]++
		if correlation := s.correlation(r, row); !math.IsNaN(correlation) {
			correlations = append(correlations, correlation)
		}
		clusters := clustersColumn.At(s.findings, row)
		most = max(most, clusters)
		if clusters > 1 {
			split++
		}
	}
	first := members[0]
	return column.Row(classColumn.Is(classAt(r.Summary, first)), settingColumn.If(r.SettingOf(first), r.SettingOf(first) != ""),
		searchColumn.Is(string(cmp.Or(kind.Search.At(r.Summary, first), search.Metropolis))), casesColumn.Is(len(members)),
		strongColumn.Is(found[string(valley.Strong)]), weakColumn.Is(found[string(valley.Weak)]),
		flatColumn.Is(found[flat]), otherColumn.Is(found[notDetected]),
		meanRColumn.Is(stats.Mean(correlations)), splitColumn.Is(split), mostColumn.If(most, most > 0))
}

// correlation is NaN for a case that is flat or has too few optima, where a few odd ones make it anything.
func (s survey) correlation(r *kind.Results, row int) float64 {
	if findingColumn.At(s.findings, row) == flat || valley.Doubt(landscape.UndecidedReason.At(r.Summary, row)) == valley.TooFew {
		return math.NaN()
	}
	return landscape.MEANDTrend.R.At(r.Summary, row)
}

// trial is one comparison in one class.
type trial struct {
	columns gain
	row     tables.Row
	relink.Gain
}

// addGains pools the pairs of each class, and corrects for every test that it makes.
func addGains(r *kind.Results, classes [][]int, rows []tables.Row) error {
	all := perm.Identity(r.Summary.Len())
	pairs, errPairs := r.Rows(pairsTable, all, nil, goalColumn, guidedColumn, placeboColumn, fairColumn)
	runs, errRuns := r.Rows(gaTable, all, nil, msxfColumn, gaValue)
	placebos, errPlacebos := r.Rows(placeboTable, all, nil, gaValue)
	if err := cmp.Or(errPairs, errRuns, errPlacebos); err != nil {
		return err
	}
	var trials []trial
	add := func(class int, columns gain, gainsOf func(row int) []float64) {
		if gains := slices.Concat(group.Map(classes[class], gainsOf)...); len(gains) > 0 {
			trials = append(trials, trial{columns, rows[class], relink.GainOver(gains, make([]float64, len(gains)), nil)})
		}
	}
	for class := range classes {
		add(class, pathGain, func(row int) []float64 { return pathGains(pairs[row]) })
		add(class, gaGain, func(row int) []float64 { return gaGains(runs[row], placebos[row]) })
	}
	for i, holm := range corrected(group.Map(trials, func(t trial) float64 { return t.P() }), stats.Holm) {
		t := trials[i]
		outcome := t.OutcomeAt(holm)
		if outcome == relink.NoDifference {
			outcome = notDetected
		}
		column.Set(t.row, t.columns.Within(t.Mean, t.Low, t.High), t.columns.p.Is(t.P()), t.columns.holm.Is(holm), t.columns.guide.Is(outcome))
	}
	return nil
}
