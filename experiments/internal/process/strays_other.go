//go:build unix && !linux

package process

import "os/exec"

// strays, the descendants that have left the group, are found only on Linux.
type strays struct{}

func watchStrays(*exec.Cmd) strays { return strays{} }

func (strays) kill() {}
