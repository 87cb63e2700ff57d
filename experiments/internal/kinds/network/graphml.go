package network

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/experiments/internal/column"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
)

// writeGraphML writes one graph, since readers take only the first. Each case is a part of it, with its case_id on its nodes.
func writeGraphML(w io.Writer, r *kind.Results) error {
	out := bufio.NewWriter(w) // which keeps its first error for Flush
	write := func(format string, arguments ...any) { _, _ = fmt.Fprintf(out, format, arguments...) }
	write("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	types := map[tables.Type]string{tables.Int: "long", tables.Bool: "boolean", tables.Text: "string", tables.List: "string"}
	fields := append(column.Fields(kind.CaseID, kind.InstanceName), nodes.Fields...)
	for _, field := range fields {
		write("<key id=%[1]q for=\"node\" attr.name=%[1]q attr.type=%q/>\n", field.Name, types[field.Type])
	}
	write("<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"long\"/>\n<graph edgedefault=\"directed\">\n")
	id := func(batch *tables.Table, row int, node column.Number[int]) string {
		return fmt.Sprintf("%s-%d", kind.CaseID.At(batch, row), node.At(batch, row))
	}
	if err := r.Each(nodes, func(batch *tables.Table, row int) {
		write("<node id=%q>", id(batch, row, nodeColumn))
		for _, field := range fields {
			write("<data key=%q>", field.Name)
			_ = xml.EscapeText(out, []byte(tables.Format(batch.Cell(row, field.Name))))
			write("</data>")
		}
		write("</node>\n")
	}); err != nil {
		return err
	}
	if err := r.Each(edges, func(batch *tables.Table, row int) {
		write("<edge source=%q target=%q><data key=\"weight\">%d</data></edge>\n",
			id(batch, row, sourceColumn), id(batch, row, targetColumn), weightColumn.At(batch, row))
	}); err != nil {
		return err
	}
	write("</graph>\n</graphml>\n")
	return out.Flush()
}
