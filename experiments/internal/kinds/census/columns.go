package census

import (
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/network"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/walk"
)

// The summary.
var (
	ordersColumn = column.Int("orders", "the number of orders, n!")
	localColumn  = column.Int("local_optima", "the orders that no neighbour improves")
	globalColumn = column.Int("global_optima", "the orders with the optimal value")
	bestColumn   = column.Int("best_value", "the optimal value")

	plateausColumn  = column.Int("plateaus", "the local optima, with those that level moves connect counted as one")
	closedColumn    = column.Int("closed_plateaus", "those without an exit: a level move to an order that can be improved")
	bestBasinColumn = column.Float("best_basin_share", "the share of the orders whose steepest descent ends at a global optimum")
	reachColumn     = column.Float("reach_share", "the share of the orders from which a global optimum can be reached without going uphill")

	fdcColumn       = column.Float("fdc", "Pearson's r of the value and the precedence distance to the nearest global optimum, over all orders")
	meanOBJFNColumn = column.Float("mean_objfn", "the mean OBJFN of all local optima")
	meanMEANDColumn = column.Float("mean_meand", "their mean MEAND")
	rMEANDColumn    = column.Float("r_meand", "Pearson's r of MEAND and OBJFN, over all local optima")
	rBESTDColumn    = column.Float("r_bestd", "Pearson's r of BESTD and OBJFN, over all local optima")

	nodesColumn          = column.Int("nodes", "the nodes of the network: plateaus, with those that level escapes connect counted as one")
	edgesColumn          = column.Int("edges", "the improving escapes between them")
	funnelsColumn        = column.Int("funnels", "the sinks, which have no edge out")
	bestSinksColumn      = column.Int("best_sinks", "the sinks with the optimal value")
	startShareColumn     = column.Float("best_funnel_start_share", "the share of the orders that descend to a node from which a best sink can be reached")
	bestValueShareColumn = column.Float("best_value_share", "the share of iterated descents that end at the optimal value, if they never give up")

	summaryColumns = column.Several{
		ordersColumn, localColumn, globalColumn, kind.Times{bestColumn}, plateausColumn, closedColumn, bestBasinColumn, reachColumn,
		walk.BestDescentLength, walk.PointShares, fdcColumn, kind.Times{meanOBJFNColumn}, meanMEANDColumn, rMEANDColumn, rBESTDColumn,
		nodesColumn, edgesColumn, funnelsColumn, bestSinksColumn, startShareColumn, bestValueShareColumn, network.Shape, kind.Verdict, kind.Note,
	}

	// totals is how the task hands that row over.
	totals = column.Table("totals", "", summaryColumns)
)

var (
	plateauColumn = column.Int("plateau", "the plateau's number within the case, from 1 for the best")
	objfnColumn   = column.Int("objfn", "OBJFN: the value less the optimal one")
	meandColumn   = column.Float("meand", "MEAND: the mean precedence distance to all other local optima")
	bestdColumn   = column.Int("bestd", "BESTD: the precedence distance to the nearest global optimum")

	optimaTable = column.Table("optima", "a local optimum, best first", kind.PermutationColumn, kind.ValueColumn, objfnColumn, meandColumn, bestdColumn, plateauColumn)
)

var (
	sizeColumn  = column.Int("size", "the local optima on it")
	exitColumn  = column.Bool("exit", "whether a level move leads from it to an order that can be improved")
	basinColumn = column.Int("basin", "the orders whose steepest descent ends on it, its own among them")
	nodeColumn  = column.Int("node", "the node's number within the case, from 1 for the best")

	plateausTable = column.Table("plateaus", "local optima that level moves connect, best first",
		plateauColumn, kind.ValueColumn, sizeColumn, exitColumn, basinColumn, nodeColumn, kind.PermutationColumn.As("its first order"))
)

var (
	visitsColumn     = column.Float("visit_share", "the share of iterated descents that come by")
	sinkColumn       = column.Bool("sink", "whether it has no edge out")
	funnelColumn     = column.Int("funnel", "the best sink that can be reached from it")
	bestFunnelColumn = column.Bool("best_funnel", "whether that sink has the optimal value")

	nodesTable = column.Table("nodes", "a node of the network, best first",
		nodeColumn, kind.ValueColumn, sizeColumn, visitsColumn, sinkColumn, funnelColumn, bestFunnelColumn)

	sourceColumn = column.Int("source", "the worse node")
	targetColumn = column.Int("target", "the better node")
	chanceColumn = column.Float("chance", "the chance that one kick and descent take it")
	shareColumn  = column.Float("share", "the share of iterated descents that take it")

	edgesTable = column.Table("edges", "an improving escape", sourceColumn, targetColumn, chanceColumn, shareColumn)
)

var (
	lowColumn  = column.Int("value", "the least value of the range")
	highColumn = column.Int("value_high", "its greatest; the same unless the values span more than 10,000")

	densityTable = column.Table("density", "a range of values that some order has",
		lowColumn, highColumn, ordersColumn.As("the orders in it"), localColumn.As("the local optima in it"))
)

var (
	joinsColumn   = column.Int("joins", "the best plateau of the part that it first meets, of those with an earlier one; null if there is none")
	saddleColumn  = column.Int("saddle", "the least value that a path to there must rise to")
	barrierColumn = column.Int("barrier", "the saddle less its own value")

	barriersTable = column.Table("barriers", "one of the 100 best plateaus without an exit", plateauColumn, kind.ValueColumn, joinsColumn, saddleColumn, barrierColumn)
)
