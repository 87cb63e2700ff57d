// Package refusal marks the errors that are in what was asked, and not in doing it.
package refusal

import "fmt"

// Error is such an error.
type Error struct{ error }

// Errorf is fmt.Errorf for a refusal.
func Errorf(format string, arguments ...any) error { return Error{fmt.Errorf(format, arguments...)} }

// Of marks an error, which must not be nil.
func Of(err error) error { return Error{err} }
