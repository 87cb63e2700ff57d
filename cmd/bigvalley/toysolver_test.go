package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// toySolver plays a user's solver: toysolver MODE INSTANCE SEED [WORD...]. MODE is a
// word, or a file that holds it, and $TOY_MODE overrules it. Each call is noted in $TOY_CALLS.
func toySolver() {
	mode, rest := os.Args[1], os.Args[2:]
	if content, err := os.ReadFile(mode); err == nil {
		mode = strings.TrimSpace(string(content))
	}
	if mode == "sleep" {
		time.Sleep(time.Hour)
	}
	instance, _ := os.ReadFile(rest[0])
	appendLine(os.Getenv("TOY_CALLS"), fmt.Sprintf("%q %q", instance, rest[1:]))
	jobs, _ := strconv.Atoi(strings.Fields(string(instance))[0])
	seed, _ := strconv.ParseUint(rest[1], 10, 31)
	order := rand.New(rand.NewPCG(seed, 0)).Perm(jobs)
	switch cmp.Or(os.Getenv("TOY_MODE"), mode) {
	case "crash":
		fmt.Println(order)
		fmt.Fprintln(os.Stderr, "Traceback\nthe \x1b[31mfuse has blown")
		os.Exit(3)
	case "good":
		order = bestOfMany(string(instance), seed)
	case "fragile": // only on the larger instances
		if jobs > 10 {
			os.Exit(3)
		}
		order = bestOfMany(string(instance), seed)
	case "slow":
		time.Sleep(400 * time.Millisecond)
		order = bestOfMany(string(instance), seed)
	case "wrong":
		order[0] = order[1]
	case "edit":
		appendLine(os.Args[1], "")
	case "hang":
		fmt.Fprintln(os.Stderr, "still thinking")
		time.Sleep(time.Hour)
	case "family":
		child := exec.Command("toysolver", "sleep")
		_ = child.Start()
		appendLine("pids", fmt.Sprint(os.Getpid(), child.Process.Pid))
		time.Sleep(time.Hour)
	}
	fmt.Println("the best order:", order)
}

func bestOfMany(instance string, seed uint64) (best []int) {
	var times [][]int
	for line := range strings.Lines(instance) {
		var row []int
		for _, word := range strings.Fields(line) {
			duration, _ := strconv.Atoi(word)
			row = append(row, duration)
		}
		times = append(times, row)
	}
	random, least := rand.New(rand.NewPCG(seed, 1)), math.MaxInt
	for range 500 {
		order, ends := random.Perm(len(times)-1), make([]int, len(times[1])+1)
		for _, job := range order {
			for machine, duration := range times[job+1] {
				ends[machine+1] = max(ends[machine], ends[machine+1]) + duration
			}
		}
		if makespan := ends[len(ends)-1]; makespan < least {
			best, least = order, makespan
		}
	}
	return best
}

func appendLine(path, line string) {
	if file, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_, _ = fmt.Fprintln(file, line)
		_ = file.Close()
	}
}
