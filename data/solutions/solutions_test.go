package solutions_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/internal/mutate"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// The orders 3 1 2 5 4 and 1 2 3 4 5 of this instance have these makespans.
var (
	shop, _   = instances.Recipe{Kind: "uniform", Jobs: 5, Machines: 3, Seed: 1}.Generate()
	first     = []int{2, 0, 1, 4, 3}
	makespans = strings.NewReplacer("$1", strconv.Itoa(shop.Value(flowshop.Makespan, first)), "$2",
		strconv.Itoa(shop.Value(flowshop.Makespan, perm.Identity(5))))
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1998"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func read(t testing.TB, content string) (*solutions.File, error) {
	return readWith(t, content, shop, solutions.Options{})
}

func readWith(t testing.TB, content string, instance *instances.Instance, options solutions.Options) (*solutions.File, error) {
	path := filepath.Join(t.TempDir(), "orders")
	if err := os.WriteFile(path, []byte(makespans.Replace(content)), 0o600); err != nil {
		t.Fatal(err)
	}
	return solutions.ReadWith(path, instance, flowshop.Makespan, options)
}

var forms = []string{
	"3 1 2 5 4\n1 2 3 4 5\n",
	"2,0,1,4,3\r\n0,1,2,3,4\r\n",
	"# run of 3 May\n[3, 1, 2, 5, 4]\n\n[1, 2, 3, 4, 5]\n",
	"(2 0 1 4 3) $1\n(0 1 2 3 4) $2\n",
	"$1: 3 1 2 5 4\n$2: 1 2 3 4 5\n",
	"3 1 2 5 4 $1\n1 2 3 4 5 $2\n",
	"1 3 1 2 5 4\n2 1 2 3 4 5\n",
	"3-1-2-5-4\n1-2-3-4-5\n",
	"J3 J1 J2 J5 J4\nJ1 J2 J3 J4 J5\n",
	"2.0e+00 0.0e+00 1.0e+00 4.0e+00 3.0e+00\n0.0e+00 1.0e+00 2.0e+00 3.0e+00 4.0e+00\n",
	"run,Makespan,sequence\n1,$1,3 1 2 5 4\n2,$2,1 2 3 4 5\n",
	"permutation,value\n3 1 2 5 4,$1\n1 2 3 4 5,$2\n",
	"Results 2024\nseed;order;cost\n7;\"[3, 1, 2, 5, 4]\";$1,0\n8;\"[1, 2, 3, 4, 5]\";$2,0\n",
	"p1,p2,p3,p4,p5,makespan\n3,1,2,5,4,$1\n1,2,3,4,5,$2\n",
	"0,1,2,3,4\n3,1,2,5,4\n1,2,3,4,5\n",
	"start_order,best,cmax\n5 4 3 2 1,3 1 2 5 4,$1\n5 4 3 1 2,1 2 3 4 5,$2\n",
	"[[2, 0, 1, 4, 3], [0, 1, 2, 3, 4]]",
	`{"perm": [3, 1, 2, 5, 4], "cmax": $1}` + "\n" + `{"perm": [1, 2, 3, 4, 5], "cmax": $2}`,
	`{"solver": "ig", "runs": [{"order": "3 1 2 5 4", "cost": $1}, {"order": "1 2 3 4 5", "cost": $2}]}`,
	"instance,objective,value,permutation\nuniform-5x3-s1,makespan,$1,3 1 2 5 4\nta001,makespan,9,1 2\nuniform-5x3-s1,flowtime,9,5 4 3 2 1\nuniform-5x3-s1,makespan,$2,1 2 3 4 5\n",
	// Logs.
	"Trial 1 finished\nlength: 7\norder found:\n  [2, 0, 1, 4, 3]\n-----\nTrial 2 finished\norder found:\n  [0, 1, 2, 3, 4]\nelapsed 0.4 s\n",
	"Run #1: makespan = $1, 0.3 % off, best 3 1 2 5 4\nRun #2: makespan = $2, 2.5 % off, best 1 2 3 4 5\n",
	"Solving ta001\n5 4 3 2 1\nSolving uniform-5x3-s1\n3 1 2 5 4\n1 2 3 4 5\n# instance: car1\n5 4 3 2 1\n",
	"12:00:01 INFO Job 3 -> Job 1 -> Job 2 -> Job 5 -> Job 4\n12:00:04 INFO Job 1 -> Job 2 -> Job 3 -> Job 4 -> Job 5\n",
	"{'seed': 1, 'perm': [np.int64(2), np.int64(0), np.int64(1), np.int64(4), np.int64(3)], 'cmax': $1}\n{'seed': 2, 'perm': [0, 1, 2, 3, 4], 'cmax': $2}",
	"best [2 0 1\n 4 3]\nbest [0 1 2\n 3 4]\n",
	"3 1 2 5 4 # run 1\n1 2 3 4 5 # run 2\n",
	"\x1b[32mbest\x1b[0m \x1b[1m3\x1b[0m 1 2 5 4\n\x1b[32mbest\x1b[0m 1 2 3 4 5\n",
	"Schedule: 3 1 2 5 4\nMakespan: $1\nTime: 3\nSchedule: 1 2 3 4 5\nMakespan: $2\n",
	"Cmax = $1\n3 1 2 5 4\nCmax = $2\n1 2 3 4 5\n",
	"Machine 1: 3 1 2 5 4\nMachine 2: 3 1 2 5 4\nMachine 1: 1 2 3 4 5\nMachine 2: 1 2 3 4 5\n",
	// Tables.
	"| Case | Best order | Cmax |\n|---|---|--:|\n| uniform-5x3-s1 | 3 1 2 5 4 | $1 |\n| ta001 | 2 1 | 9 |\n| uniform-5x3-s1 | **1 2 3 4 5** | $2 |\n",
	"trial,order\n#N/A,3 1 2 5 4\n#2 so far,1 2 3 4 5\n",
	"Problem;sequence\ndata/Uniform_5x3_s1.txt;3 1 2 5 4\nother;5 4 3 2 1\nUNIFORM-5x3-s1;1 2 3 4 5\n",
	"set,order\nx,5 4 3 2 1\ny,5 4 3 1 2\nx,5 4 2 3 1\nuniform-5x3-s1,3 1 2 5 4\nuniform-5x3-s1,1 2 3 4 5\n",
	"run makespan order\n1 $1 3 1 2 5 4\n2 $2 1 2 3 4 5\n",
	"run,order,makespan\n1,[3, 1, 2, 5, 4],$1\nrun,order,makespan\n2,[1, 2, 3, 4, 5],$2\n",
	",0,1,2,3,4\n3,2,0,1,4,3\n4,0,1,2,3,4\n",
	"\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n\"4\",3,1,2,5,4\n\"5\",1,2,3,4,5\n",
	// Schedules.
	"3\n1\n2\n5\n4\n\n1\n2\n3\n4\n5\n",
	"Lot,Begins\n-,min\nJ3,0\nJ1,5\nJ2,9\nJ5,11\nJ4,20\nJ1,0\nJ2,3\nJ3,4\nJ4,8\nJ5,9\n",
	"job,run,position\n1,1,2\n1,2,1\n2,1,3\n2,2,2\n3,1,1\n3,2,3\n4,1,5\n4,2,4\n5,1,4\n5,2,5\n",
	// JSON.
	`[{"times": [[50, 9, 8], [19, 3, 10]], "seq": [3, 1, 2, 5, 4]}, {"seq": [1, 2, 3, 4, 5]}]`,
	"[{\"gap\": NaN,\n\"order\": [3,\n1,\n2,\n5,\n4\n]},\n{\"order\": [1, 2, 3, 4, 5]}]",
	`{"best": [3, 1, 2, 5, 4], "cmax": $1, "history": [{"i": 1, "value": 5}]}` + "\n" + `{"best": [1, 2, 3, 4, 5], "cmax": $2, "history": []}`,
	`{"ta001": [[2, 1]], "uniform-5x3-s1": [["J3", "J1", "J2", "J5", "J4"], ["J1", "J2", "J3", "J4", "J5"]]}`,
	`{"run_1": {"tour": [3, 1, 2, 5, 4], "cost": $1}, "run_2": {"tour": [1, 2, 3, 4, 5], "cost": $2}}`,
	`[{"instance": "x", "runs": [{"order": [2, 1]}]}, {"instance": "uniform-5x3-s1", "runs": [{"order": [3, 1, 2, 5, 4]}, {"order": [1, 2, 3, 4, 5]}]}]`,
}

