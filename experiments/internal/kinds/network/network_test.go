package network

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/reference"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
	"github.com/bigvalley/bigvalley/plots/testdata/drawn"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
	"github.com/bigvalley/bigvalley/solver/search"
)

// fed runs the experiment on paths of made-up optima, each written as its value. Those of one value differ by the decimal.
func fed(t *testing.T, paths ...[]float64) kindtest.Outcome {
	return kindtest.Run(t, kindtest.Fed(Experiment, func(work *kind.Work, _ *kind.Case) {
		for run, path := range paths {
			for _, optimum := range path {
				work.Add(accepted, kind.RunColumn.Is(run), kind.Permutation(orderOf(optimum)), kind.ValueColumn.Is(int(optimum)))
			}
		}
	}), fmt.Sprintf("instances = 'uniform-20x5-s1'\nparameters = {runs = %d, patience = 9}", len(paths)))
}

func orderOf(optimum float64) []int { return perm.Random(20, rng.New(uint64(optimum*10))) }

// Two runs reach 10, and a third stops at 15 on the way. Three end on the plateau 12, and one alone at 14.
var threeFunnels = [][]float64{{20, 15, 10}, {30, 10}, {25, 15}, {20, 12, 12.5}, {12.5}, {16, 12}, {18, 14}}

func TestTheTablesOfAKnownNetwork(t *testing.T) {
	o := fed(t, threeFunnels...)
	kindtest.Equal(t, "nodes", kindtest.Lines(o.Table(nodes),
		nodeColumn, kind.ValueColumn, sizeColumn, visitsColumn, endsColumn, sinkColumn, funnelColumn, bestFunnelColumn), []string{
		"1 10 1 2 2 true 1 true", "2 12 2 3 3 true 2 false", "3 14 1 1 1 true 3 false", "4 15 1 2 1 false 1 true", "5 16 1 1 0 false 2 false",
		"6 18 1 1 0 false 3 false", "7 20 1 2 0 false 1 true", "8 25 1 1 0 false 1 true", "9 30 1 1 0 false 1 true",
	})
	kindtest.Equal(t, "an order", kind.OrderAt(o.Table(nodes), 2), orderOf(14))
	kindtest.Equal(t, "edges", kindtest.Lines(o.Table(edges), sourceColumn, targetColumn, weightColumn),
		[]string{"4 1 1", "5 2 1", "6 3 1", "7 2 1", "7 4 1", "8 4 1", "9 1 1"})
	// R's binom.test(2, 7) gives 0.03669 to 0.7096.
	kindtest.Equal(t, "summary", kindtest.Lines(o.Summary, counts, bestSinksColumn, bestValueColumn, valueShareColumn, funnelShareColumn.Number, kind.Note),
		[]string{"10 9 7 3 1 3 1 10 0.2857 0.03669 0.7096 0.4286 -"})
	low, high := funnelShareColumn.Low.At(o.Summary, 0), funnelShareColumn.High.At(o.Summary, 0)
	if low > 0.099 || high < 0.816 { // the binomial interval of 3 in 7
		t.Errorf("the best funnel's interval is %v to %v", low, high)
	}
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "With patience 9 the searches fall into 3 funnels, 1 of them reached by only one run. "+
		"Of 7 runs, 29% (95% interval 4 to 71) reach the network's best value, 10, and "+fmt.Sprintf("43%% (95%% interval %.0f to %.0f) end", 100*low, 100*high))
}

func TestFunnelsAreWithheldWhereMostSinksAreLone(t *testing.T) {
	for want, paths := range map[string][][]float64{
		"2 -": {{20, 10}, {10}, {12}},
		"- no funnels: most sinks were reached by only one run":                       {{20, 10}, {10}, {12}, {13}},
		"- no funnels: the network has a single node":                                 {{10, 10.5}, {10}},
		"- no funnels: all optima have the same value, so the landscape is flat here": {{10}, {10.5}},
	} {
		kindtest.Equal(t, "funnels", kindtest.Lines(fed(t, paths...).Summary, funnelsColumn, kind.Note)[0], want)
	}
	kindtest.Says(t, kind.Verdict.At(fed(t, []float64{20, 10}, []float64{10}, []float64{12}, []float64{13}).Summary, 0),
		"undecided: only one run reached 2 of the 3 sinks")
}

func TestTheFigureShowsEachFunnelApartWithTheBestInTheMiddle(t *testing.T) {
	panel := fed(t, threeFunnels...).Figure("network")[0]
	kindtest.Equal(t, "words", []string{panel.Title, panel.Note, panel.YLabel}, []string{"Local optima network of uniform-20x5-s1 (20 x 5)",
		"3 sinks (1 lone); of 7 runs 29% reach the best value, and 43% end in its funnel", "makespan above 9, log scale"})
	disc, discs := map[int]drawn.Dot{}, map[int]int{}
	for _, dot := range panel.Dots {
		disc[9+int(math.Round(dot.Y))] = dot
		discs[9+int(math.Round(dot.Y))]++
	}
	kindtest.Equal(t, "discs, with a ring for a sink", discs, map[int]int{10: 2, 12: 2, 14: 2, 15: 1, 16: 1, 18: 1, 20: 1, 25: 1, 30: 1})
	if disc[10].Fill != disc[25].Fill || disc[10].Fill == disc[16].Fill || disc[16].Fill == disc[18].Fill || disc[20].Radius <= disc[25].Radius {
		t.Errorf("colours and sizes: %v", disc)
	}
	// From the left: the funnel of 14, the leaves 20, 25 and 30 of the best, and the funnel of 12, with half a leaf between funnels.
	leaf := disc[25].X - disc[20].X
	places := group.Map([]int{14, 18, 20, 15, 10, 30, 12, 16}, func(value int) float64 { return math.Round(4*(disc[value].X-disc[14].X)/leaf) / 4 })
	kindtest.Close(t, "places", places, 0, 0, 1.5, 2, 2.5, 3.5, 5, 5)
	var links []string
	for _, line := range panel.Lines {
		links = append(links, fmt.Sprintf("%.0f-%.0f", 9+line.Points[0].Y, 9+line.Points[1].Y))
	}
	kindtest.Equal(t, "edges", links, []string{"15-10", "16-12", "18-14", "20-12", "20-15", "25-15", "30-10"})
}

