package files

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
	"time"
)

// replacer puts a file in another's place. Its fields are the system, so that tests can play Windows.
type replacer struct {
	system string
	rename func(from, to string) error
	sleep  func(time.Duration)
}

var thisSystem = replacer{runtime.GOOS, os.Rename, time.Sleep}

// replace outwaits a virus scanner or an indexer, for 2.5 s in all. A viewer holds on until the user closes it.
func (r replacer) replace(from, to string) error {
	const firstPause, lastPause = 10 * time.Millisecond, 1280 * time.Millisecond
	err := r.rename(from, to)
	for pause := firstPause; r.isHeld(err) && pause <= lastPause; pause *= 2 {
		r.sleep(pause)
		err = r.rename(from, to)
	}
	if r.isHeld(err) {
		return fmt.Errorf("%w (another program has this file open, or it is read-only; close it there, and run the command again)",
			named(to, err))
	}
	return named(to, err)
}

// isHeld recognises how Windows refuses to replace a file that is open.
func (r replacer) isHeld(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, _ := errors.AsType[syscall.Errno](err)
	return r.system == "windows" && (code == accessDenied || code == sharingViolation || code == lockViolation)
}
