package render

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// answerOf starts with any failures. It ends with what was left out of files, since the cases may not be shown beside it.
func answerOf(e *kind.Experiment, view *kind.Results, compared compare.Comparisons, failures *tables.Table) []string {
	answer := slices.Concat(failuresAnswer(e, failures), compared.Answer(e.Metrics), edgeAnswer(e, view, compared), tallyAnswer(e, view), problemsAnswer(e, view))
	if failures.Len() == 0 {
		answer = append(answer, unevenAnswer(view)...)
	}
	partial := slices.DeleteFunc(perm.Identity(view.Summary.Len()), func(row int) bool { return !kind.LeftOut.Has(view.Summary, row) })
	names, _ := group.By(partial, view.Name)
	if answer == nil || names == nil {
		return answer
	}
	return append(answer, fmt.Sprintf("Parts of files were not used: %s.", kind.SomeOf(names)))
}

func failuresAnswer(e *kind.Experiment, failures *tables.Table) []string {
	if failures.Len() == 0 {
		return nil
	}
	areRuns := slices.ContainsFunc(e.Metrics, func(metric kind.Metric) bool { return metric.Ranked })
	settings, rows := group.By(perm.Identity(failures.Len()), func(row int) string { return plan.SettingColumn.At(failures, row) })
	var clauses []string
	for i, own := range rows {
		runs := 0
		for _, row := range own {
			runs += plan.FailedColumn.At(failures, row)
		}
		clause := text.Count(len(own), "case")
		if areRuns {
			clause = text.Count(runs, "run")
		}
		if settings[i] != "" {
			clause += " of " + kind.Quoted(settings[i])
		}
		instances, _ := group.By(own, func(row int) string { return kind.InstanceName.At(failures, row) })
		clauses = append(clauses, fmt.Sprintf("%s failed, on %s (%s)", clause, text.Count(len(instances), "instance"), kind.SomeOf(instances)))
	}
	const most = 3
	if len(clauses) > most {
		clauses = append(clauses[:most], fmt.Sprintf("and so did some of %s", text.Count(len(clauses)-most, "more setting")))
	}
	sentence := strings.Join(clauses, "; ") + "."
	if areRuns {
		sentence += " That counts any runs that were not started after several failures in a row."
	}
	return []string{sentence + " A case with a failure is left out of the results, so means may be those of the easier instances; the failures table has the errors."}
}

// edgeAnswer warns where the setting that ranks first has the least or the greatest value tried of a parameter that could go further.
func edgeAnswer(e *kind.Experiment, view *kind.Results, compared compare.Comparisons) []string {
	s := view.Summary
	first, isRanked := compared.First()
	best := slices.IndexFunc(perm.Identity(s.Len()), func(row int) bool { return view.SettingOf(row) == first })
	if !isRanked || best < 0 {
		return nil
	}
	// Another algorithm's default is no point of the grid.
	alike := column.Names(kind.InstanceName, kind.Variant)
	for _, p := range e.Parameters {
		if p.Type == kind.Choice {
			alike = append(alike, p.Name)
		}
	}
	rivals := slices.DeleteFunc(perm.Identity(s.Len()), func(row int) bool {
		return slices.ContainsFunc(alike, func(name string) bool { return s.Cell(row, name) != s.Cell(best, name) })
	})
	var clauses []string
	for _, p := range e.Parameters {
		if p.Type != kind.Int && p.Type != kind.Float || p.IsCount || p.IsBudget {
			continue
		}
		values := column.Float(p.Name, "")
		tried := slices.DeleteFunc(group.Map(rivals, func(row int) float64 { return values.Float(s, row) }), math.IsNaN)
		switch own := values.Float(s, best); {
		case !stats.Varies(tried):
		case own == slices.Min(tried) && own > p.Min:
			clauses = append(clauses, "the lowest "+p.Name)
		case own == slices.Max(tried) && own < p.Max:
			clauses = append(clauses, "the highest "+p.Name)
		}
	}
	if clauses == nil {
		return nil
	}
	return []string{fmt.Sprintf("The setting that ranks first is on the edge of the grid: it has %s that was tried, so a better one may lie beyond.", text.List(clauses))}
}

// unevenAnswer warns against reading the settings' means side by side where they are not over the same instances.
func unevenAnswer(view *kind.Results) []string {
	all := perm.Identity(view.Summary.Len())
	instanceOf := func(row int) string { return kind.InstanceName.At(view.Summary, row) }
	instances, _ := group.By(all, instanceOf)
	_, bySetting := group.By(all, view.SettingOf)
	for _, rows := range bySetting {
		if own, _ := group.By(rows, instanceOf); len(own) < len(instances) {
			return []string{"The settings differ in their instances, so their means over all cases cannot be compared. Tests and ranks use only the instances that they share."}
		}
	}
	return nil
}
