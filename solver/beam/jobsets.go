package beam

import (
	"math/bits"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// jobSets holds the jobs that each node of a level has left, as a bit for each lane.
type jobSets struct {
	sets    []uint16
	batches int
}

func (s *jobSets) set(i int) []uint16 { return s.sets[i*s.batches:][:s.batches] }

// inherit gives node i the jobs of its parent, but for the one in a lane.
func (s *jobSets) inherit(i int, parent []uint16, lane int) {
	set := s.set(i)
	copy(set, parent)
	set[lane/kernel.Lanes] &^= 1 << (lane % kernel.Lanes)
}

// repack drops from the lanes the jobs that every node has placed, once that saves a batch, and then returns
// those that stay, in the place of jobs. The nodes of a beam share most ancestors, so it about halves the work.
func (s *jobSets) repack(jobs []int, nodes int) (staying []int) {
	var buffer [flowshop.MaxJobs/kernel.Lanes + 1]uint16
	union, needed := buffer[:s.batches], 0
	for i := range nodes {
		for batch, word := range s.set(i) {
			union[batch] |= word
		}
	}
	for _, word := range union {
		needed += bits.OnesCount16(word)
	}
	if needed == 0 || needed > (s.batches-1)*kernel.Lanes {
		return nil
	}
	laneOf, staying := make([]int, len(jobs)), jobs[:0]
	for lane := range kernel.Members(union) {
		laneOf[lane] = len(staying)
		staying = append(staying, jobs[lane])
	}
	set := union[:(needed+kernel.Lanes-1)/kernel.Lanes]
	for i := range nodes {
		clear(set)
		for lane := range kernel.Members(s.set(i)) {
			set[laneOf[lane]/kernel.Lanes] |= 1 << (laneOf[lane] % kernel.Lanes)
		}
		copy(s.sets[i*len(set):], set)
	}
	s.batches = len(set)
	return staying
}
