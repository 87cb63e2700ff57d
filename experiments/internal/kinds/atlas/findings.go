package atlas

import (
	"math"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// level is the false discovery rate among the cases' findings.
const level = 0.05

// The findings that a case can have beside a valley. Flat is one reason that none is detected.
const notDetected, flat = "not-detected", "flat"

var (
	findingColumn  = column.Text("valley", "strong, weak, flat or not-detected, after the correction")
	qValleyColumn  = column.Float("q_valley", "the largest of p_meand, p_optima and p_core, corrected for all cases by Benjamini and Hochberg")
	clustersColumn = column.Int("clusters", "at least so many, after the correction; null where the optima are too few to test")
	qClusterColumn = column.Float("q_clusters", "p_clusters, corrected likewise; 1 where there is no division")

	findingsTable = column.Table("findings", "a case, with its tests corrected for the others",
		kind.CaseID, kind.InstanceName, classColumn, findingColumn, qValleyColumn, clustersColumn, qClusterColumn)
)

// findingsOf has a row for each of the summary's. The findings are counted, and the least p of a valley is
// 0.001, which no familywise correction of over 50 cases would pass. So it holds the share of false ones.
func findingsOf(s *tables.Table) *tables.Table {
	rows := perm.Identity(s.Len())
	qValley := corrected(group.Map(rows, func(row int) float64 { return landscape.ValleyP(s, row) }), stats.BenjaminiHochberg)
	qClusters := corrected(group.Map(rows, func(row int) float64 { return clusterP(s, row) }), stats.BenjaminiHochberg)
	findings := tables.New(findingsTable)
	for row := range rows {
		clusters := 1
		if qClusters[row] <= level {
			clusters = landscape.ClusterCount.At(s, row)
		}
		findings.Append(column.Row(kind.CaseID.Is(kind.CaseID.At(s, row)), kind.InstanceName.Is(kind.InstanceName.At(s, row)), classColumn.Is(classAt(s, row)),
			findingColumn.Is(findingAt(s, row, qValley[row])), qValleyColumn.Is(qValley[row]),
			qClusterColumn.Is(qClusters[row]), clustersColumn.If(clusters, !math.IsNaN(qClusters[row]))))
	}
	return findings
}

func findingAt(s *tables.Table, row int, q float64) string {
	switch own := valley.Finding(landscape.Valley.At(s, row)); {
	case own.IsValley() && q <= level:
		return string(own)
	case valley.Doubt(landscape.UndecidedReason.At(s, row)) == valley.Flat:
		return flat
	}
	return notDetected
}

func clusterP(s *tables.Table, row int) float64 {
	switch {
	case landscape.ClusterP.Has(s, row):
		return landscape.ClusterP.At(s, row)
	case landscape.Distinct.At(s, row) < analysis.MinSplit || !landscape.ClusterCount.Has(s, row):
		return math.NaN()
	}
	return 1
}

// classAt also serves the first release, which had no such column.
func classAt(s *tables.Table, row int) string {
	if classColumn.Has(s, row) {
		return classColumn.At(s, row)
	}
	return className(kind.Family.At(s, row), kind.Jobs.At(s, row), kind.Machines.At(s, row))
}

// corrected adjusts the p-values that are not NaN, as one family.
func corrected(p []float64, adjust func([]float64) []float64) []float64 {
	var tests []int
	adjusted := make([]float64, len(p))
	for i := range p {
		adjusted[i] = math.NaN()
		if !math.IsNaN(p[i]) {
			tests = append(tests, i)
		}
	}
	for place, value := range adjust(group.Map(tests, func(i int) float64 { return p[i] })) {
		adjusted[tests[place]] = value
	}
	return adjusted
}