func TestEveryFormGivesTheSameOrders(t *testing.T) {
	for _, form := range forms {
		file, err := read(t, form)
		if err != nil {
			t.Errorf("%q: %v", form, err)
		} else if len(file.Listed) != 2 || !slices.Equal(file.Orders.At(0, nil), first) || !slices.IsSorted(file.Orders.At(1, nil)) ||
			strings.Contains(fmt.Sprint(file.Notes), "WARNING") {
			t.Errorf("%q: %d orders, first %v; %v", form, file.Orders.Len(), file.Orders.At(0, nil), file.Notes)
		}
		if !strings.Contains(form, "$2") {
			continue
		}
		if file, err := read(t, strings.Replace(form, "$2", "999", 1)); err != nil ||
			!strings.Contains(fmt.Sprint(file.Notes), "states 999") {
			t.Errorf("%q with a wrong value: %v, %v", form, file, err)
		}
	}
}

func TestBadOrdersNameLineAndJob(t *testing.T) {
	for content, want := range map[string]string{
		"1 2 3 4 5\n1 2 2 4 5\n":                  "line 2: job 2 is repeated",
		"1 2 3 4 5\n1 2 3 4\n":                    "line 2: job 5 is missing",
		"1 2 3 4 5\n1 1 2 3 4 5\n":                "line 2: job 1 is repeated",
		"1 2 3 4 5 6\n":                           "line 1: job 6 is out of range",
		"1 2 3 4 5\n0 1 2 3 4\n":                  "line 2: its jobs count from 0",
		"a,b\n1 2 3 4 5,5 4 3 2 1\n":              "line 2: 2 columns hold orders",
		"(1 2 3 4 5) (5 4 3 2 1)\n":               "line 1: it holds 2 orders",
		"[[1,2,3,4,5],[1,2,3,4,4]]":               "record 2: job 4 is repeated",
		"order,seed\n1 2 3 4 5,1\n1 2 3 4,2\n":    "line 3: job 5 is missing",
		"start\nbest: 1 2 3 4 5\nbest: 1 2 4 5\n": "line 3: job 3 is missing",
		"5\n3\n1\n2\n4\n5\n":                      "line 6: this number could be a job",
		"1 3\n2 1\n3 2\n4 5\n5 4\n":               "the columns 1 and 2 each list every job, or every position",
		"job,machine,start\n1,A,0\n2,A,1\n3,A,2\n4,A,3\n5,A,4\n2,B,3\n1,B,4\n3,B,5\n4,B,6\n5,B,7\n": `machine "B" takes the jobs in another order`,
		"job,start\n1,0\n2,1\n4,2\n5,3\n":                                           "line 2: job 3 is missing",
		"instance,order\ncar1,1 2 3 4 5\ncar2,1 2 3 4 5\n":                          `It names "car1", "car2"; say which is meant with --instance-name`,
		"Machine 1: 3 1 2 5 4\nMachine 2: 1 3 2 5 4\n":                              "line 2: this machine takes the jobs in another order",
		"Running test 007:\n3 1 2 5 4\ndata.008:\n1 2 3 4 5\n":                      `It names "test 007", "data.008"`,
		"Dataset,Instance,Sequence\nsmall,a.csv,3 1 2 5 4\nsmall,b.csv,1 2 3 4 5\n": `It names "a.csv", "b.csv"`,
		"order\n": "no order of 5 jobs",
	} {
		if _, err := read(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", content, err, want)
		}
	}
}

