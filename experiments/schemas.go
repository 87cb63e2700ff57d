package experiments

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

const summaryName = "summary"

var (
	caseField     = tables.TextField("case_id", "the case; tables join on it")
	instanceField = tables.TextField("instance", "the name of the instance")
	sizeFields    = []tables.Field{tables.IntField("jobs", "the number of jobs"),
		tables.IntField("machines", "the number of machines")}

	settingsSchema = tables.Schema{Name: "settings", Description: "a case of a study that sweeps", Fields: []tables.Field{
		caseField, tables.TextField("setting", "its variant and swept values, as the comparison and the figures name them"),
	}}
	instancesSchema = tables.Schema{Name: "instances", Description: "an instance",
		Fields: slices.Concat([]tables.Field{instanceField}, sizeFields, []tables.Field{
			tables.TextField("family", "uniform, a correlated kind with its correlation, or file"),
			tables.TextField("times_sha256", "the SHA-256 of the times, one machine a line, with single spaces"),
			tables.IntField("makespan_lb", "the published lower bound of the makespan"),
			tables.IntField("makespan_best", "the best known makespan"),
			tables.IntField("flowtime_best", "the best known flowtime"),
			tables.ListField("times", "the processing times, job by job"),
		})}
)

// caseSchemas returns the tables that have rows for each case, the summary first.
func caseSchemas(e *kind.Experiment) []tables.Schema {
	summary := tables.Schema{Name: summaryName, Description: "a case",
		Fields: slices.Concat([]tables.Field{caseField, instanceField}, sizeFields, []tables.Field{
			tables.IntField("replicate", "the number of the replicate, from 1"),
			tables.TextField("variant", "the study's variant, if it has any"),
		})}
	for _, p := range e.Parameters {
		summary.Fields = append(summary.Fields, p.Field())
	}
	summary.Fields = append(summary.Fields, e.Summary...)
	schemas := []tables.Schema{summary}
	for _, schema := range e.Tables {
		schema.Fields = append([]tables.Field{caseField, instanceField}, schema.Fields...)
		schemas = append(schemas, schema)
	}
	return schemas
}

func (p *Plan) instanceTable() *tables.Table {
	table := tables.New(instancesSchema)
	for _, in := range p.instances {
		known := func(value int) any { return kind.Nullable(value, value > 0) }
		table.Append(tables.Row{
			"instance": in.Name, "jobs": in.Jobs(), "machines": in.Machines(), "family": in.Family,
			"times_sha256": in.Digest, "times": in.FlatTimes(),
			"makespan_lb": known(in.Known.MakespanBound), "makespan_best": known(in.Known.MakespanBest),
			"flowtime_best": known(in.Known.FlowtimeBest),
		})
	}
	return table
}
