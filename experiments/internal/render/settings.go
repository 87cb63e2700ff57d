package render

import (
	"cmp"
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

var casesColumn = column.Int("cases", "its cases")

// briefSettings has a row for each setting: the ranking of a solver study, and otherwise the means of the metrics.
func briefSettings(e *kind.Experiment, view *kind.Results, compared compare.Comparisons) *tables.Table {
	if compared.Ranking.Len() > 0 || len(view.Settings) == 0 {
		return compare.BriefRanking(compared.Ranking)
	}
	s, schema := view.Summary, column.Table("settings", "", plan.SettingColumn, casesColumn)
	metrics := s.Select(group.Map(e.Metrics, func(metric kind.Metric) string { return metric.Name })...).Fields
	for _, metric := range metrics {
		schema.Fields = append(schema.Fields, tables.FloatField(metric.Name, "the mean over its cases of: "+metric.Description))
	}
	findings := findingsOf(e, s)
	schema.Fields = append(schema.Fields, findings.Fields...)
	brief := tables.New(schema)
	settings, rows := group.By(perm.Identity(s.Len()), view.SettingOf)
	for i, own := range rows {
		cells := column.Row(plan.SettingColumn.Is(settings[i]), casesColumn.Is(len(own)))
		for _, metric := range metrics {
			cells[metric.Name] = meanIn(s, own, metric.Name, slices.Contains(e.TimeColumns(), metric.Name))
		}
		for _, finding := range findings.Fields {
			cells[finding.Name] = tally(findings, own)
		}
		brief.Append(cells)
	}
	return brief
}

// meanIn takes a time in the units of each case's file.
func meanIn(summary *tables.Table, rows []int, name string, isTime bool) float64 {
	return stats.Mean(slices.DeleteFunc(group.Map(rows, func(row int) float64 {
		value := column.Float(name, "").Float(summary, row)
		if isTime {
			return kind.UnitAt(summary, row).Own(value)
		}
		return value
	}), math.IsNaN))
}

// findingsOf has the summary's column of verdicts in a word, or none.
func findingsOf(e *kind.Experiment, summary *tables.Table) *tables.Table {
	if e.Finding == nil {
		return summary.Select()
	}
	return summary.Select(column.Names(e.Finding)...)
}

// tally writes "3 strong, 1 weak".
func tally(findings *tables.Table, rows []int) string {
	finding := column.Text(findings.Fields[0].Name, "")
	_, alike := group.By(rows, func(row int) string { return finding.At(findings, row) })
	slices.SortStableFunc(alike, func(a, b []int) int { return len(b) - len(a) })
	return strings.Join(group.Map(alike, func(own []int) string {
		return fmt.Sprint(len(own), " ", cmp.Or(finding.At(findings, own[0]), "null"))
	}), ", ")
}

// answerOf ends with what was left out of files, since the cases may not be shown beside it.
func answerOf(e *kind.Experiment, view *kind.Results, compared compare.Comparisons) []string {
	answer := slices.Concat(compared.Answer(e.Metrics), tallyAnswer(e, view), problemsAnswer(e, view), unevenAnswer(view))
	partial := slices.DeleteFunc(perm.Identity(view.Summary.Len()), func(row int) bool { return !kind.LeftOut.Has(view.Summary, row) })
	names, _ := group.By(partial, view.Name)
	if answer == nil || names == nil {
		return answer
	}
	return append(answer, fmt.Sprintf("Parts of files were not used: %s.", kind.SomeOf(names)))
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

// tallyAnswer counts the verdicts of a study with several cases.
func tallyAnswer(e *kind.Experiment, view *kind.Results) []string {
	const fewest = 3
	findings := findingsOf(e, view.Summary)
	if len(findings.Fields) == 0 || findings.Len() < fewest || view.Outdated {
		return nil
	}
	return []string{fmt.Sprintf("%s, in %s: %s.", findings.Fields[0].Name, text.Count(findings.Len(), "case"), tally(findings, perm.Identity(findings.Len())))}
}
