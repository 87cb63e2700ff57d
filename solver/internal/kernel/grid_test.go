package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestGridAgreesWithRecomputation(t *testing.T) {
	everyBackEnd(t, func(t *rapid.T, least width) {
		instance, random := testkit.Instance(t, 100, 12), testkit.Random(t)
		exercise(t, instance, newGrid(instance, least), random)
	})
}

func TestGridAtBlockBoundaries(t *testing.T) {
	for _, least := range backEnds() {
		for _, jobs := range []int{7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 96} {
			instance := testkit.Uniform(jobs, 7, 0, 99, 1)
			exercise(t, instance, newGrid(instance, least), rng.New(2))
		}
	}
}

func TestGridGrowsFromNoJobs(t *testing.T) {
	everyBackEnd(t, func(t *rapid.T, least width) {
		instance, random := testkit.Instance(t, 70, 5), testkit.Random(t)
		grid := newGrid(instance, least)
		for placed, job := range perm.Random(instance.Jobs(), random) {
			if random.Below(4) == 0 {
				checkOrder(t, instance, grid, random)
				checkInsertions(t, instance, grid, job, random)
			}
			grid.Insert(random.Below(placed+1), job)
		}
	})
}

func TestGridNearTheWideLimit(t *testing.T) {
	instance := nearTheWideLimit(false)
	exercise(t, instance, NewGrid(instance), rng.New(3))
}

// In this instance a good order fits narrow lanes and a bad one overflows them.
func TestGridCrossesTheLaneLimit(t *testing.T) {
	var times [][]int
	for range 20 {
		times = append(times, []int{1, 2000}, []int{2000, 1})
	}
	instance, _ := flowshop.New(times)
	grid := NewGrid(instance)
	grid.Load(perm.Identity(40))
	check := func(want width) {
		t.Helper()
		if got, want := grid.Value(flowshop.Makespan), instance.Value(flowshop.Makespan, grid.Order()); got != want {
			t.Fatalf("makespan %d, want %d", got, want)
		}
		if hasVectors && widthOf(grid) != want {
			t.Fatalf("%d bytes a lane at makespan %d", widthOf(grid), grid.makespan)
		}
	}
	check(narrow)
	for i := range 20 {
		grid.Apply(perm.Move{From: 2*i + 1, To: 0})
	}
	check(wide)
	for range 20 {
		grid.Apply(perm.Move{From: 0, To: 39})
	}
	check(narrow)
}

func exercise(t rapid.TB, instance *flowshop.Instance, grid *Grid, random *rng.Source) {
	n := instance.Jobs()
	guards := guard(grid)
	grid.Load(perm.Random(n, random))
	for range 6 {
		for range random.Below(3) {
			move := perm.Move{From: random.Below(n), To: random.Below(n), Swap: random.Below(3) == 0}
			want := testkit.Moved(grid.Order(), move)
			grid.Apply(move)
			if !slices.Equal(grid.Order(), want) {
				t.Fatalf("%v gave %v, want %v", move, grid.Order(), want)
			}
		}
		checkOrder(t, instance, grid, random)
		var removed []int
		for range random.Below(min(n, 4) + 1) {
			removed = append(removed, grid.Remove(random.Below(len(grid.Order()))))
		}
		for _, job := range removed {
			checkOrder(t, instance, grid, random)
			checkInsertions(t, instance, grid, job, random)
			grid.Insert(random.Below(len(grid.Order())+1), job)
		}
	}
	for _, cell := range guards {
		if *cell != guardValue {
			t.Fatal("a kernel wrote outside its buffer")
		}
	}
}

const guardValue = 0xbe

// guard surrounds the vector buffers with cells that no kernel may write.
func guard(grid *Grid) (guards []*byte) {
	if grid.lanes == nil {
		return nil
	}
	const bytes = 4 * vectorBytes
	for _, buffer := range []*[]byte{&grid.lanes.cells, &grid.lanes.shifted} {
		wider := make([]byte, len(*buffer)+2*bytes)
		for i := range bytes {
			guards = append(guards, &wider[i], &wider[len(wider)-1-i])
		}
		*buffer = wider[bytes : len(wider)-bytes]
	}
	for _, cell := range guards {
		*cell = guardValue
	}
	return guards
}

