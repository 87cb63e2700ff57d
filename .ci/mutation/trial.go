package main

import (
	"bytes"
	"encoding/json"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

type outcome string

const (
	caught   outcome = "caught"
	hung     outcome = "hung" // caught by the time limit, which a busy machine can also reach
	survived outcome = "SURVIVED"
	skipped  outcome = "skipped" // it does not compile, or was not asked for
)

// trial runs the tests on mutants, through the go command's overlay.
type trial struct {
	scratch string
	alone   bool
	only    *regexp.Regexp
	module  string
	// uses holds, for each package, all that its tests import.
	uses map[string][]string
}

func newTrial(scratch string, alone bool, only string) (*trial, error) {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return nil, err
	}
	module, err := exec.Command("go", "list", "-m").Output()
	if err != nil {
		return nil, err
	}
	listing, err := exec.Command("go", "list", "-test", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	t := &trial{scratch, alone, pattern, strings.TrimSpace(string(module)), map[string][]string{}}
	for line := range strings.Lines(string(listing)) {
		words := strings.Fields(line)
		if name, isTest := strings.CutSuffix(words[0], ".test"); isTest {
			t.uses[name] = words[1:]
		}
	}
	return t, err
}

// testers lists the packages whose tests can see a package: itself, and then the nearest first.
func (t *trial) testers(mutated string) (testers []string) {
	for name, used := range t.uses {
		if name == mutated || !t.alone && slices.Contains(used, mutated) {
			testers = append(testers, name)
		}
	}
	remoteness := func(name string) int {
		switch {
		case name == mutated:
			return 0
		case isSlow(name):
			return len(t.uses[name]) + 1_000_000
		}
		return len(t.uses[name])
	}
	slices.Sort(testers)
	slices.SortStableFunc(testers, func(a, b string) int { return remoteness(a) - remoteness(b) })
	return testers
}

func isSlow(name string) bool {
	return strings.HasSuffix(name, "/experiments") || strings.HasSuffix(name, "/calibration") || strings.Contains(name, "/cmd/")
}

func (t *trial) try(m mutant) (outcome, error) {
	if !t.only.MatchString(m.place.String()) {
		return skipped, nil
	}
	overlay, err := t.writeOverlay(m)
	if err != nil {
		return skipped, err
	}
	mutated := t.module + "/" + filepath.ToSlash(filepath.Dir(m.place.Filename))
	if !isBuilt(m.place.Filename) || exec.Command("go", "build", "-overlay", overlay, mutated).Run() != nil {
		return skipped, nil
	}
	arguments := []string{"test", "-overlay", overlay, "-vet=off", "-failfast"}
	if _, err := exec.LookPath("prlimit"); err == nil { // a mutant may append without end
		arguments = append(arguments, "-exec", "prlimit --data=4000000000")
	}
	for _, tester := range t.testers(mutated) {
		// A mutant that loops without end is caught by this limit, which is several times what the tests need.
		limit := "-timeout=45s"
		if isSlow(tester) {
			limit = "-timeout=300s"
		}
		test := exec.Command("go", append(arguments, limit, tester)...)
		test.Env = append(os.Environ(), "RAPID_NOFAILFILE=true") // or a failed property leaves its input in the checkout
		output, err := test.Output()
		if bytes.Contains(output, []byte("panic: test timed out")) {
			return hung, nil
		}
		if err != nil {
			return caught, nil
		}
	}
	return survived, nil
}

func isBuilt(path string) bool {
	matches, err := build.Default.MatchFile(filepath.Split(path))
	return matches && err == nil
}

func (t *trial) writeOverlay(m mutant) (path string, err error) {
	original, err := filepath.Abs(m.place.Filename)
	if err != nil {
		return "", err
	}
	mutated, path := filepath.Join(t.scratch, "mutant.go"), filepath.Join(t.scratch, "overlay.json")
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{original: mutated}})
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(mutated, []byte(m.mutated()), 0o600); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, overlay, 0o600)
}
