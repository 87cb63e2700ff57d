// Package process runs another program without a shell, and leaves nothing of it behind. It also measures processor time.
package process

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"time"
)

// How much of the end of each stream is kept. An order of the most jobs takes 50 kB.
const outputBytes, errorBytes = 1 << 20, 4 << 10

// Outcome is what a program left.
type Outcome struct {
	// Output and Errors are the last lines of its two streams.
	Output, Errors string
	// CPUSeconds includes the children that it waited for.
	Seconds, CPUSeconds float64
}

// Run starts a program in a folder, with nothing on its standard input, and waits
// until it or the context ends. Either way, all that it has started is then killed.
func Run(ctx context.Context, folder, program string, arguments []string) (Outcome, error) {
	// Linux takes the end of the thread that started a child for the death of its parent.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	output, err := newTail(outputBytes)
	if err != nil {
		return Outcome{}, err
	}
	messages, err := newTail(errorBytes)
	if err != nil {
		return Outcome{Output: output.finish()}, err
	}
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Stdout, command.Stderr = folder, output.pipe, messages.pipe
	seconds, err := runFamily(command)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	outcome := Outcome{Output: output.finish(), Errors: messages.finish(), Seconds: seconds}
	if state := command.ProcessState; state != nil {
		outcome.CPUSeconds = (state.UserTime() + state.SystemTime()).Seconds()
	}
	return outcome, err
}

func runFamily(command *exec.Cmd) (seconds float64, err error) {
	f := newFamily(command)
	defer f.kill()
	start := time.Now()
	if err := command.Start(); err != nil {
		return 0, startError(command, err)
	}
	f.adopt(command.Process)
	err = command.Wait()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("ended with %w", exit)
	}
	return time.Since(start).Seconds(), err
}

func startError(command *exec.Cmd, err error) error {
	if errors.Is(err, exec.ErrNotFound) {
		return errors.New("could not be started: it is neither beside the study nor on the PATH")
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("could not be started: %q: %w; a program must be executable, and a script needs its interpreter", command.Path, err)
}
