package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"
)

// Error returns the report as it prints, without colour or a final newline.
func (r *Report) Error() string { return strings.TrimSuffix(r.Text(false), "\n") }

// Text returns each diagnostic with its source line, a caret and its notes.
func (r *Report) Text(coloured bool) string {
	p := printer{files: r.Files, coloured: coloured}
	for _, d := range r.shown() {
		p.heading(d, "tacc:")
		p.excerpt(d.Span)
		for i := range d.Notes {
			p.heading(&d.Notes[i], "")
		}
	}
	return p.out.String()
}

type printer struct {
	out      strings.Builder
	files    *Set
	coloured bool
}

// heading prints "file:line:col: error: message", with where in place of a missing position.
func (p *printer) heading(d *Diagnostic, where string) {
	if at := p.files.Position(d.Span.Pos); at.Line > 0 {
		where = at.String() + ":"
	}
	if where != "" {
		p.out.WriteString(p.paint(where, color.Bold) + " ")
	}
	hue := [...]color.Attribute{Error: color.FgRed, Warning: color.FgMagenta, Note: color.FgCyan}[d.Severity]
	p.out.WriteString(p.paint(d.Severity.String()+":", color.Bold, hue) + " " + Printable(abridge(d.Message)) + "\n")
}

// excerpt prints the line on which span starts, and marks the span under it.
func (p *printer) excerpt(span Span) {
	span = p.files.Resolve(span)
	f := p.files.File(span.Pos)
	if f == nil {
		return
	}
	x := f.excerpt(f.writtenOffset(span.Pos), f.writtenOffset(span.End))
	number := fmt.Sprintf("%5d", x.number)
	marks := p.paint("^"+strings.Repeat("~", max(x.width-1, 0)), color.Bold, color.FgGreen)
	p.out.WriteString(strings.TrimRight(number+" | "+x.text, " ") + "\n")
	p.out.WriteString(strings.Repeat(" ", len(number)) + " | " + strings.Repeat(" ", x.indent) + marks + "\n")
}

func (p *printer) paint(text string, attributes ...color.Attribute) string {
	if !p.coloured {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

// abridge cuts the middle out of a message that quotes a huge piece of the input.
func abridge(message string) string {
	const keep = 500
	if len(message) <= 3*keep {
		return message
	}
	return strings.ToValidUTF8(message[:keep]+"..."+message[len(message)-keep:], "")
}

// Printable returns s with each character that could disturb a terminal spelled out, as <U+001B>.
func Printable(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, IsControl) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		b.WriteString(spell(r))
	}
	return b.String()
}

func spell(r rune) string {
	switch {
	case r == '\n':
		return `\n`
	case r == '\t':
		return `\t`
	case IsControl(r):
		return fmt.Sprintf("<U+%04X>", r)
	}
	return string(r)
}

// IsControl reports whether r acts on a terminal, or hides, instead of showing as a character.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp)
}

// Message is a Diagnostic with its positions worked out: the form in which editors get it.
// The end is just after the last character. A message about no place has no file or lines.
type Message struct {
	File      string    `json:"file,omitempty"`
	Line      int       `json:"line,omitempty"`
	Column    int       `json:"column,omitempty"`
	EndLine   int       `json:"endLine,omitempty"`
	EndColumn int       `json:"endColumn,omitempty"`
	Severity  string    `json:"severity"`
	Message   string    `json:"message"`
	Notes     []Message `json:"notes,omitempty"`
}

// Messages returns the report's diagnostics, ready for encoding/json. It is never nil.
func (r *Report) Messages() []Message {
	messages := []Message{}
	for _, d := range r.shown() {
		messages = append(messages, r.message(d))
	}
	return messages
}

func (r *Report) message(d *Diagnostic) Message {
	start, end := r.Files.Range(d.Span)
	m := Message{
		File: Printable(start.File), Line: start.Line, Column: start.Column,
		EndLine: end.Line, EndColumn: end.Column,
		Severity: d.Severity.String(), Message: Printable(abridge(d.Message)),
	}
	for i := range d.Notes {
		m.Notes = append(m.Notes, r.message(&d.Notes[i]))
	}
	return m
}
