package greedy

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Cooling takes the temperature from Hot to Cold, by equal factors, until a share of the run's budget is spent.
type Cooling struct{ Hot, Cold, Until float64 }

// Anneal shifts one job at a time, to a position drawn with the weight exp(-value/temperature). It offers
// its improvements to the run, and returns the best order that it met.
func Anneal(run *solver.Run, start []int, cooling Cooling, random *rng.Source) flowshop.Solution {
	const betweenReadings = 16 // of the clock
	a := annealer{improver: newImprover(run, random)}
	a.Load(start)
	a.value = a.Value()
	best := flowshop.Solution{Order: slices.Clone(start), Value: a.value}
	run.Offer(best)
	batches, hasBatches := a.Board.(kernel.BatchBoard)
	for step, begin := 0, run.Spent(); !run.Done(); step++ {
		if step%betweenReadings == 0 {
			now := run.Spent()
			if now >= cooling.Until || cooling.Cold <= 0 {
				break
			}
			a.temperature = cooling.Hot * math.Pow(cooling.Cold/cooling.Hot, (now-begin)/(cooling.Until-begin))
		}
		if hasBatches {
			a.shiftOneOf(batches, step%((len(start)-1)/kernel.Lanes+1))
		} else {
			a.shift(random.Below(len(start)))
		}
		if a.value < best.Value {
			best.Value = a.value
			copy(best.Order, a.Order())
			run.Offer(best)
		}
	}
	return best
}

type annealer struct {
	*improver
	value       int
	temperature float64
	sums        []float64
	choices     []int
}

// shiftOneOf draws among staying, and the best shift of each job of a batch.
func (a *annealer) shiftOneOf(board kernel.BatchBoard, batch int) {
	a.countBatch(batch)
	a.choices = append(append(a.choices[:0], board.LeastShifts(batch)[:]...), a.value)
	if lane := a.draw(a.choices); lane < kernel.Lanes {
		a.value = a.choices[lane]
		a.shiftBest(board, batch*kernel.Lanes+lane)
	}
}

func (a *annealer) shift(from int) {
	job := a.Remove(from)
	values := a.Insertions(job, 0, len(a.Order())+1)
	a.run.Count(len(values))
	to := a.draw(values)
	a.value = values[to]
	a.Insert(to, job)
}

func (a *annealer) draw(values []int) int {
	const hopeless = 12 // temperatures above the least value
	least, total := slices.Min(values), 0.0
	a.sums = a.sums[:0]
	for _, value := range values {
		if increase := float64(value-least) / a.temperature; increase < hopeless {
			total += math.Exp(-increase)
		}
		a.sums = append(a.sums, total)
	}
	drawn, _ := slices.BinarySearch(a.sums, (1-a.random.Unit())*total)
	return drawn
}
