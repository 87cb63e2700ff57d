package instances

import (
	"fmt"
	"slices"

	"github.com/bigvalley/bigvalley/solver/flowshop"
)

// CheckFormat reports why one of the Formats cannot hold the instance. All hold due dates and weights, but few hold setups.
func (in *Instance) CheckFormat(format string) error {
	if in.HasSetups() && !slices.Contains([]string{"pairs", "job-matrix"}, format) {
		return fmt.Errorf("%s has setup times, which the format %s cannot hold; pairs and job-matrix can", in.Name, format)
	}
	return nil
}

// appendVariants writes the blocks that follow the times in Ruiz and Stützle's files and in IRIDIA's.
func (in *Instance) appendVariants(out []byte) []byte {
	if in.HasSetups() {
		out = append(out, "SSD\n"...)
		for k := range in.Machines() {
			out = appendSetups(fmt.Appendf(out, "M%d\n", k), in.Instance, k, in.appendTime)
		}
	}
	if in.DueDates() != nil {
		out = append(out, "Reldue\n"...)
	}
	for job, due := range in.DueDates() {
		out = in.appendTime(append(out, "-1 "...), due)
		out = fmt.Appendf(out, " -1 %d\n", weightOf(in.Instance, job))
	}
	return out
}

// appendSetups writes the matrix of machine k, with a row for the job before.
func appendSetups(out []byte, shop *flowshop.Instance, k int, appendTime func([]byte, int) []byte) []byte {
	for before := range shop.Jobs() {
		for job := range shop.Jobs() {
			out = append(appendTime(out, shop.Setups(before, job)[k]), ' ')
		}
		out[len(out)-1] = '\n'
	}
	return out
}

// addDueColumns adds to a table with titles and a row for each job.
func (in *Instance) addDueColumns(records [][]string) {
	if in.DueDates() != nil {
		records[0] = append(records[0], "due")
	}
	for job, due := range in.DueDates() {
		records[job+1] = append(records[job+1], unambiguous(in.Unit.Implied().Format(due)))
	}
	if in.Weights() != nil {
		records[0] = append(records[0], "weight")
	}
	for job, weight := range in.Weights() {
		records[job+1] = append(records[job+1], fmt.Sprint(weight))
	}
}
