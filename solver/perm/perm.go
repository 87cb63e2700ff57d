// Package perm holds job orders and the distances between them.
//
// An order is a []int that lists the jobs 0..n-1 once each. Only Parse, Format
// and error messages count from 1, as users do.
package perm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bigvalley/bigvalley/solver/rng"
)

// Identity returns the order 0, 1, ..., n-1.
func Identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// Random returns a uniformly random order of n jobs.
func Random(n int, random *rng.Source) []int {
	order := Identity(n)
	rng.Shuffle(random, order)
	return order
}

// Check reports the first job that keeps order from being an order of n jobs.
func Check(order []int, n int) error {
	seen := make([]bool, n)
	for _, job := range order {
		if job < 0 || job >= n {
			return fmt.Errorf("job %d is out of range: jobs count from 1 to %d", job+1, n)
		}
		if seen[job] {
			return fmt.Errorf("job %d is repeated", job+1)
		}
		seen[job] = true
	}
	for job, present := range seen {
		if !present {
			return fmt.Errorf("job %d is missing", job+1)
		}
	}
	return nil
}

// Parse reads an order of n jobs that count from 1, such as "3 1 2" or "[3, 1, 2]".
func Parse(text string, n int) ([]int, error) {
	var order []int
	isSeparator := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;[]()", r) }
	for _, field := range strings.FieldsFunc(text, isSeparator) {
		job, err := strconv.Atoi(field)
		if err != nil {
			return nil, fmt.Errorf("%q is not a job number", field)
		}
		order = append(order, job-1)
	}
	return order, Check(order, n)
}

// Format writes an order with jobs that count from 1, such as "3 1 2".
func Format(order []int) string {
	fields := make([]string, len(order))
	for i, job := range order {
		fields[i] = strconv.Itoa(job + 1)
	}
	return strings.Join(fields, " ")
}

// Move changes an order. It shifts the job at position From so that it ends at
// position To or, if Swap is set, exchanges the jobs at the two positions.
type Move struct {
	From, To int
	Swap     bool
	// Followers is how many of the jobs after From go along with a shift, as one stretch.
	Followers int
}

// Apply makes the move in place.
func (m Move) Apply(order []int) {
	job := order[m.From]
	switch {
	case m.Swap:
		order[m.From] = order[m.To]
	case m.Followers > 0:
		m.shiftStretch(order)
		return
	case m.From < m.To:
		copy(order[m.From:m.To], order[m.From+1:])
	default:
		copy(order[m.To+1:m.From+1], order[m.To:])
	}
	order[m.To] = job
}

func (m Move) shiftStretch(order []int) {
	low, middle, high := m.Span()
	slices.Reverse(order[low:middle])
	slices.Reverse(order[middle:high])
	slices.Reverse(order[low:high])
}

// Span describes a shift as the exchange of the positions [low, middle) with [middle, high).
func (m Move) Span() (low, middle, high int) {
	length := m.Followers + 1
	if m.From < m.To {
		return m.From, m.From + length, m.To + length
	}
	return m.To, m.From, m.From + length
}

// Inverse returns the move that undoes m.
func (m Move) Inverse() Move {
	m.From, m.To = m.To, m.From
	return m
}
