package main

import "github.com/spf13/cobra"

func analyzeCommand(c *console) *cobra.Command {
	return experimentCommand(c, &cobra.Command{
		Use:   "analyze INSTANCE --solutions FILE",
		Short: "Test another solver's solutions for a big valley",
		Long: `Makes the analysis of "landscape" on orders from a file. Jobs may count from 0 or
from 1, or go by their names. Values are recomputed, and a stated value that disagrees is reported.

It assumes that each order is the local optimum of an independent run. Name your
search's --neighborhood: the verdict is undecided if most orders can be improved in it.`,
		Example: `  bigvalley analyze ta011 --solutions mine.txt
  bigvalley analyze shop.csv --solutions runs.parquet --reference optimal.txt
  bigvalley analyze ta011 --solutions ig.log --solutions ga.log
  bigvalley analyze ta011..ta020 --solutions results.csv --group-by solver`,
	})
}
