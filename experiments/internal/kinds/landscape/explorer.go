package landscape

import (
	_ "embed"
	"html/template"
	"math"
	"strings"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

var (
	//go:embed explorer.html
	explorerLayout string
	//go:embed explorer.js
	explorerScript string
)

// cloud is the optima of one case, for the scatter plots that answer to the pointer.
type cloud struct {
	Title string `json:"title"`
	Total int    `json:"total"`
	// Axis names OBJFN, and Step is its least difference.
	Axis string  `json:"axis"`
	Step float64 `json:"step"`
	// Points hold the cells of pointColumns and, unless the unit is plain, OBJFN as text.
	Points [][]any `json:"points"`
}

// pointColumns are in the order that explorer.js expects.
var pointColumns = column.Several{kind.ValueColumn, objfnColumn, meandColumn, bestdColumn, stepsColumn, hitsColumn, kind.PermutationColumn}

// AddExplorer adds the report's section on the optima.
func AddExplorer(r *kind.Results, d *kind.Drawing) error {
	clouds, err := cloudsOf(r)
	if err != nil {
		return err
	}
	layout, err := template.New("explorer").Parse(explorerLayout)
	if err != nil {
		return err
	}
	var section strings.Builder
	err = layout.Execute(&section, map[string]any{"Clouds": clouds, "Script": template.JS(explorerScript)})
	d.Sections = append(d.Sections, template.HTML(section.String())) // the template has escaped all users' text
	return err
}

// cloudsOf takes evenly spaced optima of the first cases, within about three megabytes.
func cloudsOf(r *kind.Results) ([]cloud, error) {
	const maxPoints, maxNumbers = 3000, 800_000
	rows := r.Shown(maxDrawnCases)
	optima, err := r.Rows(optimaTable, rows, func(row int) int {
		numbersAPoint := kind.Jobs.At(r.Summary, row) + len(pointColumns)
		room := min(max(maxNumbers/len(rows)/numbersAPoint, 1), maxPoints)
		return (Distinct.At(r.Summary, row)-1)/room + 1
	}, pointColumns)
	if err != nil {
		return nil, err
	}
	clouds := make([]cloud, len(rows))
	for i, row := range rows {
		unit := r.Unit(row)
		clouds[i] = cloud{Title: r.Title(row), Total: Distinct.At(r.Summary, row), Axis: unit.Label("OBJFN"), Step: unit.Own(1)}
		for j := range optima[i].Len() {
			clouds[i].Points = append(clouds[i].Points, pointAt(optima[i], j, unit))
		}
	}
	return clouds, nil
}

func pointAt(optima *tables.Table, row int, unit instances.Unit) []any {
	point := group.Map(optima.Fields, func(field tables.Field) any { return shortened(optima.Cell(row, field.Name)) })
	if unit.IsPlain() {
		return point
	}
	objfn := objfnColumn.At(optima, row)
	point[0] = unit.Format(kind.ValueColumn.At(optima, row))
	point[1] = float32(unit.Own(float64(objfn))) // fewer digits to write
	return append(point, unit.Format(objfn))
}

func shortened(cell any) any {
	switch typed := cell.(type) {
	case []int32:
		return tables.Format(typed)
	case float64:
		return math.Round(typed*100) / 100
	}
	return cell
}
