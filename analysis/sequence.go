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
	// mostLags is the most searches that may take turns in a list and still be noticed.
	mostLags = 64
	// maxCompared is the most pairs that are measured for a lag.
	maxCompared = 2000
)

// ExamineSequence examines orders, with their values, in the sequence in which they were added.
// If ctx ends first, the result is meaningless.
func ExamineSequence(ctx context.Context, orders *perm.Set, values []float64, random *rng.Source) Sequence {
	untold := Sequence{Ratio: math.NaN(), P: math.NaN()}
	if orders.Len() < stats.MinResampled {
		return untold
	}
	pairs := pairRuler{orders: orders, ruler: perm.NewRuler(perm.Precedence, perm.Identity(orders.Jobs()))}
	bestFirst := stats.Varies(values) && slices.IsSorted(values)
	switch {
	case sortedByJobs(orders, func(i int) bool { return !bestFirst || values[i] == values[i-1] }):
		untold.Sorted = true
		return untold
	case bestFirst:
		return pairs.amongEquals(values, random)
	}
	meand := MeanDistances(ctx, orders, perm.Precedence, random)
	mean, lags := stats.Mean(meand), min(mostLags, orders.Len()/stats.MinResampled)
	clearest, highest := untold, math.Inf(-1)
	for lag := 1; lag <= lags && ctx.Err() == nil; lag++ {
		var found, expected []float64
		for _, i := range random.Subset(orders.Len()-lag, maxCompared) {
			found = append(found, pairs.between(i, i+lag))
			expected = append(expected, meand[i]+meand[i+lag]-mean)
		}
		if sequence, t := shortfall(found, expected); t > highest {
			clearest, highest = Sequence{Lag: lag, Ratio: sequence.Ratio, P: min(sequence.P*float64(lags), 1)}, t
		}
	}
	return clearest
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
		found, expected = append(found, p.between(i, i+1)), append(expected, p.between(i, other))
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
