package census

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/census/space"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// tablesOf takes a census without a folder.
func tablesOf(t *testing.T, problem flowshop.Problem, neighborhood search.Neighborhood, shifts, threads int) map[string]*tables.Table {
	instance := *kindtest.Instance("uniform-2x2-s1")
	instance.Instance = problem.Instance
	c := &kind.Case{Instance: &instance, Settings: kind.Settings{
		kind.Objective.Name: string(problem.Objective), kind.Neighborhood.Name: string(neighborhood), kick.Name: shifts, maxRows.Name: 1 << 30,
	}}
	work := &kind.Work{Context: t.Context(), Threads: threads}
	kindtest.Must(0, tasks(c)[0].Run(work))
	found := map[string]*tables.Table{}
	for _, schema := range append(caseTables, totals) {
		found[schema.Name] = tables.New(schema)
	}
	kindtest.Must(0, kind.ReadPayload(kindtest.Must(work.Payload()), func(string) bool { return true }, func(batch *tables.Table) error {
		for row := range batch.Len() {
			found[batch.Name].AppendFrom(batch, row, nil)
		}
		return nil
	}))
	return found
}

// comparison holds the tables to a brute force.
type comparison struct {
	*brute
	t      rapid.TB
	tables map[string]*tables.Table
}

func (c comparison) equal(table tables.Schema, name string, want ...float64) {
	c.t.Helper()
	got := c.tables[table.Name].Floats(name)
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 2e-6 || math.IsNaN(a) && math.IsNaN(b) }) {
		c.t.Fatalf("%s of %s:\n got %v\nwant %v", name, table.Name, got[:min(len(got), 30)], want[:min(len(want), 30)])
	}
}

func (c comparison) equalInts(table tables.Schema, name string, want ...int) {
	c.t.Helper()
	c.equal(table, name, kind.Floats(want)...)
}

