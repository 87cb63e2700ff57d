package experiments

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/bigvalley/bigvalley/experiments/internal/refusal"
	"github.com/bigvalley/bigvalley/experiments/internal/store"
)

// FormatVersion is the newest format of result folders that this program reads, and the one that it writes.
const FormatVersion = store.FormatVersion

// version is set by the release script.
var version string

// Version returns the program's version.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func program() store.Program { return store.Program{Kinds: kinds, Version: Version()} }

// Refusal is an error in what was asked, as opposed to a failure in doing it.
type Refusal struct{ error }

func refuse(format string, arguments ...any) error { return Refusal{fmt.Errorf(format, arguments...)} }

// public turns a refusal of the internal packages into a Refusal. Every error that leaves them passes through it.
func public(err error) error {
	if errors.As(err, new(refusal.Error)) {
		return Refusal{err}
	}
	return err
}
