package infer

import (
	"slices"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// null is the distribution of a stratum's U. chances lists that of twice U, which is whole, from 0.
type null struct {
	variance float64
	chances  func() []float64
}

func nullOf(s Stratum) null {
	a, all := len(s.A.Values), slices.Sorted(slices.Values(slices.Concat(s.A.Values, s.B.Values)))
	if s.A.Fixed || s.B.Fixed {
		fixed := s.A.Values[0]
		if s.B.Fixed {
			fixed = s.B.Values[0]
		}
		signs := len(slices.DeleteFunc(slices.Clone(all), func(value float64) bool { return value == fixed }))
		return null{float64(signs) / 4, func() []float64 { return signChances(signs, len(all)-1-signs) }}
	}
	n, squares := float64(len(all)), 0.0
	doubledRanks := make([]int, len(all)) // from 0
	for i, rank := range ranksOf(all) {
		doubledRanks[i] = int(2*rank) - 2
		squares += float64((rank - (n+1)/2) * (rank - (n+1)/2))
	}
	return null{float64(a) * (n - float64(a)) / (n * (n - 1)) * squares, func() []float64 { return rankChances(doubledRanks, a) }}
}

func signChances(signs, ties int) []float64 {
	chances := make([]float64, 2*(signs+ties)+1)
	for above := range signs + 1 {
		chances[ties+2*above] = distuv.Binomial{N: float64(signs), P: 0.5}.Prob(float64(above))
	}
	return chances
}

// rankChances counts the ways in which size of the ranks give each sum.
func rankChances(doubledRanks []int, size int) []float64 {
	least := size * (size - 1)
	most := least + 2*size*(len(doubledRanks)-size)
	ways := make([][]float64, size+1)
	for taken := range ways {
		ways[taken] = make([]float64, most+1)
	}
	ways[0][0] = 1
	for _, rank := range doubledRanks {
		for taken := size; taken > 0; taken-- {
			for sum := most; sum >= rank; sum-- {
				ways[taken][sum] += ways[taken-1][sum-rank]
			}
		}
	}
	chances, all := ways[size][least:], float64(combin.Binomial(len(doubledRanks), size))
	for i := range chances {
		chances[i] /= all
	}
	return chances
}

// exactP doubles the tail on the side of the excess over the middle.
func exactP(parts []func() []float64, excess float64) float64 {
	total := []float64{1}
	for _, part := range parts {
		chances := part()
		sum := make([]float64, len(total)+len(chances)-1)
		for j, chance := range chances {
			for i := 0; i < len(total) && chance > 0; i++ {
				sum[i+j] += float64(total[i] * chance)
			}
		}
		total = sum
	}
	observed := (len(total)-1)/2 + int(2*excess)
	below, above := 0.0, 0.0
	for doubled, chance := range total {
		if doubled <= observed {
			below += chance
		}
		if doubled >= observed {
			above += chance
		}
	}
	return min(1, 2*min(below, above))
}
