package space

import (
	"bytes"
	"encoding/binary"
	"math"
)

// Optimum is a local optimum with its precedence distances.
type Optimum struct {
	Order   []int
	Plateau int
	// MEAND is the mean distance to the other local optima, or NaN, and BESTD that to the nearest global one.
	MEAND float64
	BESTD int
}

// Valley relates values to precedence distances. A correlation that is undefined is NaN.
type Valley struct {
	// FDC is Pearson's r of the value and the distance to the nearest global optimum, over all orders.
	FDC float64
	// The others are over all local optima, each counted once.
	RMEAND, RBESTD, MeanOBJFN, MeanMEAND float64
	// Best has the first optima, by plateau.
	Best []Optimum
}

// Valley lists up to so many optima.
func (s *Space) Valley(listed int) (v Valley) {
	distances := s.distancesToBest()
	var all, meand, bestd correlation
	for x, distance := range distances {
		all.add(float64(distance), float64(s.valueOf(number(x))-s.values[0]))
	}
	before, scratch := s.precedences(), new(order)
	for i := 0; i < len(s.optima) && !s.stopsAt(i); i++ {
		x := s.optima[i]
		s.decode(x, scratch)
		mean := float64(before.against(scratch, s.jobs)) / float64(len(s.optima)-1)
		value := float64(s.valueOf(x) - s.values[0])
		meand.add(mean, value)
		bestd.add(float64(distances[x]), value)
		if i < listed {
			v.Best = append(v.Best, Optimum{s.jobsOf(x), int(s.records[x].basin), mean, int(distances[x])})
		}
	}
	v.FDC, v.RMEAND, v.RBESTD = all.r(), meand.r(), bestd.r()
	v.MeanOBJFN, v.MeanMEAND = meand.meanY, meand.meanX
	return v
}

// distancesToBest counts the fewest exchanges of adjacent jobs. Those of a bubble sort, each made or left out,
// hold a shortest way between any two orders. So one pass for each of them is enough.
func (s *Space) distancesToBest() []uint8 {
	const far = math.MaxInt8 - 1 // leaves the top bit to relaxAlike
	distances := bytes.Repeat([]byte{far}, s.Orders())
	for _, x := range s.atLevel(0) {
		distances[x] = 0
	}
	firsts := make([]order, s.Orders()/s.batchSize)
	for batch := range firsts {
		s.decode(number(batch*s.batchSize), &firsts[batch])
	}
	for last := s.jobs - 1; last > 0 && s.ctx.Err() == nil; last-- {
		for position := range last {
			for batch, o := range firsts {
				first, change := number(batch*s.batchSize), s.turn[o[position]][o[position+1]]
				here := distances[first:][:s.batchSize]
				switch {
				case change < 0: // the other batch takes the pair
				case int(change) < s.batchSize:
					relaxWithin(here, &s.shuffles[change])
				default:
					relaxAlike(here, distances[first+change:][:s.batchSize])
				}
			}
		}
	}
	return distances
}

// relaxWithin serves an exchange of two small jobs. It brings the distances of neighbours within 1 of each other.
func relaxWithin(distances []uint8, shuffled *shuffle) {
	for place, other := range shuffled[:len(distances)] {
		distances[place] = uint8(min(uint(distances[place]), uint(distances[other])+1))
	}
}

// relaxAlike does so for two whole batches, whose orders are neighbours place by place. It takes eight in a word.
func relaxAlike(here, there []uint8) {
	const width, ones, tops = 8, 0x0101010101010101, 0x8080808080808080
	lesser := func(a, b uint64) uint64 {
		aIsNoLess := ((a | tops) - b) & tops >> 7 * math.MaxUint8
		return b&aIsNoLess | a&^aIsNoLess
	}
	for i := 0; i < len(here); i += width {
		a, b := binary.LittleEndian.Uint64(here[i:]), binary.LittleEndian.Uint64(there[i:])
		binary.LittleEndian.PutUint64(here[i:], lesser(a, b+ones))
		binary.LittleEndian.PutUint64(there[i:], lesser(b, a+ones))
	}
}

// precedences has, at [a][b], how many of some orders put job a before job b.
type precedences [room][room]int

func (s *Space) precedences() *precedences {
	var before precedences
	var o order
	for i := 0; i < len(s.optima) && !s.stopsAt(i); i++ {
		s.decode(s.optima[i], &o)
		for position, job := range o[:s.jobs] {
			for _, later := range o[position+1 : s.jobs] {
				before[job%room][later%room]++
			}
		}
	}
	return &before
}

// against returns the sum of an order's distances to them.
func (p *precedences) against(o *order, jobs int) (sum int) {
	for position, job := range o[:jobs] {
		for _, earlier := range o[:position] {
			sum += p[job%room][earlier%room]
		}
	}
	return sum
}

// correlation is Pearson's r by Welford's updates, for pairs that are too many to keep.
// float64(a*b) keeps arm64 from fusing a product with a sum.
type correlation struct{ count, meanX, meanY, xx, yy, xy float64 }

func (c *correlation) add(x, y float64) {
	c.count++
	share, dx, dy := 1/c.count, x-c.meanX, y-c.meanY
	c.meanX += float64(dx * share)
	c.meanY += float64(dy * share)
	c.xx += float64(dx * (x - c.meanX))
	c.yy += float64(dy * (y - c.meanY))
	c.xy += float64(dx * (y - c.meanY))
}

// r is NaN for two pairs, which always lie on a line.
func (c *correlation) r() float64 {
	if c.count <= 2 || c.xx == 0 || c.yy == 0 {
		return math.NaN()
	}
	return c.xy / math.Sqrt(c.xx*c.yy)
}
