package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/bigvalley/bigvalley/solver/perm"
)

const (
	pageMargin = 3 * vg.Millimeter
	// The gaps between two panels' words.
	gapAcross, gapDown = 2 * pageMargin, 1.5 * pageMargin
	// narrowest is the least width for which a panel gets a column, beside its key and its rows' names.
	narrowest = 62 * vg.Millimeter
	lowest    = 60 * vg.Millimeter
	// A Y axis with a name needs room for that, and for its numbers.
	leastAxis, leastNamedAxis = 10 * vg.Millimeter, 20 * vg.Millimeter
	// pageHeight is what most journals' pages have for a figure above its caption.
	pageHeight = 230 * vg.Millimeter
)

// page is a figure at one size. All its axes have the same size, and stand in rows and columns.
type page struct {
	size    vg.Point
	columns int
	panels  []fitted
}

// usualCell is the room for a panel where no size is asked for. Its height is fixed if that follows a number of rows.
func (f Figure) usualCell() (cell vg.Point, isFixed bool) {
	cell = vg.Point{X: 88 * vg.Millimeter, Y: 68 * vg.Millimeter} // half a page wide
	if f.columns == 1 {
		cell = vg.Point{X: 130 * vg.Millimeter, Y: 85 * vg.Millimeter}
	} else if f.columns > 2 {
		cell = vg.Point{X: 70 * vg.Millimeter, Y: 58 * vg.Millimeter}
	}
	var height vg.Length
	for _, panel := range f.panels {
		cell.X, height = max(cell.X, panel.width), max(height, panel.height)
		isFixed = isFixed || panel.hasRows
	}
	cell.Y = cmp.Or(height, cell.Y)
	return cell, isFixed
}

// columnsWithin restacks the panels into as many columns as fit, and as fill their rows.
func (f Figure) columnsWithin(width vg.Length) int {
	least := narrowest
	if f.sharesRows {
		least /= 2
		width -= narrowest * 2 / 3 // for the names
	}
	columns := f.columns
	for columns > 1 && (width/vg.Length(columns) < least || f.columns%columns != 0) {
		columns--
	}
	return columns
}

// layOut enlarges a page on which the words leave no room for the axes.
func (f Figure) layOut(style Style) page {
	const growth = 1.05
	width, height := vg.Length(style.Width/style.scale())*vg.Millimeter, vg.Length(style.Height/style.scale())*vg.Millimeter
	const mostTries = 100 // a few do, unless the data are beyond drawing
	for try := 1; ; try++ {
		p, axes := f.tryLayOut(width, height, style.NoTitles)
		lacking := p.mostIn(p.all(), fitted.leastHeight) - axes.Y
		excess := p.size.Y - pageHeight/vg.Length(style.scale())
		switch {
		case try == mostTries:
			return p
		case axes.X < leastAxis:
			width = max(p.size.X*growth, p.size.X+(leastAxis-axes.X)*vg.Length(p.columns))
		case lacking > 0:
			width, height = p.size.X, p.size.Y+lacking*vg.Length(p.rows())+1
		case style.Width > 0 && height <= 0 && excess > 0 && p.canLose(excess, axes):
			height = p.size.Y - excess
		default:
			return p
		}
	}
}

// canLose reports whether the axes would still read well on a page that is lower by so much.
func (p page) canLose(height vg.Length, axes vg.Point) bool {
	const lowestAxes = 25 * vg.Millimeter
	hasRows := slices.ContainsFunc(p.panels, func(panel fitted) bool { return panel.hasRows })
	return !hasRows && axes.Y-height/vg.Length(p.rows()) >= lowestAxes
}

func (p page) all() []int { return perm.Identity(len(p.panels)) }

func (p page) rows() int { return rowsFor(len(p.panels), p.columns) }

func rowsFor(panels, columns int) int { return (panels + columns - 1) / columns }

