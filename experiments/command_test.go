package experiments

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const solveOne = "experiment = \"solve\"\ninstances = [\"uniform-4x3-s1\"]\n[variants.mine]\n"

func TestAMalformedCommandIsRefusedWithItsLine(t *testing.T) {
	for value, want := range map[string]string{
		`"python3 anneal.py"`:                  "there is no shell to split",
		`[]`:                                   "must start with a program",
		`[["a"], ["b"]]`:                       "cannot be swept",
		`["a", 0.5]`:                           "write 0.5 in quotes",
		`["a\u0000"]`:                          "is not plain text",
		`{ word = ["a"] }`:                     `did you mean "words"`,
		`{ words = ["a"], files = ["lost"] }`:  `there is no file "lost"`,
		`{ words = ["a"], files = ["."] }`:     `there is no file "."`,
		`{ words = ["a"], folder = "absent" }`: "there is no folder",
	} {
		study, err := ParseStudy("study.toml", []byte(solveOne+"command = "+value))
		if err == nil {
			_, err = NewPlan(study)
		}
		if err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "study.toml, line 4: command") {
			t.Errorf("%s: %v", value, err)
		}
	}
}

func TestACommandIsOneValueInGoAndIsShownExactly(t *testing.T) {
	words := []string{"solver", "two words", "\x1b[2K\u202e", ""}
	for _, set := range []func(*Study) error{
		func(s *Study) error { return s.Set("command", words) },
		func(s *Study) error { return s.Set("command", words[0], words[1], words[2], words[3]) },
		func(s *Study) error { return s.SetText("command", " solver two' 'words\t"+words[2]+` ""`) },
	} {
		study := must(NewStudy("solve", "ta001"))
		must(0, set(study))
		_, err := must(NewPlan(study)).Run(t.Context(), t.TempDir(), Options{})
		if !errors.As(err, new(Refusal)) || !strings.Contains(err.Error(), `solver "two words" "\x1b[2K\u202e" "" (in `) {
			t.Error(err)
		}
	}
}

func writeFiles(folder string, contents map[string]string) {
	for name, content := range contents {
		path := filepath.Join(folder, name)
		must(0, os.MkdirAll(filepath.Dir(path), 0o700))
		must(0, os.WriteFile(path, []byte(content), 0o700))
	}
}

func TestACommandsInputsAreItsFilesAndItsOutputsAreNot(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(".", map[string]string{"env/bin/python": "", "env/pyvenv.cfg": "", "s.py": "", "c.json": "", "m.py": "", "best": "", "a.log": ""})
	notes := planOf(t, solveOne+`command = { words = ["env/bin/python", "./s.py", "--config=c.json", "-o", "best", "a.log", "env"], files = ["m.py"] }`).Notes
	if !strings.HasSuffix(notes[0], "with c.json, m.py and s.py)") {
		t.Error(notes)
	}
}

func TestAFoldersStudyPrefersTheOriginalFilesAndFallsBackOnItsCopies(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a POSIX shell")
	}
	home, out := t.TempDir(), t.TempDir()
	writeFiles(home, map[string]string{
		"study/study.toml": solveOne + `command = ["solver", "../data/order"]`,
		"study/solver":     "#!/bin/sh\ncat unnamed || cat $1\n", "study/unnamed": "4 3 2 1", "data/order": "2 1 4 3",
	})
	check := func(study, folder, want string) {
		t.Helper()
		results := must(must(NewPlan(must(ReadStudy(study)))).Run(t.Context(), folder, Options{AllowCommands: true, TablesOnly: true}))
		checkSame(t, linesOf(t, must(results.Main()).Select("permutation"))[1:], []string{"runs: " + want + "\n"})
	}
	check(filepath.Join(home, "study", studyFile), out, "4 3 2 1")
	check(filepath.Join(out, studyFile), t.TempDir(), "4 3 2 1")
	must(0, os.RemoveAll(home))
	check(filepath.Join(out, studyFile), t.TempDir(), "2 1 4 3")
	if copies := must(os.ReadDir(filepath.Join(out, "inputs"))); len(copies) != 1 {
		t.Errorf("the copies have left their folder: %v", copies)
	}
}

func TestOnlyACommandsVariantGoesUnpolished(t *testing.T) {
	source := "experiment = \"landscape\"\n" + small + "[variants.mine]\ncommand = [\"solver\"]\n[variants.ours]\n"
	folder := t.TempDir()
	_, _ = planOf(t, source).Run(t.Context(), folder, Options{Collect: true}) // which only writes the folder's study
	for _, p := range []*Plan{planOf(t, source), must(NewPlan(must(ReadStudy(filepath.Join(folder, studyFile)))))} {
		if mine, ours := p.plan.Cases[0].Settings["polish"], p.plan.Cases[1].Settings["polish"]; mine != false || ours != true {
			t.Errorf("polish is %v with the command, and %v without", mine, ours)
		}
	}
}
