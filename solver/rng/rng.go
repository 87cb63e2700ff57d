// Package rng is the random stream behind every search. Its output for a seed
// is part of the product: published tables depend on it, so it never changes.
package rng

import "math/bits"

// Source is a wyrand generator. It is not safe for concurrent use.
type Source struct{ state uint64 }

// New returns the stream that the keys name. Keys that differ anywhere give
// unrelated streams, so New(seed, run) suits independent runs.
func New(keys ...uint64) *Source {
	var state uint64
	for _, key := range keys {
		state = splitMix(state ^ key)
	}
	return &Source{state}
}

func splitMix(z uint64) uint64 {
	z += 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uint64 returns 64 random bits, which makes Source a math/rand/v2 source.
func (s *Source) Uint64() uint64 {
	s.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return high ^ low
}

// Below returns a number in [0, n). n must be positive.
func (s *Source) Below(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

// Unit returns a number in [0, 1).
func (s *Source) Unit() float64 { return float64(s.Uint64()>>11) * 0x1p-53 }

// Shuffle puts items in a uniformly random order.
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// Subset returns min(k, n) distinct numbers of [0, n) in ascending order.
func (s *Source) Subset(n, k int) []int {
	chosen := make([]int, 0, min(k, n))
	for i := 0; i < n && len(chosen) < k; i++ {
		if s.Below(n-i) < k-len(chosen) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}
