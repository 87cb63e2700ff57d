package experiments

import (
	"runtime"
	"strconv"
	"testing"
	"time"
)

// BenchmarkWorkers samples the same landscape with one worker and with two.
func BenchmarkWorkers(b *testing.B) {
	for workers := 1; workers <= 2; workers++ {
		b.Run(strconv.Itoa(workers), func(b *testing.B) {
			for b.Loop() {
				run(b, "experiment = 'landscape'\ninstances = 'ta021..ta024'\nparameters.runs = 5000",
					b.TempDir(), Options{Workers: workers})
			}
		})
	}
}

// BenchmarkOverhead reports the share of the time that is spent outside tasks of a second.
func BenchmarkOverhead(b *testing.B) {
	for b.Loop() {
		start := time.Now()
		results, _ := run(b,
			"experiment = 'solve'\ninstances = 'ta051'\nparameters = {algorithm = 'greedy', time = '1s', runs = 10}",
			b.TempDir(), Options{Workers: 1})
		total := time.Since(start).Seconds()
		summary, _ := results.Table("summary")
		b.ReportMetric(100*(1-10*summary.Float(0, "seconds")/total), "%overhead")
	}
}

// BenchmarkMemory reports what the process has taken from the system. Run each part alone.
func BenchmarkMemory(b *testing.B) {
	for name, source := range map[string]string{
		"10000-cases":    "instances = 'ta001..ta010'\nreplicates = 1000\nparameters = {runs = 20, iterations = 50}",
		"million-in-100": "instances = 'ta021'\nreplicates = 100\nparameters = {runs = 10000, iterations = 50, ds_limit = 100}",
		"million-in-one": "instances = 'ta021'\nparameters = {runs = 1000000, iterations = 50, ds_limit = 100}",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := planOf(b, "experiment = 'landscape'\n"+source).Run(b.Context(),
					b.TempDir(), Options{}); err != nil {
					b.Fatal(err)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/(1<<20), "MB")
		})
	}
}
