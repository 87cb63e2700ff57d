package main

import "github.com/spf13/cobra"

func landscapeCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "landscape INSTANCE...",
		Short: "Sample deep local optima and test for a big valley",
		Long: `Samples deep local optima and correlates their values with their distances: to
each other (MEAND), to the nearest reference optimum (BESTD), and in moves (d_s).
It says whether better optima are more central, whether the best order is in that centre, and how
often the search reaches it. Smaller samples show what a shorter and a longer search see.`,
		Example: `  bigvalley landscape ta012
  bigvalley landscape ta021 --runs 500 --temperature 3,5,10`,
	})
}
