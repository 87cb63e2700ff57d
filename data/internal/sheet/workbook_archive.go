package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/bigvalley/bigvalley/data/files"
)

// zipParts are the files in a workbook's zip, by partKey.
type zipParts map[string]*zip.File

// partKey evens out the ways in which writers spell the name of a part.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

func openParts(content []byte) (zipParts, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	// Nothing is unpacked to disk, so no path is insecure.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the file is cut off or damaged (%w)", err)
	}
	parts := zipParts{}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, files.MaxSize+1)
		if unpacked > files.MaxSize {
			return nil, fmt.Errorf("unpacked, it is larger than the limit of %d MB", files.MaxSize>>20)
		}
		parts[partKey(part.Name)] = part
	}
	return parts, nil
}

func (p zipParts) has(name string) bool { return p[partKey(name)] != nil }

func (p zipParts) read(name string) ([]byte, error) {
	if !p.has(name) {
		return nil, fmt.Errorf("its part %s is missing", name)
	}
	var content []byte
	part, err := p[partKey(name)].Open()
	if err == nil {
		defer func() { _ = part.Close() }()
		content, err = io.ReadAll(part)
	}
	if err != nil {
		return nil, fmt.Errorf("its part %s is damaged (%w)", name, err)
	}
	return content, nil
}

func (p zipParts) unmarshal(name string, into any) error {
	content, err := p.read(name)
	if err != nil {
		return err
	}
	if err := newXMLDecoder(content).Decode(into); err != nil {
		return xmlError(err)
	}
	return nil
}

// partLink leads from one part to another. Its kind is a word such as "worksheet" or "styles".
type partLink struct{ kind, target string }

// links returns a part's relationships by their ids. The zip itself is the part "".
func (p zipParts) links(name string) (map[string]partLink, error) {
	folder, file := path.Split(name)
	list := path.Join(folder, "_rels", file+".rels")
	if !p.has(list) {
		return nil, nil
	}
	var stored struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		}
	}
	if err := p.unmarshal(list, &stored); err != nil {
		return nil, fmt.Errorf("the list of parts: %w", err)
	}
	links := map[string]partLink{}
	for _, link := range stored.Relationship {
		target := strings.ReplaceAll(link.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		links[link.ID] = partLink{kind: path.Base(link.Type), target: strings.TrimPrefix(target, "/")}
	}
	return links, nil
}

// find returns the part of a kind that is linked, or else has the usual name, or else "".
func (p zipParts) find(links map[string]partLink, kind, usual string) string {
	found := ""
	for _, link := range links {
		if link.kind == kind {
			found = max(found, link.target) // the same one every time, should there be two
		}
	}
	if found == "" && p.has(usual) {
		return usual
	}
	return found
}

// mainPart returns the part that lists the sheets, or says what else the zip is.
func (p zipParts) mainPart() (string, error) {
	links, err := p.links("")
	if err != nil {
		return "", err
	}
	name := p.find(links, "officeDocument", "xl/workbook.xml")
	switch {
	case path.Ext(name) == ".bin" || p.has("xl/workbook.bin"):
		return "", errors.New("it is a binary Excel workbook (xlsb); save it as xlsx or CSV")
	case p.has("word/document.xml") || p.has("ppt/presentation.xml"):
		return "", errors.New("it is a Word or PowerPoint file; save the table as xlsx or CSV")
	case name != "":
		return name, nil
	case p.has("mimetype") && p.has("content.xml"):
		return "", errors.New("it is an OpenDocument file (ods); save it as xlsx or CSV")
	}
	return "", errors.New("it is a zip archive without a workbook; unpack it, and save the table as xlsx or CSV")
}
