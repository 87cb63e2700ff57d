package beam

import (
	"testing"

	"github.com/bigvalley/bigvalley/solver/rng"
)

func TestASampledBarSparesWorkAndNeverHidesADrop(t *testing.T) {
	const width, children = 2000, 20
	// The sample, every sixteenth node, may be like the others or hold all the best.
	for _, handicap := range []float32{0, 1} {
		var list shortlist
		added := 0
		list.fill(width, width, func(stride int) bool {
			for node := 0; node < width; node += stride {
				random := rng.New(uint64(node))
				for range children {
					if key := float32(random.Unit()) + handicap*float32(min(node%16, 1)); key < list.threshold {
						list.add(candidate{key: key})
						added++
					}
				}
			}
			return true
		})
		if kept := len(list.best()); !list.dropped || added > 2*width || handicap == 0 && kept < width*9/10 {
			t.Errorf("handicap %v: kept %d of %d added, dropped %v", handicap, kept, added, list.dropped)
		}
	}
}
