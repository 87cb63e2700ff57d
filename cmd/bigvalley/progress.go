package main

import (
	"fmt"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
)

// progress shows a bar on a terminal, and otherwise plain lines that grow sparser.
type progress struct {
	*console
	workers int
	start   time.Time
	due     time.Duration
	bar     *progressbar.ProgressBar
}

const barSteps = 1000

func (p *progress) update(state experiments.Progress) {
	if p.start.IsZero() {
		p.begin(state)
		return
	}
	share, spent := min(state.Done/state.Total, 1), time.Since(p.start)
	if p.bar != nil {
		_ = p.bar.Set(int(share * barSteps)) // a broken terminal must not stop the work
	} else if spent >= p.due && share < 0.999 {
		p.notes(fmt.Sprintf("%.0f%% done, %s left", 100*share, roughly(spent.Seconds()*(1-share)/share)))
		p.due = spent + min(spent, 10*time.Minute)
	}
}

func (p *progress) begin(state experiments.Progress) {
	p.start, p.due = time.Now(), 10*time.Second
	if state.Reused > 0 {
		p.notes(fmt.Sprintf("%s already done, %d to go", text.Count(state.Reused, "task"), state.Tasks))
	}
	workers := max(min(p.workers, state.Tasks), 1)
	if seconds := state.Total / float64(workers); seconds >= 10 {
		p.notes(fmt.Sprintf("%s on %s: this will take %s",
			text.Count(state.Tasks, "task"), text.Count(workers, "worker"), roughly(seconds)))
	}
	if file, ok := p.err.(*os.File); ok && term.IsTerminal(int(file.Fd())) && !p.quiet && state.Tasks > 1 {
		p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(file),
			progressbar.OptionSetPredictTime(true), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetRenderBlankState(true))
	}
}

func (p *progress) end() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
