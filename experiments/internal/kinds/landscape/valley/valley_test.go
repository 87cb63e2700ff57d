package valley_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/analysis"
	"github.com/bigvalley/bigvalley/experiments/internal/kinds/landscape/valley"
	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

// cloud is orders round a random centre, whose value is floor + slope x distance to it + noise.
type cloud struct {
	size                int
	floor, slope, noise float64
	improvable          bool
	// moves is the most adjacent exchanges that lead from the centre; default 60.
	moves int
}

func sampleOf(clouds ...cloud) valley.Sample {
	const jobs = 30
	s, random := valley.Sample{Orders: perm.NewSet(jobs), Distance: perm.Precedence}, rng.New(1)
	for _, c := range clouds {
		centre := perm.Random(jobs, random)
		for goal := s.Orders.Len() + c.size; s.Orders.Len() < goal; {
			order, moves := slices.Clone(centre), max(c.moves, 60)
			for range moves/2 + random.Below(moves/2) {
				at := random.Below(jobs - 1)
				perm.Move{From: at, To: at + 1}.Apply(order)
			}
			if _, added := s.Orders.Add(order); added {
				value := c.floor + c.slope*float64(perm.Precedence.Between(order, centre)) + c.noise*rand.New(random).NormFloat64()
				s.Values, s.Improvable = append(s.Values, value), append(s.Improvable, c.improvable)
			}
		}
	}
	return s
}

func examine(t *testing.T, s valley.Sample) *valley.Evidence {
	return valley.Examine(t.Context(), s, func(_ string, index int) *rng.Source { return rng.New(uint64(index)) })
}

var source = valley.Source{Scope: "The scope.", Neighborhood: "swap", Remedies: map[valley.Doubt]string{
	valley.Improvable: "polish", valley.Dependent: "restart", valley.Scattered: "dig", valley.Flat: "vary",
	valley.TooFew: "add", valley.Imprecise: "add more",
}}

func with(s valley.Sample, sequence analysis.Sequence) valley.Sample {
	s.Sequence = &sequence
	return s
}

func TestVerdictsOnSamplesWithAKnownAnswer(t *testing.T) {
	steep := cloud{size: 300, slope: 1, noise: 1}
	for name, c := range map[string]struct {
		sample  valley.Sample
		finding string
		words   []string
	}{
		"a steep valley":           {sampleOf(steep), "strong[]", []string{"A strong big valley: better", "p <= 0.001"}},
		"a gentle valley":          {sampleOf(cloud{size: 1000, slope: 1, noise: 12}), "weak[]", []string{"A weak big valley: "}},
		"a trend at the threshold": {sampleOf(cloud{size: 2500, slope: 1, noise: 20}), "undecided[imprecise]", []string{"Report r with its interval"}},
		"a slight trend":           {sampleOf(cloud{size: 2500, slope: 1, noise: 35}), "absent[]", []string{"hardly or no nearer the centre (r = 0.1"}},
		"no trend":                 {sampleOf(cloud{size: 1000, noise: 1}), "absent[]", []string{"hardly or no nearer"}},
		"a hill":                   {sampleOf(cloud{size: 300, slope: -1, noise: 1}), "absent[]", []string{"the trend is reversed", "r = -0."}},
		"two valleys": {sampleOf(steep, cloud{size: 100, floor: 30, slope: 1, noise: 1}), "strong[]",
			[]string{"though not a single one", `at least 2 clusters (tested at 1%), parted by "job `, "within them r is 0.9"}},
		"two gentle valleys": {sampleOf(cloud{size: 900, slope: 1, noise: 14}, cloud{size: 300, floor: 90, slope: 1, noise: 14}), "weak[]", nil},
		"two terraces": {sampleOf(cloud{size: 300, noise: 1}, cloud{size: 100, floor: 9, noise: 1}), "absent[]",
			[]string{"over all orders (r = 0.9", "within the clusters, without the outlying orders."}},
		"two plateaus":              {sampleOf(cloud{size: 300}, cloud{size: 100, floor: 9}), "undecided[flat]", []string{"on separate plateaus"}},
		"a plateau beside a valley": {sampleOf(steep, cloud{size: 100, floor: 90}), "strong[]", []string{" and undefined,"}},
		"nearly flat":               {sampleOf(cloud{size: 91}, cloud{size: 9, floor: 5, noise: 1}), "undecided[flat]", []string{"91 of the 100 orders"}},
		"a gentle valley and ten far improvable orders": {
			sampleOf(cloud{size: 1000, slope: 1, noise: 9}, cloud{size: 10, floor: 300, improvable: true}), "weak[]",
			[]string{"(r = 0.9", "the correlation is 0.4", "without the 10 improvable orders, and then 0.4"}},
		"sorted": {with(sampleOf(steep), analysis.Sequence{Ratio: 1, P: 1, Sorted: true}), "strong[]", []string{"The file is sorted"}},
		"a slope of improvable orders": {sampleOf(cloud{size: 900, noise: 1}, cloud{size: 200, floor: 9, slope: 1, improvable: true}),
			"absent[]", []string{"without the 200 improvable orders"}},
		"mostly improvable": {sampleOf(cloud{size: 140, slope: 1}, cloud{size: 160, slope: 1, improvable: true}), "undecided[improvable]",
			[]string{"53% of the orders are not local optima, since one swap move", "To decide, polish."}},
		"scattered": {sampleOf(cloud{size: 100, slope: 1, moves: 30_000}), "undecided[scattered]", []string{"To decide, dig."}},
		"both": {sampleOf(cloud{size: 100, slope: 1, moves: 30_000, improvable: true}), "undecided[improvable scattered]",
			[]string{"improves them; the orders are hardly or no closer", "To decide, polish."}},
		"flat":      {sampleOf(cloud{size: 100}), "undecided[flat]", []string{"100 of the 100 orders have the same value"}},
		"59 orders": {sampleOf(cloud{size: 59, slope: 1}), "undecided[too-few]", []string{"59 distinct orders, too few to tell; it takes 60"}},
		"60 orders": {sampleOf(cloud{size: 60, slope: 1}), "strong[]", nil},
		"one order": {sampleOf(cloud{size: 1}), "undecided[too-few]", []string{"1 distinct order,"}},
		"a gentle valley in few orders": {sampleOf(cloud{size: 60, slope: 1, noise: 25}), "undecided[imprecise]",
			[]string{"60 optima do not tell whether r is above the 0.2", "add more."}},
		"dependent": {with(sampleOf(steep), analysis.Sequence{Lag: 3, Ratio: 0.4, P: 1e-4}), "undecided[dependent]",
			[]string{"stand 3 apart in the file differ only 40% as much", "To decide, restart."}},
		"slightly alike":   {with(sampleOf(steep), analysis.Sequence{Ratio: 0.97, P: 1e-4}), "strong[]", nil},
		"alike by chance":  {with(sampleOf(steep), analysis.Sequence{Ratio: 0.8, P: 0.01}), "strong[]", nil},
		"a mute sequence ": {with(sampleOf(steep), analysis.Sequence{Ratio: math.NaN(), P: math.NaN()}), "strong[]", nil},
	} {
		e := examine(t, c.sample)
		verdict := e.Judge()
		words := e.Words(verdict, source)
		if got := fmt.Sprintf("%s%s", verdict.Finding, verdict.Doubts); got != c.finding || strings.Contains(words, "NaN") {
			t.Errorf("%s: %s, want %s: %s", name, got, c.finding, words)
		}
		for _, want := range append(c.words, " The scope.") {
			if !strings.Contains(words, want) {
				t.Errorf("%s: %q lacks %q", name, words, want)
			}
		}
	}
}

