package sheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var errCutOff = errors.New("its XML is cut off")

func newXMLDecoder(content []byte) *xml.Decoder {
	var source io.Reader = bytes.NewReader(content)
	if bytes.HasPrefix(content, []byte{0xff, 0xfe}) || bytes.HasPrefix(content, []byte{0xfe, 0xff}) {
		source = transform.NewReader(source, unicode.BOMOverride(transform.Nop))
	}
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		if strings.EqualFold(label, "utf-16") {
			return input, nil // decoded above, or the label is wrong
		}
		encoding, err := htmlindex.Get(label)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(input), nil
	}
	return decoder
}

// xmlError says in a user's terms why decoding stopped.
func xmlError(err error) error {
	if errors.Is(err, io.EOF) || strings.Contains(err.Error(), "unexpected EOF") {
		return errCutOff
	}
	return fmt.Errorf("its XML is malformed: %w", err)
}

// xmlStream walks a part that is too large to unmarshal quickly. After an error it yields nothing.
type xmlStream struct {
	decoder *xml.Decoder
	open    []xml.Name
	err     error
}

// streamXML calls read inside the root element, which must have the given name.
func streamXML(content []byte, root string, read func(*xmlStream)) error {
	stream := &xmlStream{decoder: newXMLDecoder(content)}
	for stream.err == nil && len(stream.open) == 0 {
		stream.next()
	}
	if stream.err == nil && stream.open[0].Local != root {
		return fmt.Errorf("its XML holds <%s> in place of <%s>", stream.open[0].Local, root)
	}
	read(stream)
	return stream.err
}

func (s *xmlStream) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// next checks the nesting itself, since Decoder.Token spends much of its time on namespaces.
func (s *xmlStream) next() xml.Token {
	const maxDepth = 1000 // a sheet needs about ten levels
	token, err := s.decoder.RawToken()
	if err != nil {
		s.fail(xmlError(err))
	}
	switch token := token.(type) {
	case xml.StartElement:
		s.open = append(s.open, token.Name)
		if len(s.open) > maxDepth {
			s.fail(xmlError(errors.New("it is nested too deeply")))
		}
	case xml.EndElement:
		if len(s.open) == 0 || s.open[len(s.open)-1] != token.Name {
			s.fail(xmlError(fmt.Errorf("</%s> is out of place", token.Name.Local)))
			return nil
		}
		s.open = s.open[:len(s.open)-1]
	}
	return token
}

// children yields the elements directly in the current one, and skips what the caller leaves unread.
func (s *xmlStream) children() iter.Seq[xml.StartElement] {
	return func(yield func(xml.StartElement) bool) {
		for depth := len(s.open); s.err == nil && len(s.open) >= depth; {
			element, ok := s.next().(xml.StartElement)
			if ok && len(s.open) == depth+1 && !yield(element) {
				return
			}
		}
	}
}

// text reads to the end of the current element.
func (s *xmlStream) text() string {
	var text []byte
	for depth := len(s.open); s.err == nil && len(s.open) >= depth; {
		if data, ok := s.next().(xml.CharData); ok {
			text = append(text, data...)
		}
	}
	return string(text)
}

func xmlAttribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name && attribute.Name.Space == "" {
			return strings.TrimSpace(attribute.Value)
		}
	}
	return ""
}

func xmlTrue(value string) bool { return value == "1" || strings.EqualFold(value, "true") }
