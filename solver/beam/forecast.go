package beam

import (
	"math"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
)

// forecaster turns a model into the weights of one level.
type forecaster struct {
	model
	instance *flowshop.Instance
	// The model is free of units: it measures by the times' standard deviation.
	deviation float64
	credits   []float32 // for each job

	bounds, work []float64 // for each machine: the means over a sample of the level's nodes
	idle         []float64 // along a side's route

	profile      kernel.Profile
	creditWeight float32
	jobTerms     [2][]float32 // for each side and job: what placing it adds to a key, idle time aside
	jobsWeighed  [2]bool      // jobTerms are up to date
	ranking      kernel.Forecasting
}

// squareUnit is the time, in standard deviations, by which a squared time is divided.
const squareUnit = 1.75

func newForecaster(instance *flowshop.Instance, coefficients model) *forecaster {
	n, m := instance.Jobs(), instance.Machines()
	f := &forecaster{
		model: coefficients, instance: instance, credits: make([]float32, n), profile: kernel.NewProfile(m),
		bounds: make([]float64, m), work: make([]float64, m), idle: make([]float64, m),
	}
	f.jobTerms = [2][]float32{make([]float32, n), make([]float32, n)}
	f.ranking.Idle = make([]float32, m)
	means, variances, overall, variance := make([]float64, n), make([]float64, n), instance.MeanTime(), 0.0
	for job := range n {
		means[job] = float64(instance.Total(job)) / float64(m)
		for _, time := range instance.Times(job) {
			variances[job] += square(float64(time)-means[job]) / float64(m)
		}
		variance += (variances[job] + square(means[job]-overall)) / float64(n)
	}
	f.deviation = max(math.Sqrt(variance), 1/squareUnit) // equal times have none
	for job := range n {
		spread := (variances[job] - variance) / (squareUnit * f.deviation)
		f.credits[job] = float32(f.length*(means[job]-overall) + f.spread*spread)
	}
	return f
}

func square(x float64) float64 { return x * x }

// survey notes the machines' bounds and work in evenly spaced nodes.
func (f *forecaster) survey(tree *kernel.Tree, nodes *generation) {
	clear(f.bounds)
	clear(f.work)
	stride := nodes.sampleStride()
	each := 1 / float64((nodes.count+stride-1)/stride)
	for i := 0; i < nodes.count; i += stride {
		for k := range f.bounds {
			bound, work := tree.Load(nodes.node(i), k)
			f.bounds[k] += each * float64(bound)
			f.work[k] += each * float64(work)
		}
	}
}

// interval is how many levels share their weights. These change slowly where there are
// many jobs, and weighing the jobs anew would take longer than a narrow beam does.
func (f *forecaster) interval() int {
	const updatesPerPass = 100
	return max(f.instance.Jobs()/updatesPerPass, 1)
}

// update sets the weights for children that have so many jobs on each side.
func (f *forecaster) update(placed [2]int, weight float64, limit int) {
	n, m := f.instance.Jobs(), f.instance.Machines()
	left := n - placed[0] - placed[1]
	scale := weight * math.Pow((float64(left)+0.5)/float64(n), f.fading)
	for side := kernel.Forward; side <= kernel.Backward; side++ {
		f.weighSide(side, placed[side], left+1, scale)
	}
	f.creditWeight = float32(-scale)
	f.ranking.Origin, f.ranking.Bound = float32(limit), float32(math.Exp(f.bound))
	f.ranking.Roughness = float32(scale * f.roughness / (float64(m) * squareUnit * f.deviation))
	f.jobsWeighed = [2]bool{}
}

// aim makes the ranking that of the growing side. A job moves a machine's
// end by the idle time that it adds, and by its own time.
func (f *forecaster) aim(growing kernel.Direction, columns *kernel.Columns) {
	ends, terms := f.profile.Ends(growing), f.jobTerms[growing]
	for k, idle := range f.profile.Idles(growing) {
		f.ranking.Idle[k] = idle + ends[k]
	}
	f.ranking.Jobs = resized(f.ranking.Jobs, columns.Batches()*kernel.Lanes)
	for lane, job := range columns.Jobs {
		if !f.jobsWeighed[growing] {
			terms[job] = f.jobTerm(job, ends)
		}
		f.ranking.Jobs[lane] = terms[job]
	}
	f.jobsWeighed[growing] = true
}

func (f *forecaster) jobTerm(job int, ends []float32) float32 {
	sum := float32(f.creditWeight * f.credits[job])
	for k, time := range f.instance.Times(job) {
		sum += float32(ends[k] * float32(time))
	}
	return sum
}

// weighSide fills in the profile for a side with so many jobs, when the surveyed nodes have so many left.
func (f *forecaster) weighSide(side kernel.Direction, jobs, left int, scale float64) {
	const meanSquare = 1.0 / 3 // of x
	m := f.instance.Machines()
	place := func(k int) float64 { return float64((2*k+1-m)*(1-2*int(side))) / float64(m) }
	depth, highest := math.Log(float64(jobs+1)/float64(m)), slices.Max(f.bounds)
	// A sum of times varies by the root of their number.
	boundUnit, workUnit := f.deviation*math.Sqrt(float64(f.instance.Jobs())), f.deviation*math.Sqrt(float64(left))
	total := 0.0
	for k := range m {
		x := place(k)
		f.idle[k] = math.Exp((f.idleTilt+f.idleTiltByDepth*depth)*x + f.idleBow*x*x + f.idleByBound*(f.bounds[k]-highest)/boundUnit)
		total += f.idle[k]
	}
	idleScale := scale * math.Exp(f.idleByDepth*depth) / total
	for k := range m {
		x, idle := place(k), idleScale*f.idle[k]
		peak := (f.work[k] - (f.work[max(k-1, 0)]+f.work[min(k+1, m-1)])/2) / workUnit
		end := f.end + f.endTilt*x + f.endBow*(x*x-meanSquare) + f.endByPeak*peak
		f.profile.Idles(side)[k] = float32(idle)
		f.profile.Ends(side)[k] = float32(scale*end/float64(m) + f.endByIdle*idle)
	}
}

// parent returns the part of its children's keys that they share.
func (f *forecaster) parent(tree *kernel.Tree, nodes *generation, i int, growing kernel.Direction) float32 {
	otherSide := float32(f.ranking.Roughness * nodes.measures[i][1-growing])
	return tree.Weigh(nodes.node(i), f.profile) + otherSide + float32(f.creditWeight*nodes.credits[i])
}
