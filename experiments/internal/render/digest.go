package render

import (
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Digest is experiments.Digest.
type Digest struct {
	Cases, Comparison  *tables.Table
	Verdicts, Warnings []string
	Answer             []string
	Settings, Factors  *tables.Table
}

// DigestOf returns results in brief.
func DigestOf(r *store.Results) (*Digest, error) {
	view, err := r.View()
	if err != nil {
		return nil, err
	}
	return digestOf(r, view)
}

func digestOf(r *store.Results, view *kind.Results) (*Digest, error) {
	compared, err := compare.Read(r.Optional)
	if err != nil {
		return nil, err
	}
	failures, err := r.Optional(plan.Failures)
	if err != nil {
		return nil, err
	}
	warnings := []string{Caveat(r), incompleteness(r)}
	return &Digest{
		Cases: briefCases(r.Experiment, view), Comparison: briefComparison(compared.Comparison, view), Verdicts: verdicts(view),
		Answer:   answerOf(r.Experiment, view, compared, failures),
		Settings: briefSettings(r.Experiment, view, compared), Factors: compared.Factors,
		Warnings: append(slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" }), notes(view)...),
	}, nil
}

// Caveat returns a warning if the tables' statistics come from an earlier test, and is otherwise empty.
func Caveat(r *store.Results) string {
	if !r.Outdated() && r.HasEarlierComparison() {
		return "WARNING: the comparison and the effects' intervals come from an earlier test, which counts copies of a result as evidence; " +
			"recompute them from the same runs with: " + r.Folder.Rerun()
	}
	if !r.Outdated() {
		return ""
	}
	return "WARNING: the verdicts, intervals and p-values here come from an earlier test, which can be wrong; " +
		"recompute them from the same samples with: " + r.Folder.Rerun()
}

func incompleteness(r *store.Results) string {
	if !r.Incomplete() {
		return ""
	}
	return "the tables do not hold every case of the study; complete them with: " + r.Folder.Rerun()
}

func verdicts(view *kind.Results) (sentences []string) {
	separator := ": "
	if view.Outdated {
		separator = ", by the earlier test: "
	}
	for row, verdict := range kind.Verdict.All(view.Summary) {
		if verdict != "" {
			sentences = append(sentences, view.Title(row)+separator+verdict)
		}
	}
	return sentences
}

// notes gives each note once, after the first of its cases.
func notes(view *kind.Results) (sentences []string) {
	notes, noted := group.By(perm.Identity(view.Summary.Len()), func(row int) string { return kind.Note.At(view.Summary, row) })
	for i, note := range notes {
		cases := view.Title(noted[i][0])
		if more := len(noted[i]) - 1; more > 0 {
			cases += " and " + text.Count(more, "more case")
		}
		if note != "" {
			sentences = append(sentences, cases+": "+note)
		}
	}
	return sentences
}

func briefCases(e *kind.Experiment, view *kind.Results) *tables.Table {
	summary, sweeps := view.Summary, len(view.Settings) > 0
	schema := column.Table(plan.SummaryName, "", kind.InstanceName)
	if sweeps {
		schema.Fields = append(schema.Fields, plan.SettingColumn.Fields()...)
	}
	columns := column.Several{e.Brief, kind.FileColumns}
	if slices.ContainsFunc(kind.Replicate.All(summary), func(replicate int) bool { return replicate > 1 }) {
		columns = append(column.Several{kind.Replicate}, columns...)
	}
	for _, field := range summary.Select(column.Names(columns)...).Fields {
		isParameter := slices.ContainsFunc(e.Parameters, func(p kind.Declaration) bool { return p.Name == field.Name })
		isInSetting := sweeps && isParameter && len(summary.Select(field.Name).Split(field.Name)) > 1
		if !isInSetting {
			schema.Fields = append(schema.Fields, field)
		}
	}
	brief := tables.New(schema)
	for row := range summary.Len() {
		brief.AppendFrom(summary, row, column.Row(plan.SettingColumn.Is(view.SettingOf(row))))
	}
	return Readable(brief, e.TimeColumns()...)
}

// briefComparison says beside an instance's name what was left out of its file.
func briefComparison(comparison *tables.Table, view *kind.Results) *tables.Table {
	leftOut := map[string]string{}
	for row, instance := range kind.InstanceName.All(view.Summary) {
		leftOut[instance] = kind.LeftOut.At(view.Summary, row)
	}
	main := compare.Brief(comparison)
	if main.Len() == 0 {
		return Readable(main)
	}
	brief := tables.New(tables.Schema{Name: main.Name, Description: main.Description, Fields: slices.Concat(main.Fields, kind.LeftOut.Fields())})
	for row, instance := range kind.InstanceName.All(main) {
		brief.AppendFrom(main, row, column.Row(kind.LeftOut.If(leftOut[instance], leftOut[instance] != "")))
	}
	return Readable(brief, compare.Means...)
}
