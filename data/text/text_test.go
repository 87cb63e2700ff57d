package text_test

import (
	"fmt"
	"os/exec"
	"testing"

	"github.com/bigvalley/bigvalley/data/text"
)

func ExampleChoose() {
	_, err := text.Choose("distance", "presedence", []string{"position", "precedence"})
	fmt.Println(err)
	// Output: unknown distance "presedence"; did you mean "precedence"? The choices are position, precedence
}

func ExampleFileName() {
	fmt.Println(text.FileName("../line 7/$(x)"))
	// Output: _line_7___x_
}

func TestShellWordSurvivesAShell(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a POSIX shell")
	}
	for _, word := range []string{"plain", "", "two words", `it's "$HOME" ` + "`id`", "a\nb", `*\~`} {
		if output, err := exec.Command("sh", "-c", "printf %s "+text.ShellWord(word)).Output(); err != nil ||
			string(output) != word {
			t.Errorf("%q came back as %q, %v", word, output, err)
		}
	}
}
