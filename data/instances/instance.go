// Package instances provides flowshop instances: Taillard's benchmark,
// generated families, and users' files in the layouts that they come in.
package instances

import (
	"strconv"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// Instance is a flowshop with its names and what is known of it.
type Instance struct {
	*flowshop.Instance
	// Name is that of Taillard's instance with its times, if one has them and it has no setups, and else its OwnName.
	Name string
	// OwnName comes from its file or recipe. Both names end with any suffix, such as +due.
	OwnName string
	// Family is "uniform" for Taillard's and other uniform times, a correlated
	// kind with its correlation, or "file". Generated setups add their level: "uniform+setups50".
	Family string
	// JobNames and MachineNames are nil unless a file gave them.
	JobNames, MachineNames []string
	// Digest covers the times and any setups. Without setups it is the TimesDigest.
	Digest string
	// TimesDigest is the SHA-256 of the times, written one machine a line with single spaces.
	TimesDigest string
	// SetupsDigest covers the setups, and DueDigest the due dates and weights. Each is empty if there are none.
	SetupsDigest, DueDigest string
	Known                   Known
	// SameAs names the VRF or SDST instance that has its Digest, if one does. It then has
	// that one's Known but keeps its Name, by which result folders know it.
	SameAs string
	// Unit relates its times to those of its file.
	Unit Unit
	// LeftOut names the parts of its file that belong to the problem, or may, and
	// that it lacks: "setup times". Whoever states a result must say so beside it.
	LeftOut string
	// DueDatesFault and WeightsFault give the place, the cause and the remedy, if its file has
	// due dates or weights that could not be used. Weights are looked at only beside due dates.
	DueDatesFault, WeightsFault string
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
	// Additions is the suffix that followed the file's name, in its canonical form: "+due".
	Additions string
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
	switch objective {
	case flowshop.Makespan:
		return k.MakespanBest, k.MakespanBest > 0 && k.MakespanBound == k.MakespanBest
	case flowshop.Flowtime:
		return k.FlowtimeBest, false
	}
	return 0, false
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

// newInstance takes times by job.
func newInstance(name, family string, times [][]int) (*Instance, error) {
	shop, err := flowshop.New(times)
	if err != nil {
		return nil, err
	}
	return identified(name, family, shop), nil
}
