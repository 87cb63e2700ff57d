package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
)

func statusCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:     "status DIR",
		Short:   "Show what is done, left and failed in a result folder",
		Example: "  bigvalley status valley",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, given []string) error {
			status, err := experiments.ReadStatus(given[0])
			if err != nil {
				return failed(err)
			}
			shown := status.Unfinished
			if c.json {
				shown = status.Cases
			}
			if shown.Len() > 0 {
				err = c.head(shown, 40)
			}
			c.say("%s: %d done, %d left, %d failed; %d of %s done.", text.Count(status.Cases.Len(), "case"),
				status.Done, status.Left, status.Failed, status.Tasks-status.TasksLeft, text.Count(status.Tasks, "task"))
			switch {
			case status.Next == "":
				c.say("The tables are complete.")
			case status.SecondsLeft > 0:
				c.say("The rest takes %s on one core: %s", roughly(status.SecondsLeft), status.Next)
			default:
				c.say("The tables are missing, damaged or out of date. Build them with: %s", status.Next)
			}
			for line := range strings.Lines(status.Commands) {
				c.say("With --allow-commands that starts, with all your rights: %s", strings.TrimSpace(line))
			}
			if status.Renew != "" {
				c.say("Their statistics come from an earlier test. Recompute them from the same samples with: %s", status.Renew)
			}
			return err
		},
	}
}
