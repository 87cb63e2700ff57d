package greedy

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// descend shifts jobs until no shift improves the order, in the quickest way that the problem offers.
func (im *improver) descend() {
	batches, hasBatches := im.Board.(kernel.BatchBoard)
	switch problem := im.run.Problem(); {
	case len(im.Order()) < 2:
	case problem.HasBlocks():
		im.descendByBlocks()
	case hasBatches:
		im.descendByBatches(batches)
	default:
		im.descendJobByJob()
		for problem.IsTour() && im.shiftStretches() {
			im.descendJobByJob()
		}
	}
}

// descendByBatches makes the best shift of sixteen jobs at a time, sideways too.
func (im *improver) descendByBatches(board kernel.BatchBoard) {
	n, value := im.run.Instance.Jobs(), im.Value()
	batches := (n + kernel.Lanes - 1) / kernel.Lanes
	batch := im.random.Below(batches)
	for idle := 0; idle < batches && !im.run.Done(); batch = (batch + 1) % batches {
		im.countBatch(batch)
		idle++
		least := board.LeastShifts(batch)
		if slices.Min(least[:]) > value {
			continue
		}
		lane := im.leastAt(least[:], anywhere)
		if least[lane] < value {
			value, idle = least[lane], 0
		}
		im.shiftBest(board, batch*kernel.Lanes+lane)
	}
}

func (im *improver) countBatch(batch int) {
	im.run.Count(min(kernel.Lanes, im.run.Instance.Jobs()-batch*kernel.Lanes) * len(im.Order()))
}

func (im *improver) shiftBest(board kernel.BatchBoard, job int) {
	from := slices.Index(im.Order(), job)
	im.Apply(perm.Move{From: from, To: im.leastAt(board.Shifts(from), from)})
}

func (im *improver) descendJobByJob() {
	im.jobs = append(im.jobs[:0], im.Order()...)
	rng.Shuffle(im.random, im.jobs)
	value := im.Value()
	for i, idle := 0, 0; idle < len(im.jobs) && !im.run.Done(); i = (i + 1) % len(im.jobs) {
		position := slices.Index(im.Order(), im.jobs[i])
		after := im.insert(im.Remove(position), anywhere)
		idle++
		if after < value {
			value, idle = after, 0
		}
	}
}

// shiftStretches gives each stretch of a few jobs its best position, and reports whether one moved.
func (im *improver) shiftStretches() (moved bool) {
	const longest = 6
	n, value := len(im.Order()), im.Value()
	for followers := 1; followers < min(longest, n); followers++ {
		places := n - followers
		for from := 0; from < places && !im.run.Done(); from++ {
			best := perm.Move{From: from, To: from}
			for to := range places {
				move := perm.Move{From: from, To: to, Followers: followers}
				if after := im.After(move); after < value {
					best, value, moved = move, after, true
				}
			}
			im.run.Count(places)
			im.Apply(best)
		}
	}
	return moved
}
