package analysis

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/analysis/stats"
)

// CoreTrend is Trend without what makes a high correlation on its own: orders that
// are both far away and bad. It pools the trends within the islands of the included
// orders, which may be too small to prove as clusters, and leaves out those whose
// MEAND lies more than three robust standard deviations above their island's median.
func (c *Cloud) CoreTrend(values []float64, included func(order int) bool) Trend {
	var trends []Trend
	for _, island := range islands(c.between, c.rowsOf(included)) {
		core := withoutOutliers(c.between, island)
		if Flat(pick(values, pick(c.measured, core))) {
			trends = append(trends, Trend{Flat: len(core), t: math.NaN()})
		} else {
			trends = append(trends, c.trendOf(core, values))
		}
	}
	return PoolTrends(trends)
}

// Commonest returns how many of the values equal the commonest one.
func Commonest(values []float64) (most int) {
	counts := map[float64]int{}
	for _, value := range values {
		counts[value]++
		most = max(most, counts[value])
	}
	return most
}

// Flat reports whether nine tenths of at least ten values are equal. A
// correlation then rests on the few others, and says nothing of a slope.
func Flat(values []float64) bool {
	return len(values) >= stats.MinResampled && 10*Commonest(values) >= 9*len(values)
}

func withoutOutliers(distances matrix, rows []int) (kept []int) {
	const madToDeviation, reach = 1.4826, 3
	sums := distances.sumsAmong(rows)
	middle := quantile(sums, 0.5)
	deviations := make([]float64, len(sums))
	for i, sum := range sums {
		deviations[i] = math.Abs(sum - middle)
	}
	fence := middle + float64(reach*madToDeviation*quantile(deviations, 0.5))
	for i, sum := range sums {
		if sum <= fence {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

func quantile(values []float64, share float64) float64 {
	return slices.Sorted(slices.Values(values))[int(share*float64(len(values)))]
}

// islands cuts the minimum spanning tree at each link that is over twice as long as
// nine tenths of them, and over half the mean distance. The second condition keeps
// plateaus together, whose own links are very short.
func islands(distances matrix, rows []int) (found [][]int) {
	if len(rows) < 2 {
		return nil
	}
	joined, parents, lengths := spanningTree(distances, rows)
	links := pick(lengths, rows[1:])
	longest := 2 * quantile(links, 0.9)
	if slices.Max(links) > longest { // the mean takes another pass over all distances
		meanDistance := stats.Mean(distances.sumsAmong(rows)) / float64(len(rows)-1)
		longest = max(longest, meanDistance/2)
	}
	islandOf := make([]int, distances.size)
	for _, row := range joined {
		if lengths[row] > longest {
			islandOf[row] = len(found)
			found = append(found, nil)
		} else {
			islandOf[row] = islandOf[parents[row]]
		}
	}
	for _, row := range rows {
		found[islandOf[row]] = append(found[islandOf[row]], row)
	}
	return found
}

// spanningTree is Prim's algorithm from the first of the rows, whose link is infinite. It returns
// the rows in the sequence in which they joined, and each row's link.
func spanningTree(distances matrix, rows []int) (joined, parents []int, lengths []float64) {
	parents, lengths = make([]int, distances.size), slices.Repeat([]float64{math.Inf(1)}, distances.size)
	outside, nearest := slices.Clone(rows), 0
	for len(outside) > 0 {
		newest := outside[nearest]
		joined = append(joined, newest)
		outside = slices.Delete(outside, nearest, nearest+1)
		nearest = 0
		links := distances.row(newest)
		for i, row := range outside {
			if link := float64(links[row]); link < lengths[row] {
				lengths[row], parents[row] = link, newest
			}
			if lengths[row] < lengths[outside[nearest]] {
				nearest = i
			}
		}
	}
	return joined, parents, lengths
}
