package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	tabStop = 8
	// A line of more than longLine characters is cut to margin characters on each side of the caret.
	longLine = 120
	margin   = 50
	ellipsis = "..."
)

// excerpt is a source line laid out for a terminal.
type excerpt struct {
	number int
	text   string
	// indent and width are the terminal cells before the marked text and in it.
	indent, width int
}

// excerpt lays out the line that holds f.written[from:to], or its start.
func (f *File) excerpt(from, to int) excerpt {
	number, start := f.line(from)
	end := lineEnd(f.written, from)
	prefix, suffix := "", ""
	if f.charsBefore(end)-f.charsBefore(start) > longLine {
		left, right := window(f.written[start:end], from-start)
		if left > 0 {
			prefix = ellipsis
		}
		if start+right < end {
			suffix = ellipsis
		}
		start, end = start+left, start+right
	}
	to = min(to, end)
	before, indent := layOut(f.written[start:from], len(prefix))
	marked, markedEnd := layOut(f.written[from:to], indent)
	after, _ := layOut(f.written[to:end], markedEnd)
	return excerpt{number, prefix + before + marked + after + suffix, indent, markedEnd - indent}
}

// window returns the offsets in line that lie margin characters before and after at.
func window(line []byte, at int) (left, right int) {
	left, right = at, at
	for range margin {
		_, size := utf8.DecodeLastRune(line[:left])
		left -= size
		_, size = utf8.DecodeRune(line[right:])
		right += size
	}
	return left, right
}

// layOut returns text as it is shown starting in a given cell, and the cell after it.
func layOut(text []byte, cell int) (string, int) {
	var b strings.Builder
	for _, r := range string(text) {
		shown := spell(r)
		if r == '\t' {
			shown = strings.Repeat(" ", tabStop-cell%tabStop)
		}
		b.WriteString(shown)
		for _, r := range shown {
			cell += cells(r)
		}
	}
	return b.String(), cell
}

// cells returns the width of r on a terminal.
func cells(r rune) int {
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