func (c comparison) same(what string, got, want any) {
	c.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		c.t.Fatalf("%s:\n got %.300v\nwant %.300v", what, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func (c comparison) checkPlateaus() {
	all, reaches := perm.Identity(len(c.plateaus)), c.reaching()
	exits := group.Map(all, c.hasExit)
	basins := make([]int, len(all))
	for _, plateau := range c.ends {
		basins[plateau]++
	}
	c.equalInts(totals, "orders", len(c.orders))
	c.equalInts(totals, "local_optima", len(c.optima))
	c.equalInts(totals, "global_optima", c.count(func(x int) bool { return c.values[x] == slices.Min(c.values) }))
	c.equalInts(totals, "best_value", slices.Min(c.values))
	c.equalInts(totals, "plateaus", len(all))
	c.equalInts(totals, "closed_plateaus", len(slices.DeleteFunc(slices.Clone(exits), func(exit bool) bool { return exit })))
	c.equal(totals, "best_basin_share", c.share(func(x int) bool { return c.values[c.plateaus[c.ends[x]][0]] == c.best() }))
	c.equal(totals, "reach_share", c.share(func(x int) bool { return reaches[x] }))
	c.equal(totals, "best_descent_length", float64(c.moves)/float64(len(c.orders)))
	c.equalInts(plateausTable, "size", group.Map(c.plateaus, func(members []int) int { return len(members) })...)
	c.equalInts(plateausTable, "value", group.Map(c.plateaus, func(members []int) int { return c.values[members[0]] })...)
	c.equalInts(plateausTable, "basin", basins...)
	c.same("exits", exitColumn.All(c.tables[plateausTable.Name]), exits)
	c.same("first orders", c.ordersIn(plateausTable), group.Map(c.plateaus, func(members []int) int { return members[0] }))
}

func (c comparison) ordersIn(table tables.Schema) []int {
	found := c.tables[table.Name]
	return group.Map(perm.Identity(found.Len()), func(row int) int { return c.index[keyOf(kind.OrderAt(found, row))] })
}

func (c comparison) checkPoints() {
	signs := map[string][]string{
		"strict_minimum": {"", "+"}, "minimum": {"=+"}, "plateau": {"="}, "ledge": {"-=+"}, "slope": {"-+"}, "maximum": {"-="}, "strict_maximum": {"-"},
	}
	seen := make([]string, len(c.orders))
	for x := range seen {
		for i, sign := range "-=+" {
			if c.has(x, i-1) {
				seen[x] += string(sign)
			}
		}
	}
	for name, wanted := range signs {
		c.equal(totals, name+"_share", c.share(func(x int) bool { return slices.Contains(wanted, seen[x]) }))
	}
}

func (c comparison) checkValley() {
	all, optima := perm.Identity(len(c.orders)), slices.Concat(c.plateaus...)
	global := slices.DeleteFunc(slices.Clone(optima), func(x int) bool { return c.values[x] > c.best() })
	toBest, _ := c.distances(all, global)
	bestd := group.Map(optima, func(x int) float64 { return toBest[x] })
	_, meand := c.distances(optima, optima)
	objfn := group.Map(optima, func(x int) float64 { return float64(c.values[x] - c.best()) })
	c.same("optima", c.ordersIn(optimaTable), optima)
	c.equal(optimaTable, "meand", meand...)
	c.equal(optimaTable, "bestd", bestd...)
	c.equal(optimaTable, "objfn", objfn...)
	c.equalInts(optimaTable, "plateau", group.Map(optima, func(x int) int { return c.plateauOf[x] + 1 })...)
	c.equal(totals, "fdc", pearson(toBest, kind.Floats(c.values)))
	c.equal(totals, "r_meand", pearson(meand, objfn))
	c.equal(totals, "r_bestd", pearson(bestd, objfn))
	c.equal(totals, "mean_meand", stat.Mean(meand, nil))
	if mean, got := stat.Mean(objfn, nil), meanOBJFNColumn.At(c.tables[totals.Name], 0); math.Abs(got-mean) > 1e-9*mean {
		c.t.Fatalf("mean_objfn is %v, want %v", got, mean)
	}
}

func (c comparison) checkDensity() {
	density := c.tables[densityTable.Name]
	orders, optima, lows := make([]int, density.Len()), make([]int, density.Len()), lowColumn.All(density)
	for x, value := range c.values {
		after, _ := slices.BinarySearch(lows, value+1)
		if value > highColumn.At(density, after-1) || slices.Max(lows)-c.best() < 9000 && value != lows[after-1] {
			c.t.Fatalf("%d has no bin", value)
		}
		orders[after-1]++
		if _, isOptimum := c.plateauOf[x]; isOptimum {
			optima[after-1]++
		}
	}
	c.equalInts(densityTable, "orders", orders...)
	c.equalInts(densityTable, "local_optima", optima...)
	c.same("an empty bin", slices.Contains(orders, 0), false)
}

func (c comparison) checkBarriers() {
	const mostChecked = 8
	tree := c.tables[barriersTable.Name]
	closed := slices.DeleteFunc(perm.Identity(len(c.plateaus)), c.hasExit)
	closed = closed[:min(len(closed), mostLeaves)]
	c.equalInts(barriersTable, "plateau", group.Map(closed, func(plateau int) int { return plateau + 1 })...)
	for row := 1; row < len(closed); row += len(closed)/mostChecked + 1 {
		heights := c.saddles(c.plateaus[closed[row]][0])
		least := slices.Min(group.Map(closed[:row], func(plateau int) int { return heights[c.plateaus[plateau][0]] }))
		if least == math.MaxInt {
			c.same("a saddle to nowhere", saddleColumn.Has(tree, row), false)
			continue
		}
		joins := joinsColumn.At(tree, row) - 1
		c.same("saddle", []any{saddleColumn.At(tree, row), heights[c.plateaus[joins][0]], joins < closed[row], barrierColumn.At(tree, row)},
			[]any{least, least, true, least - kind.ValueColumn.At(tree, row)})
	}
}

func (c comparison) checkNetwork(shifts int) {
	n := c.network(shifts)
	var sources, targets []int
	var chances, shares []float64
	var sinks, bestSinks, neutral int
	var ends, intoBest, intoSinks float64
	isBest := func(node int) bool { return c.values[n.nodes[node][0]] == c.best() }
	sizes := make([]int, len(n.nodes))
	for plateau, members := range c.plateaus {
		sizes[n.nodeOf[plateau]] += len(members)
	}
	for node := range n.nodes {
		for _, to := range slices.Sorted(maps.Keys(n.chances[node])) {
			sources, targets = append(sources, node+1), append(targets, to+1)
			chances, shares = append(chances, n.chances[node][to]), append(shares, n.share(node, to))
			if len(n.chances[to]) == 0 {
				intoSinks += n.share(node, to)
			}
			if isBest(to) {
				intoBest += n.share(node, to)
			}
		}
		if len(n.chances[node]) == 0 {
			sinks++
		}
		if isBest(node) {
			bestSinks, ends = bestSinks+1, ends+n.visits[node]
		}
		if sizes[node] > 1 {
			neutral += sizes[node]
		}
	}
	c.equalInts(plateausTable, "node", group.Map(perm.Identity(len(c.plateaus)), func(plateau int) int { return n.nodeOf[plateau] + 1 })...)
	c.equalInts(nodesTable, "size", sizes...)
	c.equalInts(nodesTable, "funnel", group.Map(n.funnels, func(node int) int { return node + 1 })...)
	c.equal(nodesTable, "visit_share", n.visits...)
	c.same("sinks", sinkColumn.All(c.tables[nodesTable.Name]), group.Map(n.chances, func(out map[int]float64) bool { return len(out) == 0 }))
	c.same("best funnel", bestFunnelColumn.All(c.tables[nodesTable.Name]), group.Map(n.funnels, isBest))
	c.equalInts(edgesTable, "source", sources...)
	c.equalInts(edgesTable, "target", targets...)
	c.equal(edgesTable, "chance", chances...)
	c.equal(edgesTable, "share", shares...)
	c.equalInts(totals, "nodes", len(n.nodes))
	c.equalInts(totals, "edges", len(sources))
	c.equalInts(totals, "funnels", sinks)
	c.equalInts(totals, "best_sinks", bestSinks)
	c.equal(totals, "best_value_share", ends)
	c.equal(totals, "sink_strength", intoBest/intoSinks)
	c.equal(totals, "neutral_share", float64(neutral)/float64(len(c.optima)))
	c.equal(totals, "best_funnel_start_share", c.share(func(x int) bool { return isBest(n.funnels[n.nodeOf[c.ends[x]]]) }))
}

func check(t *testing.T, failer rapid.TB, problem flowshop.Problem, neighborhood search.Neighborhood, shifts int) {
	c := comparison{newBrute(problem, neighborhood), failer, tablesOf(t, problem, neighborhood, shifts, 3)}
	c.checkPlateaus()
	c.checkPoints()
	c.checkValley()
	c.checkDensity()
	c.checkBarriers()
	c.checkNetwork(shifts)
}

// randomProblem has times from 0 to below most, and due dates, weights and perhaps setups to match.
func randomProblem(jobs, machines, most int, objective flowshop.Objective, constraint flowshop.Constraint, hasSetups bool, seed uint64) flowshop.Problem {
	random := rng.New(seed)
	numbers := func(count, most int) []int {
		return group.Map(make([]int, count), func(int) int { return random.Below(most) })
	}
	matrix := func(rows, columns int) [][]int {
		return group.Map(make([]int, rows), func(int) []int { return numbers(columns, most) })
	}
	instance := kindtest.Must(flowshop.New(matrix(jobs, machines)))
	weights := group.Map(numbers(jobs, 9), func(weight int) int { return weight + 1 })
	instance = kindtest.Must(instance.WithDueDates(numbers(jobs, most*(jobs+machines)/2+1), weights))
	if hasSetups && constraint != flowshop.NoIdle {
		instance = kindtest.Must(instance.WithSetups(group.Map(make([]int, machines), func(int) [][]int { return matrix(jobs, jobs) })))
	}
	return kindtest.Must(flowshop.NewProblem(instance, constraint, objective))
}

func TestACensusEqualsABruteForce(t *testing.T) {
	for _, neighborhood := range search.Neighborhoods() {
		t.Run(string(neighborhood), func(t *testing.T) {
			t.Parallel()
			random := rng.New(1)
			for seed := range uint64(60) {
				jobs, machines := 1+int(seed%6), 1+random.Below(5)
				most := []int{2, 4, 100, 100_000}[random.Below(4)]
				objectives, constraints := flowshop.Objectives(), flowshop.Constraints()
				problem := randomProblem(jobs, machines, most, objectives[random.Below(len(objectives))],
					constraints[random.Below(len(constraints))], random.Below(2) == 0, seed)
				if seed%5 == 0 || neighborhood.CheckFor(problem) != nil {
					problem = randomProblem(jobs, machines, most, flowshop.Makespan, flowshop.None, false, seed)
				}
				shifts := 1
				if jobs <= 4 {
					shifts += random.Below(3)
				}
				t.Run(fmt.Sprint(problem, " seed ", seed), func(t *testing.T) { check(t, t, problem, neighborhood, shifts) })
			}
		})
	}
}

func TestSevenAndEightJobsEqualABruteForce(t *testing.T) {
	for i, c := range []struct {
		jobs, machines, most int
		objective            flowshop.Objective
		constraint           flowshop.Constraint
		neighborhood         search.Neighborhood
		shifts               int
	}{
		{8, 6, 100, flowshop.Makespan, flowshop.None, search.Representative, 2},
		{8, 7, 4, flowshop.Makespan, flowshop.None, search.Representative, 1},
		{8, 5, 10, flowshop.Makespan, flowshop.None, search.Insert, 1},
		{8, 4, 100, flowshop.Flowtime, flowshop.NoIdle, search.AdjacentSwap, 1},
		{7, 6, 3, flowshop.Makespan, flowshop.None, search.Blocks, 1},
		{7, 6, 100, flowshop.Makespan, flowshop.None, search.BlockEnds, 2},
		{7, 4, 5, flowshop.Makespan, flowshop.NoWait, search.Stretch, 1},
		{7, 4, 1000, flowshop.WeightedTardiness, flowshop.Blocking, search.Swap, 2},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			t.Parallel()
			check(t, t, randomProblem(c.jobs, c.machines, c.most, c.objective, c.constraint, false, uint64(i)), c.neighborhood, c.shifts)
		})
	}
}

