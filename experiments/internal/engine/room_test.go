package engine_test

import (
	"fmt"
	"testing"

	"github.com/bigvalley/bigvalley/experiments/internal/engine"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/kindtest"
)

func TestTablesThatCannotFitAreRefusedWithTheEstimate(t *testing.T) {
	toy := kindtest.Toy(nil)
	toy.Bulk = func(c *kind.Case) kind.Bulk { return kind.Bulk{Rows: 1e6 * float64(kindtest.Size.Of(c)), Items: 5} }
	p := kindtest.Plan(toy, "instances = 'ta001'\nparameters.size = [10, 20]")
	// The disk holds both cases, at 70 bytes a row, and memory one at a time, at 26.
	kindtest.Equal(t, "enough", []error{engine.CheckWith(p, 2.1e9, 520e6), engine.CheckWith(p, 0, 0)}, []error{nil, nil})
	kindtest.Says(t, fmt.Sprint(engine.CheckWith(p, 2e9, 520e6)), "about 3e+07 rows and take 2.1 GB, but the disk has room for 2 GB")
	kindtest.Says(t, fmt.Sprint(engine.CheckWith(p, 2.1e9, 519e6)), "ta001 (size=20) would have about 2e+07 rows and take 520 MB of memory, but there are 519 MB")
}
