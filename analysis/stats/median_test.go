package stats_test

import (
	"fmt"

	"github.com/bigvalley/bigvalley/analysis/stats"
)

func ExampleMedian() {
	fmt.Println(stats.Median([]float64{9, 1, 4}), stats.Median([]float64{9, 1, 4, 2}), stats.Median(nil))
	// Output: 4 3 NaN
}
