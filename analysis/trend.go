package analysis

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/bigvalley/bigvalley/analysis/stats"
)

// LeastP is the smallest p-value that a Trend reports. Its test is an
// approximation, which is not to be trusted further into the tail.
const LeastP = 0.001

// Trend is the correlation of MEAND and the values, with its uncertainty. What
// is undefined for the data is NaN.
//
// MEAND comes from the same sample as the values, so each order affects every
// other's. On random orders that makes r wander by 0.1 however many there are,
// which no shuffle of the values can see. Here the uncertainty comes from the
// jackknife (Tukey, 1958), with MEAND recomputed as each order is left out.
type Trend struct {
	// Orders is the number of orders that the trend rests on.
	Orders int
	// Flat is the number that a pooled trend leaves out, because their group is Flat.
	Flat int
	// R is Pearson's r.
	R float64

	zError float64 // the standard error of Fisher's z, atanh(R)
	t      float64 // the covariance of MEAND and the values, in standard errors
}

// Interval returns the 95% interval of R.
func (t Trend) Interval() (low, high float64) {
	if math.IsNaN(t.zError) {
		return math.NaN(), math.NaN()
	}
	half := float64(t.student().Quantile(0.975) * t.zError)
	return rounded(math.Tanh(fisher(t.R) - half)), rounded(math.Tanh(fisher(t.R) + half))
}

// P returns the one-sided p-value of a positive correlation. It tests the
// covariance, which has the sign of R and, unlike R, is near normal on random orders.
func (t Trend) P() float64 {
	if math.IsNaN(t.t) {
		return math.NaN()
	}
	return max(rounded(t.student().Survival(t.t)), LeastP)
}

func (t Trend) student() distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(t.Orders - 3)}
}

// fisher is atanh, kept finite.
func fisher(r float64) float64 {
	const nearlyOne = 1 - 1e-9
	return math.Atanh(min(max(r, -nearlyOne), nearlyOne))
}

// Trend relates MEAND to values, of which there is one for each of the cloud's
// orders. included, if set, picks the orders; MEAND is then that among them alone.
// An interval and a p-value take stats.MinResampled orders.
func (c *Cloud) Trend(values []float64, included func(order int) bool) Trend {
	return c.trendOf(c.rowsOf(included), values)
}

func (c *Cloud) trendOf(rows []int, values []float64) Trend {
	sums, y := c.between.sumsAmong(rows), pick(values, pick(c.measured, rows))
	trend := Trend{Orders: len(rows), R: stats.Pearson(sums, y), zError: math.NaN(), t: math.NaN()}
	if len(rows) < stats.MinResampled || math.IsNaN(trend.R) {
		return trend
	}
	centre(sums)
	centre(y)
	zs, covariances := make([]float64, len(rows)), make([]float64, len(rows))
	whole := moments{xx: dot(sums, sums), yy: dot(y, y), xy: dot(sums, y)}
	for out, row := range rows {
		r, covariance := whole.leaveOut(out, c.between.row(row), rows, sums, y)
		zs[out], covariances[out] = fisher(r), covariance
	}
	others := float64(len(rows) - 1)
	trend.zError = jackknifeError(zs)
	trend.t = whole.xy / (others * others) / max(jackknifeError(covariances), math.SmallestNonzeroFloat64)
	return trend
}

// moments are the sums of products of x, each order's sum of distances, and y, its value. Both are centred.
type moments struct{ xx, yy, xy float64 }

// leaveOut returns the correlation and the covariance of MEAND and y without one
// order, whose distances then leave every other's x. Where nothing varies without
// it, the correlation is 0.
func (m moments) leaveOut(out int, distances []int32, rows []int, x, y []float64) (r, covariance float64) {
	var d, dd, dx, dy float64
	for i, row := range rows {
		distance := float64(distances[row])
		d += distance
		dd += distance * distance
		dx += float64(distance * x[i])
		dy += float64(distance * y[i])
	}
	n := float64(len(rows) - 1)
	xSum, ySum := -x[out]-d, -y[out]
	xSpread := m.xx - float64(x[out]*x[out]) - 2*dx + dd - xSum*xSum/n
	ySpread := m.yy - float64(y[out]*y[out]) - ySum*ySum/n
	shared := m.xy - float64(x[out]*y[out]) - dy - xSum*ySum/n
	const roundingError = 1e-9
	if xSpread > roundingError*(m.xx+dd) && ySpread > roundingError*m.yy {
		r = shared / math.Sqrt(xSpread*ySpread)
	}
	return r, shared / ((n - 1) * (n - 1))
}

func jackknifeError(estimates []float64) float64 {
	n := float64(len(estimates))
	return stats.StdDev(estimates) * (n - 1) / math.Sqrt(n)
}

// PoolTrends returns the mean trend of disjoint groups, weighted by their sizes.
// A group that has no test is left out. The p-value is by Stouffer's method.
func PoolTrends(trends []Trend) Trend {
	var pooled Trend
	var z, variance, t, squares float64
	for _, trend := range trends {
		pooled.Flat += trend.Flat
		if math.IsNaN(trend.t) {
			continue
		}
		pooled.Orders += trend.Orders
		weight := float64(trend.Orders)
		z += float64(weight * fisher(trend.R))
		variance += float64(weight * weight * trend.zError * trend.zError)
		t += float64(weight * trend.t)
		squares += weight * weight
	}
	total := float64(pooled.Orders)
	pooled.R, pooled.zError = rounded(math.Tanh(z/total)), math.Sqrt(variance)/total
	pooled.t = t / math.Sqrt(squares)
	return pooled
}

// AverageTrends returns the mean of several trends of one sample that differ by a random choice, such as its
// clusters. Its error also holds the variance between them (Rubin, 1987). A trend that has no test is left out.
func AverageTrends(trends []Trend) Trend {
	var orders, flat, zs, variances, ts []float64
	for _, trend := range trends {
		orders = append(orders, float64(trend.Orders))
		flat = append(flat, float64(trend.Flat))
		if !math.IsNaN(trend.t) {
			zs = append(zs, fisher(trend.R))
			variances = append(variances, trend.zError*trend.zError)
			ts = append(ts, trend.t)
		}
	}
	within := stats.Mean(variances)
	total := within
	if stats.Varies(zs) {
		between := stats.StdDev(zs)
		total += float64((1 + 1/float64(len(zs))) * between * between)
	}
	mean := Trend{
		Orders: int(math.Ceil(stats.Mean(orders))), Flat: int(stats.Mean(flat)),
		R: rounded(math.Tanh(stats.Mean(zs))), zError: math.Sqrt(total), t: stats.Mean(ts),
	}
	if total > within {
		mean.t *= math.Sqrt(within / total)
	}
	return mean
}
