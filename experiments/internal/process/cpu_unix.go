//go:build unix

package process

import (
	"time"

	"golang.org/x/sys/unix"
)

func cpuTime(ofProcess bool) (time.Duration, error) {
	var now unix.Timespec
	var err error
	if ofProcess {
		err = unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &now)
	} else {
		err = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now)
	}
	return time.Duration(now.Nano()), err
}
