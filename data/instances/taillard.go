package instances

import (
	_ "embed"
	"math"
	"strconv"
	"strings"
	"sync"
)

// The sources of these values are credited in docs/instances.md.
//
//go:embed taillard.csv
var taillardCSV string

type benchmark struct {
	name, digest         string
	jobs, machines, seed int
	known                Known
}

var taillard = sync.OnceValue(func() (all []benchmark) {
	for _, line := range strings.Fields(taillardCSV)[1:] {
		cells := strings.Split(line, ",")
		number := func(i int) int {
			value, _ := strconv.Atoi(cells[i]) // an empty cell is an unknown value
			return value
		}
		all = append(all,
			benchmark{cells[0], cells[4], number(1), number(2), number(3), Known{number(5), number(6), number(8)}})
	}
	return all
})

// BuiltIn lists the names of Taillard's 120 instances.
func BuiltIn() []string {
	var names []string
	for _, b := range taillard() {
		names = append(names, b.name)
	}
	return names
}

// longestTime is the top of the range of generated times, which starts at 1.
const longestTime = 99

// taillardTimes is the generator of Taillard (1993).
func taillardTimes(jobs, machines, seed int) [][]int {
	const multiplier = 16807 // of Lehmer's generator modulo 2^31 - 1
	times := make([][]int, jobs)
	for range machines {
		for job := range times {
			seed = seed * multiplier % math.MaxInt32
			times[job] = append(times[job], 1+longestTime*seed/math.MaxInt32)
		}
	}
	return times
}
