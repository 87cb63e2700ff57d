package main

import "github.com/spf13/cobra"

func censusCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "census INSTANCE...",
		Short: "Survey every order of a small instance, for its exact landscape",
		Long: `Evaluates all orders of up to 11 jobs, and finds every local optimum with its basin, the
network and its funnels, the barriers, and the correlations of value and distance. Nothing
is sampled. Ten jobs take seconds, and eleven about a minute and 1.3 GB.`,
		Example: `  bigvalley census uniform-8x5-s1
  bigvalley census uniform-8x5-s1 --neighborhood insert,swap --objective flowtime`,
	})
}
