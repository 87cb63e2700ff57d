package process

import (
	"math"
	"runtime"
)

// CPUSeconds returns the processor time that work takes, or NaN if the system does not tell.
// With alone it counts every thread of this process, and otherwise only the calling goroutine.
func CPUSeconds(alone bool, work func()) float64 {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before, errBefore := cpuTime(alone)
	work()
	after, errAfter := cpuTime(alone)
	if errBefore != nil || errAfter != nil {
		return math.NaN()
	}
	return (after - before).Seconds()
}
