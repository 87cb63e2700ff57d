package experiments

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/compare"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Digest is results cut down to what a person reads first.
type Digest struct {
	// Cases has the main columns of the summary, and Comparison those of the rank tests, if any.
	Cases, Comparison *tables.Table
	// Verdicts and Warnings are sentences, each after the name of its case.
	Verdicts, Warnings []string
}

// Digest returns the results in brief.
func (r *Results) Digest() (*Digest, error) {
	view, err := r.view()
	if err != nil {
		return nil, err
	}
	return r.digest(view)
}

func (r *Results) digest(view *kind.Results) (*Digest, error) {
	comparison, err := r.optional("comparison")
	if err != nil {
		return nil, err
	}
	d := &Digest{
		Cases: r.briefCases(view), Comparison: comparison.Select("metric", "instance", "a",
			"b", "n_a", "mean_a", "mean_b", "p_holm", "effect", "verdict"),
	}
	separator := ": "
	if view.Outdated {
		separator = ", by the earlier test: "
	}
	for row := range view.Summary.Len() {
		if verdict := view.Summary.Text(row, "verdict"); verdict != "" {
			d.Verdicts = append(d.Verdicts, view.Title(row)+separator+verdict)
		}
	}
	notes, noted := compare.GroupBy(perm.Identity(view.Summary.Len()), func(row int) string {
		return view.Summary.Text(row, "note")
	})
	for i, note := range notes {
		if title := view.Title(noted[i][0]); note != "" && len(noted[i]) > 1 {
			d.Warnings = append(d.Warnings, fmt.Sprintf("%s and %s: %s", title, text.Count(len(noted[i])-1, "more case"), note))
		} else if note != "" {
			d.Warnings = append(d.Warnings, title+": "+note)
		}
	}
	tooFew := 0
	for row := range comparison.Len() {
		if comparison.Text(row, "verdict") == compare.TooFew {
			tooFew++
		}
	}
	if tooFew > 0 {
		d.Warnings = slices.Insert(d.Warnings, 0,
			fmt.Sprintf("too few runs for a verdict in %d of %s: add runs or replicates, or instances for the paired test (6 for two settings)",
				tooFew, text.Count(comparison.Len(), "comparison")))
	}
	if r.manifest != nil && !r.manifest.Complete {
		d.Warnings = slices.Insert(d.Warnings, 0,
			"the tables do not hold every case of the study; complete them with: "+rerun(r.Folder))
	}
	if caveat := r.Caveat(); caveat != "" {
		d.Warnings = slices.Insert(d.Warnings, 0, caveat)
	}
	return d, nil
}

func (r *Results) briefCases(view *kind.Results) *tables.Table {
	summary := view.Summary
	schema := tables.Schema{Name: summaryName, Fields: []tables.Field{instanceField}}
	if len(view.Settings) > 0 {
		schema.Fields = append(schema.Fields, settingsSchema.Fields[1])
	}
	columns := r.experiment.Brief
	if slices.ContainsFunc(summary.Floats("replicate"), func(replicate float64) bool { return replicate > 1 }) {
		columns = append([]string{"replicate"}, columns...)
	}
	for _, field := range summary.Select(columns...).Fields {
		// The setting already names a swept parameter.
		isParameter := slices.ContainsFunc(r.experiment.Parameters, func(p kind.Parameter) bool { return p.Name == field.Name })
		if !isParameter || len(view.Settings) == 0 || len(summary.Select(field.Name).Split(field.Name)) == 1 {
			schema.Fields = append(schema.Fields, field)
		}
	}
	brief := tables.New(schema)
	for row := range summary.Len() {
		brief.AppendFrom(summary, row, tables.Row{"setting": view.Settings[summary.Text(row, "case_id")]})
	}
	return brief
}
