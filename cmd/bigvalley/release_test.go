package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const release1, release2 = "../../experiments/testdata/release1", "../../experiments/testdata/release2"

func eachRelease(t *testing.T, test func(t *testing.T, release string)) {
	for _, release := range []string{release1, release2} {
		t.Run(filepath.Base(release), func(t *testing.T) { test(t, release) })
	}
}

// surface is what programs could rely on in a release.
type surface struct {
	// Commands maps each to its flags, and those to their choices.
	Commands map[string]map[string][]string
	JSON     []struct {
		Line string
		Keys []string
	}
	Studies []string
}

func decode[T any](t *testing.T, source string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(source), &value); err != nil {
		t.Fatalf("%v in %s", err, source)
	}
	return value
}

func releasedSurface(t *testing.T, release string) surface {
	return decode[surface](t, readFile(t, filepath.Join(release, "commands.json")))
}

func TestTheReleasesCommandsAndFlagsRemain(t *testing.T) { eachRelease(t, checkCommandsAndFlags) }

func checkCommandsAndFlags(t *testing.T, release string) {
	for name, flags := range releasedSurface(t, release).Commands {
		words := strings.Fields(name)
		var help strings.Builder
		execute(t.Context(), append(words, "--help"), &help, io.Discard)
		if !strings.Contains(help.String(), "Usage:\n  "+strings.TrimSpace("bigvalley "+name)) {
			t.Errorf("the command %q is gone", name)
		}
		_, flagsHelp, _ := strings.Cut(help.String(), "Flags:")
		listed := strings.FieldsFunc(flagsHelp, func(letter rune) bool {
			return strings.ContainsRune(" ,[\n", letter)
		})
		for flag, choices := range flags {
			if !slices.Contains(listed, flag) {
				t.Errorf("%s has lost %s", name, flag)
			}
			var offered strings.Builder
			execute(t.Context(), slices.Concat([]string{"__complete"}, words, []string{flag, ""}), &offered, io.Discard)
			for _, choice := range choices {
				if !slices.Contains(strings.Fields(offered.String()), choice) {
					t.Errorf("%s %s has lost the choice %s", name, flag, choice)
				}
			}
		}
	}
}

func TestTheReleasesJSONAndStudiesRemain(t *testing.T) { eachRelease(t, checkJSONAndStudies) }

func checkJSONAndStudies(t *testing.T, release string) {
	released, folder := releasedSurface(t, release), t.TempDir()
	writeFile(t, filepath.Join(folder, "orders.txt"), "1 2 3 4 5 6\n2 1 3 4 6 5\n")
	for _, output := range released.JSON {
		rows := decode[[]map[string]any](t, bigvalley(t, folder, append(strings.Fields(output.Line), "--json")...))
		for _, key := range output.Keys {
			if _, kept := rows[0][key]; !kept {
				t.Errorf("%s --json has lost %s", output.Line, key)
			}
		}
	}
	for _, study := range released.Studies {
		bigvalley(t, folder, "studies", study)
	}
}

func TestTheSameCommandFindsTheReleasesFolderAndKeepsItsDefaults(t *testing.T) {
	eachRelease(t, checkDefaultFolders)
}

func checkDefaultFolders(t *testing.T, release string) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(filepath.Join(release, "unsaid"))); err != nil {
		t.Fatal(err)
	}
	want := decode[[]map[string]any](t, readFile(t, filepath.Join(folder, "summary.json")))[0]
	for _, line := range []string{"run original.toml --json", "landscape --json " + want["instance"].(string)} {
		got := decode[[]map[string]any](t, bigvalley(t, folder, strings.Fields(line)...))[0]
		for _, column := range []string{"case_id", "runs", "iterations", "distinct", "mean_objfn", "r_meand", "r_bestd", "r_ds"} {
			if got[column] != want[column] {
				t.Errorf("%s: %s is %v, but was %v", line, column, got[column], want[column])
			}
		}
	}
	if folders, _ := os.ReadDir(filepath.Join(folder, "results")); len(folders) != 2 {
		t.Errorf("the release's two folders became %v", folders)
	}
}

// checkReleasedProgram runs a program that was written against the second release, and expects what it printed then.
func checkReleasedProgram(t *testing.T, interpreter, program, printed string) {
	t.Helper()
	got := succeed(t, command(t.TempDir(), interpreter, absolute(t, filepath.Join(release2, program))))
	if want := readFile(t, filepath.Join(release2, printed)); got != want {
		t.Errorf("%s printed\n%s\nand with the release\n%s", program, got, want)
	}
}
