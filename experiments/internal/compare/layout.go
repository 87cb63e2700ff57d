package compare

import (
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// layout arranges the points to which some factors apply in blocks, within which only those factors vary.
type layout struct {
	// treatments are the factors' levels, or their combinations.
	treatments []string
	// failed says of each whether a setting of it has failed runs.
	failed []bool
	blocks []block
}

type block struct {
	instance string
	// cells has the points of each treatment.
	cells [][]point
}

const levelMark = "\x00"

func (p point) at(factors []int) string {
	if len(factors) == 1 {
		return p.levels[factors[0]]
	}
	return strings.Join(group.Map(factors, func(factor int) string { return p.levels[factor] }), levelMark)
}

func (d data) applicable(factors []int) []point {
	return slices.DeleteFunc(slices.Clone(d.points), func(p point) bool {
		return slices.ContainsFunc(factors, func(factor int) bool { return p.levels[factor] == "" })
	})
}

type blockKey struct {
	instance, others string
	source           source
}

func arrange(points []point, treatmentOf func(point) string, keyOf func(point) blockKey) (l layout) {
	var ofTreatments [][]point
	l.treatments, ofTreatments = group.By(points, treatmentOf)
	l.failed = group.Map(ofTreatments, func(own []point) bool { return slices.ContainsFunc(own, func(p point) bool { return p.hasFailures }) })
	place := map[string]int{}
	for i, treatment := range l.treatments {
		place[treatment] = i
	}
	type problemKey struct {
		blockKey
		problem string
	}
	keys, groups := group.By(points, func(p point) problemKey { return problemKey{keyOf(p), p.problem} })
	for i, own := range groups {
		b := block{keys[i].instance, make([][]point, len(l.treatments))}
		for _, p := range own {
			b.cells[place[treatmentOf(p)]] = append(b.cells[place[treatmentOf(p)]], p)
		}
		l.blocks = append(l.blocks, b)
	}
	return l
}

// VariantFactor is the factor whose levels are a study's variants.
const VariantFactor = "variant"

// blocking returns the other factors that a block holds still. It leaves out those that are part of what
// the treatments are: a variant's own values of a parameter, and a parameter that only some treatments have.
func (d data) blocking(points []point, factors []int) (others []int) {
	count := func(keyOf func(point) string) int {
		keys, _ := group.By(points, keyOf)
		return len(keys)
	}
	treatments := count(func(p point) string { return p.at(factors) })
	hasVariants := slices.ContainsFunc(factors, func(factor int) bool { return d.Factors[factor] == VariantFactor })
	for other := range d.Factors {
		combinations := count(func(p point) string { return p.at(factors) + levelMark + p.levels[other] })
		isCrossed := combinations == treatments*levelsIn(points, other)
		lacking := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return p.levels[other] != "" })
		treatmentsWithout, _ := group.By(lacking, func(p point) string { return p.at(factors) })
		isOwn := !isCrossed && (hasVariants || 0 < len(treatmentsWithout) && len(treatmentsWithout) < treatments)
		if !slices.Contains(factors, other) && !isOwn {
			others = append(others, other)
		}
	}
	return others
}

// described has a block for each instance and each combination of the other factors.
func (d data) described(factors ...int) layout {
	points := d.applicable(factors)
	others := d.blocking(points, factors)
	return arrange(points, func(p point) string { return p.at(factors) },
		func(p point) blockKey { return blockKey{instance: p.instance, others: p.at(others)} })
}

// independent is described for tests. Points that come from the same runs, as those of two distances
// do, count once where other factors part them, and form a block where one of these does: paired.
func (d data) independent(factors ...int) (l layout, paired []int) {
	points := d.applicable(factors)
	_, bySource := group.By(points, func(p point) source { return p.source })
	others := slices.DeleteFunc(d.blocking(points, factors), func(other int) bool {
		return slices.ContainsFunc(bySource, func(own []point) bool { return levelsIn(own, other) > 1 })
	})
	for _, factor := range factors {
		if all := levelsIn(points, factor); !slices.ContainsFunc(bySource, func(own []point) bool { return levelsIn(own, factor) < all }) {
			paired = append(paired, factor)
		}
	}
	treatmentOf := func(p point) string { return p.at(factors) }
	return arrange(merged(points, treatmentOf), treatmentOf, func(p point) blockKey {
		if paired != nil {
			return blockKey{instance: p.instance, source: p.source}
		}
		return blockKey{instance: p.instance, others: p.at(others)}
	}), paired
}

func levelsIn(points []point, factor int) int {
	if len(points) == 1 {
		return 1
	}
	levels, _ := group.By(points, func(p point) string { return p.levels[factor] })
	return len(levels)
}

// merged makes one point of those with the same source and treatment.
func merged(points []point, treatmentOf func(point) string) []point {
	type key struct {
		source    source
		treatment string
	}
	_, alike := group.By(points, func(p point) key { return key{p.source, treatmentOf(p)} })
	return group.Map(alike, func(own []point) point {
		first := own[0]
		first.value = meanOf(own)
		return first
	})
}

// meanOf is exactly the same for the same values in any sequence.
func meanOf(points []point) float64 {
	return stats.Mean(slices.Sorted(slices.Values(group.Map(points, valueOf))))
}

// complete keeps the blocks that have every treatment, since means over others do not compare.
func (l layout) complete() layout {
	l.blocks = slices.DeleteFunc(slices.Clone(l.blocks), func(b block) bool {
		return slices.ContainsFunc(b.cells, func(cell []point) bool { return cell == nil })
	})
	return l
}

func (l layout) instances() int {
	names, _ := group.By(l.blocks, func(b block) string { return b.instance })
	return len(names)
}

// means returns, for each instance of a complete layout, the mean of each treatment over its blocks.
func (l layout) means() [][]float64 {
	_, instances := group.By(l.blocks, func(b block) string { return b.instance })
	return group.Map(instances, func(blocks []block) []float64 {
		means := make([]float64, len(l.treatments))
		for t := range means {
			means[t] = stats.Mean(group.Map(blocks, func(b block) float64 { return meanOf(b.cells[t]) }))
		}
		return means
	})
}
