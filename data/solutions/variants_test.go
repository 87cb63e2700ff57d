package solutions_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func loadUnder(t *testing.T, name string, constraint flowshop.Constraint) *instances.Instance {
	found, err := instances.Load(name, instances.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in, err := found[0].Under(constraint)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestRowsForAnotherConstraintArePassedOver(t *testing.T) {
	const table = "constraint,order\nnone,1 2 3 4 5\nno-wait,2 1 3 4 5\nNo_Wait,3 1 2 4 5\n"
	for constraint, want := range map[flowshop.Constraint]int{flowshop.None: 1, flowshop.NoWait: 2} {
		file, err := readWith(t, table, loadUnder(t, shop.Name, constraint), solutions.Options{})
		if err != nil || len(file.Listed) != want || strings.Contains(fmt.Sprint(file.Notes), "WARNING") {
			t.Errorf("%s: %+v, %v", constraint, file, err)
		}
	}
	blocking := loadUnder(t, shop.Name, flowshop.Blocking)
	if _, err := readWith(t, table, blocking, solutions.Options{}); !strings.Contains(fmt.Sprint(err), "the blocking makespan. --objective and --constraint") {
		t.Error(err)
	}
	if _, err := readWith(t, "order\n1 2 3 4 5\n", blocking, solutions.Options{}); err != nil {
		t.Error(err)
	}
}

func TestStatedTardinessIsChecked(t *testing.T) {
	in := loadUnder(t, shop.Name+"+due", flowshop.None)
	for _, c := range []struct {
		content   string
		objective flowshop.Objective
		want      string
	}{
		{"weighted_tardiness,Total tardiness,order\n7,8,1 2 3 4 5\n", flowshop.Tardiness, "states 8"},
		{"tardiness,weighted_tardiness,order\n7,8,1 2 3 4 5\n", flowshop.WeightedTardiness, "states 8"},
		{"1 2 3 4 5 has weighted tardiness 80\n", flowshop.WeightedTardiness, "states 80"},
		{"objective,order\ntardiness,2 1 3 4 5\nweighted_tardiness,1 2 3 4 5\n", flowshop.Tardiness, "read 1 order"},
		{"Solving " + shop.Name + "\n2 1 3 4 5\nSolving " + in.Name + "\n1 2 3 4 5\n", flowshop.Tardiness, "read 1 order"},
	} {
		path := filepath.Join(t.TempDir(), "orders")
		if err := os.WriteFile(path, []byte(c.content), 0o600); err != nil {
			t.Fatal(err)
		}
		if file, err := solutions.Read(path, in, c.objective); err != nil || !strings.Contains(fmt.Sprint(file.Notes), c.want) {
			t.Errorf("%q: %+v, %v", c.content, file, err)
		}
	}
}

func TestThePeersTableServesEveryProblemInIt(t *testing.T) {
	const folder = "../../../shared/data/variants"
	path := filepath.Join(folder, "peers.csv")
	content, err := os.ReadFile(path)
	if err != nil {
		t.Skip("needs the reference data")
	}
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		name, objective := row[1], flowshop.Objective(row[3])
		if row[2] != "" {
			name = filepath.Join(folder, row[2])
		}
		in := loadUnder(t, name, flowshop.Constraint(row[0]))
		file, err := solutions.Read(path, in, objective)
		if err != nil {
			t.Fatal(err)
		}
		own := slices.DeleteFunc(slices.Clone(rows), func(other []string) bool { return !slices.Equal(other[:4], row[:4]) })
		first := in.Value(objective, file.Orders.At(0, nil))
		if len(file.Listed) != len(own) || strconv.Itoa(first) != own[0][6] || strings.Contains(fmt.Sprint(file.Notes), "WARNING") {
			t.Errorf("%v: %q", row[:4], file.Notes)
		}
	}
}
