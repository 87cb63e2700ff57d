package network

import (
	"fmt"
	"io"
	"slices"

	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/plots"
)

const maxDrawnNodes = 1500

func draw(r *kind.Results) (d kind.Drawing, err error) {
	rows := r.Shown(6)
	allNodes, err := r.Rows(nodes.Name, rows, nil, "value", "visits", "sink", "funnel", "best_funnel")
	if err != nil {
		return d, err
	}
	allEdges, err := r.Rows(edges.Name, rows, nil, "source", "target")
	if err != nil {
		return d, err
	}
	var panels []plots.Panel
	for i, row := range rows {
		placed, links := layOut(allNodes[i], allEdges[i])
		labels := plots.Labels{
			Title: "Local optima network of " + r.Title(row), Y: r.Summary.Text(row, "objective"),
			X: "funnels side by side; searches go down the lines, and a disc grows with its visits",
		}
		if total := allNodes[i].Len(); len(placed) < total {
			labels.Title += fmt.Sprintf(": the best %d of %d nodes", len(placed), total)
		}
		labels.Note = noteOf(r.Summary, row)
		panels = append(panels, plots.Network(labels, placed, links))
	}
	d.AddPages("network",
		"Each disc is a plateau of local optima, and each line an improvement that a search made. A funnel is all that drains into one sink. "+
			"A lone sink is one that only one run reached.", 1, 2, panels)
	d.Files = map[string]func(io.Writer) error{"network.graphml": func(w io.Writer) error { return writeGraphML(w, r) }}
	return d, nil
}

func noteOf(s *tables.Table, row int) string {
	if s.Cell(row, "best_funnel_share") == nil {
		return ""
	}
	count := text.Count(s.Int(row, "sinks"), "sink")
	if s.Cell(row, "lone_sinks") != nil {
		count += fmt.Sprintf(" (%d lone)", s.Int(row, "lone_sinks"))
	}
	return fmt.Sprintf("%s; of %d runs %.0f%% reach the best value, and %.0f%% end in its funnel", count,
		s.Int(row, "runs"), 100*s.Float(row, "best_value_share"), 100*s.Float(row, "best_funnel_share"))
}

// layOut draws each funnel as a tree: a node hangs on its best successor in the
// funnel, and stands over the middle of what hangs on it. The best funnel is in the centre.
func layOut(nodes, edges *tables.Table) (placed []plots.Node, links [][2]int) {
	count := min(nodes.Len(), maxDrawnNodes)
	children, attached := make([][]int, count), make([]bool, count)
	for i := range edges.Len() {
		from, to := edges.Int(i, "source")-1, edges.Int(i, "target")-1
		if from >= count {
			continue
		}
		links = append(links, [2]int{from, to})
		if !attached[from] && nodes.Int(from, "funnel") == nodes.Int(to, "funnel") {
			children[to] = append(children[to], from)
			attached[from] = true
		}
	}
	var sinks []int
	for node := range count {
		placed = append(placed, plots.Node{
			Y: nodes.Float(node, "value"), Weight: nodes.Float(node, "visits"), Sink: nodes.Cell(node, "sink") == true,
			Best: nodes.Cell(node, "best_funnel") == true,
		})
		if !attached[node] {
			sinks = slices.Insert(sinks, len(sinks)%2*len(sinks), node)
		}
	}
	next := 0.0
	var place func(node int)
	place = func(node int) {
		first := next
		for _, child := range children[node] {
			place(child)
		}
		next = max(next, first+1)
		placed[node].X = (first + next) / 2
	}
	for _, sink := range sinks {
		place(sink)
		next += 0.5
	}
	return placed, links
}
