package infer

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/bigvalley/bigvalley/solver/rng"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)+1e-12) {
		t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func draw(count, spread int, random *rng.Source) (values []float64) {
	for range count {
		values = append(values, float64(random.Below(spread)))
	}
	return values
}

func TestResidualsAreThoseOfLeastSquares(t *testing.T) {
	const n, rows, columns = 40, 5, 4
	random := rng.New(1)
	for range 20 {
		values, a, b := draw(n, 100, random), make([]int, n), make([]int, n)
		design := mat.NewDense(n, rows+columns-1, nil)
		for i := range n {
			a[i], b[i] = i%rows, i/rows%columns
			if i >= rows*columns { // unbalanced
				a[i], b[i] = random.Below(rows), random.Below(columns)
			}
			design.Set(i, a[i], 1)
			if b[i] > 0 {
				design.Set(i, rows+b[i]-1, 1)
			}
		}
		var fit, fitted mat.VecDense
		if err := fit.SolveVec(design, mat.NewVecDense(n, values)); err != nil {
			t.Fatal(err)
		}
		fitted.MulVec(design, &fit)
		fitted.SubVec(&fitted, mat.NewVecDense(n, values))
		near(t, "squares", Squares(Residuals(values, a, b)), mat.Dot(&fitted, &fitted))
	}
}

func TestFAgreesWithRAndSurvivesPerfectFits(t *testing.T) {
	statistic, p := Fits{Without: 30, With: 12, DF: 3, ErrorDF: 9, Size: 100}.Test()
	near(t, "F", statistic, 4.5)
	near(t, "pf(4.5, 3, 9, lower.tail = FALSE)", p, 0.03432004966)
	_, perfect := Fits{Without: 30, With: 1e-30, DF: 1, ErrorDF: 1, Size: 100, LeastP: 0.5}.Test()
	_, flat := Fits{Without: 1e-29, With: 1e-30, DF: 1, ErrorDF: 1, Size: 100}.Test()
	_, saturated := Fits{Without: 30, DF: 1}.Test()
	if got := fmt.Sprint(perfect, flat, saturated); got != "0.5 1 NaN" {
		t.Error(got)
	}
}

func naiveU(a, b []float64) (u float64) {
	for _, x := range a {
		for _, y := range b {
			u += float64(1+slices.Compare([]float64{x}, []float64{y})) / 2
		}
	}
	return u
}

// outcomes lists U for every reshuffle or, against a fixed value, for every mirroring of the runs.
func outcomes(s Stratum) (all []float64) {
	a, b := s.A.Values, s.B.Values
	if s.A.Fixed {
		for mirrored := range 1 << len(b) {
			runs := slices.Clone(b)
			for i := range runs {
				runs[i] += float64(mirrored>>i&1) * 2 * (a[0] - runs[i])
			}
			all = append(all, naiveU(a, runs))
		}
		return all
	}
	pooled := slices.Concat(a, b)
	for _, chosen := range combin.Combinations(len(pooled), len(a)) {
		var sides [2][]float64
		for i, value := range pooled {
			side := min(slices.Index(chosen, i)+1, 1)
			sides[side] = append(sides[side], value)
		}
		all = append(all, naiveU(sides[1], sides[0]))
	}
	return all
}

func TestStratifiedEqualsAnEnumeration(t *testing.T) {
	random := rng.New(2)
	for range 200 {
		var strata []Stratum
		sums, u := []float64{0}, 0.0
		for range 1 + random.Below(3) {
			s := Stratum{A: Sample{Values: draw(1+random.Below(3), 6, random)}, B: Sample{Values: draw(1+random.Below(3), 8, random)}}
			s.A.Fixed = len(s.A.Values) == 1 && random.Below(2) == 0
			strata = append(strata, s)
			u += naiveU(s.A.Values, s.B.Values)
			var longer []float64
			for _, outcome := range outcomes(s) {
				for _, sum := range sums {
					longer = append(longer, sum+outcome)
				}
			}
			sums = longer
		}
		share := func(holds func(float64) bool) float64 {
			return 1 - float64(len(slices.DeleteFunc(slices.Clone(sums), holds)))/float64(len(sums))
		}
		tail := min(share(func(sum float64) bool { return sum <= u }), share(func(sum float64) bool { return sum >= u }))
		test := Stratified(strata)
		near(t, fmt.Sprint(strata), test.P, min(1, 2*tail))
		near(t, "U", test.Statistic, u)
		near(t, "least p", test.LeastP, min(1, 2/float64(len(sums))))
		for i, s := range strata {
			strata[i] = Stratum{s.B, s.A}
		}
		near(t, "the other way round", Stratified(strata).P, test.P)
		near(t, "effect", Stratified(strata).Effect+1, 1-test.Effect)
	}
}

func TestLargeSamplesAgreeWithR(t *testing.T) {
	var a, b []float64
	for i := range 40 {
		a, b = append(a, float64(i*7%13)), append(b, float64(i*5%17))
	}
	near(t, "wilcox.test((0:39 * 7) %% 13, (0:39 * 5) %% 17)", Stratified([]Stratum{{Sample{Values: a}, Sample{Values: b}}}).P, 0.08008178499)
	fixed := Sample{Values: []float64{3}, Fixed: true}
	if test := Stratified([]Stratum{{fixed, Sample{Values: []float64{4}, Fixed: true}}}); !math.IsNaN(test.P) || test.Effect != -1 {
		t.Errorf("two fixed values: %+v", test)
	}
}

func TestFriedmanAndNemenyiAgreeWithR(t *testing.T) {
	ranks, p := Friedman([][]float64{{1, 2, 3}, {1, 3, 3}, {2, 1, 5}, {0, 4, 9}})
	near(t, "friedman.test", p, 0.05688823835)
	if got := fmt.Sprint(ranks); got != "[1.25 1.875 2.875]" {
		t.Error(got)
	}
	// qtukey(0.95, k, Inf) * sqrt(k * (k + 1) / (12 * n)), which R gives to four digits.
	for _, c := range [][3]float64{{2, 6, 0.8002}, {5, 3, 3.5215}, {30, 10, 14.7582}} {
		if got := CriticalDifference(int(c[0]), int(c[1]), 0.05); math.Abs(got/c[2]-1) > 2e-4 {
			t.Errorf("%v: %v", c, got)
		}
	}
}

func TestSettingsInNoCommonStretchAreToldApart(t *testing.T) {
	open := [][2]int{{0, 1}, {1, 3}}
	got := Stretches(5, func(i, j int) bool { return !slices.Contains(open, [2]int{i, j}) })
	if fmt.Sprint(got) != "[[0 1] [1 3] [4 4]]" {
		t.Error(got)
	}
}
