//go:build linux

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type submitted struct {
	Array             string `json:"array_job"`
	Tables            string `json:"tables_job"`
	Shards, Submitted int
}

// submit submits a folder's study.toml, with its results in "cluster" there.
func submit(t *testing.T, folder string, arguments ...string) (jobs submitted) {
	t.Helper()
	output := bigvalley(t, folder, append([]string{"submit", "study.toml", "--out", "cluster", "--json"}, arguments...)...)
	if err := json.Unmarshal([]byte(strings.Trim(output, "[]\n")), &jobs); err != nil {
		t.Fatal(err)
	}
	return jobs
}

func queue(t *testing.T, arguments ...string) string {
	t.Helper()
	return succeed(t, command("", "squeue", append(arguments, "--noheader")...))
}

func TestSlurmTakesOurFlagsAndKeepsSubmissionsApart(t *testing.T) {
	startCluster(t)
	const study = "experiment = 'walk'\ninstances = 'ta001'\nparameters = {runs = 2, steps = [100, 200]}\n"

	t.Run("flags beat the environment", func(t *testing.T) {
		folder := t.TempDir()
		writeFile(t, filepath.Join(folder, "study.toml"), study)
		for name, value := range map[string]string{"PARTITION": "none", "TIMELIMIT": "77", "ACCOUNT": "other", "ARRAY_INX": "1-4"} {
			t.Setenv("SBATCH_"+name, value)
		}
		jobs := submit(t, folder, "--partition", "short", "--time", "5", "--account", "lab", "--throttle", "1", "--", "--hold", "--quiet")
		want := jobs.Array + "_[1-2%1] short 5:00 lab\n" + jobs.Tables + " short 5:00 lab\n"
		if got := queue(t, "--format=%i %P %l %a", "--sort=j"); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
		succeed(t, command(folder, "scancel", jobs.Array, jobs.Tables))
	})

	t.Run("a late job leaves a grown study alone", func(t *testing.T) {
		folder := filepath.Join(t.TempDir(), `back\slash`) // which switches off Slurm's patterns for logs
		if err := os.Mkdir(folder, 0o700); err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(folder, "study.toml"), study)
		bigvalley(t, folder, "run", "study.toml", "--out", "cluster", "--shard", "1/1")
		first := submit(t, folder, "--partition", "short", "--", "--hold")
		writeFile(t, filepath.Join(folder, "study.toml"), study+"replicates = 2")
		second := submit(t, folder, "--partition", "short", "--", "--hold")
		for _, jobs := range []string{first.Tables, second.Array + "," + second.Tables} {
			succeed(t, command(folder, "scontrol", "release", jobs))
			eventually(t, jobs+" have ended", func() bool { return queue(t, "--jobs="+jobs) == "" })
		}
		if status := bigvalley(t, folder, "status", "cluster"); !strings.Contains(status, "4 done") || !strings.Contains(status, "are complete") {
			t.Error(status)
		}
		for log, want := range map[string]string{"1/tables.log": "left to the later study", "2/shards-" + second.Array + "_2.log": "Shard 2/2 is done"} {
			if got := readFile(t, filepath.Join(folder, "cluster", "slurm", log)); !strings.Contains(got, want) {
				t.Errorf("%s:\n%s", log, got)
			}
		}
	})
}
