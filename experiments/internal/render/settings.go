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

// tallyAnswer counts the verdicts of a study with several cases.
func tallyAnswer(e *kind.Experiment, view *kind.Results) []string {
	const fewest = 3
	findings := findingsOf(e, view.Summary)
	if len(findings.Fields) == 0 || findings.Len() < fewest || view.Outdated {
		return nil
	}
	return []string{fmt.Sprintf("%s, in %s: %s.", findings.Fields[0].Name, text.Count(findings.Len(), "case"), tally(findings, perm.Identity(findings.Len())))}
}
