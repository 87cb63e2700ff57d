//go:build !purego

package kernel

// Go itself needs NEON on arm64.
const (
	instructionSet = "neon"
	hasVectors     = true
)
