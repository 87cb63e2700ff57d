package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOversizedTablesAreRefusedByTheirOutline(t *testing.T) {
	const folder = "../../../shared/data/oversized"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("needs the reference data")
	}
	for name, cause := range map[string]string{"many-rows.parquet": "limit", "one-long-list.parquet": "limit", "no-columns.arrow": "no columns"} {
		path := filepath.Join(folder, name)
		for _, arguments := range [][]string{{"evaluate", path}, {"evaluate", "ta001", "--orders", path}} {
			var said strings.Builder
			status := execute(t.Context(), arguments, &said, &said)
			if status != exitBadInput || !strings.Contains(said.String(), cause) || !strings.Contains(said.String(), name) {
				t.Errorf("%v: status %d, %s", arguments, status, said.String())
			}
		}
	}
}
