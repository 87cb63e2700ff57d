// Package paper sets results beside those that Yamada and Reeves (1998) published.
package paper

import "github.com/bigvalley/bigvalley/data/tables"

// Studies names the shipped studies that have published numbers.
func Studies() []string { return []string{"figures", "table1", "table2", "tabu"} }

// Beside returns the summary of one of Studies beside its published numbers, and sentences on what they show.
func Beside(study string, summary *tables.Table) (comparison *tables.Table, findings []string) {
	switch study {
	case "table1":
		return Table(1, summary)
	case "table2":
		return Table(2, summary)
	case "tabu":
		return Tabu(summary)
	}
	return Figures(summary)
}
