package landscape

import (
	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
)

// TrendColumns hold a correlation with OBJFN, its interval and its p-value.
type TrendColumns struct {
	R column.Estimate
	P column.Number[float64]
}

// Fields makes them a column.Declared.
func (t TrendColumns) Fields() []tables.Field { return column.Fields(t.R, t.P) }

func (t TrendColumns) of(trend analysis.Trend) column.Value {
	low, high := trend.Interval()
	return func(row tables.Row) { column.Set(row, t.R.Within(trend.R, low, high), t.P.Is(trend.P())) }
}

const (
	lowerEnd = "the lower end of its 95% jackknife interval"
	upperEnd = "the upper end of that interval"
)

func jackknifed(name, description, low, high string) TrendColumns {
	return TrendColumns{
		column.WithInterval("r_"+name, description, low, high),
		column.Float("p_"+name, "the one-sided p-value of its jackknife test; at least 0.001"),
	}
}

// The columns of the summary that other packages read.
var (
	Distinct       = column.Int("distinct", "the number of distinct optima")
	ReferenceValue = reference.Value
	ReferenceKind  = reference.Kind
	ReferenceCount = column.Int("reference_count", "the number of references")
	MeanOBJFN      = column.Float("mean_objfn", "the mean OBJFN of the distinct optima")
	MEANDTrend     = jackknifed("meand", "Pearson's r of MEAND and OBJFN", lowerEnd+", which allows for MEAND coming from the same sample", upperEnd)
	BESTDTrend     = TrendColumns{
		column.WithInterval("r_bestd", "Pearson's r of BESTD and OBJFN",
			"the lower end of its 95% bootstrap interval", "the upper end of its 95% bootstrap interval"),
		column.Float("p_bestd", "the one-sided p-value of its randomisation test, which leaves out the references themselves"),
	}
	StepsCorrelation = column.Float("r_ds", "Pearson's r of d_pre and d_s, over the walks that arrived; null unless 10 of them moved, and most")
	ClusterCount     = column.Int("clusters", "the separate clouds of optima: at least so many, by a test at the 1% level, in most of 7 random splits")
	ClusterP         = column.Float("p_clusters", "the p-value of the first division into clusters; null if there is none")
	Valley           = column.Text("valley", "strong, weak, absent or undecided, by the rule in docs/method.md")
	UndecidedReason  = column.Text("undecided_reason", "the first of flat, improvable, dependent, too-few, scattered, unstable and imprecise that holds")
)

var (
	spearmanMEANDColumn   = column.Float("spearman_meand", "Spearman's correlation of MEAND and OBJFN")
	spearmanBESTDColumn   = column.Float("spearman_bestd", "Spearman's correlation of BESTD and OBJFN")
	walksColumn           = column.Int("ds_walks", "the number of optima from which a walk for d_s started")
	arrivedColumn         = column.Int("ds_reached", "the number of those walks that arrived")
	meanMEANDColumn       = column.Float("mean_meand", "the mean MEAND of the distinct optima")
	randomMEANDColumn     = column.Float("random_meand", "the MEAND of uniformly random orders, as a yardstick")
	richnessColumn        = column.Float("estimated_optima", "the Chao1 estimate of the number of local optima; null unless the search is a descent that hit most of them again")
	mapShareColumn        = column.Float("map_share", "the share of the optima's spread that the map's two axes show")
	improvableShareColumn = column.Float("improvable_share", "the share of the distinct orders that one move of the neighbourhood improves")
	optimaTrend           = jackknifed("optima", "r_meand without the improvable orders", lowerEnd, upperEnd)
	coreTrend             = jackknifed("core", "the mean r of MEAND and OBJFN within the clusters, without improvable orders and outliers",
		lowerEnd, upperEnd+", which also allows for the splits finding different clusters")
	outlyingnessColumn  = column.Float("reference_outlyingness", "the share of the distinct optima with a lower MEAND than the most central reference")
	sequenceRatioColumn = column.Float("sequence_ratio",
		"analyze: the d_pre of orders that stand near each other in the file, as a share of what independent ones would have")
	pSequenceColumn = column.Float("p_sequence", "analyze: the one-sided p-value of a ratio below 1")
)

// ValleyP returns the largest of the three p-values that a valley needs in a row of the summary, or NaN if one is null.
func ValleyP(summary *tables.Table, row int) float64 {
	return max(MEANDTrend.P.At(summary, row), optimaTrend.P.At(summary, row), coreTrend.P.At(summary, row))
}

// Summary is the columns of a case.
var Summary = column.Several{
	Distinct, kind.Times{ReferenceValue}, ReferenceKind, ReferenceCount, kind.Times{MeanOBJFN},
	MEANDTrend, spearmanMEANDColumn, BESTDTrend, spearmanBESTDColumn,
	StepsCorrelation, walksColumn, arrivedColumn, meanMEANDColumn, randomMEANDColumn, richnessColumn, mapShareColumn,
	improvableShareColumn, ClusterCount, ClusterP, optimaTrend, coreTrend, sequenceRatioColumn, pSequenceColumn, Valley, UndecidedReason,
	reference.Share, outlyingnessColumn, kind.Verdict, kind.Note,
}

var (
	objfnColumn      = column.Int("objfn", "OBJFN: the value less the reference value")
	hitsColumn       = column.Int("hits", "the number of runs that ended here")
	meandColumn      = column.Float("meand", "MEAND: the mean distance to the other distinct optima")
	bestdColumn      = column.Int("bestd", "BESTD: the distance to the nearest reference")
	precColumn       = column.Int("d_pre", "PREC: the precedence distance to the reference that is nearest by it")
	stepsColumn      = column.Int("d_s", "STEPS: the moves of a walk to that reference; null if there was no walk or it did not arrive")
	improvableColumn = column.Bool("improvable", "whether one move of the neighbourhood improves it, so that it is no local optimum")
	clusterColumn    = column.Int("cluster", "the number of the cluster, from 1 for the one with the best value")
	mapXColumn       = column.Float("map_x", "the first axis of the classical scaling")
	mapYColumn       = column.Float("map_y", "the second axis of the classical scaling")

	optimaTable = column.Table("optima", "a distinct local optimum, best first", kind.PermutationColumn, kind.ValueColumn,
		objfnColumn, hitsColumn, meandColumn, bestdColumn, precColumn, stepsColumn, improvableColumn, clusterColumn, mapXColumn, mapYColumn)
	referencesTable = column.Table("references", "an order that BESTD is measured to",
		kind.PermutationColumn, kind.ValueColumn, mapXColumn, mapYColumn)
)

var (
	sizeColumn   = column.Int("size", "its distinct optima")
	bestColumn   = column.Int("best", "their best value")
	withinTrend  = jackknifed("meand", "Pearson's r of OBJFN and the mean distance to the cluster's other optima", lowerEnd, upperEnd)
	traitsColumn = column.Text("traits", "what parts it from the others; null if there are none")

	clustersTable = column.Table("clusters", "a separate cloud of optima, best first",
		clusterColumn, sizeColumn, bestColumn, MeanOBJFN.As("their mean OBJFN"), withinTrend, traitsColumn)
)

// Tables are those that Finish fills.
var Tables = []tables.Schema{optimaTable, referencesTable, clustersTable}