func TestThreadsChangeNoTable(t *testing.T) {
	problem := randomProblem(8, 5, 20, flowshop.Makespan, flowshop.None, false, 1)
	for _, neighborhood := range []search.Neighborhood{search.Representative, search.AdjacentSwap} {
		alone, together := tablesOf(t, problem, neighborhood, 1, 1), tablesOf(t, problem, neighborhood, 1, 7)
		for name, table := range alone {
			kindtest.Equal(t, name, kindtest.Must(together[name].MarshalBinary()), kindtest.Must(table.MarshalBinary()))
		}
	}
}

func TestMaxRowsCutsTheTablesAndNotTheSummary(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'uniform-7x5-s1'\nparameters = {neighborhood = 'adjacent-swap', max_rows = [9, 100000]}")
	exact := summaryColumns[:len(summaryColumns)-1]
	lines := kindtest.Lines(o.Summary, exact)
	kindtest.Equal(t, "summary", lines[0], lines[1])
	kindtest.Says(t, kind.Note.At(o.Summary, 0), "first 9 rows of plateaus, optima, nodes and edges")
	kindtest.Equal(t, "the other note", kind.Note.Has(o.Summary, 1), false)
	for _, table := range []tables.Schema{optimaTable, plateausTable, nodesTable, edgesTable} {
		cases := kind.CaseID.Split(o.Table(table))
		own := column.Several(group.Map(table.Fields, func(f tables.Field) column.Declared { return column.Text(f.Name, "") }))
		kindtest.Equal(t, table.Name, kindtest.Lines(cases[0], own), kindtest.Lines(cases[1], own)[:9])
	}
}

