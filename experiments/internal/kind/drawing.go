package kind

import (
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/bigvalley/bigvalley/plots"
)

// Drawing is what an experiment makes of its results.
type Drawing struct {
	Figures []Figure
	// Files are written beside the tables, by their path in the folder.
	Files map[string]func(io.Writer) error
	// Sections go into the report, before the figures.
	Sections []template.HTML
}

// Figure is a figure with its file name and caption.
type Figure struct {
	Name, Caption string
	plots.Figure
}

// AddPages adds panels as one figure or, beyond perPage of them, as NAME, NAME-2 and so on.
func (d *Drawing) AddPages(name, caption string, columns, perPage int, panels []plots.Panel) {
	for page, some := range slices.Collect(slices.Chunk(panels, perPage)) {
		figure := Figure{name, caption, plots.Grid(columns, some...)}
		if page > 0 {
			figure.Name = fmt.Sprintf("%s-%d", name, page+1)
		}
		d.Figures = append(d.Figures, figure)
	}
}
