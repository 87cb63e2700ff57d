package relink

import (
	"fmt"

	"github.com/bigvalley/bigvalley/analysis/stats"
	"github.com/bigvalley/bigvalley/data/instances"
)

// Gain is how much lower MSXF's best value is than a control's, pair by pair.
type Gain struct {
	// Low and High bound the 95% interval of Mean.
	Mean, Low, High float64

	wins, losses int
	test         stats.Test
}

// GainOver counts ceilings, if there are any, as found by both searches.
func GainOver(control, msxf, ceilings []float64) (g Gain) {
	gains := make([]float64, len(msxf))
	for i := range gains {
		gains[i] = control[i] - msxf[i]
		if ceilings != nil {
			gains[i] = min(control[i], ceilings[i]) - min(msxf[i], ceilings[i])
		}
		if gains[i] > 0 {
			g.wins++
		} else if gains[i] < 0 {
			g.losses++
		}
	}
	g.Mean, g.test = stats.Mean(gains), stats.Wilcoxon(gains, make([]float64, len(gains)))
	g.Low, g.High = stats.MeanInterval(gains)
	return g
}

// The outcomes, as the guide column has them.
const (
	Helps        = "helps"
	Harms        = "harms"
	NoDifference = "no-difference"
)

const level = 0.05

// Outcome needs the test of the ranks and the interval of the mean to agree, which on skewed gains they need not.
func (g Gain) Outcome() string { return g.OutcomeAt(g.P()) }

// P is the two-sided p-value of Wilcoxon's signed-rank test.
func (g Gain) P() float64 { return g.test.P }

// OutcomeAt is Outcome with a p-value that has been corrected for other tests.
func (g Gain) OutcomeAt(p float64) string {
	switch {
	case p <= level && g.test.Effect > 0 && g.Low > 0:
		return Helps
	case p <= level && g.test.Effect < 0 && g.High < 0:
		return Harms
	}
	return NoDifference
}

func (g Gain) words(unit instances.Unit) string {
	const decimals = 2
	outcome := map[string]string{Helps: "does better", Harms: "does worse", NoDifference: "shows no clear difference"}[g.Outcome()]
	return fmt.Sprintf("%s (mean gain %s, 95%% interval %s to %s, p = %.2g)", outcome,
		unit.FormatMean(g.Mean, decimals), unit.FormatMean(g.Low, decimals), unit.FormatMean(g.High, decimals), g.test.P)
}
