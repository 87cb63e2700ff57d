package plan

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// SummaryName is the table with a row for each case.
const SummaryName = "summary"

// The settings table, which a study that sweeps has.
var (
	SettingColumn = column.Text("setting", "its variant and swept values, as the comparison and the figures name them")
	Settings      = column.Table("settings", "a case of a study that sweeps", kind.CaseID, SettingColumn)
)

// The failures table, which a folder has while any case has failed.
var (
	FailedColumn = column.Int("failed", "its tasks that failed or were then not started; each of a solver's is a run")
	ErrorColumn  = column.Text("error", "the message of the last that failed")
	Failures     = column.Table("failures", "a case that failed, and that the other tables lack",
		kind.CaseID, kind.InstanceName, SettingColumn, FailedColumn, ErrorColumn)
)

// The instances table.
var (
	digestColumn       = column.Text("times_sha256", "the SHA-256 of the times, one machine a line, with single spaces")
	boundColumn        = column.Int("makespan_lb", "the published lower bound of the makespan, without a constraint")
	bestMakespanColumn = column.Int("makespan_best", "the best known makespan, without a constraint")
	bestFlowtimeColumn = column.Int("flowtime_best", "the best known flowtime, without a constraint")
	timesColumn        = column.List("times", "the processing times, job by job")
	sameAsColumn       = column.Text("same_as", "the VRF or SDST instance that it is, and whose bounds it has; otherwise null")
	setupsDigestColumn = column.Text("setups_sha256", "the SHA-256 of its setup times; null if it has none")
	dueDatesColumn     = column.List("due_dates", "the due date of each job; null if it has none")
	weightsColumn      = column.List("weights", "the weight of each job; null if it has none")

	Instances = column.Table("instances", "an instance", kind.InstanceName, kind.Jobs, kind.Machines, kind.Family,
		digestColumn, boundColumn, bestMakespanColumn, bestFlowtimeColumn, timesColumn, kind.FileColumns, sameAsColumn,
		setupsDigestColumn, dueDatesColumn, weightsColumn)
)

// CaseSchemas returns the tables that have rows for each case, the summary first.
func CaseSchemas(e *kind.Experiment) []tables.Schema {
	summary := column.Table(SummaryName, "a case", kind.CaseID, kind.InstanceName, kind.Jobs, kind.Machines, kind.Replicate, kind.Variant)
	summary.Fields = slices.Concat(summary.Fields, group.Map(e.Parameters, kind.Declaration.Field), e.Summary.Fields(), kind.FileColumns.Fields())
	schemas := []tables.Schema{summary}
	for _, schema := range e.Tables {
		schema.Fields = append(column.Fields(kind.CaseID, kind.InstanceName), schema.Fields...)
		schemas = append(schemas, schema)
	}
	return schemas
}

// Identity returns the cells that a case gives to every row of its tables.
func Identity(c *kind.Case) tables.Row {
	row := column.Row(kind.CaseID.Is(c.ID), kind.InstanceName.Is(c.Instance.Name),
		kind.Jobs.Is(c.Instance.Jobs()), kind.Machines.Is(c.Instance.Machines()),
		kind.Replicate.Is(c.Replicate), kind.Variant.If(c.Variant, c.Variant != ""), kind.FromFile(c.Instance))
	for name, value := range c.Settings {
		row[name] = kind.Cell(value)
	}
	return row
}

// IdentityIn is Identity for one table.
func (p *Plan) IdentityIn(table string, c *kind.Case) tables.Row {
	row := Identity(c)
	for _, parameter := range p.Experiment.Parameters {
		if parameter.SummaryOnly && table != SummaryName {
			delete(row, parameter.Name)
		}
	}
	return row
}

// InstanceTable returns the instances table.
func (p *Plan) InstanceTable() *tables.Table {
	table := tables.New(Instances)
	for _, in := range p.Instances {
		known := in.Known
		table.Append(column.Row(
			kind.InstanceName.Is(in.Name), kind.Jobs.Is(in.Jobs()), kind.Machines.Is(in.Machines()), kind.Family.Is(in.Family),
			digestColumn.Is(in.TimesDigest), timesColumn.Is(in.FlatTimes()), kind.FromFile(in), sameAsColumn.If(in.SameAs, in.SameAs != ""),
			boundColumn.If(known.MakespanBound, known.MakespanBound > 0),
			bestMakespanColumn.If(known.MakespanBest, known.MakespanBest > 0),
			bestFlowtimeColumn.If(known.FlowtimeBest, known.FlowtimeBest > 0),
			setupsDigestColumn.If(in.SetupsDigest, in.HasSetups()),
			dueDatesColumn.If(asList(in.DueDates()), in.DueDates() != nil), weightsColumn.If(asList(in.Weights()), in.Weights() != nil)))
	}
	return table
}

func asList(values []int) []int32 {
	return group.Map(values, func(value int) int32 { return int32(value) })
}

// SettingsTable returns the settings table.
func (p *Plan) SettingsTable() *tables.Table {
	table := tables.New(Settings)
	for _, c := range p.Cases {
		table.Append(column.Row(kind.CaseID.Is(c.ID), SettingColumn.Is(p.Setting(c))))
	}
	return table
}
