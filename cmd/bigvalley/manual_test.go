package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

var fencedBlock = regexp.MustCompile("(?s)```(\\w+) ?([^\n]*)\n(.*?)```")

// TestTheManualsCommandsRun takes each page in a folder of its own. A block with
// a file name after its language is saved, and an "sh" block is run. The lines of an "output"
// block must be among what that printed, and the scripts and CSV files that a page links to are at hand. A "console"
// block takes minutes or needs other programs; if it calls a study, that is only planned.
func TestTheManualsCommandsRun(t *testing.T) {
	need(t, "a POSIX shell", "sh", "-c", ":")
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			folder, content := t.TempDir(), readFile(t, page)
			if strings.Contains(content, "python3") && strings.Contains(content, "(anneal.py)") {
				need(t, "Python", "python3", "-c", "")
			}
			for _, link := range regexp.MustCompile(`\]\((\w+\.(py|csv))\)`).FindAllStringSubmatch(content, -1) {
				writeFile(t, filepath.Join(folder, link[1]), readFile(t, filepath.Join(filepath.Dir(page), link[1])))
			}
			printed := ""
			for _, block := range fencedBlock.FindAllStringSubmatch(content, -1) {
				switch language, name, body := block[1], block[2], block[3]; {
				case name != "":
					writeFile(t, filepath.Join(folder, name), body)
				case language == "sh":
					printed = succeed(t, command(folder, "sh", "-ec", "exec 2>&1\n"+strings.ReplaceAll(body, "go run ./cmd/bigvalley", "bigvalley")))
				case language == "output":
					for line := range strings.Lines(body) {
						if !strings.Contains(printed, strings.TrimSpace(line)) {
							t.Errorf("the page promises %q, but the command printed:\n%s", line, printed)
						}
					}
				case language == "console":
					for _, line := range regexp.MustCompile(`(?m)^bigvalley (run|solve|reproduce|landscape|submit) [^#\n]*`).FindAllString(body, -1) {
						succeed(t, command(folder, "sh", "-ec",
							regexp.MustCompile(`^bigvalley \w+`).ReplaceAllString(line, "$0 --dry-run")))
					}
				}
			}
			for _, link := range regexp.MustCompile(`\]\(([^):#]+)[#)]`).FindAllStringSubmatch(content, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestEveryCommandHasAnExampleThatParses(t *testing.T) {
	var check func(parent *cobra.Command)
	check = func(parent *cobra.Command) {
		if parent.Example == "" {
			t.Errorf("%s has no example", parent.CommandPath())
		}
		for line := range strings.Lines(parent.Example) {
			line, _, _ = strings.Cut(regexp.MustCompile(`"[^"]*"`).ReplaceAllString(line, "text"), ">")
			found, rest, err := rootCommand(&console{}).Find(strings.Fields(line)[1:])
			if err == nil {
				err = cmp.Or(found.ParseFlags(rest), found.ValidateArgs(found.Flags().Args()))
			}
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
		for _, child := range parent.Commands() {
			check(child)
		}
	}
	check(rootCommand(&console{}))
}
