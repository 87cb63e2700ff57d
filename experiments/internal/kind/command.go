package kind

import (
	"encoding/hex"
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"

	"github.com/bigvalley/bigvalley/data/text"
	"github.com/bigvalley/bigvalley/experiments/internal/group"
)

// Command is a user's program with its arguments. Its words and the content of its files identify a case.
type Command struct {
	Words []string
	// Files are what it needs, relative to Folder. Planning adds those that its words name.
	Files []string
	// Folder is where it runs. Copies, in a result folder's own study, stands in for that if it is gone or has changed.
	Folder, Copies string

	// Planning finds the Digests of the Files, and the Sites that hold them, the preferred one first.
	Digests []string
	Sites   []Site
}

// Site is a folder, with the state of a command's files when they were read there.
type Site struct {
	Folder string
	States []fs.FileInfo
}

// The keys of a command that a study gives as a table.
const (
	WordsKey  = "words"
	FilesKey  = "files"
	FolderKey = "folder"
	CopiesKey = "copies"
)

// Digest is the same wherever the command's files are copied to.
func (c *Command) Digest() string {
	key := NewKey(fmt.Sprintf("%q %q %q", c.Words, c.Files, c.Digests))
	return hex.EncodeToString(key[:])
}

// String shows each word exactly, and in a form that cannot drive a terminal.
func (c *Command) String() string { return strings.Join(group.Map(c.Words, shown), " ") }

// Describe also says where a planned command runs, and with which files.
func (c *Command) Describe() string {
	place := "in " + shown(c.Sites[0].Folder)
	if len(c.Files) > 0 {
		place += ", with " + text.List(group.Map(c.Files, shown))
	}
	return fmt.Sprintf("%s (%s)", c, place)
}

var plainWord = regexp.MustCompile(`^[\w./:=,@%+{}-]+$`)

func shown(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return strconv.Quote(word)
}

// Command returns the command of the settings, or nil.
func (s Settings) Command() *Command {
	for _, value := range s {
		if command, ok := value.(*Command); ok {
			return command
		}
	}
	return nil
}
