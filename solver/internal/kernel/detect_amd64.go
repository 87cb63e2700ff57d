//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// x/sys/cpu honours GODEBUG=cpu.avx2=off.
var hasAVX2 = cpu.X86.HasAVX2