// tryLayOut also returns the size of the axes. A width or a height of 0 follows from the panels.
func (f Figure) tryLayOut(width, height vg.Length, noTitles bool) (p page, axes vg.Point) {
	cell, isFixed := f.usualCell()
	usualRows := vg.Length(rowsFor(len(f.panels), f.columns))
	usualWidth := cell.X * vg.Length(f.columns)
	width = cmp.Or(max(width, 0), max(height, 0)*usualWidth/(cell.Y*usualRows), usualWidth)
	width = max(width, narrowest/2)
	p = page{columns: f.columnsWithin(width)}
	rows := rowsFor(len(f.panels), p.columns)
	cellWidth := width / vg.Length(p.columns)
	if !isFixed {
		cell.Y = max(cell.Y*cellWidth/cell.X, min(lowest, cell.Y))
	}
	p.size = vg.Point{X: width, Y: cmp.Or(max(height, 0), cell.Y*vg.Length(rows))}
	plainHeight := p.size.Y
	cell = vg.Point{X: cellWidth, Y: plainHeight / vg.Length(rows)}
	axes.Y = cell.Y
	for range 2 { // the second time, the names of the Y axes are wrapped to their true height
		p.panels, p.size.Y = nil, plainHeight
		for i := range f.panels {
			p.panels = append(p.panels, f.fit(i, p.columns, cell, max(axes.Y, leastNamedAxis), noTitles))
		}
		axes.X = orZero(p.placeAcross())
		if axes.X < leastAxis {
			break
		}
		if height <= 0 {
			p.growForWords()
		}
		axes.Y = orZero(p.placeDown())
	}
	return p, axes
}

// orZero is for the lengths on a page so small that gonum cannot place its words.
func orZero(length vg.Length) vg.Length {
	if !finite(float64(length)) {
		return 0
	}
	return length
}

// growForWords makes room for keys that stand under their panels, and for titles that wrap.
func (p *page) growForWords() {
	for row := range p.rows() {
		p.size.Y += p.mostIn(p.row(row), fitted.addedHeight)
	}
}

func (p page) row(row int) (indexes []int) {
	for i := row * p.columns; i < min((row+1)*p.columns, len(p.panels)); i++ {
		indexes = append(indexes, i)
	}
	return indexes
}

func (p page) column(column int) (indexes []int) {
	for i := column; i < len(p.panels); i += p.columns {
		indexes = append(indexes, i)
	}
	return indexes
}

func (p page) mostIn(indexes []int, length func(fitted) vg.Length) (most vg.Length) {
	for _, i := range indexes {
		most = max(most, length(p.panels[i]))
	}
	return most
}

// placeAcross returns the width of the axes, to which it also wraps the words above and below them.
func (p page) placeAcross() vg.Length {
	free := p.size.X - 2*pageMargin - gapAcross*vg.Length(p.columns-1)
	for column := range p.columns {
		free -= p.mostIn(p.column(column), fitted.left) + p.mostIn(p.column(column), fitted.right)
	}
	width, x := free/vg.Length(p.columns), pageMargin
	for column := range p.columns {
		left, right := p.mostIn(p.column(column), fitted.left), p.mostIn(p.column(column), fitted.right)
		for _, i := range p.column(column) {
			p.panels[i].setColumn(x, x+left, x+left+width, x+left+width+right)
		}
		x += left + width + right + gapAcross
	}
	return width
}

// placeDown returns the height of the axes.
func (p page) placeDown() vg.Length {
	rows := p.rows()
	free := p.size.Y - 2*pageMargin - gapDown*vg.Length(rows-1)
	for row := range rows {
		free -= p.mostIn(p.row(row), fitted.above) + p.mostIn(p.row(row), fitted.below)
	}
	height, y := free/vg.Length(rows), p.size.Y-pageMargin
	for row := range rows {
		above, below := p.mostIn(p.row(row), fitted.above), p.mostIn(p.row(row), fitted.below)
		for _, i := range p.row(row) {
			p.panels[i].top = y
			p.panels[i].area.Max.Y, p.panels[i].area.Min.Y = y-above, y-above-height
		}
		y -= above + height + below + gapDown
	}
	return height
}

func (p page) draw(surface canvas) {
	paper := draw.NewCanvas(surface, p.size.X, p.size.Y)
	if surface.format == "svg" { // a viewer may show a transparent one on black
		paper.FillPolygon(white, []vg.Point{{}, {X: p.size.X}, p.size, {Y: p.size.Y}})
	}
	for _, panel := range p.panels {
		panel.draw(paper)
	}
}
