package instances_test

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// vrfVariable names a folder that has the VRF files, at any depth.
const vrfVariable = "BIGVALLEY_VRF"

// vrfFiles maps the names of the instances that are at hand to their files.
func vrfFiles() map[string]string {
	paths := map[string]string{}
	for _, folder := range []string{filepath.Join(referenceData, "instances"), os.Getenv(vrfVariable)} {
		_ = fs.WalkDir(os.DirFS(folder), ".", func(path string, _ fs.DirEntry, _ error) error {
			if name, found := strings.CutSuffix(filepath.Base(path), "_Gap.txt"); found {
				paths[name] = filepath.Join(folder, path)
			}
			return nil
		})
	}
	return paths
}

func plainMakespan(in *instances.Instance, order []int) int {
	ends := make([]int, in.Machines()+1)
	for _, job := range order {
		for k, time := range in.Times(job) {
			ends[k+1] = max(ends[k], ends[k+1]) + time
		}
	}
	return ends[in.Machines()]
}

func TestTheOrdersBelowTheTable(t *testing.T) {
	table, paths := map[string][]string{}, vrfFiles()
	for _, row := range csvRows(t, "vrf.csv")[1:] {
		table[row[0]] = row
	}
	rows, recomputed := csvRows(t, "../../docs/vrf-below-table.csv"), 0
	if header := strings.Join(rows[0], ","); header != "instance,times_sha256,table_makespan,makespan,permutation,command" || len(rows) == 1 {
		t.Fatalf("%d rows under %s", len(rows)-1, header)
	}
	number := func(cell string) int {
		value, err := strconv.Atoi(cell)
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	for i, row := range rows[1:] {
		name, known, makespan := row[0], table[row[0]], number(row[3])
		fail := func(cause string) { t.Errorf("line %d, %s: %s", i+2, name, cause) }
		if known == nil || row[1] != known[5] || row[2] != known[4] {
			fail("its name, digest or table_makespan is not the table's")
			continue
		}
		if makespan >= number(known[4]) || makespan < number(cmp.Or(known[3], "1")) {
			fail("its makespan is not between the table's bound and its best value")
		}
		var order []int
		for job := range strings.FieldsSeq(row[4]) {
			order = append(order, number(job)-1)
		}
		if !slices.Equal(slices.Sorted(slices.Values(order)), perm.Identity(number(known[1]))) {
			fail("its permutation does not have each job from 1 once")
			continue
		}
		if paths[name] == "" {
			if os.Getenv(vrfVariable) != "" {
				fail("its file is not in " + vrfVariable + ", which must be a full path")
			}
			continue
		}
		if in := loadVRF(t, paths[name]); in.Digest != row[1] {
			fail(paths[name] + " has other times")
		} else if value := plainMakespan(in, order); value != makespan {
			fail("its order has the makespan " + strconv.Itoa(value))
		}
		recomputed++
	}
	t.Logf("recomputed %d of %d makespans, those whose files are at hand; see %s in docs/vrf.md", recomputed, len(rows)-1, vrfVariable)
}