func TestTheVerdictStatesTheCounts(t *testing.T) {
	// Johnson's rule gives 2 1 3, with the makespan 12. Only its neighbour 1 2 3 does as well.
	shop := kindtest.File(t, "shop.csv", "job,M1,M2\n1,3,4\n2,1,2\n3,5,3\n")
	o := kindtest.Run(t, Experiment, "instances = ["+shop+", 'uniform-4x1-s1']\nparameters = {neighborhood = 'adjacent-swap'}")
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "The optimal makespan is 12, reached by 2 of the 6 orders.", "Under adjacent-swap moves the landscape has 2 local optima on 1 plateau")
	kindtest.Says(t, kind.Verdict.At(o.Summary, 1), "so the landscape is flat")
	kindtest.Says(t, kind.Note.At(o.Summary, 1), "a correlation is null")
	kindtest.Equal(t, "percentages", group.Map([]float64{0, 0.00004, 0.5, 0.9995, 0.99999, 1}, percent), strings.Fields("0.0% 0.004% 50.0% 99.95% 99.999% 100.0%"))
	kindtest.Equal(t, "figures", len(o.Drawing().Figures), 4)
}

func TestALargerInstanceIsRefusedWithTheLimit(t *testing.T) {
	_, err := resolve(kindtest.Instance("uniform-12x2-s1"), kind.Settings{kind.Objective.Name: "makespan"})
	kindtest.Says(t, fmt.Sprint(err), "at most 11 jobs, not 12")
	kindtest.Equal(t, "the limit", space.Check(kind.ProblemOf(kindtest.Instance("uniform-11x2-s1"), nil)), nil)
}

func TestTheFiguresShowTheTables(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = 'uniform-7x6-s3'")
	plateaus, tree := o.Table(plateausTable), o.Table(barriersTable)
	kindtest.Scatters(t, o.Figure("valley")[0], meandColumn.All(o.Table(optimaTable)), objfnColumn.Floats(o.Table(optimaTable)))
	kindtest.Scatters(t, o.Figure("basins")[0], kind.ValueColumn.Floats(plateaus), basinColumn.Floats(plateaus))
	panel := o.Figure("barriers")[0]
	var got, want []string
	for _, line := range panel.Lines {
		if len(line.Points) == 3 {
			got = append(got, fmt.Sprintf("%.0f %.0f", line.Points[0].Y, line.Points[2].Y))
		}
	}
	want = kindtest.Lines(tree, kind.ValueColumn, saddleColumn)[1:]
	kindtest.Equal(t, "branches", got, want)
}
