package main

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

var seedColumns = []string{"Opposite", "A valley when shuffled", "Undecided", "Absent", "Weak", "Strong", "Not the commonest word", "`r_core` covers"}

func seedsAtTheDefaults() section {
	s := section{
		title: "From seed to seed",
		text: "`bigvalley landscape` at its defaults, of 2,500 runs, with `--seed` 1 to 16. A verdict is opposite if it is a valley where more seeds\n" +
			"say `absent`, or the reverse; none should be. At least 85% should be decided. `strong` and `weak` meet at a threshold, so near it the\n" +
			"seed chooses between them. The second column deals each sample's values anew among its optima.",
		columns: seedColumns, total: "All", totalTargets: []target{atMost(0), atMost(0.01), atMost(0.15)},
	}
	for number := 11; number <= 30; number++ {
		name, quick := fmt.Sprintf("ta%03d", number), 0
		if name == "ta017" { // its splits differ most
			quick = 2
		}
		s.rows = append(s.rows, seeded(name, name, nil, quick))
	}
	return s
}

func seedsOnVariants() section {
	s := section{
		title:   "From seed to seed, on the variants",
		text:    "The same, with each problem's [default search and distance](variants.md#defaults).",
		columns: seedColumns, total: "All",
	}
	for _, name := range []string{"ta011", "ta021"} {
		for _, constraint := range []string{"no-wait", "no-idle", "blocking"} {
			s.rows = append(s.rows, seeded(name+", "+constraint, name, map[string]any{"constraint": constraint}, 0))
		}
		s.rows = append(s.rows, seeded(name+"+setups50", name+"+setups50", nil, 0))
		for _, objective := range []string{"flowtime", "tardiness"} {
			s.rows = append(s.rows, seeded(name+"+due, "+objective, name+"+due", map[string]any{"objective": objective}, 0))
		}
	}
	return s
}

// seedOutcome is what one seed makes of a problem.
type seedOutcome struct {
	finding, whenShuffled valley.Finding
	core                  estimate
}

func seeded(data, instance string, problem map[string]any, quick int) row {
	// The verdict's word rests on none of these.
	settings := map[string]any{"depths": "none", "reference_effort": 0, "ds_limit": 0}
	maps.Copy(settings, problem)
	return counted(data, 16, quick, func(seeds int) []int {
		all := repeatNumbered(data, seeds, func(index int, random *rng.Source) (outcome seedOutcome) {
			study := studyOf("landscape", instance, settings)
			study.Seed = index + 1
			visitResults(study, func(results *experiments.Results) { outcome = outcomeOf(results, random) })
			return outcome
		})
		return tallySeeds(all)
	}, []target{atMost(0), atMost(0.01)})
}

func outcomeOf(results *experiments.Results, random *rng.Source) seedOutcome {
	summary, optima := must(results.Main()), must(results.Table("optima"))
	sample := sampleIn(optima)
	sample.Distance = perm.Distance(word(summary, 0, "distance"))
	return seedOutcome{
		finding:      valley.Finding(word(summary, 0, "valley")),
		whenShuffled: examine(shuffled(sample, optima.Len(), random), random).Judge().Finding,
		core:         estimateIn(summary, 0, "r_core"),
	}
}

func sampleIn(optima *tables.Table) valley.Sample {
	orders := group.Map(perm.Identity(optima.Len()), func(row int) []int { return kind.OrderAt(optima, row) })
	return sampleOf(orders, func(row int) float64 { return kind.ValueColumn.Float(optima, row) })
}

func tallySeeds(all []seedOutcome) []int {
	said, valleysInNoise := map[valley.Finding]int{}, 0
	for _, outcome := range all {
		said[outcome.finding]++
		if outcome.whenShuffled.IsValley() {
			valleysInNoise++
		}
	}
	opposite := min(said[valley.Strong]+said[valley.Weak], said[valley.Absent])
	others := len(all) - slices.Max(slices.Collect(maps.Values(said)))
	return []int{opposite, valleysInNoise, said[valley.Undecided], said[valley.Absent], said[valley.Weak], said[valley.Strong],
		others, covering(all, func(outcome seedOutcome) estimate { return outcome.core })}
}

func depthChanges() section {
	s := section{
		title: "Depth",
		text: "The verdict says that r rises or falls with another length of the search. It should not where only the number of runs differs.\n" +
			"The main sample has 2,500 runs, as at the defaults.",
		columns: []string{"Rises", "Falls"},
	}
	add := func(name, other string, iterations, runs, samples, quick int, targets ...target) {
		instance, config := shopOf(name), usualSearch
		config.Iterations = iterations
		s.rows = append(s.rows, trials(fmt.Sprintf("%s, %d runs of %s", name, runs, other), samples, quick, func(random *rng.Source) []bool {
			main := examine(instance.sample(instance.optima(paperRuns, random)), random)
			change := main.ChangeTo(context.Background(), examine(instance.sample(instance.searched(config, runs, random)), random), random)
			return []bool{change == valley.Higher, change == valley.Lower}
		}, targets...))
	}
	add("ta011", "the same search", usualSearch.Iterations, 175, 100, 2, atMost(level/2), atMost(level/2))
	add("ta016", "the same search", usualSearch.Iterations, 175, 100, 0, atMost(level/2), atMost(level/2))
	add("ta020", "a descent", 0, 250, 20, 0, atLeast(0.95), atMost(0))
	add("ta020", "ten times the length", 10*usualSearch.Iterations, 175, 20, 1, atMost(0), atLeast(0.95))
	return s
}
