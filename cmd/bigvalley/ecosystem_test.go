package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// TestOtherToolsReadFreshResults runs every check that needs Python or R on one set of results.
func TestOtherToolsReadFreshResults(t *testing.T) {
	need(t, "Python with the packages of notebooks/requirements.txt", "python3", "-c",
		"import duckdb, matplotlib, nbclient, networkx, pandas, polars, pyarrow, scipy")
	folder := t.TempDir()
	for _, line := range []string{
		"reproduce --runs 400 --out valley",
		"landscape ta011 --runs 100 --iterations 300,1000 --temperature 3,8 --replicates 5 --out sweep",
		"solve ta021..ta027 --algorithm neh,greedy,msxf-ga --evaluations 100000 --runs 3 --out solvers",
		"solve ta051 --algorithm greedy --removals 1,4,8 --evaluations 50000 --runs 12 --out single",
		"walk ta011 --steps 500 --out walk",
		"network ta021 --runs 30 --patience 100 --out network",
		"census uniform-7x6-s3 --neighborhood adjacent-swap --out census",
		"relink ta021 --runs 60 --iterations 500 --out relink",
	} {
		fields := strings.Fields(line)
		bigvalley(t, folder, fields...)
		bigvalley(t, folder, "export", fields[len(fields)-1])
	}
	bigvalley(t, folder, "export", "solvers", "--format", "iohprofiler")
	bigvalley(t, folder, "export", "solvers", "--format", "stn")
	t.Setenv("BIGVALLEY_RESULTS", folder)
	t.Run("tables", func(t *testing.T) {
		succeed(t, command(folder, "python3", "-m", "pytest", "-q", "-p", "no:cacheprovider", absolute(t, "testdata/python")))
	})
	for notebook, results := range map[string]string{"figures": "valley", "parameter_study": "sweep", "solvers": "solvers"} {
		t.Run(notebook, func(t *testing.T) {
			t.Setenv("BIGVALLEY_RESULTS", filepath.Join(folder, results))
			succeed(t, command("../../notebooks", "jupyter", "execute", notebook+".ipynb"))
		})
	}
	t.Run("R", func(t *testing.T) {
		need(t, "R with ggplot2 and rmarkdown", "Rscript", "-e", "library(ggplot2); stopifnot(rmarkdown::pandoc_available())")
		t.Setenv("BIGVALLEY_RESULTS", filepath.Join(folder, "valley"))
		writeFile(t, filepath.Join(folder, "figures.Rmd"), readFile(t, "../../notebooks/figures.Rmd"))
		succeed(t, command(folder, "Rscript", "-e", `rmarkdown::render("figures.Rmd")`))
		if page := readFile(t, filepath.Join(folder, "figures.html")); strings.Count(page, "data:image/png") < 2 {
			t.Error("the page lacks its figures")
		}
	})
}
