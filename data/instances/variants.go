package instances

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// A row for each of Taillard's instances holds the best known makespans under two constraints and,
// for each level of Ruiz and Stützle's setups, the best known makespan and the start of the Digest.
// The sources of these values are credited in docs/instances.md.
//
//go:embed variants.csv
var variantsCSV string

// shortDigest is how many digits of a digest the table holds.
const shortDigest = 16

type variantTable struct {
	// constrained holds makespans by the name of Taillard's instance.
	constrained map[flowshop.Constraint]map[string]int
	// withSetups is keyed by the short digest.
	withSetups map[string]benchmark
}

var variants = sync.OnceValue(func() variantTable {
	table := variantTable{map[flowshop.Constraint]map[string]int{}, map[string]benchmark{}}
	lines := strings.Fields(variantsCSV)
	for column, title := range strings.Split(lines[0], ",")[1:] {
		makespans := map[string]int{}
		for _, line := range lines[1:] {
			cells := strings.Split(line, ",")
			value, digest, hasSetups := strings.Cut(cells[column+1], ":")
			best, _ := strconv.Atoi(value)
			if hasSetups {
				table.withSetups[digest] = benchmark{name: title + "_" + cells[0], known: Known{MakespanBest: best}}
			} else {
				makespans[cells[0]] = best
			}
		}
		table.constrained[flowshop.Constraint(title)] = makespans
	}
	return table
})
