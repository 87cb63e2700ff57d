package solve

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// STN names the export of search trajectory networks (Ochoa, Malan and Blum, 2021).
const STN = "stn"

// location is a best order so far, as a node of such a network.
type location struct {
	value int
	name  string
}

// writeSTN writes what create.R of gabro8a/STNs reads: a folder for each problem, with a file of steps for each setting.
func writeSTN(folder string, r *kind.Results) (paths []string, err error) {
	byCase, err := readTrajectories(r)
	if err != nil {
		return nil, err
	}
	s, folders := r.Summary, stnNames{}
	problems, ofProblems := group.By(perm.Identity(s.Len()), func(row int) string { return functionName(s, row) })
	for p, problem := range problems {
		problem = folders.unique(problem)
		if err := os.MkdirAll(filepath.Join(folder, problem), 0o777); err != nil {
			return paths, err
		}
		names := stnNames{}
		solvers, ofSolvers := group.By(ofProblems[p], func(row int) string { return solverName(r, row) })
		for i, solver := range solvers {
			var runs [][]location
			for _, row := range ofSolvers[i] {
				runs = append(runs, byCase[kind.CaseID.At(s, row)]...)
			}
			// merge.R takes what comes before the first underscore for the algorithm's name.
			path := filepath.Join(folder, problem, names.unique(solver)+"_"+problem+".csv")
			if err := files.WriteBytes(path, stepsOf(runs)); err != nil {
				return paths, err
			}
			paths = append(paths, path)
		}
	}
	return paths, nil
}

// stnNames keeps names apart that a file system would not.
type stnNames map[string]bool

func (taken stnNames) unique(words string) string {
	base := strings.Join(strings.FieldsFunc(text.FileName(words), func(r rune) bool { return r == '_' }), "-")
	const mostBytes = 110 // a file's name joins two, and may have 255
	base = strings.ToValidUTF8(base[:min(len(base), mostBytes)], "")
	name := base
	for copies := 2; name == "" || taken[strings.ToLower(name)]; copies++ {
		name = fmt.Sprintf("%s-%d", base, copies)
	}
	taken[strings.ToLower(name)] = true
	return name
}

// readTrajectories returns each case's runs. An imported run has no trace, and is known only by its end.
func readTrajectories(r *kind.Results) (map[string][][]location, error) {
	byCase, lacksOrders := map[string][][]location{}, false
	at := func(batch *tables.Table, row int) location {
		return location{kind.ValueColumn.At(batch, row), strings.ReplaceAll(perm.Format(kind.OrderAt(batch, row)), " ", "-")}
	}
	err := r.Each(traceTable, func(batch *tables.Table, row int) {
		id, run := kind.CaseID.At(batch, row), kind.RunColumn.At(batch, row)
		for len(byCase[id]) < run {
			byCase[id] = append(byCase[id], nil)
		}
		byCase[id][run-1] = append(byCase[id][run-1], at(batch, row))
		lacksOrders = lacksOrders || !kind.PermutationColumn.Has(batch, row)
	})
	if err != nil {
		return nil, err
	}
	if lacksOrders {
		return nil, refusal.Errorf("%s has runs of an earlier release, which kept no orders along the way; run its study in a new folder", r.Folder)
	}
	return byCase, r.Each(runsTable, func(batch *tables.Table, row int) {
		if id := kind.CaseID.At(batch, row); len(byCase[id]) < kind.RunColumn.At(batch, row) {
			byCase[id] = append(byCase[id], []location{at(batch, row)})
		}
	})
}

// stepsOf has a run that never improved step to its own start, a loop that create.R drops. That script
// fails on a file of one row, so a lone step is followed by such a loop too.
func stepsOf(runs [][]location) []byte {
	out, rows := []byte("Run,Fitness1,Solution1,Fitness2,Solution2\n"), 0
	step := func(run int, from, to location) {
		out = fmt.Appendf(out, "%d,%d,%s,%d,%s\n", run+1, from.value, from.name, to.value, to.name)
		rows++
	}
	for run, path := range runs {
		if len(path) == 1 {
			step(run, path[0], path[0])
		}
		for i := 1; i < len(path); i++ {
			step(run, path[i-1], path[i])
		}
	}
	if rows == 1 {
		end := runs[0][len(runs[0])-1]
		step(0, end, end)
	}
	return out
}
