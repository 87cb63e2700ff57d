package atlas

import (
	"fmt"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/relink"
)

// remarks counts the corrected findings, for each sampler.
func remarks(r *kind.Results) (sentences []string) {
	s, err := surveyOf(r)
	if err != nil || r.Outdated {
		return nil // drawing reports the error
	}
	for _, classes := range searchColumn.Split(s.classes) {
		total := func(c column.Number[int]) (sum int) {
			for _, count := range c.All(classes) {
				sum += count
			}
			return sum
		}
		sentences = append(sentences, fmt.Sprintf(
			"With %s search and a false discovery rate of 5%%, a valley shows in %d of %s (%d strong), %d are flat, and none is detected in the other %d; "+
				"%d have at least two clusters.", searchColumn.At(classes, 0), total(strongColumn)+total(weakColumn),
			text.Count(total(casesColumn), "case"), total(strongColumn), total(flatColumn), total(otherColumn), total(splitColumn)))
		sentences = append(sentences, guideWords(classes, pathGain, "Between its optima")...)
		sentences = append(sentences, guideWords(classes, gaGain, "In the GA")...)
	}
	return sentences
}

func guideWords(classes *tables.Table, g gain, where string) []string {
	names := map[string][]string{}
	for row, outcome := range g.guide.All(classes) {
		names[outcome] = append(names[outcome], classColumn.At(classes, row))
	}
	tested := classes.Len() - len(names[""])
	if tested == 0 {
		return nil
	}
	outcomes := group.Map([]string{relink.Helps, relink.Harms}, func(outcome string) string {
		if names[outcome] == nil {
			return outcome + " in none"
		}
		return fmt.Sprintf("%s in %d (%s)", outcome, len(names[outcome]), strings.Join(names[outcome], "; "))
	})
	return []string{fmt.Sprintf("%s, of %s and after Holm's correction, MSXF's guide %s and %s; no effect is detected in %d.",
		where, countClasses(tested), outcomes[0], outcomes[1], len(names[notDetected]))}
}

func countClasses(count int) string {
	if count == 1 {
		return "1 class"
	}
	return fmt.Sprint(count, " classes")
}
