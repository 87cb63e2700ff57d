package main

import "github.com/spf13/cobra"

func networkCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "network INSTANCE...",
		Short: "Sample a local optima network and count its funnels",
		Long: `Runs iterated local searches, joins the optima that they accept into a network
with plateaus compressed, and finds its sinks and funnels. It compares the best value
with a reference, and also writes GraphML.`,
		Example: `  bigvalley network ta011 --runs 30
  bigvalley network ta021 --runs 20 --kick 2,6`,
	})
}
