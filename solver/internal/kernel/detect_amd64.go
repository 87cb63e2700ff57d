//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

const instructionSet = "avx2"

// x/sys/cpu honours GODEBUG=cpu.avx2=off. BMI2 came with AVX2, and with LZCNT.
var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasBMI2
