package landscape

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// remarks names, in a study of several cases, those where a valley would not lead a search to the best order.
func remarks(r *kind.Results) (sentences []string) {
	const fewest = 3 // of fewer, each verdict is read
	s := r.Summary
	add := func(what string, holds func(row int) bool) {
		rows := slices.DeleteFunc(perm.Identity(s.Len()), func(row int) bool { return !holds(row) })
		if names, _ := group.By(rows, r.Name); len(rows) > 0 && s.Len() >= fewest {
			sentences = append(sentences, fmt.Sprintf("%s in %s, on %s.", what, text.Count(len(rows), "case"), kind.SomeOf(names)))
		}
	}
	add("Most optima are more central than the best order", func(row int) bool { return outlyingnessColumn.At(s, row) > outlying })
	add("No run reaches the best order", func(row int) bool { return reference.Share.At(s, row) == 0 })
	return sentences
}
