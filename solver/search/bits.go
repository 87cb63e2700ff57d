package search

import (
	"math"
)

// The choices in the inner loops are coin tosses, which a processor cannot
// predict. So they are made with masks, and not with branches.

// onesIfNegative has every bit set if x is negative, and none otherwise.
func onesIfNegative(x int) int { return x >> 63 }

// shiftMask changes no count below 64, and spares a shift the check for larger ones.
const shiftMask = 63

// certain is a chance of 1, as a threshold for 32 random bits.
const certain = 1 << 32

// halves lets one random number serve a proposal twice: to pick a neighbour, and to accept it.
func halves(bits uint64) (pick uint32, luck uint64) { return uint32(bits >> 32), bits & math.MaxUint32 }

// below scales 32 random bits to [0, n), without a division.
func below(n uint64, bits uint32) uint64 { return uint64(bits) * n >> 32 }
