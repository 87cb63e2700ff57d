package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestTheManualShowsTheShippedAnnealer(t *testing.T) {
	if !strings.Contains(readFile(t, "../../docs/own-solver.md"), "\n"+readFile(t, "../../docs/anneal.py")+"```") {
		t.Error("docs/own-solver.md and docs/anneal.py differ")
	}
}

func TestACommandDoesNotOutliveBigvalley(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /proc")
	}
	for signal, status := range map[os.Signal]int{os.Interrupt: exitInterrupted, os.Kill: -1} {
		folder := t.TempDir()
		c := command(folder, "bigvalley", "solve", "ta001", "--command", "toysolver family {instance} {seed}", "--allow-commands")
		c.Env = append(os.Environ(), "TMPDIR="+t.TempDir())
		if err := c.Start(); err != nil {
			t.Fatal(err)
		}
		var ids []string
		eventually(t, "the solver has a child", func() bool {
			content, _ := os.ReadFile(filepath.Join(folder, "pids"))
			ids = strings.Fields(string(content))
			return len(ids) == 2
		})
		_ = c.Process.Signal(signal)
		_ = c.Wait()
		if got := c.ProcessState.ExitCode(); got != status {
			t.Errorf("%v: exit status %d", signal, got)
		}
		for _, id := range ids {
			eventually(t, "the solver and its child are dead", func() bool {
				state, err := os.ReadFile("/proc/" + id + "/stat")
				return err != nil || strings.Contains(string(state), ") Z ")
			})
		}
	}
}
