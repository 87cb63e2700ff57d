// Package kernel evaluates many schedules at once.
//
// Grid serves the local searches and Tree the tree searches. Each runs on AVX2,
// sixteen 16-bit lanes at a time, or on a portable twin in plain Go. The twin
// is the specification: both give the same answers, so no result depends on
// which one ran.
package kernel

import (
	"math"
	"unsafe"
)

//go:generate go run -C generator . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg kernel

// Lanes is the number of schedules that one call evaluates.
const Lanes = 16

const laneMax = math.MaxUint16

// Direction is the way in which a job moves, or the end of the order that grows.
type Direction int

// Forward moves a job to a later position, or appends it to a node's front.
const (
	Forward Direction = iota
	Backward
)

// Name says which kernels this process uses where the times fit the lanes.
func Name() string {
	if hasAVX2 {
		return "avx2"
	}
	return "portable"
}

// alignedLanes returns zeroed cells that start on a cache line.
func alignedLanes(count int) []uint16 {
	const line = 64
	cells := make([]uint16, count+line/2)
	skip := int(-uintptr(unsafe.Pointer(&cells[0])) % line / 2)
	return cells[skip : skip+count : skip+count]
}

// doubled repeats a lane in both halves of a word, because broadcasting 32
// bits from memory is a plain load and broadcasting 16 is not.
func doubled(value int) uint32 { return uint32(value) * 0x10001 }

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
