package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// Choice has these fields of experiments.Drawing.
type Choice struct{ Figures, Cases, Panels []string }

// trait is a word that a case answers to. Traits of one sort are alternatives.
type trait struct{ sort, word string }

func (t trait) hasWordOf(other trait) bool { return t.word == other.word }

func traitsOf(view *kind.Results, row int) []trait {
	traits := []trait{
		{"case", kind.InstanceName.At(view.Summary, row)}, {"case", kind.CaseID.At(view.Summary, row)},
		{"replicate", fmt.Sprint("replicate=", kind.Replicate.At(view.Summary, row))},
	}
	for part := range strings.SplitSeq(view.SettingOf(row), ", ") {
		if parameter, _, hasName := strings.Cut(part, "="); hasName {
			traits = append(traits, trait{parameter, part})
		} else if part != "" {
			traits = append(traits, trait{columnWith(view.Summary, row, part), part})
		}
	}
	return traits
}

// columnWith finds the parameter of a value that a setting names alone, such as tabu.
func columnWith(summary *tables.Table, row int, value string) string {
	for _, field := range summary.Fields {
		if field.Type == tables.Text && summary.Cell(row, field.Name) == any(value) {
			return field.Name
		}
	}
	return ""
}

// chooseCases returns the rows that answer to one of the words of each sort, or nil without words.
func chooseCases(view *kind.Results, words []string) ([]int, error) {
	const most = 100 // a case takes up to half a page
	if len(words) == 0 {
		return nil, nil
	}
	rows := perm.Identity(view.Summary.Len())
	traits := group.Map(rows, func(row int) []trait { return traitsOf(view, row) })
	known := slices.Concat(traits...)
	var wanted []trait
	for _, word := range words {
		at := slices.IndexFunc(known, func(t trait) bool { return strings.EqualFold(t.word, strings.TrimSpace(word)) })
		if at < 0 {
			return nil, unknownCase(word, known)
		}
		wanted = append(wanted, known[at])
	}
	_, sorts := group.By(wanted, func(t trait) string { return t.sort })
	for _, alternatives := range sorts {
		rows = slices.DeleteFunc(rows, func(row int) bool {
			return !slices.ContainsFunc(traits[row], func(own trait) bool { return slices.ContainsFunc(alternatives, own.hasWordOf) })
		})
	}
	if len(rows) == 0 || len(rows) > most {
		return nil, refusal.Errorf("%d cases are %s; from 1 to %d can be drawn", len(rows), text.Quoted(words), most)
	}
	return rows, nil
}

func unknownCase(word string, known []trait) error {
	const mostListed = 12
	words, _ := group.By(known, func(t trait) string { return t.word })
	words = slices.DeleteFunc(words, caseID.MatchString)
	hint := text.Suggest(word, words, " (did you mean %q?)")
	if len(words) > mostListed {
		words = append(words[:mostListed], "others")
	}
	return refusal.Errorf("no case is called %q%s; these results have %s, and each case's case_id", word, hint, strings.Join(words, ", "))
}

var caseID = regexp.MustCompile(`^c[0-9a-f]{16}$`)

// of returns the chosen figures, with their chosen panels. A figure's name stands for its later pages too, unless panels are chosen.
func (c Choice) of(all []kind.Figure) (chosen []kind.Figure, err error) {
	if len(c.Panels) > 0 && len(c.Figures) == 0 {
		return nil, refusal.Errorf("panels are those of a figure, so choose that too; the figures are %s", text.List(namesOf(all)))
	}
	if len(c.Figures) == 0 {
		return slices.DeleteFunc(all, c.cannotNarrow), nil
	}
	var names []string
	for _, word := range c.Figures {
		name, err := text.Choose("figure", word, namesOf(all))
		if err != nil {
			return nil, refusal.Of(err)
		}
		names = append(names, name)
	}
	for _, figure := range all {
		if !slices.Contains(names, figure.Name) && (len(c.Panels) > 0 || !slices.Contains(names, figure.Family)) {
			continue
		}
		if c.cannotNarrow(figure) {
			return nil, refusal.Errorf("the figure %s is over all cases, so its cases cannot be chosen", figure.Name)
		}
		figure, err = c.panelsOf(figure)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, figure)
	}
	return chosen, nil
}

func namesOf(figures []kind.Figure) []string {
	return group.Map(figures, func(f kind.Figure) string { return f.Name })
}

func (c Choice) cannotNarrow(figure kind.Figure) bool { return len(c.Cases) > 0 && !figure.IsOfCases }

func (c Choice) panelsOf(figure kind.Figure) (kind.Figure, error) {
	letters := group.Map(perm.Identity(figure.Panels()), func(i int) string { return string(rune('a' + i)) })
	var indexes []int
	for _, word := range c.Panels {
		letter, err := text.Choose("panel", strings.Trim(word, "() "), letters)
		if err != nil {
			return figure, refusal.Errorf("%s has no panel %q; it has %s", figure.Name, word, text.List(letters))
		}
		indexes = append(indexes, slices.Index(letters, letter))
	}
	if indexes != nil {
		figure.Figure = figure.Only(indexes...).Lettered()
	}
	return figure, nil
}
