package analysis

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

// among returns the distances among some rows, which must be distinct and ascending.
func (m matrix) among(rows []int) matrix {
	if len(rows) == m.size {
		return m
	}
	part := newMatrix(len(rows))
	for i, from := range rows {
		source, target := m.row(from), part.row(i)
		for j, to := range rows {
			target[j] = source[to]
		}
	}
	return part
}

func (m matrix) rowSums() []float64 {
	sums := make([]float64, m.size)
	for i := range sums {
		sum := 0
		for _, cell := range m.row(i) {
			sum += int(cell)
		}
		sums[i] = float64(sum)
	}
	return sums
}

// times returns the product with a vector. Each cell below the diagonal serves its mirror image too.
func (m matrix) times(vector []float64) []float64 {
	product := make([]float64, m.size)
	for i, own := range vector {
		sum := 0.0
		for j, cell := range m.row(i)[:i] {
			sum += float64(cell) * vector[j]
			product[j] += float64(cell) * own
		}
		product[i] = sum
	}
	return product
}
