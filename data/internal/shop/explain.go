package shop

import (
	"math"
	"slices"
)

// facts is what a reading says of the problem, by which the rest of its file is explained.
type facts struct {
	jobs, machines, instances int
	// The totals of each job and of each machine, in the file's units.
	ofJobs, ofMachines []float64
	timesAreRoutes     bool
}

func factsOf(r *reading, instances int) facts {
	times := r.byJob()
	f := facts{jobs: len(times), machines: len(times[0]), instances: instances}
	f.ofJobs, f.ofMachines = make([]float64, f.jobs), make([]float64, f.machines)
	largest := 0
	for job, row := range times {
		for k, time := range row {
			f.ofJobs[job] += float64(time) / r.Scale
			f.ofMachines[k] += float64(time) / r.Scale
			largest = max(largest, time)
		}
	}
	f.timesAreRoutes = largest <= f.machines && routesDiffer(asFloats(times))
	return f
}

var (
	perhapsFactories = guess("perhaps the number of factories of a distributed flowshop")
	perhapsParallel  = guess("perhaps the parallel machines at each stage of a hybrid flowshop")
	perhapsDueDates  = guess("a number for each job, perhaps due dates")
	perhapsSetups    = role{name: "what look like setup times", matters: true, warns: true}
)

// isBound reports whether a number is as large as a makespan's bound or a seed would be.
func (f facts) isBound(number float64) bool {
	return number > mostFactories && 2*number >= slices.Max(f.ofMachines) || number >= slices.Max(f.ofMachines) && !f.couldCountFactories(number)
}

const mostFactories = 20

func (f facts) couldCountFactories(number float64) bool {
	return isCount(number) && number > 1 && number <= mostFactories && number < float64(f.jobs)
}

func (f facts) isSize(number float64) bool {
	return number == float64(f.jobs) || number == float64(f.machines)
}

// explain finds a block's role, from its name or else from its shape.
func (f facts) explain(b block) role {
	if b.numbers == nil {
		return textRole
	}
	if as := f.asRoutes(b.numbers); as != noRole {
		return as
	}
	all := slices.Concat(b.numbers...)
	isVector := len(b.numbers) == 1 || len(b.numbers[0]) == 1
	switch named := roleOf(b.name); {
	case named.shop != "" && slices.Max(all) <= 1:
		return sizeRole
	case (named == dueDates || named == weights) && len(all) != f.jobs && len(b.numbers) != f.jobs:
		return unexplained
	case named == noRole && jobsTitle.MatchString(stem(b.name)) && machineTitle.MatchString(stem(b.name)) && !f.isSize(all[0]):
		return unexplained // under the titles of a size
	case named != noRole && named != textRole:
		return named
	case isVector && len(all) == f.machines && countsMachines(all) && !counts(all) && machineWord.MatchString(stem(b.name)):
		return parallel
	case len(all) == 1:
		return f.explainNumber(all[0], b.beforeTimes && b.name == "")
	case isVector:
		return f.explainVector(all, b.beforeTimes)
	}
	height, width := len(b.numbers), len(b.numbers[0])
	if f.jobs > 2 && (width == f.jobs || width == f.jobs+1) && (height%width == 0 || height%f.jobs == 0) && (height > width || f.jobs != f.machines) {
		return perhapsSetups
	}
	return unexplained
}

// asRoutes recognises a row of machines for each job, perhaps after the job's number.
func (f facts) asRoutes(rows [][]float64) role {
	extra := len(rows[0]) - f.machines
	if len(rows) == f.jobs+1 && counts(rows[0]) { // titles
		rows = rows[1:]
	}
	if len(rows) != f.jobs || extra < 0 || extra > 1 {
		return noRole
	}
	rows = mapped(rows, func(row []float64) []float64 { return row[extra:] })
	switch {
	case routesDiffer(rows), f.timesAreRoutes && extra == 0:
		return routes
	case areRoutes(rows):
		return sameRoutes
	}
	return noRole
}

func (f facts) explainNumber(number float64, followsSize bool) role {
	switch {
	case followsSize && f.couldCountFactories(number):
		return factories
	case f.isSize(number), number == float64(f.instances):
		return sizeRole
	case number == 0, number == -1:
		return role{name: "a mark"}
	case f.isBound(number):
		return results
	case f.couldCountFactories(number):
		return perhapsFactories
	}
	return unexplained
}

func (f facts) explainVector(numbers []float64, followsSize bool) role {
	const mostBounds = 3 // a seed and two bounds
	isNear := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	perMachine := len(numbers) == f.machines
	couldBeStages := perMachine && countsMachines(numbers)
	switch {
	case counts(numbers) && (len(numbers) > 2 || !couldBeStages || !followsSize):
		return numbering
	case couldBeStages && followsSize:
		return parallel
	case len(numbers) == f.jobs && isPermutation(numbers):
		return results
	case followsSize && f.jobs != f.machines && slices.Equal(numbers, []float64{float64(f.machines), float64(f.jobs)}):
		return unexplained // a second size, which would turn the matrix round
	case perMachine && slices.Max(numbers) == 1 && slices.Min(numbers) == 1, every(numbers, f.isSize) && !couldBeStages:
		return sizeRole
	case slices.EqualFunc(numbers, f.ofJobs, isNear), slices.EqualFunc(numbers, f.ofMachines, isNear):
		return totals
	case len(numbers) == f.jobs:
		return perhapsDueDates
	case couldBeStages:
		return perhapsParallel
	case len(numbers) <= mostBounds && !perMachine && every(numbers, f.isBound):
		return results
	}
	return unexplained
}
