package solutions_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bigvalley/bigvalley/data/instances"
	"github.com/bigvalley/bigvalley/data/solutions"
	"github.com/bigvalley/bigvalley/solver/flowshop"
)

func TestFilesThatAreEasilyMisread(t *testing.T) {
	const folder = "../../../shared/data/misread"
	content, err := os.ReadFile(filepath.Join(folder, "expected.csv"))
	if err != nil {
		t.Skip("needs the reference data")
	}
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		name, role, orders, best := row[0], row[1], row[6], row[7]
		if role != "solutions" {
			continue
		}
		found, _ := instances.Load(row[2], instances.Options{})
		file, err := solutions.Read(filepath.Join(folder, name), found[0], flowshop.Makespan)
		if orders == "refuse" || err != nil {
			if orders != "refuse" || err == nil || !strings.Contains(err.Error(), "damaged") {
				t.Errorf("%s: %v, want %s", name, err, orders)
			}
			continue
		}
		least := math.MaxInt
		for i := range file.Orders.Len() {
			least = min(least, found[0].Value(flowshop.Makespan, file.Orders.At(i, nil)))
		}
		if strconv.Itoa(len(file.Listed)) != orders || strconv.Itoa(least) != best {
			t.Errorf("%s: %d orders, best %d, want %s and %s; %q", name, len(file.Listed), least, orders, best, file.Notes)
		}
	}
}
