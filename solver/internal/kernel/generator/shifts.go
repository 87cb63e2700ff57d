package main

import "github.com/bigvalley/bigvalley/solver/internal/kernel/generator/simd"

var shifts = kernel{
	`// shiftsLanes implements Grid.Shifts. window points at a Window.
func shiftsLanes(width int, scratch, behind, times, ahead *byte, stride, step, machines int, window *uint16, shifted *byte, makespans *int, distances *uint16)`,
	bothWidths, func(k *simd.Kernel) {
		for first := 0; first < batch; first += k.Lane.Count() {
			describeShifts(k, first)
		}
	},
}

// depth is the number of distances in one pass over the machines. They share
// the loads of the gap and of the moved jobs.
const depth = 2

// shifter moves the consecutive jobs in a vector by the same distance at once. Each
// lane keeps the heads of the order closed up over the gap that its job left. With
// negative strides the same code moves them backwards and keeps tails.
type shifter struct {
	*simd.Kernel
	row                *simd.Row
	gap, moved         simd.Address
	step, times, ahead simd.Scalar
}

// describeShifts serves the vector that starts at a lane of the batch.
func describeShifts(k *simd.Kernel, first int) {
	window := k.Argument("window").At(first * shortBytes)
	near, far := k.LoadShorts(window), k.LoadShorts(window.Plus(batch*shortBytes))
	farthest := far.Greatest()
	k.Unless(farthest, simd.IsEqual, 0, func() {
		s := newShifter(k, first)
		unused := far.With(simd.Equal, k.Zeros())
		lastApproach := near.With(simd.Or, unused).Least().Apply(simd.Subtract, depth)
		done := k.Scalar(0)
		k.Until(done, simd.IsAtLeast, lastApproach, func() {
			s.approach()
			done.Add(depth)
		})

		rowBytes := batch * k.Lane.Bytes()
		shifted := done.With(simd.Multiply, rowBytes).Apply(simd.Add, k.Argument("shifted"))
		distance, least, leastAt := k.Spread(done), k.Ones(), k.Zeros()
		k.DoWhile(done, simd.IsLess, farthest, func() {
			for _, makespan := range s.evaluate() {
				shifted.Add(rowBytes)
				makespan.Store(shifted.At(first * k.Lane.Bytes()))
				distance.Apply(simd.Subtract, k.Ones())
				makespan.Apply(simd.Or, near.With(simd.Greater, distance)).Apply(simd.Or, distance.With(simd.Greater, far))
				leastAt.KeepWhere(makespan.With(simd.AtLeast, least), distance)
				least.Apply(simd.Min, makespan)
			}
			done.Add(depth)
		})
		least.StoreInts(k.Argument("makespans").At(first * intBytes))
		leastAt.StoreShorts(k.Argument("distances").At(first * shortBytes))
	})
}

// newShifter opens the gaps.
func newShifter(k *simd.Kernel, first int) shifter {
	fromFirst := func(name string) simd.Scalar { return k.Argument(name).Apply(simd.Add, first*k.Lane.Bytes()) }
	s := shifter{Kernel: k, row: &simd.Row{Stride: k.Argument("stride")}, step: k.Argument("step")}
	s.times, s.ahead = fromFirst("times"), fromFirst("ahead")
	s.gap = s.row.At(k.Argument("scratch"))
	s.moved = s.gap.Plus(vectorBytes)
	behind := fromFirst("behind")
	k.Repeat("machines", func() {
		k.Load(s.row.At(s.times)).Store(s.moved)
		k.Load(s.row.At(behind)).Store(s.gap)
	}, s.row)
	return s
}

// stepped moves a pointer by the distances of a pass, and returns its rows at each.
func (s shifter) stepped(pointer simd.Scalar) (rows [depth]simd.Address) {
	for i := range depth - 1 {
		rows[i] = s.row.At(s.Scalar(pointer.Apply(simd.Add, s.step)))
	}
	rows[depth-1] = s.row.At(pointer.Apply(simd.Add, s.step))
	return rows
}

func (s shifter) zeros() (vectors [depth]simd.Vector) {
	for i := range vectors {
		vectors[i] = s.Zeros()
	}
	return vectors
}

// closeGap schedules, on one machine, the jobs that the moved ones pass.
func (s shifter) closeGap(closing [depth]simd.Vector, passed [depth]simd.Address) {
	var ready simd.Source = s.gap
	for i, closed := range closing {
		schedule(closed, ready, passed[i])
		ready = closed
	}
	closing[depth-1].Store(s.gap)
}

// approach passes distances at which no window is open yet.
func (s shifter) approach() {
	passed, closing := s.stepped(s.times), s.zeros()
	s.Repeat("machines", func() { s.closeGap(closing, passed) }, s.row)
	for range depth {
		s.ahead.Add(s.step)
	}
}

// evaluate returns the makespans at the next distances.
func (s shifter) evaluate() [depth]simd.Vector {
	passed, rests := s.stepped(s.times), s.stepped(s.ahead)
	closing, ends, makespans := s.zeros(), s.zeros(), s.zeros()
	s.Repeat("machines", func() {
		own := s.Load(s.moved)
		s.closeGap(closing, passed)
		for i, end := range ends {
			schedule(end, closing[i], own)
			makespans[i].Raise(end.Plus(rests[i]))
		}
	}, s.row)
	return makespans
}
