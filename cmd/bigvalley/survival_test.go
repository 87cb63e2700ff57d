//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/solver/rng"
)

const steadyStudy = `experiment = "landscape"
instances = ["uniform-12x8-s1..2"]
[parameters]
runs = 1000
iterations = 4000
reference_effort = 0.1
`

// unbroken writes the study into a new folder, and runs it into "unbroken" there.
func unbroken(t *testing.T) (folder string, took time.Duration) {
	folder = t.TempDir()
	writeFile(t, filepath.Join(folder, "study.toml"), steadyStudy)
	start := time.Now()
	bigvalley(t, folder, "run", "study.toml", "--out", "unbroken")
	return folder, time.Since(start)
}

func TestKilledAtTwentyMomentsItGivesTheSameTables(t *testing.T) {
	folder, took := unbroken(t)
	random := rng.New(4)
	// A killed process leaves its work to the next, so several folders are needed to meet every phase.
	for kills, round := 0, 0; kills < 20; round++ {
		out := fmt.Sprint("killed", round)
		for range 4 {
			process := command(folder, "bigvalley", "run", "study.toml", "--out", out)
			if err := process.Start(); err != nil {
				t.Fatal(err)
			}
			time.Sleep(time.Duration(random.Unit() * 0.7 * float64(took)))
			_ = process.Process.Signal([]syscall.Signal{syscall.SIGKILL, syscall.SIGKILL,
				syscall.SIGKILL, syscall.SIGTERM, syscall.SIGINT}[random.Below(5)])
			_ = process.Wait()
			if status := process.ProcessState.ExitCode(); status > 0 && status != exitInterrupted {
				t.Fatalf("exit status %d", status)
			} else if status != 0 {
				kills++
			}
		}
		bigvalley(t, folder, "run", "study.toml", "--out", out)
		checkSameTables(t, filepath.Join(folder, out), filepath.Join(folder, "unbroken"))
	}
}

func TestTwoProcessesShareAFolder(t *testing.T) {
	folder, _ := unbroken(t)
	other := command(folder, "bigvalley", "run", "study.toml", "--out", "shared")
	if err := other.Start(); err != nil {
		t.Fatal(err)
	}
	bigvalley(t, folder, "run", "study.toml", "--out", "shared")
	if err := other.Wait(); err != nil {
		t.Fatal(err)
	}
	checkSameTables(t, filepath.Join(folder, "shared"), filepath.Join(folder, "unbroken"))
}

// A limit on the size of files fails writes as a full disk does.
func TestAFullDiskLosesNothingAndLeavesNoBrokenFile(t *testing.T) {
	folder, _ := unbroken(t)
	for _, blocks := range []int{0, 4, 20, 60} {
		process := command(folder, "sh", "-c",
			fmt.Sprintf("trap '' XFSZ; ulimit -f %d; exec bigvalley run study.toml --out full", blocks))
		if output, _ := process.CombinedOutput(); process.ProcessState.ExitCode() != exitFailure ||
			!strings.Contains(string(output), "too large") {
			t.Fatalf("with %d blocks: status %d\n%s", blocks, process.ProcessState.ExitCode(), output)
		}
		left, _ := filepath.Glob(filepath.Join(folder, "full", "tables", "*"))
		for _, path := range left {
			if err := tables.Scan(path, func(*tables.Table) error { return nil }); err != nil {
				t.Errorf("with %d blocks: %v", blocks, err)
			}
		}
	}
	bigvalley(t, folder, "run", "study.toml", "--out", "full")
	checkSameTables(t, filepath.Join(folder, "full"), filepath.Join(folder, "unbroken"))
}

func TestCtrlCPrintsTheBestScheduleSoFar(t *testing.T) {
	for _, algorithm := range []string{"msxf-ga", "exact"} {
		folder := t.TempDir()
		var output strings.Builder
		process := command(folder, "bigvalley", "solve", "ta051", "--algorithm",
			algorithm, "--time", "1h", "--out", "out", "--json")
		process.Stdout = &output
		stderr, _ := process.StderrPipe()
		if err := process.Start(); err != nil {
			t.Fatal(err)
		}
		if _, err := bufio.NewReader(stderr).ReadString('\n'); err != nil { // the estimate comes as the work starts
			t.Fatal(err)
		}
		time.Sleep(500 * time.Millisecond)
		_ = process.Process.Signal(os.Interrupt)
		_, _ = io.Copy(io.Discard, stderr)
		_ = process.Wait()
		var runs []struct {
			Value       int
			Bound       int `json:"lower_bound"`
			Permutation []int
		}
		if err := json.Unmarshal([]byte(output.String()), &runs); err != nil || len(runs) != 1 ||
			process.ProcessState.ExitCode() != exitInterrupted {
			t.Fatalf("status %d, %v:\n%s", process.ProcessState.ExitCode(), err, output.String())
		}
		recomputed := bigvalley(t, folder, "evaluate", "ta051", "--json", "--permutation", fmt.Sprint(runs[0].Permutation))
		if !strings.Contains(recomputed, fmt.Sprintf(`"makespan":%d,`, runs[0].Value)) || runs[0].Bound > 3846 {
			t.Errorf("%+v, but %s", runs[0], recomputed)
		}
	}
}
