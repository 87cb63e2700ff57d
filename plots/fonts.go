package plots

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// ownFont is built in. It covers Latin, Greek and Cyrillic.
var ownFont = sync.OnceValue(func() *sfnt.Font { return titleStyle.Handler.Cache().Lookup(labelFont, labelFont.Size).Face })

// machineFonts are searched only when a letter needs them.
var machineFonts = fontLibrary{folders: fontFolders()}

func fontFolders() []string {
	folders := []string{"/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts", "/Library/Fonts"}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, ".fonts"), filepath.Join(home, ".local/share/fonts"), filepath.Join(home, "Library/Fonts"))
	}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = append(folders, filepath.Join(windows, "Fonts"))
	}
	return folders
}

type fontLibrary struct {
	sync.Mutex
	folders []string
	paths   []string
	// used has the fonts that have served, which are asked first, so that one script keeps one look.
	used  []*sfnt.Font
	found map[rune]*sfnt.Font
}

// fontWith returns a font that has the letter, or nil.
func fontWith(letter rune) *sfnt.Font {
	if glyph, _ := ownFont().GlyphIndex(nil, letter); glyph != 0 {
		return ownFont()
	}
	return machineFonts.with(letter)
}

func (l *fontLibrary) with(letter rune) *sfnt.Font {
	l.Lock()
	defer l.Unlock()
	if l.found == nil {
		l.found, l.paths = map[rune]*sfnt.Font{}, fontFiles(l.folders)
	}
	if _, isKnown := l.found[letter]; !isKnown {
		l.found[letter] = l.search(letter)
	}
	return l.found[letter]
}

func (l *fontLibrary) search(letter rune) *sfnt.Font {
	for _, f := range l.used {
		if hasOutline(f, letter) {
			return f
		}
	}
	for _, path := range l.paths {
		if f := openIfItHas(path, letter); f != nil {
			l.used = append(l.used, f)
			return f
		}
	}
	return nil
}

// fontFiles puts upright fonts without serifs first.
func fontFiles(folders []string) (paths []string) {
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error { // a folder that cannot be read has no fonts
			if slices.Contains([]string{".ttf", ".otf", ".ttc"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	oddness := func(path string) (count int) {
		for _, word := range []string{"serif", "bold", "black", "italic", "oblique", "light", "thin", "mono", "lastresort"} {
			count += strings.Count(strings.ToLower(filepath.Base(path)), word)
		}
		return count
	}
	slices.SortStableFunc(paths, func(a, b string) int { return oddness(a) - oddness(b) })
	return paths
}

// openIfItHas leaves the file open for the font that it returns, which reads its glyphs from there.
func openIfItHas(path string, letter rune) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if f, err := collection.Font(0); err == nil && hasOutline(f, letter) {
			return f
		}
	}
	_ = file.Close()
	return nil
}

// hasOutline is false for a glyph that is only a picture, as coloured emoji are.
func hasOutline(f *sfnt.Font, letter rune) bool {
	glyph, _ := f.GlyphIndex(nil, letter)
	_, err := f.LoadGlyph(nil, glyph, unitsOf(f), nil)
	return glyph != 0 && err == nil
}

func unitsOf(f *sfnt.Font) fixed.Int26_6 { return fixed.I(int(f.UnitsPerEm())) }

// eachRun parts a line into stretches of the built-in font, and single letters of other fonts.
func eachRun(line string, own func(stretch string), other func(f *sfnt.Font, letter rune)) {
	start := 0
	for i, letter := range line {
		if f := fontWith(letter); f != nil && f != ownFont() {
			own(line[start:i])
			other(f, letter)
			start = i + len(string(letter))
		}
	}
	own(line[start:])
}

func widthOf(face font.Face, line string) (width vg.Length) {
	eachRun(line, func(stretch string) { width += face.Width(stretch) }, func(f *sfnt.Font, letter rune) {
		width += advanceOf(f, letter, face.Font.Size)
	})
	return width
}

func advanceOf(f *sfnt.Font, letter rune, size vg.Length) vg.Length {
	glyph, _ := f.GlyphIndex(nil, letter)
	advance, _ := f.GlyphAdvance(nil, glyph, unitsOf(f), 0)
	return size * vg.Length(advance) / vg.Length(unitsOf(f))
}

func outlineOf(f *sfnt.Font, letter rune, size vg.Length, at vg.Point) (outline vg.Path) {
	glyph, _ := f.GlyphIndex(nil, letter)
	segments, _ := f.LoadGlyph(nil, glyph, unitsOf(f), nil)
	scale := size / vg.Length(unitsOf(f))
	for _, segment := range segments {
		var p [3]vg.Point
		for i, argument := range segment.Args {
			p[i] = vg.Point{X: at.X + vg.Length(argument.X)*scale, Y: at.Y - vg.Length(argument.Y)*scale}
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			outline.Move(p[0])
		case sfnt.SegmentOpLineTo:
			outline.Line(p[0])
		case sfnt.SegmentOpQuadTo:
			outline.QuadTo(p[0], p[1])
		default:
			outline.CubeTo(p[0], p[1], p[2])
		}
	}
	return outline
}
