// Package instances provides flowshop instances: Taillard's benchmark,
// generated families, and users' files in the layouts that they come in.
package instances

import (
	"crypto/sha256"
	"encoding/hex"
	"strconv"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Instance is a flowshop with its names and what is known of it.
type Instance struct {
	*flowshop.Instance
	Name string
	// Family is "uniform" for Taillard's and other uniform times, a correlated
	// kind with its correlation, or "file".
	Family string
	// JobNames and MachineNames are nil unless a file gave them.
	JobNames, MachineNames []string
	// Digest is the SHA-256 of the times, written one machine a line with single spaces.
	Digest string
	Known  Known
	// SameAs names the VRF instance that has its times, if one does. It then has
	// that one's Known but keeps its Name, by which result folders know it.
	SameAs string
	// Unit relates its times to those of its file.
	Unit Unit
	// LeftOut names the parts of its file that belong to the problem, or may, and
	// that it lacks: "setup times". Whoever states a result must say so beside it.
	LeftOut string
	// Source is nil unless the instance was read from a file.
	Source *Source
}

// Known holds published values. They are 0 where there are none.
type Known struct {
	MakespanBound, MakespanBest, FlowtimeBest int
}

// Source tells where an instance was read and how.
type Source struct {
	Path    string
	Content []byte
	// Index counts from 1 within the file, which holds Count instances.
	Index, Count int
	// Label is the name that the file gives the instance, if any.
	Label string
	// Notes say which reading was taken and what was ignored. Warnings come last, and start with "WARNING: ".
	Notes []string
	// Parts account for the whole file, or for this instance's share of it.
	Parts []Part

	heeded []string // the flags that had a bearing
}

// Part is a piece of a file, with what it was taken for.
type Part struct {
	Place, Role string
	Used        bool
}

// Best returns the best known value of an objective, or 0, and whether it is proven optimal.
func (k Known) Best(objective flowshop.Objective) (value int, proven bool) {
	if objective == flowshop.Flowtime {
		return k.FlowtimeBest, false
	}
	return k.MakespanBest, k.MakespanBest > 0 && k.MakespanBound == k.MakespanBest
}

// FlatTimes returns a copy of all times, job by job, as a table holds them.
func (in *Instance) FlatTimes() []int32 {
	times := make([]int32, 0, in.Jobs()*in.Machines())
	for job := range in.Jobs() {
		for _, time := range in.Times(job) {
			times = append(times, int32(time))
		}
	}
	return times
}

// JobName returns the name of a job that counts from 0, or else its number from 1.
func (in *Instance) JobName(job int) string {
	if in.JobNames != nil {
		return in.JobNames[job]
	}
	return strconv.Itoa(job + 1)
}

// MachineName returns the name of a machine that counts from 0, or else M1, M2 and so on.
func (in *Instance) MachineName(k int) string {
	if in.MachineNames != nil {
		return in.MachineNames[k]
	}
	return "M" + strconv.Itoa(k+1)
}

// newInstance takes times by job. Times that equal a benchmark's get its bounds, and Taillard's its name too.
func newInstance(name, family string, times [][]int) (*Instance, error) {
	shop, err := flowshop.New(times)
	if err != nil {
		return nil, err
	}
	digest := sha256.Sum256(appendMatrix(nil, shop, MachineRows, appendWhole))
	in := &Instance{Instance: shop, Name: name, Family: family, Digest: hex.EncodeToString(digest[:])}
	if benchmark, found := vrf()[in.Digest]; found {
		in.SameAs, in.Known = benchmark.name, benchmark.known
	}
	for _, benchmark := range taillard() {
		if benchmark.digest == in.Digest {
			in.Name = benchmark.name
			in.Family = uniform
			in.Known = benchmark.known
		}
	}
	return in, nil
}
