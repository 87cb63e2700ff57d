package flowshop_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// earliestStarts knows no recurrence. It postpones operations until none breaks a rule, which gives the earliest feasible schedule.
func earliestStarts(instance *flowshop.Instance, order []int) [][]int {
	starts, m := make([][]int, len(order)), instance.Machines()
	for i := range starts {
		starts[i] = make([]int, m)
	}
	time := func(i, k int) int { return instance.Times(order[i])[k] }
	for changed := true; changed; {
		changed = false
		atLeast := func(i, k, start int) {
			changed = changed || starts[i][k] < start
			starts[i][k] = max(starts[i][k], start)
		}
		for cell := range len(order) * m {
			i, k := cell/m, cell%m
			if k > 0 {
				atLeast(i, k, starts[i][k-1]+time(i, k-1))
			}
			if k > 0 && instance.Constraint() == flowshop.NoWait {
				atLeast(i, k-1, starts[i][k]-time(i, k-1))
			}
			if i == 0 {
				continue
			}
			setup := instance.Setups(order[i-1], order[i])[k]
			atLeast(i, k, starts[i-1][k]+time(i-1, k)+setup)
			if instance.Constraint() == flowshop.NoIdle {
				atLeast(i-1, k, starts[i][k]-time(i-1, k))
			}
			if k+1 < m && instance.Constraint() == flowshop.Blocking {
				atLeast(i, k, starts[i-1][k+1]+setup)
			}
		}
	}
	return starts
}

func TestEveryScheduleIsTheEarliestFeasibleOne(t *testing.T) {
	for _, variant := range testkit.Variants() {
		t.Run(variant.Name(), rapid.MakeCheck(func(t *rapid.T) {
			problem := variant.Draw(t, 9, 5)
			instance, order := problem.Instance, perm.Random(problem.Instance.Jobs(), testkit.Random(t))
			schedule, starts := instance.Schedule(order), earliestStarts(instance, order)
			values := map[flowshop.Objective]int{}
			for i, job := range order {
				var end int
				for k, start := range starts[i] {
					end = start + instance.Times(job)[k]
					leave := end
					if k+1 < len(starts[i]) && variant.Constraint == flowshop.Blocking {
						leave = starts[i][k+1]
					}
					if got := [3]int{schedule.Start[i][k], schedule.End[i][k], schedule.Leave[i][k]}; got != [3]int{start, end, leave} {
						t.Fatalf("position %d on machine %d starts, ends and leaves at %v, want %d, %d and %d", i, k, got, start, end, leave)
					}
				}
				values[flowshop.Makespan] = end
				values[flowshop.Flowtime] += end
				if variant.Objective.UsesDueDates() {
					values[flowshop.Tardiness] += max(end-instance.DueDates()[job], 0)
					values[flowshop.WeightedTardiness] += max(end-instance.DueDates()[job], 0) * instance.Weights()[job]
				}
			}
			for objective, want := range values {
				if got, bound := instance.Value(objective, order), instance.LowerBound(objective); got != want || bound > want {
					t.Fatalf("the %s is %d with the bound %d, want %d", objective, got, bound, want)
				}
			}
			if values[flowshop.Makespan] > instance.Horizon() {
				t.Fatalf("the makespan %d is beyond the horizon %d", values[flowshop.Makespan], instance.Horizon())
			}
		}))
	}
}

func TestTheFirstInstanceOfTaillardHasThePublishedValues(t *testing.T) {
	ta001 := testkit.Taillard(20, 5, 873654221)
	for constraint, want := range map[flowshop.Constraint][2]int{
		flowshop.NoWait: {2101, 23489}, flowshop.NoIdle: {1619, 23030}, flowshop.Blocking: {1721, 20209},
	} {
		instance, _ := ta001.Under(constraint)
		order := perm.Identity(20)
		if got := [2]int{instance.Value(flowshop.Makespan, order), instance.Value(flowshop.Flowtime, order)}; got != want {
			t.Errorf("%s: %v, want %v", constraint, got, want)
		}
	}
}

