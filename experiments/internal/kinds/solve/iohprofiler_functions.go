package solve

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// What an export reads of the table of instances.
var (
	timesDigest    = column.Text("times_sha256", "")
	setupsDigest   = column.Text("setups_sha256", "")
	dueDates       = column.List("due_dates", "")
	weights        = column.List("weights", "")
	instancesTable = column.Table("instances", "", kind.InstanceName, kind.Family, timesDigest, setupsDigest, dueDates, weights)
)

func functionName(summary *tables.Table, row int) string {
	return kind.InstanceName.At(summary, row) + "_" + strings.ReplaceAll(kind.ValueNameAt(summary, row), " ", "_")
}

// functionIDs numbers the functions, by their names. IOHanalyzer merges those of
// one number, so a number follows from the problem and not from its place in an export.
func functionIDs(r *kind.Results) (map[string]int, error) {
	digests, dues, benchmarks := map[string]string{}, map[string]string{}, map[string]int{}
	err := r.Each(instancesTable, func(batch *tables.Table, row int) {
		name := kind.InstanceName.At(batch, row)
		digests[name] = timesDigest.At(batch, row) + setupsDigest.At(batch, row)
		dues[name] = fmt.Sprint(dueDates.At(batch, row), weights.At(batch, row))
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
		objective, benchmark := kind.Objective.At(r.Summary, row), benchmarks[instance]
		digest := kind.DigestOfProblem(digests[instance], dues[instance], kind.ConstraintAt(r.Summary, row), objective)
		if digest != digests[instance] {
			benchmark = 0
		}
		id := functionID(benchmark, digest, objective)
		for taken[id] {
			id++
		}
		ids[name], taken[id] = id, true
	}
	return ids, err
}

var taillardName = regexp.MustCompile(`^ta(\d{3})$`)

// functionID takes Taillard's number of a plain problem, or 0.
func functionID(benchmark int, digest string, objective flowshop.Objective) int {
	const perObjective, leastHashed, hashed = 1000, 100_000_000, 900_000_000 // nine digits fit R's integers
	if benchmark > 0 {
		return perObjective*slices.Index(flowshop.Objectives(), objective) + benchmark
	}
	sum := sha256.Sum256(fmt.Append(nil, digest, " ", objective))
	return leastHashed + int(binary.BigEndian.Uint64(sum[:])%hashed)
}
