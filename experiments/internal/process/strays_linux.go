package process

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// strays are the descendants that have left the group, as timeout(1) and daemons
// do. They are known by a mark that they inherit with their environment.
type strays struct {
	mark  string
	older map[int]bool
}

func watchStrays(command *exec.Cmd) strays {
	s := strays{"BIGVALLEY_TASK=" + rand.Text(), processes()}
	command.Env = append(command.Environ(), s.mark)
	command.SysProcAttr.Pdeathsig = syscall.SIGKILL // until the guard knows the group
	return s
}

func (s strays) kill() {
	const mostRounds = 100 // one may fork while the others are killed
	for range mostRounds {
		found := false
		for id := range processes() {
			if !s.older[id] && s.isMarked(id) {
				_ = syscall.Kill(id, syscall.SIGKILL)
				found = true
			}
		}
		if !found {
			return
		}
	}
}

func (s strays) isMarked(id int) bool {
	environment, _ := os.ReadFile(fmt.Sprintf("/proc/%d/environ", id)) // one that is gone, or another user's, has no mark
	return bytes.Contains(environment, []byte(s.mark))
}

func processes() map[int]bool {
	entries, _ := os.ReadDir("/proc") // without it, only the group is killed
	ids := map[int]bool{}
	for _, entry := range entries {
		if id, err := strconv.Atoi(entry.Name()); err == nil {
			ids[id] = true
		}
	}
	return ids
}
