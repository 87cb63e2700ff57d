// Command calibration writes docs/calibration.md: how often each test fires where
// nothing is there, how often where something is, and how often its interval covers.
// It fails if a count misses its target. Its tests run a small version. Arguments pick sections by their titles.
package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

const preamble = `# Calibration

How often each test fires where nothing is there, how often where something is, and how often its interval covers.
[method.md](method.md) defines the tests. All is seeded and bounded by counts, so any machine gives this page:

` + "```console" + `
go run ./experiments/internal/calibration > docs/calibration.md    # about an hour of one core of an AMD EPYC
` + "```" + `

Unless a row says otherwise, optima come from polished Metropolis searches of 5,000 proposals at temperature 5, a sample
has 300 runs or orders, and the distance is precedence. A share of 200 samples is uncertain by about 3 points near 5% or 95%.
`

func sections() []section {
	return []section{trendOnNothing(), impostors(), seedsAtTheDefaults(), seedsOnVariants(), realValleys(), otherDistances(),
		depthChanges(), clusters(), sequences(),
		otherTests(), networks(), samplesAgainstTruth(), networksAgainstTruth(), relinking(), factorTests(),
		rankingTests(), racesUnderLoad()}
}

func main() {
	wanted := sections()
	if titles := os.Args[1:]; len(titles) > 0 {
		wanted = slices.DeleteFunc(wanted, func(s section) bool { return !slices.Contains(titles, s.title) })
	}
	page, misses := writePage(wanted)
	_, err := io.WriteString(os.Stdout, page)
	if err != nil {
		misses = append(misses, err.Error())
	}
	if len(misses) > 0 {
		_, _ = fmt.Fprintln(os.Stderr, strings.Join(misses, "\n"))
		os.Exit(1)
	}
}

func writePage(sections []section) (page string, misses []string) {
	page = preamble
	for _, s := range sections {
		page += fmt.Sprintf("\n## %s\n\n%s\n\n| Data | Samples | %s |\n| --- | ---: |%s\n",
			s.title, s.text, strings.Join(s.columns, " | "), strings.Repeat(" ---: |", len(s.columns)))
		totals := make([]int, len(s.columns))
		samples := 0
		for _, r := range s.rows {
			cells, counts, missed := s.measure(r, r.samples)
			page += tableRow(r.data, r.samples, cells)
			misses = append(misses, missed...)
			samples += r.samples
			for i, count := range counts {
				totals[i] += count
			}
		}
		if s.total != "" {
			page += tableRow(s.total, samples, percentages(totals, samples))
			misses = append(misses, s.misses(row{data: s.total, targets: s.totalTargets}, samples, totals)...)
		}
	}
	return page, misses
}

func tableRow(data string, samples int, cells []string) string {
	return fmt.Sprintf("| %s | %d | %s |\n", data, samples, strings.Join(cells, " | "))
}
