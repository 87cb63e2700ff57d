package analysis

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/bigvalley/bigvalley/solver/perm"
	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestOtherOrdersAreStretchedToTheLandmarksSpread(t *testing.T) {
	const landmarks = 50
	for others, stretched := range map[int]bool{29: false, 30: true, 50: true} {
		random := rng.New(1)
		orders := randomOrders(40, landmarks+others, random)
		x, y := cappedCloud(orders, perm.Identity(landmarks)).Projection(t.Context(), random).Place(t.Context(), orders)
		// The same seed draws the same first orders.
		plainX, plainY := NewProjection(randomOrders(40, landmarks, rng.New(1)), perm.Precedence, random).Place(t.Context(), orders)
		for _, axis := range [][2][]float64{{x, plainX}, {y, plainY}} {
			got, want := axis[0], axis[1]
			if stretched {
				spread := func(along []float64) float64 { return floats.Norm(along, 2) / math.Sqrt(float64(len(along))) }
				floats.Scale(spread(want[:landmarks])/spread(want[landmarks:]), want[landmarks:])
			}
			if floats.Distance(got, want, math.Inf(1)) > 0.01 || floats.HasNaN(got) {
				t.Errorf("%d others: %.2f, want %.2f", others, got, want)
			}
		}
	}
}

func TestOrdersThatSpreadMoreThanTheLandmarksAreNotShrunk(t *testing.T) {
	random, orders := rng.New(1), perm.NewSet(20)
	scattered(orders, perm.Identity(20), 40, 2, random)
	scattered(orders, perm.Identity(20), 40, 60, random)
	if p := cappedCloud(orders, perm.Identity(40)).Projection(t.Context(), random); p.stretch != [2]float64{1, 1} {
		t.Errorf("the stretch is %v", p.stretch)
	}
}

func TestACoordinateIsRoundedWithoutANegativeZero(t *testing.T) {
	if rounded(1.23456) != 1.2346 || math.Signbit(rounded(-1e-9)) {
		t.Errorf("%v and %v", rounded(1.23456), rounded(-1e-9))
	}
}
