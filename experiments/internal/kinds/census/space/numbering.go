package space

// number is an order's place among all: the sum over the jobs j, from 0, of j! times the
// count of smaller jobs after j. Reversing two jobs changes it by the larger one's factorial,
// wherever they stand, so a move's effect is a short sum.
type number int32

// room is the size of the arrays over jobs. As a power of two it lets a mask stand in for a bounds check.
const room = 16

// order has the jobs by position.
type order [room]uint8

type numbering struct {
	jobs      int
	factorial [room]number
	// turn[a][b] is what a number changes by when b, which stood after a, gets before it.
	turn [room][room]number
}

func newNumbering(jobs int) numbering {
	n := numbering{jobs: jobs, factorial: [room]number{1}}
	for job := range jobs {
		n.factorial[job+1] = n.factorial[job] * number(job+1)
		for smaller := range job {
			n.turn[smaller][job] = n.factorial[job]
			n.turn[job][smaller] = -n.factorial[job]
		}
	}
	return n
}

// decode puts each job into a list of nibbles, at its place among the smaller ones.
func (n *numbering) decode(x number, into *order) {
	const nibble = 4
	var list uint64
	rest := uint32(x)
	for job := uint32(1); job < uint32(n.jobs); job++ {
		place := nibble * (job - rest%(job+1)) % 64
		rest /= job + 1
		before := list & (1<<place - 1)
		list = (list-before)<<nibble | uint64(job)<<place | before
	}
	for position := range n.jobs {
		into[position%room] = uint8(list % room)
		list >>= nibble
	}
}

// jobsOf returns an order as other packages take it.
func (n *numbering) jobsOf(x number) []int {
	var o order
	n.decode(x, &o)
	jobs := make([]int, n.jobs)
	for position := range jobs {
		jobs[position] = int(o[position])
	}
	return jobs
}
