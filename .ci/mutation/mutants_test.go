package main

import (
	"slices"
	"strings"
	"testing"
)

func TestEachOperatorMakesItsMutant(t *testing.T) {
	const head = "package p\nfunc f() {\n"
	mutants, err := mutantsOf("p.go", head+"if err != nil { x := g(a*b, \"text\", true, min(c, d)); y = 1 } }")
	var got []string
	for _, m := range mutants {
		got = append(got, strings.TrimPrefix(m.mutated(), head+"if err != nil { "))
	}
	want := []string{
		`x := g(a*b, "text", true, min(c, d));  } }`,
		`x := g(a*b, "text", min(c, d), true); y = 1 } }`,
		`x := g(((a) / (b)), "text", true, min(c, d)); y = 1 } }`,
		`x := g(a*b, "text", false, min(c, d)); y = 1 } }`,
		`x := g(a*b, "text", true, max(c, d)); y = 1 } }`,
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%q, %v", got, err)
	}
}
