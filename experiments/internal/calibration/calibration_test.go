package main

import (
	"os"
	"strings"
	"testing"
)

func TestASmallCalibrationMeetsItsTargets(t *testing.T) {
	for _, s := range sections() {
		for _, r := range s.rows {
			if r.quick == 0 {
				continue
			}
			for _, miss := range s.misses(r, r.quick, r.count(r.quick)) {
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
	fires := row{"made up", 100, 0, func(int) []int { return []int{20, 7, 80} }, []target{atMost(0.05), atMost(0.05), atLeast(0.93)}}
	page, misses := writePage([]section{{title: "Trial", columns: []string{"a", "b", "c"}, rows: []row{fires, fires}, total: "All"}})
	if len(misses) != 4 || !strings.Contains(misses[0], "a: 20 of 100") || !strings.Contains(misses[1], "c: 80 of 100") {
		t.Errorf("%q", misses)
	}
	if !strings.Contains(page, "| All | 200 | 20.0% | 7.0% | 80.0% |") {
		t.Error(page)
	}
}
