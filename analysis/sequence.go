package analysis

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// Sequence says whether orders resemble those listed shortly before them, as
// snapshots of one search do and the results of independent runs do not.
type Sequence struct {
	// Ratio is the mean d_pre of orders that stand Lag apart, as a share of what
	// independent orders would have. Of all lags it is the one with the least P.
	Lag   int
	Ratio float64
	// P is the one-sided p-value of a Ratio below 1, times the number of lags tried.
	// Like Ratio, it is NaN if the sequence cannot tell.
	P float64
	// Sorted says that the orders are sorted, by rising value or job by job, which hides much of their sequence.
	Sorted bool
}

const (
	// mostLags is the most searches, or members of a population, that may take turns in a list and still be noticed.
	mostLags = 256
	// maxCompared is the most pairs that are measured for a lag.
	maxCompared = 1000
)

// ExamineSequence examines a list of orders, each of which has a value. listed holds
// their numbers, repeats included. If ctx ends first, the result is meaningless.
func ExamineSequence(ctx context.Context, orders *perm.Set, values []float64, listed []int, random *rng.Source) Sequence {
	untold := Sequence{Ratio: math.NaN(), P: math.NaN()}
	if orders.Len() < stats.MinResampled {
		return untold
	}
	pairs := pairRuler{orders: orders, ruler: perm.NewRuler(perm.Precedence, perm.Identity(orders.Jobs()))}
	bestFirst := stats.Varies(values) && slices.IsSorted(pick(values, listed))
	switch {
	case sortedByJobs(orders, func(i int) bool { return !bestFirst || values[i] == values[i-1] }):
		untold.Sorted = true
		return untold
	case bestFirst:
		return pairs.amongEquals(values, random)
	}
	// Repeats keep the period of a population that is listed whole, but bury the steps of a search that often stands still.
	lists := [][]int{perm.Identity(orders.Len())}
	if len(listed) > orders.Len() {
		lists = append(lists, listed)
	}
	clearest, highest, tried := untold, math.Inf(-1), 0
	for _, list := range lists {
		meand := listedMeans(ctx, orders, list)
		for lag := 1; lag <= min(mostLags, len(list)/4) && ctx.Err() == nil; lag++ {
			sequence, t := shortfall(pairs.atLag(list, meand, lag, random))
			if t > highest {
				clearest, highest = Sequence{Lag: lag, Ratio: sequence.Ratio, P: sequence.P}, t
			}
			tried++
		}
	}
	clearest.P = min(clearest.P*float64(tried), 1)
	return clearest
}

// listedMeans returns the mean d_pre from each entry of a list to the others.
func listedMeans(ctx context.Context, orders *perm.Set, list []int) []float64 {
	repeats := make([]int32, orders.Len())
	for _, order := range list {
		repeats[order]++
	}
	tally, means := newTally[int32](perm.Precedence, orders.Jobs()), make([]float64, orders.Len())
	each(ctx, orders, func(i int, order []int) { tally.add(order, repeats[i]) })
	each(ctx, orders, func(i int, order []int) { means[i] = tally.sumTo(order) / float64(len(list)-1) })
	return pick(means, list)
}

// atLag returns distances between entries that stand lag apart, and what their MEANDs predict.
// An order that is merely written several times in a row is not compared with itself, and its pairs count once.
func (p *pairRuler) atLag(list []int, meand []float64, lag int, random *rng.Source) (found, expected []float64) {
	mean := stats.Mean(meand)
	for _, i := range random.Subset(len(list)-lag, maxCompared) {
		isSamePair := i > 0 && list[i-1] == list[i] && list[i+lag-1] == list[i+lag]
		if !isSamePair && slices.ContainsFunc(list[i:i+lag+1], func(order int) bool { return order != list[i] }) {
			found = append(found, p.between(list[i], list[i+lag]))
			expected = append(expected, meand[i]+meand[i+lag]-mean)
		}
	}
	return found, expected
}

// shortfall is the paired t-test that distances are smaller than expected.
func shortfall(found, expected []float64) (sequence Sequence, t float64) {
	differences := slices.Clone(expected)
	addScaled(differences, -1, found)
	count := float64(len(differences))
	t = stats.Mean(differences) / stats.StdDev(differences) * math.Sqrt(count)
	sequence = Sequence{Lag: 1, Ratio: rounded(stats.Mean(found) / stats.Mean(expected)), P: math.NaN()}
	if !math.IsNaN(t) {
		sequence.P = distuv.StudentsT{Sigma: 1, Nu: count - 1}.Survival(t)
	}
	return sequence, t
}

type pairRuler struct {
	orders *perm.Set
	ruler  *perm.Ruler
	order  []int
}

func (p *pairRuler) between(i, j int) float64 {
	p.order = p.orders.At(i, p.order)
	p.ruler.Aim(p.order)
	p.order = p.orders.At(j, p.order)
	return float64(p.ruler.To(p.order))
}

// amongEquals serves a list that is sorted by value. Equally good orders are
// alike in any case, so it compares an order's successor with another of its equals.
func (p *pairRuler) amongEquals(values []float64, random *rng.Source) Sequence {
	var found, expected []float64
	for _, i := range random.Subset(len(values)-1, maxCompared) {
		first, _ := slices.BinarySearch(values, values[i])
		end, _ := slices.BinarySearch(values, math.Nextafter(values[i], math.Inf(1)))
		if i+1 == end || end-first < 3 {
			continue
		}
		other := first + random.Below(end-first-2)
		if other >= i {
			other += 2 // past the order and its successor
		}
		found = append(found, p.between(i, i+1))
		expected = append(expected, p.between(i, other))
	}
	sequence := Sequence{Ratio: math.NaN(), P: math.NaN()}
	if len(found) >= stats.MinResampled {
		sequence, _ = shortfall(found, expected)
	}
	sequence.Sorted = true
	return sequence
}

// sortedByJobs reports whether each order that counts follows the one before it, as
// numbers or as text. The text of jobs that count from 0 sorts in yet another way.
func sortedByJobs(orders *perm.Set, counts func(i int) bool) bool {
	asText := func(base int) func(a, b int) int {
		return func(a, b int) int { return strings.Compare(strconv.Itoa(a+base), strconv.Itoa(b+base)) }
	}
	return slices.ContainsFunc([]func(a, b int) int{func(a, b int) int { return a - b }, asText(0), asText(1)},
		func(compare func(a, b int) int) bool {
			for i := 1; i < orders.Len(); i++ {
				if counts(i) && slices.CompareFunc(orders.At(i-1, nil), orders.At(i, nil), compare) > 0 {
					return false
				}
			}
			return true
		})
}
