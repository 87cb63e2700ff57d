package analysis

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/solver/rng"
)

func within(places []float64, low, high float64) (count float64) {
	for _, place := range places {
		if low <= place && place < high {
			count++
		}
	}
	return count
}

func TestAGapsPIsABinomialTail(t *testing.T) {
	g := gap{10, 13, 7, 13}
	for _, c := range []struct {
		left, inside, right int
		tested              bool
	}{{20, 0, 9, true}, {12, 3, 30, true}, {30, 9, 28, true}, {30, 10, 28, false}, {0, 0, 40, false}} {
		places := slices.Concat([]float64{2, 6.9}, slices.Repeat([]float64{7}, c.left), slices.Repeat([]float64{10}, c.inside),
			slices.Repeat([]float64{15.9}, c.right), []float64{16, 20})
		want, trials := 1.0, c.inside+min(c.left, c.right)
		if c.tested {
			want = 0
			for k := range c.inside + 1 { // at a depth of 0.8, 4 in 9 fall in the gap
				want += float64(combin.Binomial(trials, k)) * math.Pow(4.0/9, float64(k)) * math.Pow(5.0/9, float64(trials-k))
			}
		}
		if got := g.p(places); !about(got, want) {
			t.Errorf("%+v: p = %v, want %v", c, got, want)
		}
	}
}

func TestAGapIsCutWhereItIsEmptiest(t *testing.T) {
	for want, places := range map[float64][]float64{
		20: {-50, 90},
		25: {90, 20, 12, -50, 17},
		15: {28, 20, 25},
		// Sixteen edges and places allow a stretch one stray, so 18 to 28 beats the empty 10 to 16.
		23: {16, 16, 16, 17, 17, 17, 18, 18, 23, 28, 28, 29, 29, 29},
	} {
		if got := (gap{low: 10, high: 30}).emptiest(places); got != want {
			t.Errorf("%v: cut at %v, want %v", places, got, want)
		}
	}
}

func TestTheClearestGapIsTheBestOfAllWindows(t *testing.T) {
	random := rng.New(1)
	for trial := range 40 {
		anywhere := trial%2 == 0
		// The range 100 to 196 puts the grid on the even numbers.
		places, hole, width := []float64{100, 196}, 100+80*random.Unit(), 50*random.Unit()
		for range 150 {
			if place := 100 + 96*random.Unit(); place < hole || place > hole+width || random.Below(8) == 0 {
				places = append(places, place)
			}
		}
		counted := append([]float64{100, 195}, places[2:]...) // the last bin holds its upper edge
		evidenceOf := func(g gap) float64 {
			width, inside := g.high-g.low, within(counted, g.low, g.high)
			beside := min(within(counted, g.left, g.left+width), within(counted, g.right, g.right+width))
			if inside > beside/4 {
				return 0
			}
			return (0.8*beside - inside) / math.Sqrt(max(inside+beside, 1))
		}
		fullest := func(first, step, width float64) (start float64) {
			start = first
			for other := first; anywhere && 100-width < other && other < 196; other += step {
				if within(counted, other, other+width) > within(counted, start, start+width) {
					start = other
				}
			}
			return start
		}
		want := 0.0
		for low := 102.0; low < 196; low += 2 {
			for high := low + 2; high < 196; high += 2 {
				want = max(want, evidenceOf(gap{low, high, fullest(2*low-high, -2, high-low), fullest(high, 2, high-low)}))
			}
		}
		if g, evidence := clearestGap(places, anywhere); !about(evidence, want) || !about(evidenceOf(g), want) {
			t.Fatalf("%v has the evidence %v, want %v", g, evidence, want)
		}
	}
	if _, evidence := clearestGap([]float64{3, 3, 3 + 1e-9, 3 + 1e-9}, true); evidence != 0 {
		t.Errorf("rounding errors give the evidence %v", evidence)
	}
}

func TestAGapIsProposedAcrossTheLongestAxis(t *testing.T) {
	random := rng.New(1)
	var points [][2]int
	for i := range 200 {
		points = append(points, [2]int{random.Below(300), 120*(i%2) + random.Below(10)})
	}
	proposed := proposeGap(t.Context(), squaredDistances(points), random)
	for i, weight := range proposed.weights {
		if weight != proposed.weights[i%2] || math.Abs(weight) != 0.01 {
			t.Fatalf("the two rows have the weights %v", proposed.weights)
		}
	}
	if proposed.evidence < 7 || proposed.gap.low > 0 || proposed.gap.high < 0 {
		t.Errorf("the gap %v has the evidence %v", proposed.gap, proposed.evidence)
	}
}

func TestOnlyARoundCloudHasItsGapSoughtAcrossTheMap(t *testing.T) {
	// Two bands lie side by side, and their centres far apart along them. Further axes make the cloud round.
	for further, want := range map[int]bool{0: false, 12: true} {
		random := rng.New(1)
		points := make([][]int, 300)
		for i := range points {
			points[i] = []int{random.Below(100) + 50*(i%2), 50*(i%2) + random.Below(20)}
			for range further {
				points[i] = append(points[i], random.Below(70))
			}
		}
		distances := tabulate(len(points), func(i, j int) (sum int) {
			for k, own := range points[i] {
				sum += (own - points[j][k]) * (own - points[j][k])
			}
			return sum
		})
		axes := principalAxes(t.Context(), distances, 2, 1e-3, random)
		if isRound(distances, axes[0]) != want {
			t.Errorf("with %d further axes: want %v", further, want)
		}
		if across := acrossTheMap(distances, axes[0], axes[1]); further == 0 {
			for i, place := range across.places {
				if cut := across.gap.emptiest(across.places); (place < cut) != (across.places[i%2] < cut) {
					t.Fatalf("point %d is on the wrong side", i)
				}
			}
		}
	}
}
