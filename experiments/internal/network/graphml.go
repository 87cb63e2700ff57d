package network

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// writeGraphML writes one graph, since readers take only the first. Each case is a part of it, with its case_id on its nodes.
func writeGraphML(w io.Writer, r *kind.Results) error {
	out := bufio.NewWriter(w) // which keeps its first error for Flush
	write := func(format string, arguments ...any) { _, _ = fmt.Fprintf(out, format, arguments...) }
	write("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	types := map[tables.Type]string{tables.Int: "long", tables.Bool: "boolean", tables.Text: "string", tables.List: "string"}
	fields := append([]tables.Field{tables.TextField("case_id", ""), tables.TextField("instance", "")}, nodes.Fields...)
	for _, field := range fields {
		write("<key id=%[1]q for=\"node\" attr.name=%[1]q attr.type=%q/>\n", field.Name, types[field.Type])
	}
	write("<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"long\"/>\n<graph edgedefault=\"directed\">\n")
	id := func(batch *tables.Table, i int, column string) string {
		return fmt.Sprintf("%s-%d", batch.Text(i, "case_id"), batch.Int(i, column))
	}
	err := r.Scan(nodes.Name, func(batch *tables.Table) error {
		for i := range batch.Len() {
			write("<node id=%q>", id(batch, i, "node"))
			for _, field := range fields {
				write("<data key=%q>", field.Name)
				_ = xml.EscapeText(out, []byte(tables.Format(batch.Cell(i, field.Name))))
				write("</data>")
			}
			write("</node>\n")
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := r.Scan(edges.Name, func(batch *tables.Table) error {
		for i := range batch.Len() {
			write("<edge source=%q target=%q><data key=\"weight\">%d</data></edge>\n",
				id(batch, i, "source"), id(batch, i, "target"), batch.Int(i, "weight"))
		}
		return nil
	}); err != nil {
		return err
	}
	write("</graph>\n</graphml>\n")
	return out.Flush()
}
