package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/bigvalley/bigvalley/experiments"
)

// TestMain also makes the test binary the bigvalley on the PATH, and a solver for it to start.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"bigvalley": main, "toysolver": toySolver})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/scripts", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits STATUS ARGUMENT..." runs bigvalley and checks its exit status.
		"exits": func(ts *testscript.TestScript, _ bool, arguments []string) {
			err := ts.Exec("bigvalley", arguments[1:]...)
			if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != arguments[0] {
				ts.Fatalf("got %v, want exit status %s", err, arguments[0])
			}
		},
	}})
}

func command(folder, name string, arguments ...string) *exec.Cmd {
	c := exec.Command(name, arguments...)
	c.Dir = folder
	return c
}

// succeed runs a command and returns its standard output.
func succeed(t *testing.T, c *exec.Cmd) string {
	t.Helper()
	var stderr strings.Builder
	c.Stderr = &stderr
	output, err := c.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s%s", c.Args, err, output, stderr.String())
	}
	return string(output)
}

func bigvalley(t *testing.T, folder string, arguments ...string) string {
	t.Helper()
	return succeed(t, command(folder, "bigvalley", arguments...))
}

func need(t *testing.T, what, name string, arguments ...string) {
	t.Helper()
	if exec.Command(name, arguments...).Run() != nil {
		t.Skip("needs " + what)
	}
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// checkSameTables compares byte for byte, which suits studies whose tables hold no timings.
func checkSameTables(t *testing.T, got, want string) {
	t.Helper()
	if _, err := experiments.Open(got); err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(want, "tables", "*.parquet"))
	for _, path := range paths {
		if readFile(t, filepath.Join(got, "tables", filepath.Base(path))) != readFile(t, path) {
			t.Errorf("%s differs", filepath.Base(path))
		}
	}
	if len(paths) < 3 {
		t.Fatalf("only these tables: %v", paths)
	}
}

// eventually waits for a condition that another process brings about.
func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !condition(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func TestEitherKernelGivesTheSameTables(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("only AVX2 can be switched off in a built program")
	}
	folder := t.TempDir()
	for i, arguments := range [][]string{
		{"landscape", "ta011", "ta031", "--runs", "60", "--iterations", "500",
			"--reference-effort", "0.01", "--ds-limit", "10"},
		{"relink", "ta011", "--runs", "10", "--iterations", "300", "--objective", "makespan,flowtime"},
	} {
		usual, portable := filepath.Join(folder, fmt.Sprint("usual", i)), filepath.Join(folder, fmt.Sprint("portable", i))
		bigvalley(t, folder, append(arguments, "--out", usual, "--workers", "2")...)
		slow := command(folder, "bigvalley", append(arguments, "--out", portable, "--workers", "1")...)
		slow.Env = append(os.Environ(), "GODEBUG=cpu.avx2=off")
		succeed(t, slow)
		checkSameTables(t, portable, usual)
		if !strings.Contains(readFile(t, filepath.Join(portable, "manifest.json")),
			`"kernels": "portable"`) {
			t.Error("GODEBUG did not switch the kernels off")
		}
	}
}

// The ranges are those of an independent C++ reading of the paper over six seeds, widened by their own width.
func TestReproduceAgreesWithAnIndependentImplementation(t *testing.T) {
	var rows []map[string]any
	if err := json.Unmarshal([]byte(bigvalley(t, t.TempDir(), "reproduce", "--json")), &rows); err != nil || len(rows) != 2 {
		t.Fatal(rows, err)
	}
	if rows[0]["valley"] != "strong" || rows[1]["valley"] != "strong" || rows[1]["clusters"].(float64) < 2 ||
		!strings.Contains(rows[1]["verdict"].(string), `parted by "job 8 last"`) {
		t.Errorf("%s\n%s", rows[0]["verdict"], rows[1]["verdict"])
	}
	for i, ranges := range []map[string][2]float64{
		{
			"distinct": {1443, 1516}, "r_meand": {0.61, 0.67}, "r_bestd": {0.58, 0.60}, "mean_objfn": {18.6, 19.1},
			"reference_value": {1582, 1582}, "reference_count": {2, 2},
		},
		{
			"distinct": {1957, 2014}, "r_meand": {0.74, 0.79}, "r_bestd": {0.78, 0.79}, "mean_objfn": {40.9, 42.1},
			"reference_value": {2297, 2297}, "reference_count": {1, 1},
		},
	} {
		for column, span := range ranges {
			if got, width := rows[i][column].(float64), span[1]-span[0]; got < span[0]-width || got > span[1]+width {
				t.Errorf("%s: %s is %v, far from %v", rows[i]["instance"], column, got, span)
			}
		}
	}
}

func TestSubmitWithoutSbatchSaysSo(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
	var stderr strings.Builder
	if status := execute(t.Context(), []string{"submit", "temperature"}, io.Discard, &stderr); status != exitFailure ||
		!strings.Contains(stderr.String(), "sbatch is not on the PATH") {
		t.Errorf("status %d: %s", status, stderr.String())
	}
}

func TestWorkersFollowSlurmsGrant(t *testing.T) {
	t.Setenv("SLURM_CPUS_PER_TASK", "1")
	if plan := bigvalley(t, t.TempDir(), "run", "table1", "--dry-run"); !strings.Contains(plan, "on 1 worker.") {
		t.Error(plan)
	}
}
