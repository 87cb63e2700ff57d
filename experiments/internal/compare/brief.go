package compare

import (
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
)

// Brief returns the main columns of the comparison, and their units. The stratified tests come first.
func Brief(comparison *tables.Table) *tables.Table {
	main := comparison.Select(column.Names(metricColumn, scopeColumn, instanceColumn, levelsOfColumn, aColumn, bColumn,
		countAColumn, meanAColumn, meanBColumn, holmColumn, effectColumn, verdictColumn, neededColumn, unitColumns)...)
	brief := tables.New(main.Schema)
	for _, isWanted := range []func(row int) bool{
		func(row int) bool { return levelsOfColumn.Has(main, row) },
		func(row int) bool {
			return !levelsOfColumn.Has(main, row) && scopeColumn.At(main, row) == theseInstances
		},
		func(row int) bool { return scopeColumn.At(main, row) != theseInstances },
	} {
		for _, row := range rowsWhere(main, isWanted) {
			brief.AppendFrom(main, row, nil)
		}
	}
	return brief
}

// BriefRanking returns the main columns of the ranking, and the counts of bad runs if there are any.
func BriefRanking(ranking *tables.Table) *tables.Table {
	columns := column.Several{settingColumn, meanRankColumn, meanGapColumn, groupColumn, classGroupColumn}
	for _, counts := range []column.Number[int]{failedColumn, overranColumn} {
		if hasAny(ranking, counts) {
			columns = append(columns, counts)
		}
	}
	return ranking.Select(column.Names(columns)...)
}

// First returns the setting that ranks first, unless there is no ranking or all rank alike.
func (c Comparisons) First() (setting string, isRanked bool) {
	if !stats.Varies(meanRankColumn.All(c.Ranking)) {
		return "", false
	}
	return settingColumn.At(c.Ranking, 0), true
}
