package own

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// writeInstance writes "n m", a row of times for each job, and then what else the problem has: for each machine
// a row of setups for each job before, and a row of due dates and one of weights.
func writeInstance(folder string, c *kind.Case) (path string, err error) {
	instance, n := c.Instance, c.Instance.Jobs()
	content := fmt.Appendln(nil, n, instance.Machines())
	for job := range n {
		content = appendRow(content, instance.Machines(), func(k int) int { return instance.Times(job)[k] })
	}
	for row := 0; row < n*instance.Machines() && instance.HasSetups(); row++ {
		content = appendRow(content, n, func(job int) int { return instance.Setups(row%n, job)[row/n] })
	}
	if c.Objective().UsesDueDates() {
		content = appendRow(content, n, func(job int) int { return instance.DueDates()[job] })
		content = appendRow(content, n, func(job int) int {
			_, weight := c.Problem().Terms(job)
			return weight
		})
	}
	path, err = filepath.Abs(filepath.Join(folder, text.FileName(instance.Name)+".txt"))
	if err != nil {
		return "", err
	}
	return path, os.WriteFile(path, content, 0o600)
}

func appendRow(out []byte, count int, value func(i int) int) []byte {
	for i := range count {
		out = append(strconv.AppendInt(out, int64(value(i)), 10), ' ')
	}
	out[len(out)-1] = '\n'
	return out
}