func checkOrder(t rapid.TB, instance *flowshop.Instance, grid *Grid, random *rng.Source) {
	order := grid.Order()
	for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
		if got, want := grid.Value(objective), instance.Value(objective, order); got != want {
			t.Fatalf("%s %d, want %d", objective, got, want)
		}
		if len(order) < 2 {
			continue
		}
		pair := random.Subset(len(order), 2)
		want := instance.Value(objective, testkit.Moved(order, perm.Move{From: pair[0], To: pair[1], Swap: true}))
		if got := grid.Swapped(objective, pair[0], pair[1]); got != want {
			t.Fatalf("%s after swapping %v: %d, want %d", objective, pair, got, want)
		}
	}
	if len(order) == 0 {
		return
	}
	movable := grid.FindBlocks()
	for k, block := range instance.Schedule(order).CriticalPath() {
		if grid.entry(k) != block.First {
			t.Fatalf("the path enters machine %d at %d, want %d", k, grid.entry(k), block.First)
		}
	}
	for direction := Forward; direction <= Backward && movable[direction] > 0; direction++ {
		first, beyond := random.Below(len(order)+Lanes-1)-Lanes+1, random.Below(2) == 0
		var got, want Window
		grid.BlockWindow(direction, first, beyond, &got)
		grid.plainBlockWindow(direction, first, beyond, &want)
		if got != want {
			t.Fatalf("block window at %d: %v, want %v", first, got, want)
		}
	}
	checkShifts(t, instance, grid, Direction(random.Below(2)), random)
}

func checkShifts(t rapid.TB, instance *flowshop.Instance, grid *Grid, direction Direction, random *rng.Source) {
	order := grid.Order()
	first, step, least := random.Below(len(order)+Lanes-1)-Lanes+1, 1-2*int(direction), 1+random.Below(8)
	var window Window
	for lane := range Lanes {
		room := [2]int{len(order) - 1 - (first + lane), first + lane}[direction]
		if room >= least && room < len(order) && random.Below(8) > 0 {
			near := least + random.Below(room-least+1)
			window.Near[lane], window.Far[lane] = uint16(near), uint16(min(room, near+random.Below(6)))
		}
	}
	if window == (Window{}) {
		return
	}
	got := Best{new([Lanes]int), new([Lanes]uint16)}
	grid.Shifts(direction, first, &window, got)
	for lane, far := range window.Far {
		if far == 0 {
			continue
		}
		best, at := math.MaxInt, 0
		for distance := int(window.Near[lane]); distance <= int(far); distance++ {
			move := perm.Move{From: first + lane, To: first + lane + step*distance}
			want := instance.Value(flowshop.Makespan, testkit.Moved(order, move))
			if grid.Shifted(lane, distance) != want {
				t.Fatalf("%v: makespan %d, want %d", move, grid.Shifted(lane, distance), want)
			}
			if want < best {
				best, at = want, distance
			}
		}
		if got.Makespan[lane] != best || int(got.Distance[lane]) != at {
			t.Fatalf("lane %d: best %d at %d, want %d at %d", lane, got.Makespan[lane], got.Distance[lane], best, at)
		}
	}
}

func checkInsertions(t rapid.TB, instance *flowshop.Instance, grid *Grid, job int, random *rng.Source) {
	positions := len(grid.Order()) + 1
	low := random.Below(positions)
	high := low + 1 + random.Below(positions-low)
	for _, objective := range []flowshop.Objective{flowshop.Makespan, flowshop.Flowtime} {
		var want []int
		for at := low; at < high; at++ {
			want = append(want, instance.Value(objective, slices.Insert(slices.Clone(grid.Order()), at, job)))
		}
		if got := grid.Insertions(objective, job, low, high); !slices.Equal(got, want) {
			t.Fatalf("%s of insertions from %d: %v, want %v", objective, low, got, want)
		}
	}
}
