package solve

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"regexp"
	"strconv"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// What an export reads of the table of instances.
var (
	timesDigest    = column.Text("times_sha256", "")
	instancesTable = column.Table("instances", "", kind.InstanceName, kind.Family, timesDigest)
)

func functionName(summary *tables.Table, row int) string {
	return fmt.Sprintf("%s_%s", kind.InstanceName.At(summary, row), kind.Objective.At(summary, row))
}

// functionIDs numbers the functions, by their names. IOHanalyzer merges those of
// one number, so a number follows from the problem and not from its place in an export.
func functionIDs(r *kind.Results) (map[string]int, error) {
	digests, benchmarks := map[string]string{}, map[string]int{}
	err := r.Each(instancesTable, func(batch *tables.Table, row int) {
		name := kind.InstanceName.At(batch, row)
		digests[name] = timesDigest.At(batch, row)
		if match := taillardName.FindStringSubmatch(name); match != nil && kind.Family.At(batch, row) != "file" {
			benchmarks[name], _ = strconv.Atoi(match[1])
		}
	})
	ids, taken := map[string]int{}, map[int]bool{}
	for row := range r.Summary.Len() {
		name, instance := functionName(r.Summary, row), kind.InstanceName.At(r.Summary, row)
		if ids[name] > 0 {
			continue
		}
		id := functionID(benchmarks[instance], digests[instance], kind.Objective.At(r.Summary, row))
		for taken[id] {
			id++
		}
		ids[name], taken[id] = id, true
	}
	return ids, err
}

var taillardName = regexp.MustCompile(`^ta(\d{3})$`)

// functionID takes Taillard's number of an instance, or 0.
func functionID(benchmark int, digest string, objective flowshop.Objective) int {
	const flowtimeOffset, leastHashed, hashed = 1000, 100_000_000, 900_000_000 // nine digits fit R's integers
	switch {
	case benchmark > 0 && objective == flowshop.Makespan:
		return benchmark
	case benchmark > 0 && objective == flowshop.Flowtime:
		return flowtimeOffset + benchmark
	}
	sum := sha256.Sum256(fmt.Append(nil, digest, " ", objective))
	return leastHashed + int(binary.BigEndian.Uint64(sum[:])%hashed)
}
