package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments"
)

// progress shows a bar on a terminal, and otherwise plain lines that grow sparser or come at an interval.
type progress struct {
	*console
	workers int
	every   time.Duration

	printing sync.Mutex
	start    time.Time
	share    float64
	due      time.Duration
	bar      *progressbar.ProgressBar
	ticker   *time.Timer
}

const barSteps = 1000

func (p *progress) update(state experiments.Progress) {
	p.printing.Lock()
	defer p.printing.Unlock()
	if p.start.IsZero() {
		p.begin(state)
		return
	}
	p.share = min(state.Done/state.Total, 1)
	if p.bar != nil {
		_ = p.bar.Set(int(p.share * barSteps)) // a broken terminal must not stop the work
	} else if spent := time.Since(p.start); spent >= p.due && p.share < 0.999 && p.ticker == nil {
		p.printLine()
		p.due = spent + min(spent, 10*time.Minute)
	}
}

func (p *progress) printLine() {
	spent := time.Since(p.start).Seconds()
	if p.share == 0 {
		p.notes(fmt.Sprintf("0%% done, after %.0f s", spent))
		return
	}
	p.notes(fmt.Sprintf("%.0f%% done, %s left", 100*p.share, roughly(spent*(1-p.share)/p.share)))
}

// tick prints though no task has ended, so that a caller sees that the work goes on.
func (p *progress) tick() {
	p.printing.Lock()
	defer p.printing.Unlock()
	if p.ticker != nil {
		p.printLine()
		p.ticker.Reset(p.every)
	}
}

func (p *progress) notify(message string) {
	p.printing.Lock()
	defer p.printing.Unlock()
	p.notes(message)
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
	if p.every > 0 {
		p.ticker = time.AfterFunc(p.every, p.tick)
	} else if file, ok := p.err.(*os.File); ok && term.IsTerminal(int(file.Fd())) && !p.quiet && state.Tasks > 1 {
		p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(file),
			progressbar.OptionSetPredictTime(true), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetRenderBlankState(true))
	}
}

func (p *progress) end() {
	p.printing.Lock()
	defer p.printing.Unlock()
	p.ticker = nil
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
