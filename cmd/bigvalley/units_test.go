package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// In these commands, TIME is 20 for whole times and 2 for tenths. No count has four digits, so that such a number is a time.
var commandsOnTenths = []string{
	"evaluate --gantt gantt.svg",
	"solve --algorithm msxf-ga,greedy,neh --evaluations 900 --runs 3 --out out",
	"solve --algorithm greedy --evaluations 900 --temperature TIME --runs 3",
	"solve --algorithm exact --all-optima --max-optima 3 --gantt gantt.svg",
	"landscape --runs 60 --iterations 20,50 --distance precedence,insertion --temperature TIME --reference-effort 0 --out out",
	"analyze --solutions orders.txt --reference orders.txt --out out",
	"walk --steps 50 --out out",
	"network --runs 10 --patience 10 --out out",
	"relink --runs 12 --iterations 30,60 --out out",
	"run atlas.toml --out out",
}

var (
	timeColumn = regexp.MustCompile(`^(makespan|flowtime|value|best|mean|std|best_known|lower_bound|reference_value|best_value|` +
		`mean_(objfn|start|guided|placebo|unguided|fair)|gain(_beyond)?(_placebo|_fair)?)$`)
	timeInWords = regexp.MustCompile(`\b1\d{3}\b|(temperature|gains|references are) -?[\d.]+|mean gain .*?, p`)
	numberInIt  = regexp.MustCompile(`95%|\d+(\.\d+)?`)
)

// tenth moves the decimal point of each number, and so keeps its digits.
func tenth(words string) string {
	return numberInIt.ReplaceAllStringFunc(words, func(digits string) string {
		number, err := strconv.ParseFloat(digits, 64)
		_, decimals, _ := strings.Cut(digits, ".")
		switch {
		case err != nil:
			return digits
		case decimals == "":
			return fmt.Sprint(number / 10)
		}
		return fmt.Sprintf("%.*f", len(decimals)+1, number/10)
	})
}

// converted returns printed lines without their timings and padding, and with a function applied to each time.
func converted(printed string, convert func(string) string) (lines []string) {
	var header []string
	for line := range strings.Lines(printed) {
		line, _, _ = strings.Cut(line, "A run took a mean of")
		cells := regexp.MustCompile(`\s{2,}`).Split(strings.TrimSpace(line), -1)
		switch {
		case slices.Contains([]string{"instance", "metric", "value"}, cells[0]):
			header = cells
		case len(cells) != len(header):
			cells = []string{timeInWords.ReplaceAllStringFunc(strings.TrimSpace(line), convert)}
		default:
			for i, name := range header {
				if name == "seconds" {
					cells[i] = ""
				} else if timeColumn.MatchString(name) || (name == "mean_a" || name == "mean_b") && timeColumn.MatchString(cells[0]) {
					cells[i] = convert(cells[i])
				}
			}
		}
		lines = append(lines, strings.Join(cells, " | "))
	}
	return lines
}

func TestEveryCommandShowsATenthForTimesOfATenth(t *testing.T) {
	times := bigvalley(t, "", "instances", "show", "ta001", "--format", "csv")
	for _, line := range commandsOnTenths {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			whole, printedWhole := runOnTimes(t, strings.Replace(line, "TIME", "20", 1), times)
			tenths, printedTenths := runOnTimes(t, strings.Replace(line, "TIME", "2", 1), regexp.MustCompile(`,\d+`).ReplaceAllStringFunc(times, tenth))
			if got, want := converted(printedTenths, strings.Clone), converted(printedWhole, tenth); !slices.Equal(got, want) {
				t.Errorf("printed\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
			figures, _ := filepath.Glob(filepath.Join(whole, "out", "figures", "*.svg"))
			charts, _ := filepath.Glob(filepath.Join(whole, "*.svg"))
			for _, path := range append(figures, charts...) {
				checkDrawsATenth(t, strings.Replace(path, whole, tenths, 1), path)
			}
		})
	}
}

func runOnTimes(t *testing.T, line, times string) (folder, printed string) {
	folder = t.TempDir()
	writeFile(t, filepath.Join(folder, "shop.csv"), times)
	writeFile(t, filepath.Join(folder, "atlas.toml"),
		"experiment = 'atlas'\ninstances = 'shop.csv'\nparameters = {runs = 30, iterations = 20, ga_runs = 2, generations = 3, ga_iterations = 5}")
	const rest = " 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20"
	writeFile(t, filepath.Join(folder, "orders.txt"), "1 2 3"+rest+"\n3 2 1"+rest+"\n"+rest+" 2 1 3\n")
	arguments := strings.Fields(line)
	if arguments[0] != "run" {
		arguments = append(arguments, "shop.csv")
	}
	printed = bigvalley(t, folder, arguments...)
	if slices.Contains(arguments, "out") { // the notes went to standard error, among the progress
		page := readFile(t, filepath.Join(folder, "out", "report.html"))
		printed += strings.Join(regexp.MustCompile(`<p class="warning">.*\n?`).FindAllString(page, -1), "")
	}
	return folder, printed
}
