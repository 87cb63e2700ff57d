// Package text deals with what people type and what their programs save.
package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns a file's content as UTF-8 with "\n" line ends. It follows a
// byte order mark and recognises UTF-16 without one. Other content that is not
// UTF-8 is read as Windows-1252 and reported as a guess: digits are right in any
// code page, but names may not be.
func Decode(content []byte) (decoded string, guessed bool, err error) {
	var source encoding.Encoding
	switch wide := utf16Order(content); {
	case bytes.HasPrefix(content, []byte{0xff, 0xfe, 0, 0}), bytes.HasPrefix(content, []byte{0, 0, 0xfe, 0xff}):
		source = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case wide != nil:
		source = wide
	case !utf8.Valid(content):
		content = bytes.TrimPrefix(content, []byte("\ufeff"))
		source, guessed = charmap.Windows1252, true
	}
	if source != nil {
		content, err = source.NewDecoder().Bytes(content)
		if err != nil {
			return "", false, err
		}
	}
	decoded = strings.TrimRight(strings.TrimLeft(string(content), "\ufeff"), "\x00\x1a")
	if strings.ContainsRune(decoded, 0) {
		return "", false, errors.New("this is not a text file")
	}
	if strings.Contains(decoded, "\r") {
		decoded = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(decoded)
	}
	return decoded, guessed, nil
}

// utf16Order relies on ASCII having a zero in every other byte.
func utf16Order(content []byte) encoding.Encoding {
	sample := content[:min(len(content), 1024)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(sample, []byte{0xff, 0xfe}), zeros[1] > len(sample)/4 && zeros[0] < zeros[1]/4+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(sample, []byte{0xfe, 0xff}), zeros[0] > len(sample)/4 && zeros[1] < zeros[0]/4+1:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
