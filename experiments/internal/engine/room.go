package engine

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/shirou/gopsutil/v4/disk"
	"github.com/shirou/gopsutil/v4/mem"

	"github.com/bigvalley/bigvalley/experiments/internal/kind"
	"github.com/bigvalley/bigvalley/experiments/internal/plan"
	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// The least bytes that a row takes, and that each item of a list in it adds, so that only what is hopeless is refused.
const (
	rowOnDisk, itemOnDisk     = 50, 4
	rowInMemory, itemInMemory = 16, 2
)

// room is the bytes that tables may take. Where one is not known it is 0, and nothing is refused.
type room struct{ disk, memory float64 }

// CheckDisk refuses a study whose tables cannot fit into the folder.
func CheckDisk(p *plan.Plan, folder store.Folder) error {
	return room{disk: diskFor(p, folder.Path)}.check(p)
}

// checkRoom also refuses a case that cannot fit into this machine's memory.
func checkRoom(p *plan.Plan, folder store.Folder) error {
	r := room{disk: diskFor(p, folder.Path)}
	if memory, err := mem.VirtualMemory(); err == nil {
		r.memory = float64(memory.Total + memory.SwapTotal)
	}
	return r.check(p)
}

func (r room) check(p *plan.Plan) error {
	const advice = "lower the runs or their length, or sweep fewer cases"
	if rows, bytes := bulkOf(p); r.disk > 0 && bytes > r.disk {
		return refusal.Errorf("the tables would have about %.2g rows and take %s, but the disk has room for %s; %s",
			rows, inWords(bytes), inWords(r.disk), advice)
	}
	for _, c := range p.Cases {
		bulk := bulkOfCase(p, c)
		if bytes := bulk.Rows * (rowInMemory + itemInMemory*bulk.Items); r.memory > 0 && bytes > r.memory {
			return refusal.Errorf("%s would have about %.2g rows and take %s of memory, but there are %s; lower the runs or their length",
				p.Label(c), bulk.Rows, inWords(bytes), inWords(r.memory))
		}
	}
	return nil
}

func bulkOfCase(p *plan.Plan, c *kind.Case) kind.Bulk {
	if p.Experiment.Bulk == nil {
		return kind.Bulk{}
	}
	return p.Experiment.Bulk(c)
}

func bulkOf(p *plan.Plan) (rows, bytes float64) {
	for _, c := range p.Cases {
		bulk := bulkOfCase(p, c)
		rows += bulk.Rows
		bytes += bulk.Rows * (rowOnDisk + itemOnDisk*bulk.Items)
	}
	return rows, bytes
}

// diskFor adds what a result folder already holds to the free space, if that alone would not do.
func diskFor(p *plan.Plan, folder string) float64 {
	existing := folder
	for _, err := os.Stat(existing); err != nil && existing != filepath.Dir(existing); _, err = os.Stat(existing) {
		existing = filepath.Dir(existing)
	}
	usage, err := disk.Usage(existing)
	if err != nil {
		return 0
	}
	bytes := float64(usage.Free)
	if _, needed := bulkOf(p); needed > bytes {
		_ = filepath.Walk(folder, func(_ string, info fs.FileInfo, err error) error { // what cannot be read does not count
			if err == nil {
				bytes += float64(info.Size())
			}
			return nil
		})
	}
	return bytes
}

func inWords(bytes float64) string {
	const step = 1000
	units := []string{"bytes", "kB", "MB", "GB", "TB", "PB"}
	for bytes >= step && len(units) > 1 {
		bytes /= step
		units = units[1:]
	}
	return fmt.Sprintf("%.3g %s", bytes, units[0])
}
