package main

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestASmallCalibrationMeetsItsTargets(t *testing.T) {
	for _, s := range sections() {
		for _, r := range s.rows {
			if r.quick == 0 {
				continue
			}
			_, _, misses := s.measure(r, r.quick)
			for _, miss := range misses {
				t.Error(miss)
			}
		}
	}
}

func TestThePageHasEveryRow(t *testing.T) {
	page := string(must(os.ReadFile("../../../docs/calibration.md")))
	for _, s := range sections() {
		if !strings.Contains(page, s.text) {
			t.Errorf("the text of %q is out of date", s.title)
		}
		for _, r := range s.rows {
			if !strings.Contains(page, "| "+r.data+" |") {
				t.Errorf("the page lacks %q", r.data)
			}
		}
	}
}

func TestAMissedTargetIsReported(t *testing.T) {
	fires := counted("made up", 100, 0, func(int) []int { return []int{20, 7, 80} }, []target{atMost(0.05), atMost(0.05), atLeast(0.93)})
	page, misses := writePage([]section{{title: "Trial", columns: []string{"a", "b", "c"}, rows: []row{fires, fires}, total: "All",
		totalTargets: []target{anything, atMost(0)}}})
	if len(misses) != 5 || !strings.Contains(misses[0], "a: 20 of 100") || !strings.Contains(misses[1], "c: 80 of 100") {
		t.Errorf("%q", misses)
	}
	mean := averaged("numbers", 4, 0, func(i int, _ *rng.Source) []float64 {
		return []float64{float64(i), onlyIf(i > 1, float64(i)), math.NaN()}
	}, atMost(1), target{2, 3})
	if page, misses := writePage([]section{{columns: []string{"a", "b", "c"}, rows: []row{mean}}}); len(misses) != 1 || !strings.Contains(page, "| 4 | 1.50 | 2.50 | - |") {
		t.Errorf("%q in %s", misses, page)
	}
	if !strings.Contains(page, "| All | 200 | 20.0% | 7.0% | 80.0% |") {
		t.Error(page)
	}
}
