package solve

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
	"github.com/bigvalley/bigvalley/data/tables"
	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/solver/perm"
)

// writeIOHprofiler writes the runs in the format that IOHanalyzer reads: a folder for each algorithm,
// with a JSON file and a data file for each function. It makes each instance and objective a function, and each setting an algorithm.
func writeIOHprofiler(folder string, r *kind.Results) (paths []string, err error) {
	byCase, err := readIOHRuns(r)
	if err != nil {
		return nil, err
	}
	// The format counts in evaluations, which a user's own solver does not tell.
	counted := slices.DeleteFunc(perm.Identity(r.Summary.Len()), func(row int) bool { return !algorithm.Has(r.Summary, row) })
	if len(counted) == 0 {
		return nil, refusal.Errorf("IOHprofiler's format needs counts of evaluations, which imported runs and commands lack")
	}
	functions, err := functionIDs(r)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	s, source, written := r.Summary, sourceMark(folder, r.Folder), map[string]iohIndex{}
	algorithms, rows := group.By(counted, func(row int) string { return solverName(r, row) })
	for a, solver := range algorithms {
		names, groups := group.By(rows[a], func(row int) string { return functionName(s, row) })
		for i, name := range names {
			only := iohScenario{Dimension: kind.Jobs.At(s, groups[i][0])}
			for _, row := range groups[i] {
				only.Runs = append(only.Runs, byCase[kind.CaseID.At(s, row)]...)
			}
			index := iohIndex{
				Version: "0.3.18", Suite: "flowshop", FunctionID: functions[name], FunctionName: name,
				Algorithm:  map[string]string{"name": solver, "info": iohAuthor},
				Attributes: []string{"evaluations", "raw_y"}, Scenarios: []iohScenario{only}, Source: source,
			}
			path, err := writeFunction(filepath.Join(folder, fmt.Sprintf("%d-%s", a+1, text.FileName(solver))), index)
			if err != nil {
				return paths, err
			}
			paths = append(paths, path)
			written[path] = index
		}
	}
	return paths, removeStale(folder, source, written)
}

// solverName is a case's setting, after its algorithm unless that is a part of it.
func solverName(r *kind.Results, row int) string {
	name, setting := algorithm.At(r.Summary, row), r.SettingOf(row)
	if strings.Contains(setting, name) {
		return cmp.Or(setting, "own")
	}
	return strings.TrimSpace(name + " " + setting)
}

// readIOHRuns returns the runs by case. IOHanalyzer counts evaluations from 1.
func readIOHRuns(r *kind.Results) (map[string][]*iohRun, error) {
	byCase := map[string][]*iohRun{}
	err := r.Each(runsTable, func(batch *tables.Table, row int) {
		id, one := kind.CaseID.At(batch, row), &iohRun{Instance: 1, Evals: max(evaluationsColumn.At(batch, row), 1)}
		one.Best.Y, one.Best.X = kind.ValueColumn.At(batch, row), kind.PermutationColumn.At(batch, row)
		byCase[id] = append(byCase[id], one)
	})
	if err != nil {
		return nil, err
	}
	return byCase, r.Each(traceTable, func(batch *tables.Table, row int) {
		one := byCase[kind.CaseID.At(batch, row)][kind.RunColumn.At(batch, row)-1]
		one.Best.Evals = max(evaluationsColumn.At(batch, row), 1)
		one.lines = fmt.Appendf(one.lines, "%d %d\n", one.Best.Evals, kind.ValueColumn.At(batch, row))
	})
}

func writeFunction(folder string, function iohIndex) (string, error) {
	only := &function.Scenarios[0]
	only.Path = function.dataPath()
	var data []byte
	for _, one := range only.Runs {
		// The last line tells how long the run went on without improving. IOHanalyzer
		// fails on a file with a single count, such as NEH's, so it is at least one later.
		data = fmt.Appendf(data, "evaluations raw_y\n%s%d %d\n", one.lines, max(one.Evals, one.Best.Evals+1), one.Best.Y)
	}
	described, err := json.MarshalIndent(function, "", " ")
	if err == nil {
		err = os.MkdirAll(filepath.Join(folder, filepath.Dir(only.Path)), 0o777)
	}
	if err == nil {
		err = files.WriteBytes(filepath.Join(folder, only.Path), data)
	}
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, function.fileName())
	return path, files.WriteBytes(path, described)
}
