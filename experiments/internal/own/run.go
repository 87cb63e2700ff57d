package own

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/process"
)

// Result is what a run of a command gave: an order with jobs that count from 0, after so many seconds.
type Result struct {
	Order               []int
	Seconds, CPUSeconds float64
}

func run(ctx context.Context, c *kind.Case, number int) (Result, error) {
	command := Command.Of(c)
	folder, err := unchangedFolder(command)
	if err != nil {
		return Result{}, err
	}
	scratch, err := os.MkdirTemp("", "bigvalley-")
	if err != nil {
		return Result{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	instanceFile, err := writeInstance(scratch, c)
	if err != nil {
		return Result{}, err
	}
	limit := time.Duration(float64(Timeout.Of(c)) * float64(time.Second))
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("was killed at its timeout, after %v", limit.Round(time.Millisecond)))
	defer cancel()
	outcome, err := process.Run(ctx, folder, programIn(folder, command), argumentsOf(c, number, instanceFile))
	result := Result{Seconds: outcome.Seconds, CPUSeconds: outcome.CPUSeconds}
	if err == nil {
		result.Order, err = lastOrder(outcome.Output, scratch, c)
	}
	if err == nil {
		return result, nil
	}
	name := text.Printable(command.Words[0])
	if Passes(c.Settings, seedPlaceholder) {
		name += fmt.Sprintf(" (seed %d)", seedOf(c, number))
	}
	if folder != command.Folder {
		name += ", which has only the result folder's copies of its files,"
	}
	return Result{}, fmt.Errorf("%s %w%s", name, err, lastWords(outcome))
}

// unchangedFolder keeps an edit during the study from mixing two programs' runs.
func unchangedFolder(c *kind.Command) (folder string, err error) {
	for _, site := range c.Sites {
		err = checkUnchanged(c, site)
		if err == nil {
			return site.Folder, nil
		}
	}
	return "", err
}

func checkUnchanged(c *kind.Command, site kind.Site) error {
	for i, name := range c.Files {
		path, was := filepath.Join(site.Folder, name), site.States[i]
		if is, err := os.Stat(path); err == nil && is.Size() == was.Size() && is.ModTime().Equal(was.ModTime()) {
			continue
		}
		if content, err := files.Read(path); err != nil || kind.DigestOf(content) != c.Digests[i] {
			return fmt.Errorf("%q has changed since the study was started; the result folder's own study.toml goes on with its copy. "+
				"If the command itself writes that file, name it by its full path", path)
		}
	}
	return nil
}

// programIn leaves a bare name to the PATH. A program of which there is no copy is taken from the original folder.
func programIn(folder string, c *kind.Command) string {
	program := c.Words[0]
	if filepath.IsAbs(program) || filepath.Base(program) == program {
		return program
	}
	if _, err := os.Stat(filepath.Join(folder, program)); err != nil {
		folder = c.Folder
	}
	return filepath.Join(folder, program)
}
