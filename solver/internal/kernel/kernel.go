// Package kernel evaluates many schedules at once.
//
// A Board serves the local searches, and Tree and Flow the tree searches. Each runs
// on AVX2 or NEON, in lanes of 16 or 32 bits, or on a twin in plain Go. The twin
// is the specification: all give the same answers, so no result depends on
// which one ran, and no caller need know.
package kernel

//go:generate go run -C generator . -out ../kernels_amd64.s

// Lanes is the number of schedules that one call evaluates.
const Lanes = 16

// Direction is the way in which a job moves, or the end of the order that grows.
type Direction int

// Forward moves a job to a later position, or appends it to a node's front.
const (
	Forward Direction = iota
	Backward
)

// Name says which kernels this process uses where the times fit the lanes.
func Name() string {
	if hasVectors {
		return instructionSet
	}
	return "portable"
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
