package analysis

import "github.com/bigvalley/bigvalley/solver/perm"

// matrix is a symmetric table of distances.
type matrix struct {
	size  int
	cells []int32
}

func newMatrix(size int) matrix { return matrix{size, make([]int32, size*size)} }

func (m matrix) row(i int) []int32 { return m.cells[i*m.size:][:m.size] }

// mirror copies the lower triangle to the upper, in bands that fit the cache.
func (m matrix) mirror() {
	const band = 64
	for first := 0; first < m.size; first += band {
		for i := first; i < m.size; i++ {
			for j := first; j < min(first+band, i); j++ {
				m.cells[j*m.size+i] = m.cells[i*m.size+j]
			}
		}
	}
}

// among returns the distances among some rows.
func (m matrix) among(rows []int) matrix {
	part := newMatrix(len(rows))
	for i, from := range rows {
		source, target := m.row(from), part.row(i)
		for j, to := range rows {
			target[j] = source[to]
		}
	}
	return part
}

func (m matrix) rowSums() []float64 { return m.sumsAmong(perm.Identity(m.size)) }

// sumsAmong returns each of some rows' sum of distances to the others.
func (m matrix) sumsAmong(rows []int) []float64 {
	sums := make([]float64, len(rows))
	for i, from := range rows {
		distances, sum := m.row(from), 0
		for _, to := range rows {
			sum += int(distances[to])
		}
		sums[i] = float64(sum)
	}
	return sums
}

// times returns the product with a vector. Each cell below the diagonal serves its
// mirror image too, and two rows share a pass, since one sum alone waits on its additions.
func (m matrix) times(vector []float64) []float64 {
	product := make([]float64, m.size)
	for i := m.size % 2; i < m.size; i += 2 { // row 0 has nothing below the diagonal
		upper, lower := m.row(i)[:i], m.row(i + 1)[:i]
		upperEntry, lowerEntry := vector[i], vector[i+1]
		between := float64(m.row(i + 1)[i])
		upperSum, lowerSum := float64(between*lowerEntry), float64(between*upperEntry)
		before := product[:i]
		for j, entry := range vector[:i] {
			a, b := float64(upper[j]), float64(lower[j])
			upperSum += float64(a * entry)
			lowerSum += float64(b * entry)
			before[j] += float64(a*upperEntry) + float64(b*lowerEntry)
		}
		product[i], product[i+1] = upperSum, lowerSum
	}
	return product
}
