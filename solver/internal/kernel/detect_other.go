//go:build !amd64 || purego

package kernel

const hasAVX2 = false

// Nothing calls these without AVX2; they let the drivers compile everywhere.

func pullAVX2(*uint16, int, int, *uint32, int, int) {
	panic(noKernels)
}

func pushAVX2(*uint16, int, int, *uint32, int, int) {
	panic(noKernels)
}

func sweepAVX2(*uint16, *uint16, int, int, int, int) {
	panic(noKernels)
}

func pathAVX2(*uint16, int, int, int, *uint32) {
	panic(noKernels)
}

func blockWindowAVX2(*uint32, int, int, int, *uint32, *uint32, *uint32, *uint16) {
	panic(noKernels)
}

func shiftsAVX2(*uint16, *uint16, *uint16, *uint16, int, int, int, *uint16, *uint16, *int, *uint16) {
	panic(noKernels)
}

func insertionsAVX2(*uint16, *uint16, int, int, *uint32, *int) {
	panic(noKernels)
}

func flowtimesAVX2(*uint16, *uint16, *uint16, int, int, *uint32, int, *uint32) {
	panic(noKernels)
}

func boundsAVX2(*uint16, *uint32, int, *uint16, int, int, *uint16, *uint16, *uint16, *uint16, *int) {
	panic(noKernels)
}

func rankAVX2(*uint16, *uint32, *uint32, *uint32, int, int, int, *float32, *float32) (survivors uint16, admitted uint16) {
	panic(noKernels)
}

func flowKeysAVX2(*int32, *int32, int, *uint16, int, *int32, *float32, *uint16) {
	panic(noKernels)
}

const noKernels = "kernel: this build has no vector kernels"
