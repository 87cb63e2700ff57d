package kernel

import (
	"encoding/binary"
	"math"
	"slices"
	"unsafe"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// width is the bytes in a lane of times. With the instruction set it names a back end.
type width int

const (
	noLanes width = 0
	narrow  width = 2
	wide    width = 4

	vectorBytes = 32
	// spareBytes follow the last lane, so that any lane can be read as a word.
	spareBytes = 2
)

type lane interface{ uint16 | uint32 }

// narrowest is the width that this process tries first.
var narrowest = map[bool]width{true: narrow, false: noLanes}[hasVectors]

// fitsWide reports whether no order overflows wide lanes, which do not saturate.
func fitsWide(instance *flowshop.Instance) bool { return horizon(instance) < wide.most() }

// horizon is above any makespan: a critical path enters each job once, and each machine.
func horizon(instance *flowshop.Instance) (sum int) {
	longest := make([]int, instance.Machines())
	for job := range instance.Jobs() {
		sum += slices.Max(instance.Times(job))
		for k, time := range instance.Times(job) {
			longest[k] = max(longest[k], time)
		}
	}
	for _, time := range longest {
		sum += time
	}
	return sum
}

// most is the greatest value of a lane, and so a mask. Wide lanes stay positive as signed numbers.
func (w width) most() int {
	if w == narrow {
		return math.MaxUint16
	}
	return math.MaxInt32
}

func (w width) inVector() int {
	if w == narrow {
		return vectorBytes / int(narrow)
	}
	return vectorBytes / int(wide)
}

// word fills 32 bits with lanes of a value, because broadcasting so many
// from memory is a plain load and broadcasting 16 is not.
func (w width) word(value int) uint32 {
	if w == narrow {
		return doubled(value)
	}
	return uint32(value)
}

func doubled(value int) uint32 { return uint32(value) * 0x10001 }

// times returns a word for each time, job by job.
func (w width) times(instance *flowshop.Instance) []uint32 {
	times := make([]uint32, 0, instance.Jobs()*instance.Machines())
	for job := range instance.Jobs() {
		for _, time := range instance.Times(job) {
			times = append(times, w.word(time))
		}
	}
	return times
}

// newLanes returns zeroed lanes that start on a cache line.
func (w width) newLanes(count int) []byte {
	const line = 64
	size := count*int(w) + spareBytes
	cells := make([]byte, size+line)
	skip := int(-uintptr(unsafe.Pointer(&cells[0])) % line)
	return cells[skip : skip+size : skip+size]
}

func (w width) read(lanes []byte, index int) int {
	return int(binary.LittleEndian.Uint32(lanes[index*int(w):])) & w.most()
}

// scatter writes words to the lanes first, first+step, and so on.
func (w width) scatter(lanes []byte, first, step int, words []uint32) {
	if w == narrow {
		scatter(asLanes[uint16](lanes)[first:], step, words)
	} else {
		scatter(asLanes[uint32](lanes)[first:], step, words)
	}
}

func scatter[L lane](lanes []L, step int, words []uint32) {
	for i, word := range words {
		lanes[i*step] = L(word)
	}
}

func asLanes[L lane](lanes []byte) []L {
	return unsafe.Slice((*L)(unsafe.Pointer(&lanes[0])), len(lanes)/int(unsafe.Sizeof(L(0))))
}
