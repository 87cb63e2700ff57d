package landscape

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Summary is the columns of a case.
var Summary = []tables.Field{
	tables.IntField("distinct", "the number of distinct optima"),
	tables.IntField("reference_value", "the value of the references, from which OBJFN counts"),
	tables.TextField("reference_kind",
		"complete (all optima, by enumeration), optimal (some of them), best-known or best-found"),
	tables.IntField("reference_count", "the number of references"),
	tables.FloatField("mean_objfn", "the mean OBJFN of the distinct optima"),
	tables.FloatField("r_meand", "Pearson's r of MEAND and OBJFN"),
	tables.FloatField("r_meand_low", "the lower end of its 95% jackknife interval, which allows for MEAND coming from the same sample"),
	tables.FloatField("r_meand_high", "the upper end of that interval"),
	tables.FloatField("p_meand", "the one-sided p-value of its jackknife test; at least 0.001"),
	tables.FloatField("spearman_meand", "Spearman's correlation of MEAND and OBJFN"),
	tables.FloatField("r_bestd", "Pearson's r of BESTD and OBJFN"),
	tables.FloatField("r_bestd_low", "the lower end of its 95% bootstrap interval"),
	tables.FloatField("r_bestd_high", "the upper end of its 95% bootstrap interval"),
	tables.FloatField("p_bestd", "the one-sided p-value of its randomisation test, which leaves out the references themselves"),
	tables.FloatField("spearman_bestd", "Spearman's correlation of BESTD and OBJFN"),
	tables.FloatField("r_ds", "Pearson's r of d_pre and d_s, over the walks that arrived"),
	tables.IntField("ds_walks", "the number of optima from which a walk for d_s started"),
	tables.IntField("ds_reached", "the number of those walks that arrived"),
	tables.FloatField("mean_meand", "the mean MEAND of the distinct optima"),
	tables.FloatField("random_meand", "the MEAND of uniformly random orders, as a yardstick"),
	tables.FloatField("estimated_optima", "the Chao1 estimate of how many optima this search can reach; a lower bound"),
	tables.FloatField("map_share", "the share of the optima's spread that the map's two axes show"),
	tables.FloatField("improvable_share", "the share of the distinct orders that one move of the neighbourhood improves"),
	tables.IntField("clusters", "the separate clouds of optima: at least so many, by a test at the 1% level"),
	tables.FloatField("r_optima", "r_meand without the improvable orders"),
	tables.FloatField("r_optima_low", "the lower end of its 95% jackknife interval"),
	tables.FloatField("r_optima_high", "the upper end of that interval"),
	tables.FloatField("p_optima", "the one-sided p-value of its jackknife test; at least 0.001"),
	tables.FloatField("r_core", "the mean r of MEAND and OBJFN within the clusters, without improvable orders and outliers"),
	tables.FloatField("r_core_low", "the lower end of its 95% jackknife interval"),
	tables.FloatField("r_core_high", "the upper end of that interval, which takes the clusters as given"),
	tables.FloatField("p_core", "the one-sided p-value of its jackknife test; at least 0.001"),
	tables.FloatField("sequence_ratio", "analyze: the d_pre of orders that stand near each other in the file, as a share of what independent ones would have"),
	tables.FloatField("p_sequence", "analyze: the one-sided p-value of a ratio below 1"),
	tables.TextField("valley", "strong, weak, absent or undecided, by the rule in docs/method.md"),
	tables.TextField("undecided_reason", "the first of flat, improvable, dependent, too-few, scattered and imprecise that holds"),
	kind.VerdictField,
	kind.NoteField,
}

var mapFields = []tables.Field{
	tables.FloatField("map_x", "the first axis of the classical scaling"),
	tables.FloatField("map_y", "the second axis of the classical scaling"),
}

// Optima is the table of the sample.
var Optima = tables.Schema{Name: "optima", Description: "a distinct local optimum, best first", Fields: append([]tables.Field{
	kind.PermutationField,
	kind.ValueField,
	tables.IntField("objfn", "OBJFN: the value less the reference value"),
	tables.IntField("hits", "the number of runs that ended here"),
	tables.FloatField("meand", "MEAND: the mean distance to the other distinct optima"),
	tables.IntField("bestd", "BESTD: the distance to the nearest reference"),
	tables.IntField("d_pre", "PREC: the precedence distance to the reference that is nearest by it"),
	tables.IntField("d_s", "STEPS: the moves of a walk to that reference; null if there was no walk or it did not arrive"),
	tables.BoolField("improvable", "whether one move of the neighbourhood improves it, so that it is no local optimum"),
	clusterField,
}, mapFields...)}

var clusterField = tables.IntField("cluster", "the number of the cluster, from 1 for the one with the best value")

// Clusters is the table of the separate clouds.
var Clusters = tables.Schema{Name: "clusters", Description: "a separate cloud of optima, best first", Fields: []tables.Field{
	clusterField,
	tables.IntField("size", "its distinct optima"),
	tables.IntField("best", "their best value"),
	tables.FloatField("mean_objfn", "their mean OBJFN"),
	tables.FloatField("r_meand", "Pearson's r of OBJFN and the mean distance to the cluster's other optima"),
	tables.FloatField("r_meand_low", "the lower end of its 95% jackknife interval"),
	tables.FloatField("r_meand_high", "the upper end of that interval"),
	tables.FloatField("p_meand", "the one-sided p-value of its jackknife test; at least 0.001"),
	tables.TextField("traits", "what parts it from the others; null if there are none"),
}}

// References is the table of the orders that BESTD is measured to.
var References = tables.Schema{
	Name: "references", Description: "an order that BESTD is measured to",
	Fields: append([]tables.Field{kind.PermutationField, kind.ValueField}, mapFields...),
}