func TestClustersComeBestFirstWithTheirOwnTrend(t *testing.T) {
	// 3,300 orders are beyond the cap, where r within a cluster must still be that of all its orders.
	sample := sampleOf(cloud{size: 2300, floor: 100, slope: -1, noise: 3}, cloud{size: 1000, slope: 1, noise: 3})
	e := examine(t, sample)
	alone := examine(t, sampleOf(cloud{size: 2300, floor: 100, slope: -1, noise: 3}))
	if len(e.Clusters) != 2 || len(e.Clusters[0].Orders) != 1000 || e.ClusterOf[0] != 1 || e.ClusterOf[2300] != 0 ||
		e.Clusters[0].Best != slices.Min(sample.Values) || math.Abs(e.Clusters[1].Trend.R-alone.Whole.R) > 1e-9 || e.Clusters[0].Trend.R < 0.7 {
		t.Errorf("%d clusters, with r = %v and %v; alone %v", len(e.Clusters), e.Clusters[0].Trend.R, e.Clusters[1].Trend.R, alone.Whole.R)
	}
}

func TestADistanceThatSaturatesDoesNotHideAValley(t *testing.T) {
	sample := sampleOf(cloud{size: 100, slope: 1, moves: 3000})
	sample.Distance = perm.Swap
	e := examine(t, sample)
	if verdict := e.Judge(); e.ClosestBy != perm.Precedence || e.Closeness > 0.9 || slices.Contains(verdict.Doubts, valley.Scattered) {
		t.Errorf("%v by %s: %v", e.Closeness, e.ClosestBy, verdict)
	}
}

func TestOnlyStrongAndWeakFindingsAreValleys(t *testing.T) {
	for finding, want := range map[valley.Finding]bool{valley.Strong: true, valley.Weak: true, valley.Absent: false, valley.Undecided: false} {
		if finding.IsValley() != want {
			t.Errorf("%s: want %v", finding, want)
		}
	}
}

func TestSplitsThatDisagreeDecideNothing(t *testing.T) {
	e := examine(t, sampleOf(cloud{size: 300, slope: 1, noise: 1}))
	e.Splits[len(e.Splits)-1] = valley.Split{Clusters: 4, Core: examine(t, sampleOf(cloud{size: 1000, noise: 1})).Core}
	verdict := e.Judge()
	if words := e.Words(verdict, source); fmt.Sprint(verdict) != "{undecided [unstable]}" || !strings.Contains(words, "they find 1 to 4 clusters") {
		t.Errorf("%v: %s", verdict, words)
	}
}

func TestAChangeOfTheTrendNeedsIntervalsApart(t *testing.T) {
	evidenceOf := func(size int, noise float64) *valley.Evidence {
		s := sampleOf(cloud{size: size, slope: 1, noise: noise})
		s.Hits = slices.Repeat([]int{1}, size)
		return examine(t, s)
	}
	main := evidenceOf(600, 6)
	for noise, want := range map[float64]valley.Change{1: valley.Higher, 6.5: valley.NotShown, 60: valley.Lower} {
		if got := main.ChangeTo(t.Context(), evidenceOf(150, noise), rng.New(1)); got != want {
			t.Errorf("with the noise %v: %v, want %v", noise, got, want)
		}
	}
}
