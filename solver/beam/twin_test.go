package beam

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bigvalley/bigvalley/solver"
	"github.com/bigvalley/bigvalley/solver/flowshop"
	"github.com/bigvalley/bigvalley/solver/internal/kernel"
	"github.com/bigvalley/bigvalley/solver/internal/testkit"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// partial is a node as plain lists: the jobs at each end, from the outside in.
type partial [2][]int

func (p partial) with(job, side int) partial {
	p[side] = append(slices.Clone(p[side]), job)
	return p
}

// naive computes the nodes' measures from their definitions.
type naive struct {
	*flowshop.Instance
	pass  Pass
	leads [2][]int // the least time before each machine, and after it
}

func newNaive(instance *flowshop.Instance, pass Pass) naive {
	n, m := naive{Instance: instance, pass: pass}, instance.Machines()
	for side := range 2 {
		n.leads[side] = slices.Repeat([]int{math.MaxInt}, m)
		for job := range n.Jobs() {
			lead := 0
			for _, k := range n.route(side) {
				n.leads[side][k] = min(n.leads[side][k], lead)
				lead += n.Times(job)[k]
			}
		}
	}
	return n
}

func (n naive) route(side int) []int {
	machines := perm.Identity(n.Machines())
	if side == 1 {
		slices.Reverse(machines)
	}
	return machines
}

func (n naive) free(p partial) []int {
	return slices.DeleteFunc(perm.Identity(n.Jobs()), func(job int) bool {
		return slices.Contains(p[0], job) || slices.Contains(p[1], job)
	})
}

// measure returns LB and W.
func (n naive) measure(p partial) (bound int, idleRatio float64) {
	bounds := make([]int, n.Machines())
	for side, jobs := range p {
		ends, work, route := slices.Clone(n.leads[side]), make([]int, n.Machines()), n.route(side)
		for _, job := range jobs {
			end := 0
			for _, k := range route {
				end = max(end, ends[k]) + n.Times(job)[k]
				ends[k] = end
				work[k] += n.Times(job)[k]
			}
		}
		for k, end := range ends {
			bounds[k] += end
			idleRatio += float64(end-work[k]) / float64(end+1)
		}
	}
	for _, job := range n.free(p) {
		for k, time := range n.Times(job) {
			bounds[k] += time
		}
	}
	return slices.Max(bounds), idleRatio
}

// key is the formula in the guide's documentation.
func (n naive) key(p partial, a float64) float64 {
	bound, w := n.measure(p)
	lb, ub, tieBreak := float64(bound), float64(n.pass.Limit), w/float64(2*n.Machines())
	switch n.pass.Guide {
	case Gap:
		return lb + tieBreak
	case Blend:
		return lb + max(n.pass.Weight*(1-a)*math.Pow(a, n.pass.Delay)*w*ub, tieBreak)
	}
	return a*lb + (1-a)*w*lb
}

func (n naive) survivors(p partial, side int) (children []partial, sumOfBounds int) {
	for _, job := range n.free(p) {
		if bound, _ := n.measure(p.with(job, side)); bound < n.pass.Limit {
			children = append(children, p.with(job, side))
			sumOfBounds += bound
		}
	}
	return children, sumOfBounds
}

// vote lets evenly spaced nodes choose the side with fewer children, or else with higher bounds.
func (n naive) vote(nodes []partial) (side int) {
	var votes [2]int
	for group := range slices.Chunk(nodes, len(nodes)/16+1) {
		front, frontSum := n.survivors(group[0], 0)
		back, backSum := n.survivors(group[0], 1)
		if len(back) < len(front) || len(back) == len(front) && backSum > frontSum {
			votes[1]++
		} else {
			votes[0]++
		}
	}
	return slices.Index(votes[:], max(votes[0], votes[1]))
}

// checkLevel returns the nodes that the steps lead to, which must be the best children on the voted side.
func (n naive) checkLevel(t *rapid.T, nodes []partial, steps []step, share float64) (kept []partial) {
	side := n.vote(nodes)
	var got, want []float64
	for _, node := range nodes {
		children, _ := n.survivors(node, side)
		for _, child := range children {
			want = append(want, n.key(child, share))
		}
	}
	for _, s := range steps {
		if int(s.side) != side {
			t.Fatalf("grew on side %d against the vote", s.side)
		}
		kept = append(kept, nodes[s.parent].with(int(s.job), side))
		got = append(got, n.key(kept[len(kept)-1], share))
	}
	slices.Sort(got)
	slices.Sort(want)
	want = want[:min(len(want), n.pass.Width)]
	const float32Error = 2e-6
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= float32Error*b }) {
		t.Fatalf("at %.2f of the jobs it kept the keys %v, want %v", share, got, want)
	}
	return kept
}

func TestEveryLevelKeepsTheBestChildrenByItsGuide(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		jobs, random := rapid.SampledFrom([]int{10, 20, 36}).Draw(t, "jobs"), testkit.Random(t)
		instance := testkit.Uniform(jobs, 3+random.Below(6), 1, []int{99, 9, 20_000}[random.Below(3)], random.Uint64())
		order, front, back := perm.Random(jobs, random), random.Below(3), jobs-random.Below(3)
		pass := Pass{
			Guide: []Guide{Walpha, Gap, Blend}[random.Below(3)], Weight: random.Unit() / 10, Delay: random.Unit(), Width: 1 + random.Below(400/jobs),
			Front: order[:front], Back: order[back:], Limit: instance.Value(flowshop.Makespan, order) + 1,
		}
		run := solver.NewRun(context.Background(), instance, flowshop.Makespan)
		searcher, twin := NewSearcher(run, DefaultMemory), newNaive(instance, pass)
		if run.Done() {
			return
		}
		found := searcher.Search(pass)

		nodes, levels, evaluations := []partial{{pass.Front, slices.Clone(pass.Back)}}, back-front, 0
		slices.Reverse(nodes[0][kernel.Backward])
		for level := 0; level < levels && len(nodes) > 0; level++ {
			evaluations += 2 * len(nodes) * len(twin.free(nodes[0]))
			nodes = twin.checkLevel(t, nodes, searcher.history[level], float64(level+1)/float64(levels))
		}
		if run.Evaluations() != evaluations || (found.Order == nil) != (len(nodes) == 0) {
			t.Fatalf("%v after %d evaluations, want one of %d leaves after %d", found, run.Evaluations(), len(nodes), evaluations)
		}
		for _, leaf := range nodes {
			testkit.CheckSolution(t, instance, flowshop.Makespan, found)
			if value, _ := twin.measure(leaf); value < found.Value || value < run.Value() {
				t.Fatalf("returned %d and offered %d, but a leaf has %d", found.Value, run.Value(), value)
			}
		}
	})
}
