package analysis

import (
	"fmt"
	"math"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Trait is the simple rule that best tells one side of a division from the other.
type Trait struct {
	// Words state it, with jobs that count from 1, such as "job 8 last".
	Words string
	// Share is how many of this side's orders follow it, and Elsewhere how many of the other's.
	Share, Elsewhere float64
}

// String returns the words, after "mostly" if more than a tenth of either side are exceptions.
func (t Trait) String() string {
	const exceptions = 0.1
	if t.Share < 1-exceptions || t.Elsewhere > exceptions {
		return "mostly " + t.Words
	}
	return t.Words
}

// contrast tries each job at either end or within any number of places of it, and
// each pair of jobs by the distance that divided the sides. A rule gives way only to a clearly better one, so the simplest wins.
func contrast(orders *perm.Set, sides [2][]int, by perm.Distance, random *rng.Source) [2]Trait {
	const mostCounted, margin = 3000, 0.03
	jobs := orders.Jobs()
	var positions, pairs [2]*tally[int32]
	for i, side := range sides {
		positions[i] = newTally[int32](perm.Position, jobs)
		pairs[i] = newTally[int32](by, jobs)
		for _, member := range pick(side, random.Subset(len(side), mostCounted)) {
			order := orders.At(member, nil)
			positions[i].add(order, 1)
			pairs[i].add(order, 1)
		}
	}
	var traits [2]Trait
	best, handicap := -1.0, 0.0
	try := func(counts [2]int32, words func() (rule, opposite string)) {
		first, second := float64(counts[0])/positions[0].total, float64(counts[1])/positions[1].total
		score := math.Abs(first-second) - handicap
		if score <= best {
			return
		}
		rule, opposite := words()
		best, traits = score, [2]Trait{{rule, first, second}, {opposite, 1 - second, 1 - first}}
		if first < second {
			traits = [2]Trait{{opposite, 1 - first, 1 - second}, {rule, second, first}}
		}
	}
	for job := range jobs {
		var counts [2]int32
		for places := 1; places < jobs; places++ {
			counts[0] += positions[0].row(job)[places-1]
			counts[1] += positions[1].row(job)[places-1]
			handicap = margin
			if places == 1 || places == jobs-1 {
				handicap = 0
			}
			try(counts, func() (string, string) { return amongTheFirst(job, places, jobs) })
		}
		handicap = margin
		others := job
		if by == perm.Adjacency { // which alone tells a pair from its reverse
			others = jobs
		}
		for other := range others {
			try([2]int32{pairs[0].row(job)[other], pairs[1].row(job)[other]}, func() (string, string) {
				words := pairWords[by]
				return fmt.Sprintf("job %d %s job %d", job+1, words[0], other+1), fmt.Sprintf("job %d %s job %d", job+1, words[1], other+1)
			})
		}
	}
	return traits
}

// pairWords has the rule that a distance counts of two jobs, and its opposite.
var pairWords = map[perm.Distance][2]string{
	perm.Precedence:    {"before", "after"},
	perm.Adjacency:     {"just before", "not just before"},
	perm.AdjacencyBoth: {"next to", "not next to"},
}

// amongTheFirst words the rule that a job stands in the first so many places, and its opposite.
func amongTheFirst(job, places, jobs int) (rule, opposite string) {
	name := fmt.Sprintf("job %d", job+1)
	switch places {
	case 1:
		return name + " first", name + " not first"
	case jobs - 1:
		return name + " not last", name + " last"
	}
	return fmt.Sprintf("%s among the first %d", name, places), fmt.Sprintf("%s among the last %d", name, jobs-places)
}
