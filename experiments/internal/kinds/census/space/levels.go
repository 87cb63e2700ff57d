package space

import "slices"

// sortByLevel numbers the values, and sorts the orders by counting.
func (s *Space) sortByLevel(values []int) {
	s.assignLevels(values)
	s.starts = make([]int32, len(s.values)+1)
	for _, level := range s.level {
		s.starts[level]++
	}
	for level := range s.values {
		s.starts[level+1] += s.starts[level]
	}
	// Each level is filled from its end, which leaves its start.
	s.sorted = make([]number, len(values))
	for x, level := range slices.Backward(s.level) {
		s.starts[level]--
		s.sorted[s.starts[level]] = number(x)
	}
}

// assignLevels has a level for each whole number in the range or, where those would outnumber the orders, for each value.
func (s *Space) assignLevels(values []int) {
	s.level = make([]int32, len(values))
	least, most := slices.Min(values), slices.Max(values)
	if most-least < len(values) {
		for value := least; value <= most; value++ {
			s.values = append(s.values, value)
		}
		for x, value := range values {
			s.level[x] = int32(value - least)
		}
		return
	}
	ascending := slices.Clone(values)
	slices.Sort(ascending)
	s.values = slices.Compact(ascending)
	for x := 0; x < len(values) && !s.stopsAt(x); x++ {
		level, _ := slices.BinarySearch(s.values, values[x])
		s.level[x] = int32(level)
	}
}

// Bin is the orders whose values lie in a range.
type Bin struct {
	Low, High      int
	Orders, Optima int
}

// Density counts the orders and the local optima in at most so many ranges of equal width. It leaves out the empty ones.
func (s *Space) Density(most int) (bins []Bin) {
	least := s.values[0]
	width := (s.values[len(s.values)-1]-least)/most + 1
	plateaus := s.Plateaus
	for level, value := range s.values {
		orders := len(s.atLevel(level))
		if orders == 0 {
			continue
		}
		if low := value - (value-least)%width; len(bins) == 0 || bins[len(bins)-1].Low != low {
			bins = append(bins, Bin{Low: low, High: low + width - 1})
		}
		bin := &bins[len(bins)-1]
		bin.Orders += orders
		for ; len(plateaus) > 0 && plateaus[0].Value == value; plateaus = plateaus[1:] {
			bin.Optima += plateaus[0].Size
		}
	}
	return bins
}
