package main

import (
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func factorTests() section {
	s := section{
		title: "Which parameters matter",
		text: "Made-up studies of two parameters, A with 4 levels and B with 3, on 4 instances with one replicate. Their noise is drawn from\n" +
			"real makespans of ta011. The columns count p <= 0.05 before correction. A has no effect unless the row says so. Where it helps\n" +
			"some instances and harms others, it has one on these instances but none on their class.",
		columns: []string{"A", "A, class", "A:B", "A:B, class"},
	}
	add := func(data string, g grid, targets ...target) {
		if targets == nil {
			targets = slices.Repeat([]target{atMost(1.2 * level)}, len(s.columns))
		}
		s.rows = append(s.rows, trials(data, 2000, 60, func(random *rng.Source) []bool {
			terms := g.compared(random).Factors
			fires := func(row int, p string) bool { return number(terms, row, p) <= level }
			return []bool{fires(0, "p"), fires(0, "p_class"), fires(2, "p"), fires(2, "p_class")}
		}, targets...))
	}
	with := func(value func(cell) float64) grid {
		return grid{instances: 4, levelsA: 4, levelsB: 3, runs: 1, value: value}
	}
	add("Nothing has an effect", with(nil))
	add("Two levels each, 2 instances, 2 replicates", grid{instances: 2, levelsA: 2, levelsB: 2, runs: 2})
	add("10 instances, 3 replicates", grid{instances: 10, levelsA: 4, levelsB: 3, runs: 3})
	add("B has a large effect, which differs between instances", with(func(c cell) float64 { return c.noise + float64(c.b)*(5+c.quirk) }))
	add("The values are 0 or 1", with(func(c cell) float64 { return isZero(int(max(c.noise+1, 0))) }))
	add("B's levels are copies of the same runs", grid{instances: 4, levelsA: 4, levelsB: 3, runs: 1, sharedB: true})
	add("A's levels analyse the same runs", grid{instances: 4, levelsA: 4, levelsB: 3, runs: 1, sharedA: true,
		value: func(c cell) float64 { return 5*c.noise + c.fresh }})
	add("The instances' noise is as 1, 2, 3 and 4", with(func(c cell) float64 { return c.noise * float64(c.instance+1) }))
	add("One instance has ten times the noise", with(func(c cell) float64 { return c.noise * (1 + 9*isZero(c.instance)) }))
	add("One level of A helps some instances and harms others", with(func(c cell) float64 { return c.noise + 2*c.quirk*isZero(c.a) }),
		anything, atMost(1.6*level), atMost(level), atMost(level))
	add("A's levels are one standard deviation apart", with(func(c cell) float64 { return c.noise + float64(c.a) }), atLeast(0.95), atLeast(0.8))
	return s
}

// number and word read the columns by their documented names, as a user would.
func number(t *tables.Table, row int, name string) float64 { return column.Float(name, "").At(t, row) }
func word(t *tables.Table, row int, name string) string    { return column.Text(name, "").At(t, row) }

func anyRow(t *tables.Table, holds func(row int) bool) bool {
	for row := range t.Len() {
		if holds(row) {
			return true
		}
	}
	return false
}

// hasVerdict reports whether any two settings are said to differ on these instances.
func hasVerdict(c compare.Comparisons) bool {
	return anyRow(c.Comparison, func(row int) bool {
		return word(c.Comparison, row, "test") == "stratified" && number(c.Comparison, row, "p_holm") <= level
	})
}

func rankingTests() section {
	s := section{
		title: "Which solver is best",
		text: "Made-up solver studies with the same noise. The columns count: p <= 0.05 in the stratified test of the first two settings; any\n" +
			"verdict among all pairs on these instances; any two settings that differ for the class; and, where the instances are a random\n" +
			"draw, that the first setting's interval in `effects` holds its true mean.",
		columns: []string{"One pair", "Any pair", "Class", "Covers"},
	}
	add := func(data string, g grid, targets ...target) {
		if targets == nil {
			targets = []target{atMost(level), atMost(level), atMost(level), atLeast(0.9)}
		}
		g.levelsB = 1
		s.rows = append(s.rows, trials(data, 2000, 60, func(random *rng.Source) []bool {
			c := g.compared(random)
			isOwn := func(row int) bool { return word(c.Comparison, row, "test") == "stratified" }
			first := slices.IndexFunc(perm.Identity(c.Comparison.Len()), isOwn)
			return []bool{
				number(c.Comparison, first, "p") <= level,
				hasVerdict(c),
				anyRow(c.Ranking, func(row int) bool { return word(c.Ranking, row, "class_group") > "a" }),
				number(c.Effects, 0, "low") <= 0 && 0 <= number(c.Effects, 0, "high"),
			}
		}, targets...))
	}
	byInstance := func(c cell) float64 { return c.noise + 3*c.quirk }
	add("5 equal solvers, 3 instances, 5 runs", grid{instances: 3, levelsA: 5, runs: 5, value: byInstance})
	add("3 equal solvers, 20 instances, 1 run", grid{instances: 20, levelsA: 3, runs: 1, value: byInstance})
	add("2 equal solvers, 4 instances, 2 runs", grid{instances: 4, levelsA: 2, runs: 2, value: byInstance})
	add("3 equal solvers, 4 instances, 2 runs", grid{instances: 4, levelsA: 3, runs: 2, value: byInstance})
	add("2 equal solvers, 6 instances, 30 runs", grid{instances: 6, levelsA: 2, runs: 30, value: byInstance})
	add("A deterministic solver at the other's median, 3 instances, 10 runs", grid{instances: 3, levelsA: 2, runs: 10, fixedA: true,
		value: func(c cell) float64 { return (1-isZero(c.a))*(c.noise-stats.Median(noisePool())) + 3*c.quirk }})
	add("One of 3 solvers is better on some of 10 instances and worse on others, 5 runs", grid{instances: 10, levelsA: 3, runs: 5,
		value: func(c cell) float64 { return c.noise + c.quirk*isZero(c.a) }}, anything, anything, atMost(2*level), atLeast(0.9))
	add("3 solvers one standard deviation apart, 6 instances, 5 runs", grid{instances: 6, levelsA: 3, runs: 5,
		value: func(c cell) float64 { return byInstance(c) + float64(c.a) }}, atLeast(0.9), atLeast(0.95), atLeast(0.8), atLeast(0.9))
	return s
}
