//go:build linux

package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

const slurmConfig = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmUser=%[5]s
SlurmdUser=%[5]s
AuthInfo=socket=%[1]s/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
MaxArraySize=5
StateSaveLocation=%[1]s/state
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmctldLogFile=%[1]s/slurmctld.log
SlurmdSpoolDir=%[1]s/spool-%%n
SlurmdPidFile=%[1]s/%%n.pid
SlurmdLogFile=%[1]s/%%n.log
NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=%[3]d CPUs=1
NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=%[4]d CPUs=1
PartitionName=short Nodes=one,two State=UP
`

func freePorts(t *testing.T, count int) (ports []any) {
	for range count {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = listener.Close() }()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startCluster runs two Slurm nodes on loopback until the test ends.
func startCluster(t *testing.T) {
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	for _, program := range []string{"munged", "slurmctld", "slurmd", "sbatch"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip("needs Slurm")
		}
	}
	home, err := os.MkdirTemp("", "slurm") // t.TempDir is too long for a socket's name
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	user := strings.TrimSpace(succeed(t, command(home, "id", "-un")))
	writeFile(t, home+"/slurm.conf", fmt.Sprintf(slurmConfig, slices.Concat([]any{home}, freePorts(t, 3), []any{user})...))
	writeFile(t, home+"/munge.key", strings.Repeat(home, 8))
	t.Setenv("SLURM_CONF", home+"/slurm.conf")
	start := func(name string, arguments ...string) {
		daemon := command(home, name, arguments...)
		daemon.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
		if err := daemon.Start(); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _, _ = daemon.Process.Kill(), daemon.Wait() })
	}
	start("munged", "--foreground", "--force", "--socket="+home+"/munge.socket", "--key-file="+home+"/munge.key",
		"--pid-file="+home+"/munge.pid", "--seed-file="+home+"/munge.seed")
	eventually(t, "munge runs", func() bool { return command(home, "munge", "-n", "-S", home+"/munge.socket").Run() == nil })
	start("slurmctld", "-D")
	start("slurmd", "-D", "-N", "one")
	start("slurmd", "-D", "-N", "two")
	t.Cleanup(func() { _ = command(home, "scancel", "--partition=short").Run() })
	eventually(t, "both nodes are idle", func() bool {
		states, _ := command(home, "sinfo", "--noheader", "--format=%D %t").Output()
		return strings.TrimSpace(string(states)) == "2 idle"
	})
}

func TestSlurmWithACancelledTaskGivesTheLocalTables(t *testing.T) {
	startCluster(t)
	folder := filepath.Join(t.TempDir(), `it's "my" $HOME 100%j`)
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(folder, "line $7.csv"),
		bigvalley(t, folder, "instances", "show", "uniform-20x10-s1", "--format", "csv"))
	writeFile(t, filepath.Join(folder, "study.toml"),
		"experiment = 'landscape'\ninstances = ['ta021', 'line $7.csv']\nparameters = {runs = 800, iterations = 150000}")
	flags := []string{"--shards", "9", "--partition", "short", "--time", "10", "--", "--comment=a b"}

	first := submit(t, folder, flags...)
	if first.Shards != 4 || first.Submitted != 4 {
		t.Fatalf("%+v, but the cluster allows arrays up to index 4", first)
	}
	eventually(t, "the first two tasks have each stored some work", func() bool {
		parts, _ := os.ReadDir(filepath.Join(folder, "cluster", "parts"))
		return len(parts) >= 2
	})
	succeed(t, command(folder, "scancel", first.Array+"_2"))
	eventually(t, "the queue is empty", func() bool { return queue(t) == "" })
	if status := bigvalley(t, folder, "status", "cluster"); !strings.Contains(status, "The rest takes") {
		t.Fatalf("after the cancelled task:\n%s", status)
	}
	if second := submit(t, folder, flags...); second.Submitted != 1 {
		t.Errorf("submitted again: %+v", second)
	}
	eventually(t, "the queue is empty", func() bool { return queue(t) == "" })

	bigvalley(t, folder, "run", "study.toml", "--out", "local")
	checkSameTables(t, filepath.Join(folder, "cluster"), filepath.Join(folder, "local"))
	log := readFile(t, filepath.Join(folder, "cluster", "slurm", "1", "shards-"+first.Array+"_4.log"))
	if !strings.Contains(log, "Shard 4/4 is done") || strings.Count(log, "Shard ") != 1 {
		t.Errorf("the last task's log:\n%s", log)
	}
}
