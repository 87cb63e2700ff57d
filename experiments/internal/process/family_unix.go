//go:build unix

package process

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
)

// family is a program's process group, and those that have left it.
type family struct {
	leader int
	strays strays
	// guard kills the group if we are killed ourselves, which it sees from the end of its lifeline.
	guard    *exec.Cmd
	lifeline io.WriteCloser
}

// guardScript is fixed, and is given nothing but the number of the group.
const guardScript = `read group || exit; read nothing; kill -s KILL -- "-$group"`

// newFamily prepares a command. A session of its own also keeps it from the terminal.
func newFamily(command *exec.Cmd) *family {
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	f := &family{strays: watchStrays(command)}
	guard := exec.Command("/bin/sh", "-c", guardScript)
	guard.SysProcAttr, guard.Env = &syscall.SysProcAttr{Setsid: true}, []string{}
	lifeline, err := guard.StdinPipe()
	if err == nil {
		err = guard.Start()
	}
	if err == nil { // a system without sh does without a guard
		f.guard, f.lifeline = guard, lifeline
	}
	return f
}

func (f *family) adopt(leader *os.Process) {
	f.leader = leader.Pid
	if f.guard != nil {
		_, _ = fmt.Fprintln(f.lifeline, f.leader)
	}
}

// kill ignores errors: as a rule, nothing is left to kill.
func (f *family) kill() {
	if f.leader > 0 {
		_ = syscall.Kill(-f.leader, syscall.SIGKILL)
		f.strays.kill()
	}
	if f.guard != nil {
		_ = f.guard.Process.Kill()
		_ = f.guard.Wait()
	}
}