func TestACountingFirstRowIsAHeaderOnlyAboveBetterOrders(t *testing.T) {
	identity := shop.Value(flowshop.Makespan, perm.Identity(5))
	for _, order := range [][]int{first, {4, 3, 2, 1, 0}, {1, 0, 3, 2, 4}, {3, 4, 0, 1, 2}, {0, 1, 2, 3, 4}} {
		want := 2
		if shop.Value(flowshop.Makespan, order) < identity || slices.IsSorted(order) {
			want = 1
		}
		file, err := read(t, "1,2,3,4,5\n"+strings.Repeat(strings.ReplaceAll(perm.Format(order), " ", ",")+"\n", 10))
		if err != nil || file.Orders.Len() != want || !slices.Equal(file.Orders.At(want-1, nil), order) {
			t.Errorf("%v: %+v, %v; want %d orders", order, file, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	mutate.Seed(f, forms, 1000)
	f.Fuzz(func(t *testing.T, content string) {
		file, err := read(t, content)
		for i := 0; err == nil && i < file.Orders.Len(); i++ {
			if err := perm.Check(file.Orders.At(i, nil), shop.Jobs()); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func ExampleRead() {
	folder, _ := os.MkdirTemp("", "example")
	path := filepath.Join(folder, "orders.txt")
	_ = os.WriteFile(path, []byte("[2, 0, 1, 4, 3]\n[2, 0, 1, 4, 3]\n"), 0o600)
	file, err := solutions.Read(path, shop, flowshop.Makespan)
	fmt.Println(perm.Format(file.Orders.At(0, nil)), file.Hits, errors.Join(err, os.RemoveAll(folder)))
	// Output: 3 1 2 5 4 [2] <nil>
}
