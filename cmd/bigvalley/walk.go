package main

import "github.com/spf13/cobra"

func walkCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "walk INSTANCE...",
		Short: "Measure ruggedness and neutrality along random walks",
		Long: `Walks at random through a neighbourhood, and measures the autocorrelation,
neutrality and information content of the values.`,
		Example: `  bigvalley walk ta021
  bigvalley walk ta021 --neighborhood insert,swap,adjacent-swap`,
	})
}
