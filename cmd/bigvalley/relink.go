package main

import "github.com/spf13/cobra"

func relinkCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "relink INSTANCE...",
		Short: "Test whether MSXF paths beat a placebo without a guide",
		Long: `For pairs of local optima, runs MSXF (multi-step crossover fusion) from the first towards the
second. It compares what that finds with a placebo, which has a random guide and starts from the better of the two.`,
		Example: `  bigvalley relink ta021
  bigvalley relink ta051 --runs 100 --path-length 2000`,
	})
}
