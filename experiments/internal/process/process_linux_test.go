package process

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test binary play the program.
func TestMain(m *testing.M) {
	switch role := os.Args[len(os.Args)-1]; role {
	case "flood":
		fmt.Print(strings.Repeat("a line of the log\n", 500_000), "the end\n")
	case "leave", "hang":
		// One child is known only by its group, and the other only by its mark.
		inGroup, daemon := exec.Command(os.Args[0], "sleep"), exec.Command(os.Args[0], "sleep")
		inGroup.Env, inGroup.Stdout = []string{}, os.Stdout
		daemon.SysProcAttr, daemon.Stdout = &syscall.SysProcAttr{Setsid: true}, os.Stdout
		_, _ = inGroup.Start(), daemon.Start()
		fmt.Println(os.Getpid(), inGroup.Process.Pid, daemon.Process.Pid)
		if role == "hang" {
			_ = os.WriteFile("ready", nil, 0o600)
			time.Sleep(time.Hour)
		}
	case "sleep":
		time.Sleep(2 * patience)
	default:
		m.Run()
	}
}

const patience = time.Minute

func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(patience); !condition() && time.Now().Before(deadline); {
		time.Sleep(5 * time.Millisecond)
	}
	return condition()
}

func TestNoProcessIsLeft(t *testing.T) {
	for role, want := range map[string]error{"leave": nil, "hang": errors.New("too long")} {
		folder := t.TempDir()
		ctx, cancel := context.WithCancelCause(t.Context())
		if want != nil {
			go func() {
				eventually(func() bool {
					_, err := os.Stat(filepath.Join(folder, "ready"))
					return err == nil
				})
				cancel(want)
			}()
		}
		outcome, err := Run(ctx, folder, os.Args[0], []string{role})
		cancel(nil)
		ids := strings.Fields(outcome.Output)
		if !errors.Is(err, want) || len(ids) != 3 {
			t.Fatalf("%s: %v, %+v", role, err, outcome)
		}
		for i, id := range ids {
			if !eventually(func() bool {
				state, err := os.ReadFile("/proc/" + id + "/stat")
				return err != nil || strings.Contains(string(state), ") Z ")
			}) {
				t.Fatalf("%s: process %d of 3 lives", role, i+1)
			}
		}
	}
}

func TestOnlyTheLastWholeLinesAreKept(t *testing.T) {
	outcome, err := Run(t.Context(), "", os.Args[0], []string{"flood"})
	kept := outcome.Output
	if err != nil || len(kept) > outputBytes || !strings.HasPrefix(kept, "a line of the log\n") || !strings.HasSuffix(kept, "log\nthe end\n") {
		t.Errorf("%v; %d bytes from %.30q", err, len(kept), kept)
	}
}

func TestCPUTimeCountsWorkAndNotWaiting(t *testing.T) {
	const enough = 20 * time.Millisecond
	spin := func() {
		for start, _ := cpuTime(false); ; {
			if now, _ := cpuTime(false); now-start >= enough {
				return
			}
		}
	}
	elsewhere := func() {
		var other sync.WaitGroup
		other.Go(func() { CPUSeconds(false, spin) })
		other.Wait()
	}
	own, waiting, all := CPUSeconds(false, spin), CPUSeconds(false, elsewhere), CPUSeconds(true, elsewhere)
	if own < enough.Seconds() || waiting > enough.Seconds()/2 || all < enough.Seconds() {
		t.Errorf("working takes %v s, waiting for another thread %v s, and both together %v s", own, waiting, all)
	}
}
