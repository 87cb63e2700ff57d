package slurm

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func jobIn(folder string) Job {
	return Job{
		Name: "my study", Partition: "short", Time: "2:00", Account: "lab", CPUs: 4, Shards: 9, Missing: []int{1, 2, 3, 5, 7, 8},
		Options: []string{"--mem=2G"}, Program: "/bin/bv", Folder: "/a b", Study: "/a b/s.toml", Scripts: folder,
	}
}

func needShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a POSIX shell")
	}
}

func TestScriptsRunTheMissingShardsAndThenTheTables(t *testing.T) {
	needShell(t)
	const options = "--ntasks=1 --cpus-per-task=4 --partition=short --time=2:00 --account=lab --open-mode=append"
	const array, tables = "--job-name=my_study-shards --array=1-3,5,7-8 " + options, "--job-name=my_study-tables " + options
	lines := func(options string) string { return "#SBATCH " + strings.ReplaceAll(options, " ", "\n#SBATCH ") + "\n" }
	want := "#!/bin/sh\n# sbatch --parsable '--output=/5%%/shards-%A_%a.log' " + array + " --mem=2G '/5%/shards.sh'\n" + lines(array) +
		"exec /bin/bv run '/a b/s.toml' --out '/a b' --shard \"$SLURM_ARRAY_TASK_ID/9\"\n\n" +
		"#!/bin/sh\n# sbatch --parsable '--output=/5%%/tables-%j.log' " + tables + " --mem=2G --dependency=afterany:ARRAY_JOB '/5%/tables.sh'\n" +
		lines(tables) + "exec /bin/bv run '/a b/s.toml' --out '/a b' --collect\n"
	job := jobIn("/5%")
	if got := job.Describe(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	job.Shards, job.Missing, job.Scripts = 1, []int{1}, `/a\b`
	if got := job.Describe(); strings.Contains(got, "--array") || !strings.Contains(got, "--shard 1/1") || !strings.Contains(got, `--output=/a\\b/shards.log`) {
		t.Errorf("one shard:\n%s", got)
	}
	job.Missing = nil
	if got := job.Describe(); strings.Contains(got, "shard") || strings.Contains(got, "dependency") {
		t.Errorf("nothing missing:\n%s", got)
	}
}

func TestWhatCannotStandInAScriptIsRefused(t *testing.T) {
	for want, change := range map[string]func(*Job){
		"<nil>":              func(j *Job) { j.CPUs = 1 },
		`the account "a b"`:  func(j *Job) { j.Account = "a b" },
		`option "2G" must`:   func(j *Job) { j.Options = []string{"--mem", "2G"} },
		"at least 1, not 0":  func(j *Job) { j.CPUs = 0 },
		"at least 1, not -1": func(j *Job) { j.Throttle = -1 },
	} {
		job := jobIn("")
		change(&job)
		if got := fmt.Sprint(job.Check()); !strings.Contains(got, want) {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

// mock makes a script the only program on the PATH.
func mock(t *testing.T, name, script string) {
	needShell(t)
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder)
}

func TestSubmitReturnsTheJobsOrSlurmsComplaint(t *testing.T) {
	t.Setenv("SBATCH_ARRAY_INX", "1")
	t.Setenv("SBATCH_ERROR", "2")
	t.Setenv("SBATCH_QOS", "3")
	for script, want := range map[string]string{
		`case "$*" in *afterany:41*) echo 42;; *) echo "41;cluster";; esac`:      "41 42 <nil>",
		`case "$*" in *afterany*) echo "no way" >&2; exit 1;; *) echo 41;; esac`: "41  sbatch did not take the tables job: no way",
		"echo 41; exit 3": "  sbatch queued the shards job as 41, and then failed: exit status 3",
		"echo welcome":    `  sbatch printed "welcome\n" and no id for the shards job; see with squeue whether it is queued`,
		`echo "$SBATCH_ARRAY_INX$SBATCH_ERROR$SBATCH_QOS"`: "3 3 <nil>",
	} {
		mock(t, "sbatch", script)
		job := jobIn(t.TempDir())
		array, tables, err := job.Submit(t.Context())
		written, _ := os.ReadFile(filepath.Join(job.Scripts, "shards.sh"))
		if got := fmt.Sprintf("%s %s %v", array, tables, err); got != want || !strings.Contains(string(written), "--array=") || Available() != nil {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

func TestTheArrayLimitIsTheLesserOfTheClusters(t *testing.T) {
	for config, want := range map[string]int{"": 1000, "MaxArraySize = 51": 50, "MaxArraySize = 51\nSchedulerParameters = max_array_tasks=7": 7} {
		mock(t, "scontrol", "echo '"+config+"'")
		if got := ReadConfig(t.Context()).ArrayLimit(); got != want || Available() == nil {
			t.Errorf("%q: %d, want %d", config, got, want)
		}
	}
}
