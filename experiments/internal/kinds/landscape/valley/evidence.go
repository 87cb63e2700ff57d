// Package valley decides whether a sample of orders shows a big valley, and says
// so in words. docs/method.md states the rule, and docs/calibration.md how often it errs.
package valley

import (
	"cmp"
	"context"
	"slices"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Sample is at least one distinct order, with what is known of each.
type Sample struct {
	Orders *perm.Set
	Values []float64
	// Hits counts the runs that ended at each.
	Hits []int
	// Improvable says that a move of the search's own neighbourhood makes an order better.
	Improvable []bool
	Distance   perm.Distance
	// Sequence is nil where the orders are known to come from independent runs.
	Sequence *analysis.Sequence
}

// Streams gives a random stream for a purpose and an index.
type Streams func(purpose string, index int) *rng.Source

// Evidence is all that a verdict rests on.
type Evidence struct {
	Sample
	Cloud *analysis.Cloud
	// Measured is the number of orders in the cloud.
	Measured int

	MEAND       []float64
	RandomMEAND float64
	// Closeness is the mean MEAND as a share of that of random orders, by
	// the distance ClosestBy: the sample's own or, where that shows none, precedence.
	Closeness float64
	ClosestBy perm.Distance

	ImprovableShare float64

	// Whole is the trend over all orders, and Optima that without the improvable
	// ones. Core is that within the clusters, and without the outliers too.
	Whole, Optima, Core analysis.Trend
	// Splits holds what each random split of the sample makes of it, by rising number of clusters. Core is their mean.
	Splits []Split

	// Clusters are those of the middle split. They come by their best value, and ClusterOf holds each order's index among them.
	Clusters  []Cluster
	ClusterOf []int
	Divisions []analysis.Trait
	// ClusterP is the p-value of the first division, or NaN.
	ClusterP float64
}

// Split is one run of the test for clusters, with the core's trend within those.
type Split struct {
	Clusters int
	Core     analysis.Trend
}

// splits is odd, so that there is a middle one.
const splits = 7

// Cluster is a separate cloud of orders.
type Cluster struct {
	analysis.Cluster
	Best, Mean float64
	// Trend takes MEAND among the cluster's own orders.
	Trend analysis.Trend
}

// Examine gathers the evidence. If ctx ends first, it is meaningless.
func Examine(ctx context.Context, s Sample, random Streams) *Evidence {
	e := &Evidence{Sample: s, Cloud: analysis.NewCloud(ctx, s.Orders, s.Distance, random("cloud", 0))}
	e.Measured = e.Cloud.Measured()
	for _, improvable := range s.Improvable {
		if improvable {
			e.ImprovableShare++
		}
	}
	e.ImprovableShare /= float64(len(s.Values))
	e.measureCloseness(ctx, random)

	// Beyond the cloud's cap r is still that of all orders; only its uncertainty is the subset's.
	e.Whole = e.Cloud.Trend(s.Values, nil)
	e.Whole.R = stats.Pearson(e.MEAND, s.Values)

	e.Optima = e.Whole
	if e.ImprovableShare > 0 {
		e.Optima = e.Cloud.Trend(s.Values, func(order int) bool { return !s.Improvable[order] })
	}

	clusterings := e.Cloud.Clusterings(ctx, splits, random("clusters", 0))
	e.measureCores(clusterings)
	e.adopt(clusterings[splits/2])
	for index := range e.Clusters {
		e.Clusters[index].Trend = e.trendWithin(ctx, index, random("anchors", index+1))
	}
	return e
}

// measureCloseness falls back on precedence because the other distances saturate:
// at 500 jobs, optima that share ten times the adjacencies of random orders are still 98% as far apart.
func (e *Evidence) measureCloseness(ctx context.Context, random Streams) {
	jobs := e.Orders.Jobs()
	e.MEAND = analysis.MeanDistances(ctx, e.Orders, e.Distance, random("anchors", 0))
	e.RandomMEAND = analysis.RandomDistance(e.Distance, jobs, random("yardstick", 0))
	e.Closeness, e.ClosestBy = stats.Mean(e.MEAND)/e.RandomMEAND, e.Distance
	if e.Closeness > maxCloseness && e.Distance != perm.Precedence {
		meand := analysis.MeanDistances(ctx, e.Orders, perm.Precedence, nil)
		e.Closeness = stats.Mean(meand) / analysis.RandomDistance(perm.Precedence, jobs, nil)
		e.ClosestBy = perm.Precedence
	}
}

// measureCores measures a cluster once, however many splits find it.
func (e *Evidence) measureCores(clusterings []analysis.Clustering) {
	known := map[string]analysis.Trend{}
	coreOf := func(cluster analysis.Cluster) analysis.Trend {
		key := perm.Format(cluster.Orders)
		if _, isKnown := known[key]; !isKnown {
			known[key] = e.Cloud.CoreTrend(e.Values, func(order int) bool {
				_, isMember := slices.BinarySearch(cluster.Orders, order)
				return isMember && !e.Improvable[order]
			})
		}
		return known[key]
	}
	for _, clustering := range clusterings {
		e.Splits = append(e.Splits, Split{len(clustering.Clusters), analysis.PoolTrends(group.Map(clustering.Clusters, coreOf))})
	}
	e.Core = analysis.AverageTrends(e.splitCores())
}

func (e *Evidence) splitCores() []analysis.Trend {
	return group.Map(e.Splits, func(s Split) analysis.Trend { return s.Core })
}

func (e *Evidence) adopt(clustering analysis.Clustering) {
	for _, found := range clustering.Clusters {
		values := e.valuesOf(found.Orders)
		e.Clusters = append(e.Clusters, Cluster{Cluster: found, Best: slices.Min(values), Mean: stats.Mean(values)})
	}
	slices.SortStableFunc(e.Clusters, func(a, b Cluster) int {
		return cmp.Or(cmp.Compare(a.Best, b.Best), cmp.Compare(a.Mean, b.Mean))
	})
	e.Divisions, e.ClusterP = clustering.Divisions, clustering.P
	e.ClusterOf = make([]int, len(e.Values))
	for index, cluster := range e.Clusters {
		for _, order := range cluster.Orders {
			e.ClusterOf[order] = index
		}
	}
}

func (e *Evidence) valuesOf(orders []int) (values []float64) {
	for _, order := range orders {
		values = append(values, e.Values[order])
	}
	return values
}

func (e *Evidence) trendWithin(ctx context.Context, index int, random *rng.Source) analysis.Trend {
	if len(e.Clusters) == 1 {
		return e.Whole
	}
	trend := e.Cloud.Trend(e.Values, func(order int) bool { return e.ClusterOf[order] == index })
	if members := e.Clusters[index].Orders; trend.Orders < len(members) {
		own := perm.NewSet(e.Orders.Jobs())
		for _, order := range members {
			own.Add(e.Orders.At(order, nil))
		}
		trend.R = stats.Pearson(analysis.MeanDistances(ctx, own, e.Distance, random), e.valuesOf(members))
	}
	return trend
}
