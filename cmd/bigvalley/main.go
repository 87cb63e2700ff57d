// Command bigvalley analyses the search landscapes of permutation flowshops, and solves them.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/plots"
)

const (
	exitFailure     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	endWithCaller(stop)
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// endWithCaller ends the process when its standard input does, if the caller asks for that.
// A pipe closes however its writer ends, and on every system.
func endWithCaller(interrupt func()) {
	const variable, grace = "BIGVALLEY_END_WITH_STDIN", time.Second
	if os.Getenv(variable) == "" {
		return
	}
	_ = os.Unsetenv(variable) // a user's solver may start this program too
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		interrupt()
		time.Sleep(grace)
		os.Exit(exitInterrupted)
	}()
}

var errInterrupted = errors.New("interrupted")

// failure marks an error that is not the user's. Any other is bad input.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// failed marks an error from doing what was asked, unless that was refused.
func failed(err error) error {
	if err == nil || errors.As(err, new(experiments.Refusal)) || errors.Is(err, plots.ErrTooManyPixels) {
		return err
	}
	return failure{err}
}

// execute runs a command line and returns its exit status.
func execute(ctx context.Context, arguments []string, stdout, stderr io.Writer) int {
	c := &console{out: &stickyWriter{Writer: stdout}, err: stderr}
	root := rootCommand(c)
	root.SetArgs(arguments)
	root.SetOut(c.out)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil && c.out.err != nil {
		err = failure{fmt.Errorf("the output could not be written: %w", c.out.err)}
	}
	if err == nil {
		return 0
	}
	_, _ = fmt.Fprintln(stderr, "bigvalley:", strings.TrimSpace(err.Error()))
	switch {
	case ctx.Err() != nil:
		return exitInterrupted
	case errors.As(err, new(failure)):
		return exitFailure
	}
	return exitBadInput
}

func rootCommand(c *console) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "bigvalley",
		Short: "Analyse the search landscape of a permutation flowshop, and solve it",
		Long: `bigvalley analyses the search landscape of a permutation flowshop, and solves it.
It starts from Yamada and Reeves (1998).

` + instanceHelp,
		Example: `  bigvalley reproduce
  bigvalley landscape ta012 --runs 500
  bigvalley solve ta051 --time 1s`,
		Version: experiments.Version(), SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentFlags().BoolVar(&c.json, "json", false, "print the main table as JSON")
	root.PersistentFlags().BoolVarP(&c.quiet, "quiet", "q", false, "print no progress and no notes")
	root.SetGlobalNormalizationFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.NewReplacer("_", "-", "neighbourhood",
			"neighborhood", "gray", "grey").Replace(name))
	})
	root.SetFlagErrorFunc(suggestFlag)
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Landscapes:", []*cobra.Command{reproduceCommand(c), landscapeCommand(c), analyzeCommand(c),
			walkCommand(c), networkCommand(c), relinkCommand(c), censusCommand(c)}},
		{"Schedules:", []*cobra.Command{solveCommand(c), evaluateCommand(c), distancesCommand(c), instancesCommand(c)}},
		{"Studies:", []*cobra.Command{studiesCommand(c), runCommand(c), submitCommand(c),
			statusCommand(c), showResultsCommand(c), reportCommand(c), exportCommand(c), optionsCommand(c)}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	suggestCommands(root)
	groupFlagsInHelp(root)
	return root
}
