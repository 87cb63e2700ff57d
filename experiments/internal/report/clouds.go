package report

import (
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// Cloud is the optima of one case, for the scatter plots that answer to the pointer.
type Cloud struct {
	Title string `json:"title"`
	Total int    `json:"total"`
	// Points hold the cells of cloudColumns.
	Points [][]any `json:"points"`
}

var cloudColumns = []string{"value", "objfn", "meand", "bestd", "d_s", "hits", "permutation"}

// Clouds takes evenly spaced optima of the first cases, within about three megabytes.
func Clouds(r *kind.Results) ([]Cloud, error) {
	const maxCases, maxPoints, maxNumbers = 20, 3000, 800_000
	rows := r.Shown(maxCases)
	optima, err := r.Rows("optima", rows, func(row int) int {
		room := min(max(maxNumbers/len(rows)/(r.Summary.Int(row, "jobs")+len(cloudColumns)), 1), maxPoints)
		return (r.Summary.Int(row, "distinct")-1)/room + 1
	}, cloudColumns...)
	if err != nil {
		return nil, err
	}
	clouds := make([]Cloud, len(rows))
	for i, row := range rows {
		clouds[i] = Cloud{Title: r.Title(row), Total: r.Summary.Int(row, "distinct")}
		for j := range optima[i].Len() {
			var point []any
			for _, column := range cloudColumns {
				value := optima[i].Cell(j, column)
				switch typed := value.(type) {
				case []int32:
					value = tables.Format(typed)
				case float64:
					value = float64(int(typed*100+0.5)) / 100
				}
				point = append(point, value)
			}
			clouds[i].Points = append(clouds[i].Points, point)
		}
	}
	return clouds, nil
}
