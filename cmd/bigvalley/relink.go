package main

import "github.com/spf13/cobra"

func relinkCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "relink INSTANCE...",
		Short: "Test whether MSXF paths beat a placebo without a guide",
		Long: `For pairs of local optima, runs MSXF from the first towards the second, and an
unguided search of the same length from the first, and compares what they find.`,
		Example: `  bigvalley relink ta021
  bigvalley relink ta051 --runs 100 --path-length 2000`,
	})
}
