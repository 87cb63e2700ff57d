package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"testing"
)

// No linter has this rule: the initialiser of an if or a switch declares what its condition tests, and changes nothing.
func TestInitialisersOnlyDeclare(t *testing.T) {
	files, seen := token.NewFileSet(), 0
	check := func(initialiser ast.Stmt) {
		if assignment, ok := initialiser.(*ast.AssignStmt); ok && assignment.Tok == token.DEFINE {
			seen++
		} else if initialiser != nil {
			t.Errorf("%s: give this statement a line of its own", files.Position(initialiser.Pos()))
		}
	}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			switch statement := node.(type) {
			case *ast.IfStmt:
				check(statement.Init)
			case *ast.SwitchStmt:
				check(statement.Init)
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Errorf("%d initialisers seen: %v", seen, err)
	}
}
