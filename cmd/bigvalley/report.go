package main

import (
	"cmp"
	"fmt"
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
		Short: "Redraw the figures and report.html, or make figures for a journal",
		Long: `Redraws the figures and report.html of a result folder from its tables alone.

Each figure is laid out for the size that you ask for: its panels restack, and no text is under 7 points.
With --out, --figures, --cases or --panels, it writes only figures. Those in --out are safe from a later report.`,
		Example: `  bigvalley report valley
  bigvalley report valley --out paper --width 170 --grey --format pdf
  bigvalley report valley --out column --width 85 --figures fig3 --cases ta011 --no-titles`,
		Args: arguments(1, 1),
	}
	var d experiments.Drawing
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&d.Figures, "figures", nil, "the `names` of the figures, such as fig3,fig4 (default: all)")
	flags.StringSliceVar(&d.Cases, "cases", nil,
		"the cases, by the `names` of instances and settings, such as ta011,temperature=3 (default: all, up to a limit for each figure)")
	flags.StringSliceVar(&d.Panels, "panels", nil, "the `letters` of the panels of --figures, such as a,c (default: all)")
	styleFlags(command, "Size and style", &d.Style)
	inGroup(command, outputGroup, func() {
		flags.StringVarP(&d.Folder, "out", "o", "", "the `folder` for the figures (default: DIR/figures)")
		flags.StringSliceVar(&d.Formats, "format", plots.Formats(), "the `names` of the figures' formats")
	})
	completeWith(command, "format", plots.Formats())
	command.RunE = func(command *cobra.Command, given []string) error {
		if err := checkStyle(d.Style); err != nil {
			return err
		}
		if slices.Contains(plots.Formats(), extension(d.Folder)) {
			return fmt.Errorf("--out %s: give a folder, in which each figure has its own name; --format %s chooses the format", d.Folder, extension(d.Folder))
		}
		warnIfIdle(c, command, "dpi", !slices.Contains(d.Formats, "png"), "only PNG files have a resolution")
		d.Notify = func(warning string) { c.notes("WARNING: " + warning + "; --cases or --panels choose less of it") }
		results, err := openResults(c, given[0])
		if err == nil {
			err = results.DrawWith(command.Context(), d)
		}
		if err == nil && c.json {
			err = (&launcher{console: c}).showMain(results)
		}
		if err != nil {
			return failed(err)
		}
		c.say("Figures: %s", cmp.Or(d.Folder, results.Paths().Figures))
		if d.IsWhole() {
			c.say("Report:  %s", results.Paths().Report)
		}
		return nil
	}
	return command
}
