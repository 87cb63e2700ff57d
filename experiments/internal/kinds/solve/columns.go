package solve

import (
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// The columns of the summary that other packages read.
var (
	Best       = column.Int("best", "the best value of the runs")
	Mean       = column.Float("mean", "their mean value")
	BestKnown  = column.Int("best_known", "the best value in the built-in table; null for other instances")
	GapPercent = column.Float("gap_percent", "the mean's percentage above best_known")
	// OptimaCount is reference_count.
	OptimaCount = column.Int("reference_count", "with all_optima, the number of orders listed")
)

var (
	stdColumn        = column.Float("std", "the sample standard deviation of their values")
	boundColumn      = column.Int("lower_bound", "the highest lower bound that a run proved")
	provenColumn     = column.Bool("proven", "whether a run proved its value optimal")
	secondsColumn    = column.Float("seconds", "the mean wall-clock time of a run")
	cpuColumn        = column.Float("cpu_seconds", "the mean processor time of a run, over all its threads")
	optimaKindColumn = column.Text("reference_kind", "with all_optima: complete, optimal (some of the optima) or best-found")

	outcomeColumns = column.Several{kind.Times{Best, Mean, stdColumn, BestKnown}, GapPercent, kind.Times{boundColumn}, provenColumn, secondsColumn}
	summaryColumns = column.Several{outcomeColumns, OptimaCount, optimaKindColumn,
		kind.PermutationColumn.As("the best order, with jobs that count from 1"), cpuColumn, kind.Verdict, kind.Note}
)

var (
	algorithmColumn   = column.Text(algorithm.Name, `the solver; "command" or "imported" for your own`)
	evaluationsColumn = column.Int("evaluations", "the neighbours, insertions and children that it looked at")
	studyGapColumn    = column.Float("study_gap_percent",
		"the gap that a study compares: gap_percent or, where no best value is known, the percentage above the best in the study")
	completeColumn = column.Bool("complete", "with all_optima, whether those are all the optimal orders")

	runsTable = column.Table("runs", "a solver run",
		algorithmColumn, kind.RunColumn, kind.ValueColumn.As("the best value found"),
		BestKnown, GapPercent.As("the value's percentage above best_known"),
		boundColumn.As("a value that this run proved no order can beat"), provenColumn.As("whether this run proved its value optimal"),
		secondsColumn.As("its wall-clock time"), evaluationsColumn, OptimaCount, completeColumn, kind.PermutationColumn, kind.FileColumns, kind.Constraint,
		cpuColumn.As("its processor time, over all its threads; null where that is not known"), studyGapColumn)
	traceTable = column.Table("trace", "an improvement in a run",
		kind.RunColumn, secondsColumn.As("the time since the run started"),
		evaluationsColumn.As("the evaluations until then"), kind.ValueColumn.As("the new best value"),
		kind.PermutationColumn.As("its order, with jobs that count from 1"))
	optimaTable = column.Table("references", "an order that all_optima listed",
		kind.RunColumn.As("the run that listed it: the case's best"), kind.PermutationColumn, kind.ValueColumn)
)

var (
	generationColumn = column.Int("generation", "the number of children so far")
	membersColumn    = column.Int("members", "the size of the population")
	distanceColumn   = column.Float("mean_distance", "the mean distance between two members")

	diversityTable = column.Table("diversity", "the population of msxf-ga at a generation",
		kind.RunColumn, generationColumn, membersColumn, Best.As("the best member's value"), Mean.As("the members' mean value"), distanceColumn)
)
