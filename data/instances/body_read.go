package instances

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/internal/sheet"
)

func (b body) read(header size, s shape, options Options) (reading, error) {
	r := reading{line: b.rows[0].Line, layout: "a matrix under its size"}
	var route []float64
	for _, row := range b.rows {
		start := len(row.Numbers) - s.columns*s.cells
		if s.cells == 2 {
			own := make([]float64, s.columns)
			for k := range own {
				own[k] = row.Numbers[start+2*k]
			}
			if route == nil {
				route = own
			}
			if !isRoute(own) {
				return r, errorAt(row.Line,
					"the row is twice as long as the header says, but its pairs do not name each machine once")
			} else if !slices.Equal(own, route) {
				return r, errorAt(row.Line, jobShop)
			}
		}
		times := make([]int, s.columns)
		for k := range times {
			var err error
			times[k], err = timeAt(row, start+(k+1)*s.cells-1, options.Scale)
			if err != nil {
				return r, err
			}
		}
		r.matrix = append(r.matrix, times)
		if !isNumeric(row) {
			r.rowNames = append(r.rowNames, cleanName(strings.Join(row.Cells()[:start], " ")))
		}
	}
	if len(r.rowNames) != s.rows {
		r.rowNames = nil
	}
	r.columnNames = b.columnNames(s)
	b.orient(&r, header, s, options.Rows)
	if len(header.extra) > 0 {
		r.notes = append(r.notes, fmt.Sprintf("ignored the header's numbers after the size (%.40s)",
			strings.Trim(fmt.Sprintf("%.0f", header.extra), "[]")))
	}
	if b.filler > 0 {
		r.layout = "blocks"
		r.notes = append(r.notes, "ignored the lines between the rows of times")
	}
	if s.cells == 2 {
		r.layout = fmt.Sprintf("\"machine time\" pairs that count from %.0f", slices.Min(route))
		if !slices.IsSorted(route) {
			r.columnNames = nil
			for _, machine := range route {
				r.columnNames = append(r.columnNames, fmt.Sprintf("M%.0f", machine))
			}
		}
	}
	return r, nil
}

// columnNames returns the row above the body if that names its columns, as "M1 M2 M3" does.
func (b body) columnNames(s shape) []string {
	names := b.above.Cells()
	if corner := len(names) - s.columns; (corner == 0 || corner == 1) &&
		s.columns > 1 && b.filler == 0 && len(values(b.above)) == 0 {
		names = names[corner:]
		if orientationOf(nil, names) != "" {
			return names
		}
	}
	return nil
}

// orient decides what the rows are. Pairs name their machines; otherwise the
// user's word comes first, then labels, then the shape, then conventions.
func (b body) orient(r *reading, header size, s shape, told Orientation) {
	labelled := orientationOf(r.rowNames, r.columnNames)
	if labelled == "" && b.filler > 0 {
		labelled = orientationOf([]string{b.above.Text()}, nil)
	}
	// Taillard's header goes on with the seed, an upper bound and a lower bound.
	taillardStyle := header.named && stem(b.above.Text()) == "processing times" && strings.HasSuffix(b.above.Text(), " :") ||
		len(header.extra) == 3 && header.extra[1] >= header.extra[2]
	switch {
	case s.cells == 2 && s.orientation != "":
		r.rows = JobRows
	case told != "":
		r.rows = told
	case labelled != "":
		r.rows = labelled
	case s.rows != s.columns || s.rows == 1:
		r.rows = s.orientation
	case b.filler == 2:
		r.rows = JobRows
	case taillardStyle:
		r.rows = MachineRows
	}
}

const jobShop = "this job visits the machines in another order than the first: the file holds a job shop, not a flowshop"

func isRoute(machines []float64) bool {
	sorted := slices.Sorted(slices.Values(machines))
	return counts(len(sorted), func(i int) float64 { return sorted[i] })
}

// checkRoutes refuses a job shop that lists its routes in a second matrix, as Taillard's do.
func checkRoutes(after []sheet.Row, matrix [][]int) error {
	for len(after) > 0 && len(values(&after[0])) == 0 {
		after = after[1:]
	}
	if len(after) < len(matrix) {
		return nil
	}
	var differs error
	for i := range matrix {
		route := values(&after[i])
		if len(route) != len(matrix[0]) || !isRoute(route) {
			return nil
		}
		if differs == nil && !slices.Equal(route, values(&after[0])) {
			differs = errorAt(after[i].Line, jobShop)
		}
	}
	return differs
}