func TestGraphMLHoldsTheTables(t *testing.T) {
	o := fed(t, threeFunnels...)
	var out bytes.Buffer
	var graph struct {
		Keys []struct {
			ID   string `xml:"id,attr"`
			Type string `xml:"attr.type,attr"`
		} `xml:"key"`
		Nodes []struct {
			ID   string   `xml:"id,attr"`
			Data []string `xml:"data"`
		} `xml:"graph>node"`
		Edges []struct {
			Source string `xml:"source,attr"`
			Target string `xml:"target,attr"`
			Weight int    `xml:"data"`
		} `xml:"graph>edge"`
	}
	kindtest.Must(0, o.Drawing().Files["network.graphml"](&out))
	kindtest.Must(0, xml.Unmarshal(out.Bytes(), &graph))
	id := kind.CaseID.At(o.Summary, 0)
	kindtest.Equal(t, "graph", fmt.Sprint(len(graph.Nodes), len(graph.Edges), graph.Nodes[1].ID, graph.Nodes[1].Data[:8], graph.Edges[0]),
		fmt.Sprintf("9 7%[1]s-2[%[1]s uniform-20x5-s1 2 12 2 3 3 true] {%[1]s-4 %[1]s-1 1}", id))
	kindtest.Says(t, fmt.Sprint(graph.Keys), "{instance string} {node long}", "{sink boolean}", "{weight long}")
}

// The twin keeps every optimum that it accepts, so it knows the edges and where each run ends.
func TestTheSearchEqualsItsNaiveTwin(t *testing.T) {
	const source, shifts, mostIdle = "instances = 'ta011'\nparameters = {runs = 6, kick = 2, patience = 15}", 2, 15
	c := kindtest.Plan(Experiment, source).Cases[0]
	searcher := kindtest.Must(search.New(c.Instance.Instance, search.Config{Method: search.FirstDescent}))
	optima, ends := perm.NewSet(20), []int{}
	for run := range 6 {
		random := c.Random("run", run)
		current, lastGain := searcher.Run(perm.Random(20, random), random), 0
		optima.Add(current.Order)
		for kicks := 1; kicks-lastGain <= mostIdle; kicks++ {
			kicked := slices.Clone(current.Order)
			for range shifts {
				perm.Move{From: random.Below(20), To: random.Below(20)}.Apply(kicked)
			}
			next := searcher.Run(kicked, random)
			if next.Value > current.Value {
				continue
			} else if next.Value < current.Value {
				lastGain = kicks
			}
			current = next
			optima.Add(current.Order)
		}
		ends = append(ends, current.Value)
	}
	o := kindtest.Run(t, Experiment, source)
	var got []int
	for table, row := o.Table(nodes), 0; row < table.Len(); row++ {
		got = append(got, slices.Repeat([]int{kind.ValueColumn.At(table, row)}, endsColumn.At(table, row))...)
		kindtest.Equal(t, "a node's value", kind.ValueColumn.At(table, row), c.Instance.Value(flowshop.Makespan, kind.OrderAt(table, row)))
	}
	kindtest.Equal(t, "optima and ends", []any{optimaColumn.At(o.Summary, 0), got}, []any{optima.Len(), slices.Sorted(slices.Values(ends))})
}

func TestTheBestValueIsComparedWithAReference(t *testing.T) {
	o := kindtest.Run(t, Experiment, "instances = ['uniform-20x10-s45', 'uniform-8x5-s1']\nparameters = {runs = 8, patience = 100}")
	kindtest.Equal(t, "a miss", kindtest.Lines(o.Summary, reference.Value, reference.Share)[0], "1638 0")
	kindtest.Says(t, kind.Verdict.At(o.Summary, 0), "No run of 8 reaches the optimum, 1638. The network lacks the best orders")
	kindtest.Says(t, o.Figure("network")[0].Note, "none reaches the reference, 1638")
	kindtest.Equal(t, "a hit", kindtest.Lines(o.Summary, reference.Value, reference.Share)[1], kindtest.Lines(o.Summary, bestValueColumn, valueShareColumn.Number)[1])
	kindtest.Says(t, kind.Verdict.At(o.Summary, 1), "That value is the optimum.")

	file := kindtest.File(t, "poor.txt", "1 2 3 4 5 6 7 8")
	o = kindtest.Run(t, Experiment, fmt.Sprintf("instances = 'uniform-8x5-s1'\nparameters = {runs = 8, patience = 100, reference = %s}", file))
	kindtest.Says(t, kind.Note.At(o.Summary, 0), "1 order in the reference file did not reach")
}
