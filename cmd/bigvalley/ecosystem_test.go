package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func needPython(t *testing.T) {
	t.Helper()
	need(t, "Python with the packages of notebooks/requirements.txt", "python3", "-c",
		"import duckdb, matplotlib, nbclient, networkx, pandas, polars, pyarrow, pytest, scipy")
}

func TestOtherToolsReadFreshResults(t *testing.T) {
	needPython(t)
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
	succeed(t, command(folder, "python3", "-m", "pytest", "-q", "-p", "no:cacheprovider", absolute(t, "testdata/python")))
}

// The wheel itself is tried by .ci/wheel.
func TestThePythonPackageAndTheNotebooks(t *testing.T) {
	needPython(t)
	t.Setenv("PYTHONPATH", absolute(t, "../../notebooks/python/src"))
	t.Setenv("BIGVALLEY_BINARY", "bigvalley") // and not that of an installed package
	succeed(t, command(t.TempDir(), "python3", "-m", "pytest", "-q", "-p", "no:cacheprovider", absolute(t, "../../notebooks/python/tests")))
	checkReleasedProgram(t, "python3", "calls.py", "calls-python.txt")
	notebooks, _ := filepath.Glob("../../notebooks/*.ipynb")
	for _, notebook := range notebooks {
		succeed(t, command(t.TempDir(), "jupyter", "execute", absolute(t, notebook)))
	}
	for _, page := range []string{"README.md", "docs/python.md"} {
		for _, block := range fencedBlock.FindAllStringSubmatch(readFile(t, "../../"+page), -1) {
			if block[1] == "python" {
				succeed(t, command(t.TempDir(), "python3", "-c", block[3]))
			}
		}
	}
	if len(notebooks) == 0 {
		t.Error("there are no notebooks")
	}
}

func TestTheRPackageAndItsNotebook(t *testing.T) {
	need(t, "R with ggplot2 and rmarkdown", "Rscript", "-e", "library(ggplot2); stopifnot(rmarkdown::pandoc_available())")
	folder := t.TempDir()
	// An empty repository keeps the check from asking CRAN.
	writeFile(t, filepath.Join(folder, "profile"), `dir.create(empty <- file.path(tempdir(), "src", "contrib"), recursive = TRUE)
invisible(file.create(file.path(empty, "PACKAGES")))
options(repos = c(CRAN = paste0("file://", tempdir())))
`)
	t.Setenv("R_PROFILE_USER", filepath.Join(folder, "profile"))
	t.Setenv("LC_ALL", "C.UTF-8")
	succeed(t, command(folder, "R", "CMD", "build", absolute(t, "../../notebooks/r")))
	archives, _ := filepath.Glob(filepath.Join(folder, "*.tar.gz"))
	if checked := succeed(t, command(folder, "R", "CMD", "check", "--no-manual", archives[0])); !strings.Contains(checked, "Status: OK") {
		t.Error(checked)
	}
	if tests := readFile(t, filepath.Join(folder, "bigvalley.Rcheck/tests/calls.Rout")); !strings.Contains(tests, "bv_census") {
		t.Errorf("the package's tests ended early:\n%s", tests)
	}
	t.Setenv("R_LIBS", filepath.Join(folder, "bigvalley.Rcheck"))
	checkReleasedProgram(t, "Rscript", "calls.R", "calls-r.txt")
	for _, block := range fencedBlock.FindAllStringSubmatch(readFile(t, "../../docs/python.md"), -1) {
		if block[1] == "r" {
			writeFile(t, filepath.Join(folder, "example.R"), block[3])
			succeed(t, command(folder, "Rscript", "example.R"))
		}
	}
	writeFile(t, filepath.Join(folder, "figures.Rmd"), readFile(t, "../../notebooks/figures.Rmd"))
	succeed(t, command(folder, "Rscript", "-e", `rmarkdown::render("figures.Rmd")`))
	if page := readFile(t, filepath.Join(folder, "figures.html")); strings.Count(page, "data:image/png") < 2 {
		t.Error("the page lacks its figures")
	}
}
