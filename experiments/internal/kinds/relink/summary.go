package relink

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

func summarize(all *tables.Table, unit instances.Unit) tables.Row {
	msxf, plain, control := guidedColumn.Floats(all), unguidedColumn.Floats(all), placeboColumn.Floats(all)
	goals := goalColumn.Floats(all)
	overPlain, beyondPlain := GainOver(plain, msxf, nil), GainOver(plain, msxf, goals)
	overPlacebo, beyondPlacebo := GainOver(control, msxf, nil), GainOver(control, msxf, goals)
	fair := fairColumn.Floats(all)
	overFair := GainOver(fair, msxf, goals)
	row := column.Row(meanFairColumn.Is(stats.Mean(fair)), overFair.in(gainFairColumn),
		meanStartColumn.Is(stats.Mean(startColumn.Floats(all))), meanGuidedColumn.Is(stats.Mean(msxf)),
		meanUnguidedColumn.Is(stats.Mean(plain)), meanPlaceboColumn.Is(stats.Mean(control)),
		winsColumn.Is(overPlain.wins), lossesColumn.Is(overPlain.losses), gainBeyondColumn.Is(beyondPlain.Mean),
		overPlain.in(gainColumn), overPlacebo.in(gainPlaceboColumn), beyondPlacebo.in(gainBeyondPlaceboColumn))
	switch {
	case overPlain.test.LeastP > level:
		column.Set(row, kind.Note.Is("no test: it takes at least 6 pairs"))
	case slices.Equal(msxf, plain) && slices.Equal(msxf, control) && slices.Equal(msxf, fair):
		column.Set(row, kind.Note.Is("no test: all searches found the same value in every pair, as on a flat landscape"))
	default:
		finding := overFair.Outcome()
		verdict := fmt.Sprintf(
			"%s. Against a placebo that has no guide and starts from the better optimum, MSXF %s. "+
				"Against one from its own start, which is unfair where the second optimum is the better, it %s.",
			headlines[finding], overFair.words(unit), beyondPlacebo.words(unit))
		column.Set(row, pColumn.Is(overPlain.test.P), effectColumn.Is(overPlain.test.Effect), pBeyondColumn.Is(beyondPlain.test.P),
			pPlaceboColumn.Is(overPlacebo.test.P), pBeyondPlaceboColumn.Is(beyondPlacebo.test.P), pFairColumn.Is(overFair.test.P),
			guideColumn.Is(finding), kind.Verdict.Is(verdict))
	}
	return row
}

func (g Gain) in(c column.Estimate) column.Value { return c.Within(g.Mean, g.Low, g.High) }

var headlines = map[string]string{
	Helps:        "The way to a second optimum leads past better orders than a search round the better one finds",
	Harms:        "A search round the better optimum finds better orders than the way between the two",
	NoDifference: "The way to a second optimum is not shown to lead past better orders than a search round the better one finds",
}
