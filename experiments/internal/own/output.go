package own

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/process"
)

// lastOrder reads a program's output as a file of solutions.
func lastOrder(output, scratch string, c *kind.Case) ([]int, error) {
	instance := *c.Instance
	instance.JobNames = nil // the program has not seen them
	lines := linesOf(output)
	if len(lines) == 0 {
		return nil, errors.New("printed no order")
	}
	// A last line that is just an order settles it, whatever the log above it may look like.
	last := lines[len(lines)-1]
	order, lastErr := solutions.ParseOrder(last, &instance)
	if lastErr == nil {
		return order, nil
	}
	path := filepath.Join(scratch, "output")
	if err := os.WriteFile(path, []byte(output), 0o600); err != nil {
		return nil, err
	}
	read, err := solutions.ReadWith(path, &instance, c.Objective(), solutions.Options{InstanceColumn: "none"})
	if err == nil {
		order = read.Orders.At(read.Listed[len(read.Listed)-1], nil)
	}
	if jobs := bareJobs(last, instance.Jobs()); len(jobs) > 1 && (err != nil || !endsWith(order, jobs)) {
		return nil, fmt.Errorf("printed a wrong order: %w", lastErr)
	}
	if err != nil {
		cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), path+": "), "; --order-columns") // which does not act here
		return nil, fmt.Errorf("printed no valid order: %s", cause)
	}
	return order, nil
}

// bareJobs returns the numbers of a line that holds nothing but jobs.
func bareJobs(line string, jobs int) (numbers []int) {
	for word := range strings.FieldsFuncSeq(line, func(letter rune) bool { return strings.ContainsRune(" \t,[]", letter) }) {
		number, err := strconv.Atoi(word)
		if err != nil || number < 0 || number > jobs {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// endsWith tells the end of a wrapped order from a broken one, for which an earlier order must not stand in.
func endsWith(order, jobs []int) bool {
	end := order[max(len(order)-len(jobs), 0):]
	return slices.Equal(end, jobs) || slices.EqualFunc(end, jobs, func(job, fromOne int) bool { return job+1 == fromOne })
}

func linesOf(stream string) []string {
	lines := strings.FieldsFunc(stream, func(letter rune) bool { return letter == '\n' || letter == '\r' })
	return slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" })
}

// lastWords quotes the end of a program's standard error or, if that is empty, of its output.
func lastWords(outcome process.Outcome) string {
	const mostLines, mostLetters, indent = 10, 300, "\n    "
	stream, lines := "standard error", linesOf(outcome.Errors)
	if len(lines) == 0 {
		stream, lines = "output", linesOf(outcome.Output)
	}
	if len(lines) == 0 {
		return ""
	}
	words := fmt.Sprintf("; its %s ends:", stream)
	for _, line := range lines[max(len(lines)-mostLines, 0):] {
		if letters := []rune(line); len(letters) > mostLetters {
			line = string(letters[:mostLetters/2]) + " ... " + string(letters[len(letters)-mostLetters/2:])
		}
		words += indent + text.Printable(strings.ToValidUTF8(line, "?"))
	}
	return words
}
