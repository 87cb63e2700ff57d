package solve

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// entrant is a setting with its runs.
type entrant struct {
	name string
	runs []outcome
}

func (e entrant) mean(of func(outcome) float64) float64 {
	return stats.Mean(slices.DeleteFunc(group.Map(e.runs, of), math.IsNaN))
}

func (e entrant) seconds() float64 { return e.mean(func(o outcome) float64 { return o.seconds }) }

// cores is how many a run had, where the clock ended it.
func (e entrant) cores() float64 {
	return e.mean(func(o outcome) float64 {
		if o.limit == 0 || o.seconds < o.limit {
			return math.NaN()
		}
		return o.cpuSeconds / o.seconds
	})
}

// measured is a setting's name with one of its means.
type measured struct {
	name  string
	value float64
}

// risingBy leaves out the settings of which the mean is not known.
func risingBy(entrants []entrant, mean func(entrant) float64) []measured {
	all := group.Map(entrants, func(e entrant) measured { return measured{e.name, mean(e)} })
	all = slices.DeleteFunc(all, func(m measured) bool { return math.IsNaN(m.value) })
	slices.SortStableFunc(all, func(a, b measured) int { return cmp.Compare(a.value, b.value) })
	return all
}

// conditions says what each setting of a race was given and took, and where that was not alike.
func conditions(r *kind.Results) []string {
	all, err := readOutcomes(r)
	if err != nil || len(all) == 0 {
		return nil // drawing reports the error
	}
	_, bySetting := group.By(all, settingOf)
	entrants := group.Map(bySetting, func(runs []outcome) entrant { return entrant{kind.Quoted(runs[0].setting), runs} })
	return slices.Concat([]string{budgetWords(r) + timeWords(entrants)}, overrunWords(entrants), unequalRunsWords(r, all), loadWords(entrants))
}

func budgetWords(r *kind.Results) string {
	budgets, rows := group.By(perm.Identity(r.Summary.Len()), func(row int) string { return budgetAt(r.Summary, row) })
	// A case that failed has no row, and may have had another budget.
	if len(budgets) > 1 || r.Summary.Len() != len(r.Settings) {
		for i, own := range rows {
			settings, _ := group.By(own, func(row int) string { return kind.Quoted(r.SettingOf(row)) })
			budgets[i] += " for " + kind.SomeOf(settings)
		}
	}
	if len(budgets) == 1 {
		return fmt.Sprintf("The budget of a run was %s.", budgets[0])
	}
	const most = 4
	if len(budgets) > most {
		budgets = append(budgets[:most-1], fmt.Sprint(len(budgets)-most+1, " more"))
	}
	return fmt.Sprintf("The budgets of a run differ: %s.", strings.Join(budgets, "; "))
}

func budgetAt(s *tables.Table, row int) string {
	var limits []string
	if timeLimit.Has(s, row) {
		limits = append(limits, inSeconds(float64(timeLimit.At(s, row))))
	}
	if evaluations.Has(s, row) {
		limits = append(limits, text.Count(evaluations.At(s, row), "evaluation"))
	}
	if generations.Has(s, row) {
		limits = append(limits, text.Count(generations.At(s, row), "generation"))
	}
	switch {
	case s.Cell(row, solutionsFile.Name) != nil:
		return "unknown"
	case limits == nil:
		return "unlimited"
	}
	return strings.Join(limits, " or ")
}

func inSeconds(seconds float64) string {
	switch {
	case seconds >= 100:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds < 0.001: // %g would use an exponent
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

func timeWords(entrants []entrant) string {
	const mostNamed = 4
	took := group.Map(risingBy(entrants, entrant.seconds), func(m measured) string { return inSeconds(m.value) + " for " + m.name })
	switch {
	case len(took) == 0:
		return ""
	case len(took) > mostNamed:
		return fmt.Sprintf(" A run took a mean of between %s and %s.", took[0], took[len(took)-1])
	}
	return fmt.Sprintf(" A run took a mean of %s.", text.List(took))
}

func overrunWords(entrants []entrant) []string {
	var clauses []string
	for _, e := range entrants {
		if late := slices.DeleteFunc(slices.Clone(e.runs), func(o outcome) bool { return !o.overran() }); len(late) > 0 {
			worst := slices.MaxFunc(late, func(a, b outcome) int { return cmp.Compare(a.seconds/a.limit, b.seconds/b.limit) })
			clauses = append(clauses, fmt.Sprintf("%d of %s of %s (up to %s for %s)",
				len(late), text.Count(len(e.runs), "run"), e.name, inSeconds(worst.seconds), inSeconds(worst.limit)))
		}
	}
	if clauses == nil {
		return nil
	}
	return []string{fmt.Sprintf("Runs overran their time limit: %s.", kind.SomeOf(clauses))}
}

// loadWords also catches settings that ran at different times, or on other machines.
func loadWords(entrants []entrant) []string {
	const notable = 1.25
	timed := risingBy(entrants, entrant.cores)
	if len(timed) < 2 || timed[len(timed)-1].value < notable*timed[0].value {
		return nil
	}
	least, most := timed[0], timed[len(timed)-1]
	return []string{fmt.Sprintf("The settings got unequal CPU time: %s used %.2f cores and %s %.2f, through other load, waiting or threads.",
		least.name, least.value, most.name, most.value)}
}

// unequalRunsWords names the instance on which the settings that draw random numbers differ most in their runs.
func unequalRunsWords(r *kind.Results, all []outcome) []string {
	isFixed := map[string]bool{}
	for row, id := range kind.CaseID.All(r.Summary) {
		isFixed[id] = isDeterministic(algorithm.At(r.Summary, row))
	}
	_, problems := group.By(slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return isFixed[o.caseID] }), problemOf)
	var sentences []string
	widest := 1.0
	for _, own := range problems {
		_, settings := group.By(own, settingOf)
		slices.SortStableFunc(settings, func(a, b []outcome) int { return len(a) - len(b) })
		fewest, most := settings[0], settings[len(settings)-1]
		if ratio := float64(len(most)) / float64(len(fewest)); ratio > widest {
			widest = ratio
			sentences = []string{fmt.Sprintf("The numbers of runs are unequal: on %s, %s has %d and %s %d. The fewer are no fair sample if they were picked, or survived, from more.",
				own[0].name, kind.Quoted(fewest[0].setting), len(fewest), kind.Quoted(most[0].setting), len(most))}
		}
	}
	return sentences
}
