package experiments

import (
	"context"
	"errors"
	"slices"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/render"
	"github.com/bigvalley/bigvalley/plots"
)

// Draw redraws the figures, in some of plots.Formats, and report.html from the tables alone.
func (r *Results) Draw(ctx context.Context, formats []string, style plots.Style) error {
	return r.DrawWith(ctx, Drawing{Formats: formats, Style: style})
}

// Drawing says which figures to draw, how, and where.
type Drawing struct {
	// Formats are some of plots.Formats.
	Formats []string
	Style   plots.Style
	// Folder takes the figures; default: the results' own folder of figures.
	Folder string
	// Figures are names such as fig3; default: all.
	Figures []string
	// Cases are instances, case_ids, parts of settings such as temperature=3, or replicate=N. A case must have one
	// of each sort that is named. Figures over all cases are then left out.
	Cases []string
	// Panels are letters of each of Figures. They are lettered anew.
	Panels []string
	// Notify, if set, hears of figures that do not fit the style's size, or a page.
	Notify func(warning string)
}

// IsWhole reports whether it redraws all of a result folder, with its report.
func (d Drawing) IsWhole() bool {
	return d.Folder == "" && len(d.Figures)+len(d.Cases)+len(d.Panels) == 0
}

// DrawWith is Draw with a choice. Unless that IsWhole, it writes only the chosen figures.
func (r *Results) DrawWith(ctx context.Context, d Drawing) error {
	for _, format := range d.Formats {
		if !slices.Contains(plots.Formats(), format) {
			return refuse("unknown figure format %q%s; the choices are %s",
				format, text.Suggest(format, plots.Formats(), " (did you mean %q?)"), text.List(plots.Formats()))
		}
	}
	if r.stored.IsInMemory() {
		return errors.New("these results have no folder to draw into")
	}
	unlock, _ := r.stored.Folder.Lock()
	defer unlock()
	options := render.Options{Formats: d.Formats, Style: d.Style, Workers: DefaultWorkers(), Notify: d.Notify, Published: publishedFor(r.stored.Folder)}
	if d.IsWhole() {
		return public(render.Draw(ctx, r.stored, options))
	}
	return public(render.DrawSome(ctx, r.stored, d.Folder, render.Choice{Figures: d.Figures, Cases: d.Cases, Panels: d.Panels}, options))
}
