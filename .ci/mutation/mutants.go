package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// mutant replaces source[from:to] of a file.
type mutant struct {
	place       token.Position
	source      string
	from, to    int
	replacement string
}

func (m mutant) mutated() string { return m.source[:m.from] + m.replacement + m.source[m.to:] }

func (m mutant) String() string {
	brief := func(code string) string { return fmt.Sprintf("%.70s", strings.Join(strings.Fields(code), " ")) }
	return fmt.Sprintf("%s: `%s` -> `%s`", m.place, brief(m.source[m.from:m.to]), brief(m.replacement))
}

// These folders hold tools of the tests, and no product.
var notProduct = []string{"testdata", "testkit", "kindtest", "calibration", "generator"}

func mutantsUnder(folder string) (mutants []mutant, err error) {
	err = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains(notProduct, entry.Name()):
			return filepath.SkipDir
		case filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		found, err := mutantsOf(path, string(source))
		mutants = append(mutants, found...)
		return err
	})
	return mutants, err
}

var (
	otherOperator = map[token.Token]string{
		token.LSS: ">", token.GTR: "<", token.LEQ: ">=", token.GEQ: "<=", token.EQL: "!=", token.NEQ: "==",
		token.ADD: "-", token.SUB: "+", token.MUL: "/", token.QUO: "*", token.LAND: "||", token.LOR: "&&",
	}
	otherName = map[string]string{"min": "max", "max": "min", "Min": "Max", "Max": "Min", "true": "false", "false": "true"}
)

// mutantsOf has four operators: another sign, the opposite name, two arguments
// exchanged, and a statement dropped. Checks of err are left alone, being too easy to catch.
func mutantsOf(path, source string) (mutants []mutant, err error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, 0)
	if err != nil {
		return nil, err
	}
	offset := func(at token.Pos) int { return files.Position(at).Offset }
	code := func(node ast.Node) string { return source[offset(node.Pos()):offset(node.End())] }
	replace := func(from, to token.Pos, replacement string) {
		mutants = append(mutants, mutant{files.Position(from), source, offset(from), offset(to), replacement})
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.BinaryExpr:
			if other := otherOperator[n.Op]; other != "" && code(n.X) != "err" {
				replace(n.Pos(), n.End(), fmt.Sprintf("((%s) %s (%s))", code(n.X), other, code(n.Y)))
			}
		case *ast.Ident:
			if other := otherName[n.Name]; other != "" {
				replace(n.Pos(), n.End(), other)
			}
		case *ast.CallExpr:
			isSymmetric := otherName[code(n.Fun)] != ""
			for i := 1; i < len(n.Args) && !isSymmetric; i++ {
				if a, b := n.Args[i-1], n.Args[i]; code(a) != code(b) && !isFixed(a) && !isFixed(b) {
					replace(a.Pos(), b.End(), code(b)+", "+code(a))
				}
			}
		case *ast.BlockStmt:
			for _, statement := range n.List {
				if isDroppable(statement) {
					replace(statement.Pos(), statement.End(), "")
				}
			}
		}
	}
	return mutants, nil
}

// isFixed keeps a name from being exchanged with its description, which no test would need
// to understand, and a row's cell with the next, which changes nothing.
func isFixed(argument ast.Expr) bool {
	switch a := argument.(type) {
	case *ast.BasicLit:
		return a.Kind == token.STRING
	case *ast.CallExpr:
		method, ok := a.Fun.(*ast.SelectorExpr)
		return ok && (method.Sel.Name == "Is" || method.Sel.Name == "If")
	}
	return false
}

func isDroppable(statement ast.Stmt) bool {
	switch s := statement.(type) {
	case *ast.ExprStmt, *ast.IncDecStmt:
		return true
	case *ast.AssignStmt:
		return s.Tok != token.DEFINE
	}
	return false
}
