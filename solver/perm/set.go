package perm

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

// Set holds distinct orders of up to 65,536 jobs at two bytes a job. They are
// numbered from 0 as they arrive.
type Set struct {
	jobs    int
	packed  []uint16
	slots   []int32 // open addressing: an order's number plus one
	seed    maphash.Seed
	scratch []uint16
}

// NewSet returns an empty set for orders of the given number of jobs, at least 1.
func NewSet(jobs int) *Set {
	return &Set{jobs: jobs, slots: make([]int32, 16), seed: maphash.MakeSeed(), scratch: make([]uint16, jobs)}
}

// Jobs returns the length of the orders.
func (s *Set) Jobs() int { return s.jobs }

// Len returns the number of orders.
func (s *Set) Len() int { return len(s.packed) / s.jobs }

// At returns order number i, in buffer if that has room.
func (s *Set) At(i int, buffer []int) []int {
	buffer = slices.Grow(buffer[:0], s.jobs)
	for _, job := range s.stored(i) {
		buffer = append(buffer, int(job))
	}
	return buffer
}

// Find returns the number of order, if the set holds it. Like Add, it is not
// safe for concurrent use.
func (s *Set) Find(order []int) (index int, found bool) {
	entry := *s.slot(s.pack(order))
	return int(entry) - 1, entry != 0
}

// Add returns the number of order, and whether it is new to the set.
func (s *Set) Add(order []int) (index int, added bool) {
	slot := s.slot(s.pack(order))
	if *slot != 0 {
		return int(*slot) - 1, false
	}
	s.packed = append(s.packed, s.scratch...)
	*slot = int32(s.Len())
	if 2*s.Len() > len(s.slots) {
		s.slots = make([]int32, 2*len(s.slots))
		for i := range s.Len() {
			*s.slot(s.stored(i)) = int32(i + 1)
		}
	}
	return s.Len() - 1, true
}

// Clear empties the set and keeps its memory.
func (s *Set) Clear() {
	s.packed = s.packed[:0]
	clear(s.slots)
}

func (s *Set) stored(i int) []uint16 { return s.packed[i*s.jobs : (i+1)*s.jobs] }

func (s *Set) pack(order []int) []uint16 {
	for i, job := range order {
		s.scratch[i] = uint16(job)
	}
	return s.scratch
}

// slot returns the slot that holds order, or the empty one where it belongs.
func (s *Set) slot(order []uint16) *int32 {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&order[0])), 2*len(order))
	for at := maphash.Bytes(s.seed, bytes); ; at++ {
		slot := &s.slots[at&uint64(len(s.slots)-1)]
		if *slot == 0 || slices.Equal(s.stored(int(*slot)-1), order) {
			return slot
		}
	}
}