func TestASetupIsThatOfItsMachineFromTheRowsJob(t *testing.T) {
	instance, _ := flowshop.New([][]int{{1, 1}, {1, 1}})
	instance, _ = instance.WithSetups([][][]int{{{9, 10}, {20, 9}}, {{9, 300}, {0, 9}}})
	forward, backward := instance.Schedule([]int{0, 1}), instance.Schedule([]int{1, 0})
	if !slices.Equal(forward.Start[1], []int{11, 302}) || !slices.Equal(backward.Start[1], []int{21, 22}) || !slices.Equal(forward.Setup[1], []int{10, 300}) {
		t.Errorf("the second job starts at %v, or at %v the other way round", forward.Start[1], backward.Start[1])
	}
}

func TestAProblemSaysWhatItOffers(t *testing.T) {
	var withBlocks, plain []string
	tours, gapless := 0, 0
	for _, variant := range testkit.Variants() {
		problem := variant.On(testkit.Uniform(3, 2, 1, 9, 1), 1)
		if problem.HasBlocks() {
			withBlocks = append(withBlocks, problem.String())
		}
		if problem.IsPlain() {
			plain = append(plain, problem.String())
		}
		if problem.IsTour() && strings.HasPrefix(problem.String(), "no-wait ") {
			tours++
		}
		if problem.IsGapless() && strings.HasPrefix(problem.String(), "no-idle ") {
			gapless++
		}
	}
	if !slices.Equal(withBlocks, []string{"makespan"}) || !slices.Equal(plain, []string{"makespan", "flowtime"}) || tours != 8 || gapless != 4 {
		t.Errorf("blocks: %v; plain: %v; %d tours, %d gapless", withBlocks, plain, tours, gapless)
	}
}

func TestAVariantThatCannotBeIsRefusedByName(t *testing.T) {
	small := testkit.Uniform(2, 1, 1, 9, 1)
	second := func(_ any, err error) error { return err }
	noIdle, _ := small.Under(flowshop.NoIdle)
	heavy, _ := testkit.Uniform(2000, 5, flowshop.MaxTime, flowshop.MaxTime, 1).WithDueDates(make([]int, 2000), slices.Repeat([]int{1000}, 2000))
	for want, err := range map[string]error{
		"the no-idle constraint has no settled definition with setup times": second(testkit.WithSetups(small, 5, 1).Under(flowshop.NoIdle)),
		"no-idle constraint has no":                                         second(noIdle.WithSetups([][][]int{{{0, 1}, {1, 0}}})),
		`unknown constraint "flexible"`:                                     second(flowshop.NewProblem(small, "flexible", flowshop.Makespan)),
		`unknown objective "lateness"`:                                      second(flowshop.NewProblem(small, flowshop.None, "lateness")),
		"the tardiness needs due dates":                                     second(flowshop.NewProblem(small, flowshop.NoWait, flowshop.Tardiness)),
		"could pass 2^53":                                                   second(flowshop.NewProblem(heavy, flowshop.None, flowshop.WeightedTardiness)),
		"2 matrices of setup times for 1 machines":                          second(small.WithSetups(make([][][]int, 2))),
		"machine 1: there are 1 rows for 2 jobs":                            second(small.WithSetups([][][]int{{{0, 1}}})),
		"machine 1: row 2 has 1 times for 2 jobs":                           second(small.WithSetups([][][]int{{{0, 1}, {1}}})),
		"from job 2 to job 1: time -1":                                      second(small.WithSetups([][][]int{{{0, 1}, {-1, 0}}})),
		"708 jobs on 20 machines have 10025280 setup times":                 flowshop.CheckSetupSize(708, 20),
		"there are 3 due dates for 2 jobs":                                  second(small.WithDueDates([]int{1, 2, 3}, nil)),
		"job 2: due date 9223372036854775807":                               second(small.WithDueDates([]int{1, math.MaxInt}, nil)),
		"job 1: weight -1":                                                  second(small.WithDueDates([]int{1, 2}, []int{-1, 1})),
		"weights need due dates":                                            second(small.WithDueDates(nil, []int{1, 1})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := flowshop.CheckSetupSize(707, 20); err != nil {
		t.Error(err)
	}
}
