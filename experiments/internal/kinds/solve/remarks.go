package solve

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

func remarks(r *kind.Results) []string {
	if len(r.Settings) == 0 {
		return nil
	}
	return slices.Concat(conditions(r), remarksOnBreeding(r), remarksOnGaps(r))
}

// remarksOnBreeding names the GAs that a limit ended before they had made as many children as they have members.
func remarksOnBreeding(r *kind.Results) []string {
	s, children := r.Summary, map[string]map[int]int{}
	err := r.Each(diversityTable, func(batch *tables.Table, row int) {
		id := kind.CaseID.At(batch, row)
		if children[id] == nil {
			children[id] = map[int]int{}
		}
		children[id][kind.RunColumn.At(batch, row)] = generationColumn.At(batch, row)
	})
	if err != nil {
		return nil // drawing reports it
	}
	// A run that stops at a proof or at its target needed no more children.
	limited := slices.DeleteFunc(perm.Identity(s.Len()), func(row int) bool {
		return algorithm.At(s, row) != gaName || provenColumn.At(s, row) || target.Has(s, row) && Mean.At(s, row) <= float64(target.At(s, row))
	})
	var clauses []string
	settings, rows := group.By(limited, r.SettingOf)
	for i, own := range rows {
		var made []float64
		for _, row := range own {
			for run := range runs.At(s, row) {
				made = append(made, float64(children[kind.CaseID.At(s, row)][run+1]))
			}
		}
		if median, members := stats.Median(made), population.At(s, own[0]); median < float64(members) {
			clauses = append(clauses, fmt.Sprintf("%s (a median of %g children for %d members)", kind.Quoted(settings[i]), median, members))
		}
	}
	if clauses == nil {
		return nil
	}
	return []string{fmt.Sprintf("The GA hardly bred in %s. This compares little but its first local searches; raise the budget or lower iterations.",
		kind.SomeOf(clauses))}
}
