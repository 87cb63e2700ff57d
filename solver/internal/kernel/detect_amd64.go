//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// x/sys/cpu honours GODEBUG=cpu.avx2=off. BMI2 came with AVX2, and with LZCNT.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI2
