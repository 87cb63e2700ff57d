package flowshop

import "testing"

// Register adds a constraint for the length of a test, as a file of this package would for good.
func Register(t *testing.T, name Constraint, advance Recurrence) {
	rules[name] = &rule{advance: advance}
	t.Cleanup(func() { delete(rules, name) })
}
