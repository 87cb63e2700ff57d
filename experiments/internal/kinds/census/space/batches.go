package space

// A batch is the orders that differ only in the sequence of the few smallest jobs. Their numbers are
// consecutive, and a move takes them all to one other batch, where it shuffles them in a way that a
// table has. So a pass over every order works out each move once a batch, and reads memory in runs.
const (
	batchJobs = 5
	// batchRoom exceeds the orders of a batch, so that a byte needs no bounds check.
	batchRoom = 256
)

// shuffle has, for each order of a batch, its neighbour's place in another.
type shuffle [batchRoom]uint8

// batches knows the shuffles by where they take the first order.
type batches struct {
	batchSize int
	shuffles  []shuffle
}

func newBatches(jobs int) batches {
	small := newNumbering(min(jobs, batchJobs))
	b := batches{batchSize: int(small.factorial[small.jobs])}
	orders := make([]order, b.batchSize)
	places := map[order]uint8{}
	for place := range orders {
		small.decode(number(place), &orders[place])
		places[orders[place]] = uint8(place)
	}
	b.shuffles = make([]shuffle, b.batchSize)
	for i, sources := range orders {
		for place, before := range orders {
			var after order
			for position, source := range sources[:small.jobs] {
				after[position] = before[source]
			}
			b.shuffles[i][place] = places[after]
		}
	}
	return b
}

// target is where a move takes a batch.
type target struct {
	first   number
	shuffle *shuffle
}

// targetOf takes the neighbour of a batch's first order.
func (b batches) targetOf(y number) target {
	place := y % number(b.batchSize)
	return target{y - place, &b.shuffles[place]}
}

// eachBatch has the threads visit every batch, by its first order. Each thread makes its own visitor.
func (s *Space) eachBatch(newVisitor func() func(first number)) {
	const batchesAPiece = 64
	step := s.batchSize * batchesAPiece
	s.share((s.Orders()+step-1)/step, func() func(int) {
		visit := newVisitor()
		return func(piece int) {
			for first := piece * step; first < min((piece+1)*step, s.Orders()); first += s.batchSize {
				visit(number(first))
			}
		}
	})
}
