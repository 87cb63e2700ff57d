package main

import (
	"cmp"
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// probe acts as a reader would, and leaves what it saw in the page.
const probe = `<script>
const seen = {};
const column = (i) => Array.from(document.querySelectorAll("#summary tbody tr"), (row) => row.cells[i].textContent);
const heading = Array.from(document.querySelectorAll("#summary th")).find((th) => th.textContent === "mean_objfn");
heading.click();
seen.Rising = column(heading.cellIndex).map(Number);
heading.click();
seen.Falling = column(heading.cellIndex).map(Number);
seen.Names = column(0);
const canvas = document.getElementById("bestd"), box = canvas.getBoundingClientRect();
canvas.dispatchEvent(new MouseEvent("mousemove", {clientX: box.left + 66, clientY: box.bottom - 50}));
seen.Tip = document.getElementById("tip").hidden ? "" : document.getElementById("tip").textContent;
seen.Overflow = [];
for (const width of ["1100px", "340px"]) {
  document.body.style.width = width;
  window.dispatchEvent(new Event("resize"));
  for (const part of document.querySelectorAll("section, .scroll, .picture, pre")) {
    if (part.scrollWidth > part.clientWidth) seen.Overflow.push(width + " " + part.closest("section").id);
  }
}
seen.Injected = window.injected === true || document.querySelector("marquee") !== null;
seen.Requests = performance.getEntriesByType("resource").filter((entry) => !entry.name.startsWith("data:")).length;
document.body.textContent = "SEEN" + encodeURIComponent(JSON.stringify(seen)) + "SEEN";
</script>`

func TestTheReportInABrowser(t *testing.T) {
	need(t, "Chromium", "chromium", "--version")
	folder, name := t.TempDir(), `<marquee>"仕事"<script>injected=true`
	writeFile(t, filepath.Join(folder, name+".csv"),
		bigvalley(t, folder, "instances", "show", "uniform-10x6-s1", "--format", "csv"))
	bigvalley(t, folder, "landscape", name+".csv", "--runs", "300", "--iterations", "100,3,30,10", "--out", "out")
	page := filepath.Join(folder, "probed.html")
	writeFile(t, page, readFile(t, filepath.Join(folder, "out", "report.html"))+probe)

	arguments := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom")
	if os.Geteuid() == 0 {
		arguments = append(arguments, "--no-sandbox") // Chromium will not start as root without it
	}
	dump := succeed(t,
		command(folder, "chromium", append(arguments, "--user-data-dir="+filepath.Join(folder, "profile"), "file://"+page)...))
	var seen struct {
		Rising, Falling []float64
		Names, Overflow []string
		Tip             string
		Injected        bool
		Requests        int
	}
	encoded, err := url.PathUnescape(append(strings.Split(dump, "SEEN"), "")[1])
	if err := cmp.Or(err, json.Unmarshal([]byte(encoded), &seen)); err != nil {
		t.Fatalf("the probe did not finish: %v", err)
	}
	slices.Reverse(seen.Falling)
	if len(seen.Rising) != 4 || !slices.IsSorted(seen.Rising) ||
		!slices.Equal(seen.Rising, seen.Falling) {
		t.Errorf("sorted: %v and %v", seen.Rising, seen.Falling)
	}
	if seen.Names[0] != name || seen.Injected || seen.Requests > 0 || len(seen.Overflow) > 0 {
		t.Errorf("%+v", seen)
	}
	// The point at the origin is a reference.
	tip := regexp.MustCompile(`value (\d+) \(OBJFN 0\).*\nMEAND [\d.]+, BESTD 0, d_s 0\npermutation (.*)`).FindStringSubmatch(seen.Tip)
	if tip == nil || !strings.Contains(bigvalley(t, folder, "evaluate", "uniform-10x6-s1", "--json", "--permutation", tip[2]),
		`"makespan":`+tip[1]+",") {
		t.Errorf("the tip says %q", seen.Tip)
	}
}
