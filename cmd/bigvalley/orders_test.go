package main

import (
	"bufio"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
)

func TestEvaluateAnswersALineBeforeItGetsTheNext(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	c := command(t.TempDir(), "bigvalley", "evaluate", "uniform-3x2-s1", "--orders", "-")
	questions, _ := c.StdinPipe()
	stdout, _ := c.StdoutPipe()
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewScanner(stdout)
	for i, order := range []string{"1 2 3", "3 2 1"} {
		_, _ = fmt.Fprintln(questions, order)
		if i == 0 {
			answers.Scan() // the titles
		}
		answers.Scan()
		alone := strings.Fields(bigvalley(t, "", "evaluate", "uniform-3x2-s1", "--permutation", order))
		if want := strings.Join(alone[len(alone)/2:], ","); answers.Text() != want {
			t.Errorf("got %q, want %q", answers.Text(), want)
		}
	}
	_ = c.Process.Signal(os.Interrupt)
	_ = c.Wait()
	if c.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("while it waited for a line, Ctrl-C gave %v", c.ProcessState)
	}
}
