package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/bigvalley/bigvalley/plots"
)

// styleFlags adds the flags that fit a figure to a journal.
func styleFlags(command *cobra.Command, group string, style *plots.Style) {
	flags := command.Flags()
	inGroup(command, group, func() {
		flags.Float64Var(&style.Width, "width", 0, "the width of a figure in `mm`; a journal's column has about 85 (default: its own)")
		flags.Float64Var(&style.Height, "height", 0, "the height of a figure in `mm` (default: what its panels need)")
		flags.Float64Var(&style.FontSize, "font-size", plots.SmallestFont, "the size of the smallest text, in `points`")
		flags.BoolVar(&style.NoTitles, "no-titles", false, "leave out the titles and the notes under them, but not the panels' letters")
		flags.BoolVar(&style.Grey, "grey", false, "draw in shades of grey")
		flags.IntVar(&style.DPI, "dpi", 200, "the resolution of PNG files")
	})
}

func checkStyle(style plots.Style) error {
	const largestFont = 24
	within := func(size float64) bool { return size == 0 || size >= 30 && size <= 600 }
	if !within(style.Width) || !within(style.Height) || style.DPI < 50 || style.DPI > 1200 {
		return errors.New("--width and --height are millimetres from 30 to 600, and --dpi is from 50 to 1200")
	}
	if style.FontSize >= plots.SmallestFont && style.FontSize <= largestFont {
		return nil
	}
	return errors.New("--font-size is from 7 to 24 points")
}
