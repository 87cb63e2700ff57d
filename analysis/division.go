package analysis

// division is 2-means on distances that are squared Euclidean ones.
type division struct {
	distances matrix
	groups    []int
	sizes     [2]int
	sums      [2][]int // each order's distances to a group
}

func newDivision(distances matrix, along []float64) *division {
	d := &division{distances: distances, groups: make([]int, distances.size)}
	d.sums = [2][]int{make([]int, distances.size), make([]int, distances.size)}
	for i, coordinate := range along {
		if coordinate > 0 {
			d.groups[i] = 1
		}
		d.count(i, 1)
	}
	return d
}

// count adds an order to its group's sums or, with sign -1, takes it out.
func (d *division) count(order, sign int) {
	group := d.groups[order]
	d.sizes[group] += sign
	sums := d.sums[group]
	for i, distance := range d.distances.row(order) {
		sums[i] += sign * int(distance)
	}
}

// settle moves orders to the nearer centre until none moves, and reports whether both groups keep two.
func (d *division) settle() bool {
	const mostRounds = 30
	for round, moved := 0, true; round < mostRounds && moved && min(d.sizes[0], d.sizes[1]) >= 2; round++ {
		moved = false
		for order, group := range d.nearerCentres() {
			if group != d.groups[order] {
				d.count(order, -1)
				d.groups[order], moved = group, true
				d.count(order, 1)
			}
		}
	}
	return min(d.sizes[0], d.sizes[1]) >= 2
}

// nearerCentres uses that the mean distance to a group is that to its centre plus the group's variance.
func (d *division) nearerCentres() []int {
	var variances [2]float64
	for order, group := range d.groups {
		variances[group] += float64(d.sums[group][order]) / float64(2*d.sizes[group]*d.sizes[group])
	}
	nearer := make([]int, len(d.groups))
	for order := range nearer {
		first := float64(d.sums[0][order]) / float64(d.sizes[0])
		second := float64(d.sums[1][order]) / float64(d.sizes[1])
		if second-variances[1] < first-variances[0] {
			nearer[order] = 1
		}
	}
	return nearer
}

// weights make a line through the two centres.
func (d *division) weights() []float64 {
	weights := make([]float64, len(d.groups))
	for order, group := range d.groups {
		weights[order] = float64(1-2*group) / float64(d.sizes[group])
	}
	return weights
}

// places returns where the orders lie on that line. Each is left out of its own
// group, or in many dimensions its distance of 0 to itself would open a gap.
func (d *division) places() []float64 {
	places := make([]float64, len(d.groups))
	for order, group := range d.groups {
		others := d.sizes
		others[group]--
		places[order] = float64(d.sums[0][order])/float64(others[0]) - float64(d.sums[1][order])/float64(others[1])
	}
	return places
}
