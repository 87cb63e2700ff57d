package main

import (
	"fmt"

	"github.com/bigvalley/bigvalley/experiments"
)

const (
	maxPrintedRows      = 130
	maxPrintedSentences = 8
)

func (l *launcher) showResults(results *experiments.Results) error {
	digest, err := l.digest(results)
	if err != nil {
		return err
	}
	if l.json {
		return l.showMain(results)
	}
	for _, sentence := range digest.Answer {
		l.say("%s", sentence)
	}
	if digest.Answer != nil {
		l.say("")
	}
	if digest.Settings.Len() > 0 {
		return l.showSweep(digest)
	}
	err = l.head(digest.Cases, maxPrintedRows)
	l.showVerdicts(digest, maxPrintedSentences)
	return err
}

// showSweep prints the cases only where they are few, since the answer has said what they come to.
func (l *launcher) showSweep(digest *experiments.Digest) error {
	const mostSettings, mostCases, mostVerdicts = 24, 16, 3
	hasRepeats := digest.Cases.Len() > digest.Settings.Len()
	if hasRepeats {
		if err := l.head(digest.Settings, mostSettings); err != nil {
			return err
		}
		l.say("")
	}
	if hasRepeats && digest.Cases.Len() > mostCases {
		l.say("The %d cases are in the summary table, and the tests in factors and comparison.", digest.Cases.Len())
		return nil
	}
	defer l.showVerdicts(digest, mostVerdicts)
	return l.head(digest.Cases, mostSettings)
}

func (l *launcher) showVerdicts(digest *experiments.Digest, most int) {
	if count := len(digest.Verdicts); count == 0 || count > most {
		return
	}
	l.say("")
	for _, verdict := range digest.Verdicts {
		l.say("%s", verdict)
	}
}

// digest also prints the warnings.
func (l *launcher) digest(results *experiments.Results) (*experiments.Digest, error) {
	digest, err := results.Digest()
	if err != nil {
		return nil, err
	}
	for _, warning := range digest.Warnings[:min(len(digest.Warnings), maxPrintedSentences)] {
		l.notes("note: " + warning)
	}
	if more := len(digest.Warnings) - maxPrintedSentences; more > 0 {
		l.notes(fmt.Sprintf("note: %d more are in the note column of the summary", more))
	}
	return digest, nil
}

func (l *launcher) showMain(results *experiments.Results) error {
	main, err := results.Main()
	if err != nil {
		return err
	}
	return l.table(main)
}
