package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/experiments"
	"github.com/bigvalley/bigvalley/plots"
)

// openResults also warns of statistics that have since been corrected.
func openResults(c *console, folder string) (*experiments.Results, error) {
	results, err := experiments.Open(folder)
	if err == nil && results.Caveat() != "" {
		c.notes(results.Caveat())
	}
	return results, err
}

func reportCommand(c *console) *cobra.Command {
	command := &cobra.Command{
		Use:   "report DIR",
		Short: "Redraw the figures and report.html from the tables",
		Long:  "Redraws the figures and report.html of a result folder from its tables alone.\nText stays at 8 points down to 85% of a figure's own size.",
		Example: `  bigvalley report valley
  bigvalley report valley --width 170 --grey --format pdf`,
		Args: arguments(1, 1),
	}
	var style plots.Style
	flags := command.Flags()
	flags.Float64Var(&style.Width, "width", 0, "the width of each figure in `mm` (default: its own)")
	flags.Float64Var(&style.Height, "height", 0, "the height of each figure in `mm` (default: in proportion)")
	flags.IntVar(&style.DPI, "dpi", 200, "the resolution of PNG files")
	flags.BoolVar(&style.Grey, "grey", false, "draw in shades of grey")
	formats := flags.StringSlice("format", plots.Formats(), "the figures' formats")
	completeWith(command, "format", plots.Formats())
	command.RunE = func(command *cobra.Command, given []string) error {
		within := func(size float64) bool { return size == 0 || size >= 50 && size <= 600 }
		if !within(style.Width) || !within(style.Height) || style.DPI < 50 || style.DPI > 1200 {
			return errors.New("--width and --height are millimetres from 50 to 600, and --dpi is from 50 to 1200")
		}
		warnIfIdle(c, command, "dpi", !slices.Contains(*formats, "png"), "only PNG files have a resolution")
		results, err := openResults(c, given[0])
		if err == nil {
			err = results.Draw(command.Context(), *formats, style)
		}
		if err == nil && c.json {
			err = (&launcher{console: c}).showMain(results)
		}
		if err == nil {
			c.say("Figures: %s", results.Paths().Figures)
			c.say("Report:  %s", results.Paths().Report)
		}
		return failed(err)
	}
	return command
}
