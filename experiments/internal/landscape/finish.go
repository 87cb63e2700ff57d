package landscape

import (
	"strings"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// measures holds all that is computed of a case.
type measures struct {
	*sample
	references references
	evidence   *valley.Evidence
	projection *analysis.Projection
	steps      steps
	// For each optimum:
	objfn       []float64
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
	for _, value := range m.values {
		m.objfn = append(m.objfn, float64(value-m.references.value))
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
	improvable, err := m.improvable(work, c)
	if err != nil || work.Stopped() {
		return m, err
	}
	m.evidence = valley.Examine(work, valley.Sample{
		Orders: m.orders, Values: m.objfn, Improvable: improvable, Distance: distance, Sequence: m.sequence,
	}, c.Random)
	m.projection = m.evidence.Cloud.Projection(work, c.Random("map", 0))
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
		work.Add(Optima, tables.Row{
			"permutation": kind.Permutation(order), "value": m.values[i], "objfn": int(m.objfn[i]), "hits": m.hits[i],
			"meand": m.evidence.MEAND[i], "bestd": m.bestd[i], "d_pre": m.prec[i],
			"d_s":        kind.Nullable(m.steps.counts[i], m.steps.counts[i] != noArrival),
			"improvable": m.evidence.Improvable[i], "cluster": m.evidence.ClusterOf[i] + 1,
			"map_x": x[i], "map_y": y[i],
		})
	}
}

func (m measures) addReferences(work *kind.Work) {
	x, y := m.projection.Place(work, m.references.orders)
	for i := range x {
		work.Add(References, tables.Row{
			"permutation": kind.Permutation(m.references.orders.At(i, nil)), "value": m.references.value, "map_x": x[i], "map_y": y[i],
		})
	}
}

func (m measures) addClusters(work *kind.Work) {
	for i, cluster := range m.evidence.Clusters {
		var traits []string
		for _, trait := range cluster.Traits {
			traits = append(traits, trait.String())
		}
		row := tables.Row{
			"cluster": i + 1, "size": len(cluster.Orders), "best": m.references.value + int(cluster.Best),
			"mean_objfn": cluster.Mean, "traits": kind.Nullable(strings.Join(traits, ", "), len(traits) > 0),
		}
		setTrend(row, "meand", cluster.Trend)
		work.Add(Clusters, row)
	}
}

func (m measures) summarize(c *kind.Case) tables.Row {
	s := summary{notes: m.references.notes, row: tables.Row{
		"distinct": len(m.values), "reference_value": m.references.value,
		"reference_kind": m.references.kind, "reference_count": m.references.orders.Len(),
		"mean_objfn": stats.Mean(m.objfn), "mean_meand": stats.Mean(m.evidence.MEAND), "random_meand": m.evidence.RandomMEAND,
		"map_share": m.projection.Explained, "estimated_optima": kind.Nullable(analysis.Richness(m.hits)),
	}}
	s.correlate(c, m.evidence, kind.Floats(m.bestd))
	s.relateSteps(c, m.prec, m.steps)
	s.judge(c, m.evidence)
	s.row["note"] = kind.Nullable(strings.Join(s.notes, "; "), len(s.notes) > 0)
	return s.row
}
