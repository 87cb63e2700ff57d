package shop

import (
	"fmt"
	"slices"
)

// machinesIn returns the first number of each pair in a row of the grid.
func machinesIn(g grid, i int) []float64 {
	return mapped(upTo(0, g.width, 2), func(k int) float64 {
		c := g.at(i, k)
		return c.row.Number(c.column)
	})
}

// holdsPairs reports whether every other number in each row names a machine, more often than times would by chance.
func holdsPairs(g grid) bool {
	const fewest = 6
	return g.width%2 == 0 && g.width > 2 && g.height*g.width/2 >= fewest &&
		every(upTo(0, g.height, 1), func(i int) bool { return isPermutation(machinesIn(g, i)) })
}

// readPairs reads rows of "machine time".
func (f *file) readPairs(r *reading, g grid) error {
	route := machinesIn(g, 0)
	for i := range g.height {
		line := g.at(i, 0).row.Line
		if own := machinesIn(g, i); !isPermutation(own) {
			return errorAt(line, "the row is twice as long as the header says, but its pairs do not name each machine once")
		} else if !slices.Equal(own, route) {
			return notAFlowshop(line, "this job visits the machines in another order than the first", routes)
		}
	}
	r.Layout = fmt.Sprintf("\"machine time\" pairs that count from %.0f", slices.Min(route))
	if !slices.IsSorted(route) {
		r.ColumnNames = mapped(route, func(machine float64) string { return fmt.Sprintf("M%.0f", machine) })
	}
	return f.readTimes(r, grid{g.height, g.width / 2, func(i, k int) cell { return g.at(i, 2*k+1) }})
}

// areRoutes reports whether each of several rows names every machine once.
func areRoutes(rows [][]float64) bool {
	return len(rows) > 1 && len(rows[0]) > 1 && every(rows, func(row []float64) bool { return len(row) == len(rows[0]) && isPermutation(row) })
}

func routesDiffer(rows [][]float64) bool {
	return areRoutes(rows) && !every(rows, func(row []float64) bool { return slices.Equal(row, rows[0]) })
}

// countsMachines reports whether numbers could be those of the machines at each stage of a hybrid shop.
func countsMachines(numbers []float64) bool {
	const most = 10
	return every(numbers, isCount) && slices.Max(numbers) <= most && slices.Max(numbers) > 1
}

func asFloats(matrix [][]int) [][]float64 {
	return mapped(matrix, func(row []int) []float64 { return mapped(row, func(time int) float64 { return float64(time) }) })
}
