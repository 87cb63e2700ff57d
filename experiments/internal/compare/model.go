package compare

import (
	"math"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/experiments/internal/compare/infer"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// model is a layout's values, with the level that each has of each part.
type model struct {
	values             []float64
	blocks, treatments []int
	// mains has the levels of each of a pair, and counts their numbers.
	mains  [][]int
	counts []int
}

func (l layout) model() (m model) {
	for b, own := range l.blocks {
		for t, cell := range own.cells {
			for _, p := range cell {
				m.add(p.value, b, t)
			}
		}
	}
	return m.withMains(l.treatments)
}

func (m *model) add(value float64, block, treatment int) {
	m.values = append(m.values, value)
	m.blocks = append(m.blocks, block)
	m.treatments = append(m.treatments, treatment)
}

func (m model) withMains(treatments []string) model {
	for part := range strings.Count(treatments[0], levelMark) + 1 {
		levels, count := numbered(group.Map(treatments, func(treatment string) string { return strings.Split(treatment, levelMark)[part] }))
		m.mains = append(m.mains, group.Map(m.treatments, func(t int) int { return levels[t] }))
		m.counts = append(m.counts, count)
	}
	return m
}

// numbered numbers keys as they first appear.
func numbered[K comparable](keys []K) (numbers []int, count int) {
	seen := map[K]int{}
	for _, key := range keys {
		if _, known := seen[key]; !known {
			seen[key] = len(seen)
		}
		numbers = append(numbers, seen[key])
	}
	return numbers, len(seen)
}

func (m model) residuals(blocks [][]int) []float64 {
	return infer.Residuals(m.values, append(slices.Clone(blocks), m.treatments)...)
}

// fits compares the models with and without the term, beside some factors that take the place of the blocks.
func (m model) fits(errorDF int, blocks ...[]int) infer.Fits {
	f := infer.Fits{DF: 1, ErrorDF: errorDF, Size: infer.Squares(m.values)}
	for _, count := range m.counts {
		f.DF *= count - 1
	}
	without := blocks
	if len(m.mains) > 1 {
		without = slices.Concat(blocks, m.mains)
	}
	f.Without = infer.Squares(infer.Residuals(m.values, without...))
	f.With = infer.Squares(m.residuals(blocks))
	// Any values may by chance fall into the same order again in each repeat.
	f.LeastP = math.Pow(2, -float64(errorDF))
	return f
}

// classFits takes each instance's means for one observation, and what varies between instances for the error.
func classFits(means [][]float64, treatments []string) infer.Fits {
	var m model
	for instance, own := range means {
		for t, mean := range own {
			m.add(mean, instance, t)
		}
	}
	m = m.withMains(treatments)
	blocks, df := [][]int{m.blocks}, len(treatments)-1
	if len(m.mains) > 1 {
		blocks, df = nil, (m.counts[0]-1)*(m.counts[1]-1)
		for part, levels := range m.mains {
			within := make([]int, len(levels))
			for i, level := range levels {
				within[i] = m.blocks[i]*m.counts[part] + level
			}
			blocks = append(blocks, within)
		}
	}
	f := m.fits(df*(len(means)-1), blocks...)
	f.Sphericity = infer.Sphericity(slices.Collect(slices.Chunk(m.residuals(blocks), len(treatments))), df)
	return f
}
