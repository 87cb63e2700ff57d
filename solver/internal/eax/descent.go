package eax

import (
	"slices"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// descend exchanges neighbouring stretches of any length, while that shortens a tour through the cities in this order.
// It is the one move of three arcs that reverses nothing.
func (m *Map) descend(run *solver.Run, cities []int) []int {
	places := make([]int, len(cities))
	for place, city := range cities {
		places[city] = place
	}
	for city, idle := 0, 0; idle < len(cities) && !run.Done(); city = (city + 1) % len(cities) {
		idle++
		run.Count(len(m.nearest[city]))
		cuts, found := m.improvingCuts(cities, places, city)
		if !found {
			continue
		}
		idle = 0
		slices.Sort(cuts[:])
		low, middle, high := cuts[0]+1, cuts[1]+1, cuts[2]+1
		perm.Move{From: middle, To: low, Followers: high - middle - 1}.Apply(cities)
		for place := low; place < high; place++ {
			places[cities[place]] = place
		}
	}
	return cities
}

// improvingCuts gives a another successor, then b, whose successor that was, then c. It returns their places.
// As in Lin and Kernighan (1973), the gain must stay positive on the way.
func (m *Map) improvingCuts(cities, places []int, a int) (cuts [3]int, found bool) {
	n, rest := len(cities), m.prices.Rest
	before := func(city int) int { return cities[(places[city]+n-1)%n] }
	stepsFromA := func(city int) int { return (places[city] - places[a] + n) % n }
	afterA := cities[(places[a]+1)%n]
	for _, afterB := range m.nearest[a] {
		first := rest(a, afterA) - rest(a, afterB)
		if first <= 0 {
			break
		}
		b := before(afterB)
		for _, afterC := range m.nearest[b] {
			second := first + rest(b, afterB) - rest(b, afterC)
			if second <= 0 {
				break
			}
			if c := before(afterC); stepsFromA(c) > stepsFromA(b) && second+rest(c, afterC) > rest(c, afterA) {
				return [3]int{places[a], places[b], places[c]}, true
			}
		}
	}
	return cuts, false
}
