package slurm

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestOptionsThatWouldUndoOursAreRefusedOrDropped(t *testing.T) {
	const array = "with --throttle"
	for option, want := range map[string]string{
		"--array=1-4%2": array, "--ar=1": array, "--array": array, "-a1-4": array, "-Ha1": array, "--test-only": "use --dry-run",
		"--quiet": "[]", "--qui": "[]", "-Q": "[]", "-HQv": "[-Hv]", "-QJQ": "[-JQ]",
		"--qos=Q": "[--qos=Q]", "-pa": "[-pa]", "--account=a": "[--account=a]",
	} {
		job := Job{CPUs: 1, Options: []string{option}}
		got := fmt.Sprint(job.usersOptions())
		if err := job.Check(); err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, want) || want == "[]" && slices.Contains(job.arguments(tablesStep, ""), option) {
			t.Errorf("%s: %s, want %s", option, got, want)
		}
	}
}

func TestOnlyTheShardsAreThrottledAndMayStartCommands(t *testing.T) {
	job := jobIn("/s")
	job.Throttle, job.AllowCommands = 2, true
	shards, tables := job.script(job.shardsStep()), job.script(tablesStep)
	if !strings.Contains(shards, "--array=1-3,5,7-8%2\n") || !strings.HasSuffix(shards, `/9" --allow-commands`+"\n") ||
		strings.Contains(tables, "%2") || strings.Contains(tables, "--allow-commands") {
		t.Error(shards, tables)
	}
	job.Shards, job.Missing = 1, []int{1}
	if single := job.script(job.shardsStep()); strings.Contains(single, "--array") || !strings.HasSuffix(single, "1/1 --allow-commands\n") {
		t.Error(single)
	}
}
