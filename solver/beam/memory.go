package beam

import (
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// widthWithin returns the widest beam that fits so many bytes, and at least 1.
func widthWithin(memory int, instance *flowshop.Instance) int {
	const (
		// The portable kernels' five ints are assumed, so that the width is the same on any kernel.
		bytesPerMachine = 5 * 8
		measureBytes    = 3 * 4
		setRounding     = 2  // a set has a bit a job, in whole words
		candidateBytes  = 20 // with its key for the selection
		stepBytes       = 8
	)
	n := instance.Jobs()
	node := bytesPerMachine*instance.Machines() + n/8 + setRounding + measureBytes
	generations := 2 * node         // the current and the next
	shortlist := 2 * candidateBytes // it collects twice its width
	history := n * stepBytes
	width := memory / (generations + shortlist + history)
	// Two fifths are left for spare capacity, and for outgrown generations until they are collected.
	return max(width*3/5, 1)
}

// flowWidthWithin is widthWithin for the flowtime.
func flowWidthWithin(memory int, instance *flowshop.Instance) int {
	const endBytes, stateBytes, candidateBytes, stepBytes = 4, 16, 20, 8
	n := instance.Jobs()
	node := endBytes*instance.Machines() + n/8 + 2 + stateBytes
	width := memory / (2*node + 2*candidateBytes + n*stepBytes)
	return max(width*3/5, 1)
}
