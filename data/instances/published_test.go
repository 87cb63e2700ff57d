package instances_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

const referenceData = "../../../shared/data"

func referenceRows(t *testing.T, name string) [][]string {
	content, err := os.ReadFile(filepath.Join(referenceData, name))
	if err != nil {
		t.Skip("needs the reference data")
	}
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func loadOne(t *testing.T, name string) *instances.Instance {
	found, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return found[0]
}

// An instance gets its name and bounds only if its times have the published digest.
func TestBuiltInInstancesMatchTheirDigests(t *testing.T) {
	all, err := instances.Load("TA001..ta120", instances.Options{})
	if err != nil || len(all) != 120 {
		t.Fatal(len(all), err)
	}
	for _, in := range all {
		if in.Known.MakespanBest < in.LowerBound(flowshop.Makespan) {
			t.Errorf("%s, with digest %s, is not in the table", in.Name, in.Digest)
		}
	}
}

func TestPublishedSolutionsHaveTheirValues(t *testing.T) {
	checked := 0
	for _, row := range referenceRows(t, "solutions.csv") {
		if !strings.HasPrefix(row[0], "ta") {
			continue
		}
		in := loadOne(t, row[0])
		order, err := perm.Parse(row[3], in.Jobs())
		checked++
		if err != nil || strconv.Itoa(in.Value(flowshop.Objective(row[1]), order)) != row[2] {
			t.Errorf("%v: %v", row[:3], err)
		}
	}
	if checked < 120 {
		t.Errorf("only %d solutions", checked)
	}
}

func TestPublishedFilesAreReadRightly(t *testing.T) {
	rows := referenceRows(t, "instances/expected.csv")
	options := instances.Options{Folder: filepath.Join(referenceData, "instances")}
	read := map[string][]*instances.Instance{}
	for _, row := range rows {
		file := row[0]
		folder, _, _ := strings.Cut(file, "/")
		var err error
		if read[file] == nil {
			read[file], err = instances.Load(file, options)
		}
		if err != nil && row[3] == row[4] && strings.Contains(err.Error(), "could be jobs or machines") {
			told := options
			told.Rows = instances.JobRows
			if strings.HasPrefix(folder, "matrix-machine") || folder == "scheptk" {
				told.Rows = instances.MachineRows
			}
			read[file], err = instances.Load(file, told)
		}
		if err != nil {
			t.Errorf("%v", err)
			continue
		}
		index, _ := strconv.Atoi(row[1])
		in := read[file][index-1]
		order := perm.Identity(in.Jobs())
		got := fmt.Sprint(in.Source.Label, " ", in.Jobs(), in.Machines(),
			in.Value(flowshop.Makespan, order), in.Value(flowshop.Flowtime, order))
		if got != strings.Join(row[2:7], " ") || strings.HasPrefix(row[7], "ta") && in.Name != row[7] {
			t.Errorf("%s is %s, %s; want %v", file, in.Name, got, row)
		}
	}
	if _, err := instances.Load("damaged/t20_20.1.txt", options); err == nil ||
		!strings.Contains(err.Error(), "t20_20.1.txt, line 2") {
		t.Errorf("the damaged file: %v", err)
	}
}

func TestCorrelatedKindsKeepToTheirIntervals(t *testing.T) {
	spread := func(times []int32, first, step, count int) int32 {
		var line []int32
		for i := range count {
			line = append(line, times[first+i*step])
		}
		return slices.Max(line) - slices.Min(line)
	}
	for _, kind := range instances.Kinds()[1:] {
		times := loadOne(t, kind+"-30x10-a0.9-s4").FlatTimes()
		ofJob, ofMachine := spread(times, 0, 1, 10), spread(times, 0, 10, 30)
		if slices.Min(times) < 1 || slices.Max(times) > 99 || (ofJob <= 10) != (kind == "job-correlated") ||
			(ofMachine <= 10) == (kind == "job-correlated") {
			t.Errorf("%s: a job's times spread by %d and a machine's by %d", kind, ofJob, ofMachine)
		}
		crossed := false
		for job := 1; job < 30; job++ {
			crossed = crossed || (times[10*job]-times[0])*(times[10*job+1]-times[1]) < 0
		}
		if kind != "job-correlated" && crossed != (kind == "machine-correlated") {
			t.Errorf("%s: jobs rank differently on two machines: %v", kind, crossed)
		}
	}
}

func ExampleLoad() {
	found, _ := instances.Load("uniform-20x5-s873654221", instances.Options{})
	fmt.Println(found[0].Name, found[0].Known.MakespanBest)
	_, err := instances.Load("ta0l1", instances.Options{})
	fmt.Println(err)
	// Output:
	// ta001 1278
	// unknown instance "ta0l1": it is neither a built-in name nor a file; did you mean "ta001"?
}
