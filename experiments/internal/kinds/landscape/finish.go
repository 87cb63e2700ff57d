package landscape

import (
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// measures holds all that is computed of a case.
type measures struct {
	*sample
	references references
	evidence   *valley.Evidence
	projection *analysis.Projection
	steps      steps
	depths     []depth
	// outlyingness is that of the references.
	outlyingness float64
	// For each optimum:
	bestd, prec []int
}

// Finish measures a sample.
func Finish(work *kind.Work, c *kind.Case, parts kind.Parts) (tables.Row, error) {
	m, err := measure(work, c, parts)
	if err != nil || work.Stopped() {
		return nil, err
	}
	m.addOptima(work)
	m.addReferences(work)
	m.addClusters(work)
	m.addDepths(work)
	return m.summarize(c), nil
}

func measure(work *kind.Work, c *kind.Case, parts kind.Parts) (m measures, err error) {
	m.sample, err = loadSample(work, c, parts)
	if err != nil {
		return m, err
	}
	m.references, err = findReferences(c, parts, m.sample)
	if err != nil {
		return m, err
	}
	distance := c.Search().Distance
	prec, targets := analysis.Nearest(work, m.orders, m.references.orders, perm.Precedence)
	m.prec, m.bestd = prec, prec
	if distance != perm.Precedence {
		m.bestd, _ = analysis.Nearest(work, m.orders, m.references.orders, distance)
	}
	m.steps, err = walkToReferences(work, c, m.orders, m.references.orders, targets)
	if err != nil {
		return m, err
	}
	m.evidence, err = m.examine(work, c, m.references.Value)
	if err != nil {
		return m, err
	}
	m.outlyingness = m.references.outlyingness(work, c, m.evidence)
	m.depths, err = m.measureDepths(work, c, parts)
	if err != nil {
		return m, err
	}
	m.projection = m.evidence.Cloud.Projection(work, c.Random("map", 0))
	m.evidence.Cloud = nil // its distances would add to the peak of memory, which comes with the tables
	return m, nil
}

func (m measures) addOptima(work *kind.Work) {
	x, y := m.projection.Place(work, m.orders)
	var order []int
	for _, i := range m.bestFirst() {
		if work.Stopped() {
			return
		}
		order = m.orders.At(i, order)
		work.Add(optimaTable, kind.Permutation(order), kind.ValueColumn.Is(m.values[i]), objfnColumn.Is(int(m.evidence.Values[i])),
			hitsColumn.Is(m.hits[i]), meandColumn.Is(m.evidence.MEAND[i]), bestdColumn.Is(m.bestd[i]), precColumn.Is(m.prec[i]),
			stepsColumn.If(m.steps.counts[i], m.steps.counts[i] != noArrival), improvableColumn.Is(m.evidence.Improvable[i]),
			clusterColumn.Is(m.evidence.ClusterOf[i]+1), mapXColumn.Is(x[i]), mapYColumn.Is(y[i]))
	}
}

func (m measures) addReferences(work *kind.Work) {
	x, y := m.projection.Place(work, m.references.orders)
	for i := range x {
		work.Add(referencesTable, kind.Permutation(m.references.orders.At(i, nil)), kind.ValueColumn.Is(m.references.Value),
			mapXColumn.Is(x[i]), mapYColumn.Is(y[i]))
	}
}

func (m measures) addClusters(work *kind.Work) {
	for i, cluster := range m.evidence.Clusters {
		traits := strings.Join(group.Map(cluster.Traits, analysis.Trait.String), ", ")
		work.Add(clustersTable, clusterColumn.Is(i+1), sizeColumn.Is(len(cluster.Orders)), bestColumn.Is(m.references.Value+int(cluster.Best)),
			MeanOBJFN.Is(cluster.Mean), withinTrend.of(cluster.Trend), traitsColumn.If(traits, traits != ""))
	}
}
