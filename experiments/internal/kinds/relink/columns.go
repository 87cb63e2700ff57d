package relink

import (
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

const (
	lowerEnd = "the lower end of its 95% Student interval"
	upperEnd = "the upper end of its 95% Student interval"
)

// The summary.
var (
	meanStartColumn    = column.Float("mean_start", "the mean value of the first optimum of a pair")
	meanGuidedColumn   = column.Float("mean_guided", "the mean best value along MSXF")
	meanUnguidedColumn = column.Float("mean_unguided", "the mean best value along the unguided search")
	gainColumn         = column.WithInterval("gain", "mean_unguided less mean_guided", lowerEnd, upperEnd)
	winsColumn         = column.Int("wins", "the pairs in which MSXF did better")
	lossesColumn       = column.Int("losses", "the pairs in which it did worse")
	pColumn            = column.Float("p", "the two-sided p-value of Wilcoxon's signed-rank test")
	effectColumn       = column.Float("effect", "its rank-biserial correlation; positive where MSXF does better")
	gainBeyondColumn   = column.Float("gain_beyond",
		"the gain if both searches may also return the second optimum, so that merely reaching it earns nothing")
	pBeyondColumn = column.Float("p_beyond", "the p-value of that comparison")

	meanPlaceboColumn       = column.Float("mean_placebo", "the mean best value along the placebo: MSXF with a random ranking and no guide")
	gainPlaceboColumn       = column.WithInterval("gain_placebo", "mean_placebo less mean_guided: what the guide itself gains", lowerEnd, upperEnd)
	pPlaceboColumn          = column.Float("p_placebo", "the two-sided p-value of Wilcoxon's signed-rank test of MSXF against the placebo")
	gainBeyondPlaceboColumn = column.WithInterval("gain_beyond_placebo",
		"that gain if both may also return the second optimum", lowerEnd, upperEnd)
	pBeyondPlaceboColumn = column.Float("p_beyond_placebo", "the p-value of that comparison")
	guideColumn          = column.Text("guide", "helps, harms or no-difference: how MSXF does against the placebo from the better optimum")

	meanFairColumn = column.Float("mean_fair", "the mean best value along the fair placebo, which starts from the better optimum")
	gainFairColumn = column.WithInterval("gain_fair",
		"mean_fair less the mean best of MSXF and the second optimum; the verdict rests on it", lowerEnd, upperEnd)
	pFairColumn = column.Float("p_fair", "the two-sided p-value of Wilcoxon's signed-rank test of that gain")

	summaryColumns = column.Several{
		kind.Times{meanStartColumn, meanGuidedColumn, meanUnguidedColumn, gainColumn}, winsColumn, lossesColumn, pColumn, effectColumn,
		kind.Times{gainBeyondColumn}, pBeyondColumn, kind.Times{meanPlaceboColumn, gainPlaceboColumn}, pPlaceboColumn,
		kind.Times{gainBeyondPlaceboColumn}, pBeyondPlaceboColumn,
		kind.Times{meanFairColumn, gainFairColumn}, pFairColumn, guideColumn, kind.Verdict, kind.Note,
	}
)

var (
	startColumn    = column.Int("start_value", "the value of the optimum that MSXF starts from")
	goalColumn     = column.Int("goal_value", "the value of the optimum that guides MSXF")
	distanceColumn = column.Int("distance", "the distance between the two")
	guidedColumn   = column.Int("guided_value", "the best value along MSXF")
	unguidedColumn = column.Int("unguided_value", "the best value along the unguided search")
	placeboColumn  = column.Int("placebo_value", "the best value along the placebo")
	fairColumn     = column.Int("fair_value", "the best value along the placebo from the better optimum")

	pairs = column.Table("pairs", "a pair of local optima",
		kind.RunColumn, startColumn, goalColumn, distanceColumn, guidedColumn, unguidedColumn, placeboColumn, fairColumn)
)

var (
	searchColumn       = column.Text("search", "guided, unguided, placebo or fair-placebo")
	iterationColumn    = column.Int("iteration", "the iterations spent")
	meanDistanceColumn = column.Float("distance", "the mean distance to the second optimum")
	meanValueColumn    = column.Float("value", "the mean current value, less the first optimum's")
	meanBestColumn     = column.WithInterval("best", "the mean best value so far, less the first optimum's", lowerEnd, upperEnd)
	beyondColumn       = column.WithInterval("beyond", "the mean of the best value so far less the better optimum's, or of 0 where that is not beaten", lowerEnd, upperEnd)

	profile = column.Table("profile", "a point along the searches, over all pairs",
		searchColumn, iterationColumn, meanDistanceColumn, meanValueColumn, meanBestColumn, beyondColumn)
)

// What the runs hand over beside the pairs.
var (
	placebos = column.Table("placebos", "", placeboColumn, fairColumn)

	pointColumn = column.Int("point", "")
	bestColumn  = column.Int("best", "")
	trail       = column.Table("trail", "", searchColumn, pointColumn, bestColumn, kind.ValueColumn, distanceColumn)
)
