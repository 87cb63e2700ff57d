package kind

import (
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/plots"
)

// Drawing is what an experiment makes of its results.
type Drawing struct {
	Figures []Figure
	// Families names the figures that were asked for, those without a panel too.
	Families []string
	// Files are written beside the tables, by their path in the folder.
	Files map[string]func(io.Writer) error
	// Sections go into the report, before the figures.
	Sections []template.HTML
}

// Figure is a figure with its file name and caption.
type Figure struct {
	Name, Caption string
	// Family is the name of its first page.
	Family string
	// IsOfCases says that it shows single cases, and no statistic over all of them.
	IsOfCases bool
	plots.Figure
}

// AddPages adds panels over all cases as one figure or, beyond perPage of them, as NAME, NAME-2 and so on.
func (d *Drawing) AddPages(name, caption string, columns, perPage int, panels []plots.Panel) {
	d.add(Figure{Family: name, Caption: caption}, gridsOf(columns, perPage, panels))
}

func gridsOf(columns, perPage int, panels []plots.Panel) (grids []plots.Figure) {
	for some := range slices.Chunk(panels, perPage) {
		grids = append(grids, plots.Grid(columns, some...))
	}
	return grids
}

func (d *Drawing) add(figure Figure, pages []plots.Figure) {
	d.Families = append(d.Families, figure.Family)
	for i, page := range pages {
		figure.Name, figure.Figure = figure.Family, page.Lettered()
		if i > 0 {
			figure.Name = fmt.Sprintf("%s-%d", figure.Family, i+1)
		}
		d.Figures = append(d.Figures, figure)
	}
}

// Gallery adds figures of some cases to a drawing.
type Gallery struct {
	drawing *Drawing
	results *Results
	rows    []int
}

// Of returns the gallery of some rows of the summary.
func (d *Drawing) Of(r *Results, rows []int) Gallery { return Gallery{d, r, rows} }

// AddPages is Drawing.AddPages for panels of the gallery's cases.
func (g Gallery) AddPages(name, caption string, columns, perPage int, panels []plots.Panel) {
	g.add(name, caption, gridsOf(columns, perPage, panels))
}

func (g Gallery) add(name, caption string, pages []plots.Figure) {
	if all := g.results.Summary.Len(); len(g.rows) < all {
		caption += fmt.Sprintf(" %d of the %d cases are drawn; bigvalley report --cases chooses others.", len(g.rows), all)
	}
	g.drawing.add(Figure{Family: name, Caption: caption, IsOfCases: true}, pages)
}

// AddSideBySide is AddPages with as many panels for each case. In a sweep, a page has one instance, and a column for each setting.
func (g Gallery) AddSideBySide(name, caption string, columns, perPage int, panels []plots.Panel) {
	const mostColumns = 4
	instances := g.results.byInstance(g.rows)
	if len(g.results.Settings) == 0 || len(instances) == len(g.rows) {
		g.AddPages(name, caption, columns, perPage, panels)
		return
	}
	ofCases := slices.Collect(slices.Chunk(panels, len(panels)/len(g.rows)))
	var pages []plots.Figure
	for _, rows := range instances {
		own := group.Map(rows, func(row int) []plots.Panel { return ofCases[slices.Index(g.rows, row)] })
		plots.ShareRanges(slices.Concat(own...)...)
		pageCount := (len(own) + mostColumns - 1) / mostColumns
		for some := range slices.Chunk(own, (len(own)+pageCount-1)/pageCount) {
			pages = append(pages, plots.Grid(len(some), transposed(some)...))
		}
	}
	g.add(name, caption+" A column is a setting, and axes of the same name have the same range.", pages)
}

func transposed(columns [][]plots.Panel) (panels []plots.Panel) {
	for row := range columns[0] {
		for _, column := range columns {
			panels = append(panels, column[row])
		}
	}
	return panels
}
