package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// problemsAnswer says what a study of several constraints or objectives cannot compare, or not like with like.
func problemsAnswer(e *kind.Experiment, view *kind.Results) (sentences []string) {
	s := view.Summary
	if e.Remarks != nil {
		sentences = e.Remarks(view)
	}
	problems, rows := group.By(perm.Identity(s.Len()), func(row int) string { return kind.ValueNameAt(s, row) })
	if len(problems) < 2 {
		return sentences
	}
	for _, metric := range e.Metrics {
		if metric.LowerIsBetter {
			sentences = append(sentences, fmt.Sprintf("%s is compared only within each of the %d problems, and not between them.", metric.Name, len(problems)))
		}
	}
	var differing []string
	for _, name := range []string{kind.Neighborhood.Name, kind.Distance.Name} {
		parameter := column.Text(name, "")
		own, _ := group.By(rows, func(rows []int) string {
			values, _ := group.By(rows, func(row int) string { return parameter.At(s, row) })
			return strings.Join(values, " and ")
		})
		if len(own) > 1 {
			differing = append(differing, fmt.Sprintf("%s (%s)", name, strings.Join(own, ", ")))
		}
	}
	if differing != nil && slices.ContainsFunc(e.Metrics, func(metric kind.Metric) bool { return !metric.LowerIsBetter }) {
		sentences = append(sentences, fmt.Sprintf("The problems also differ in %s, which may be the cause of any difference between them, or hide one; "+
			"give all the same to compare like with like.", text.List(differing)))
	}
	return sentences
}
