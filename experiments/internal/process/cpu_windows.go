package process

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var kernel32 = windows.NewLazySystemDLL("kernel32.dll")

func cpuTime(ofProcess bool) (time.Duration, error) {
	const tick = 100 * time.Nanosecond
	call, handle := "GetThreadTimes", windows.CurrentThread()
	if ofProcess {
		call, handle = "GetProcessTimes", windows.CurrentProcess()
	}
	var created, exited, kernel, user int64
	succeeded, _, err := kernel32.NewProc(call).Call(uintptr(handle), uintptr(unsafe.Pointer(&created)), uintptr(unsafe.Pointer(&exited)),
		uintptr(unsafe.Pointer(&kernel)), uintptr(unsafe.Pointer(&user)))
	if succeeded == 0 {
		return 0, err
	}
	return time.Duration(kernel+user) * tick, nil
}
