package source

import (
	"fmt"
	"strings"
)

// Severity says whether a diagnostic stops the job.
type Severity uint8

// The severities, gravest first.
const (
	Error Severity = iota
	Warning
	Note
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// Diagnostic is one message about the input.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Notes    []Diagnostic
}

// Notef adds a note, which has no position if at is zero.
func (d *Diagnostic) Notef(at Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Diagnostic{Severity: Note, Span: at, Message: fmt.Sprintf(format, args...)})
	return d
}

// Report collects the diagnostics about the files of a Set. As an error, it reads as they print.
type Report struct {
	Files       *Set
	Diagnostics []*Diagnostic
	errors      int
}

// NewReport returns an empty report on a new Set.
func NewReport() *Report { return &Report{Files: new(Set)} }

// Errorf adds an error.
func (r *Report) Errorf(at Span, format string, args ...any) *Diagnostic {
	r.errors++
	return r.add(Error, at, fmt.Sprintf(format, args...))
}

// Warnf adds a warning.
func (r *Report) Warnf(at Span, format string, args ...any) *Diagnostic {
	return r.add(Warning, at, fmt.Sprintf(format, args...))
}

func (r *Report) add(severity Severity, at Span, message string) *Diagnostic {
	d := &Diagnostic{Severity: severity, Span: at, Message: message}
	r.Diagnostics = append(r.Diagnostics, d)
	return d
}

// Errors returns the number of errors so far.
func (r *Report) Errors() int { return r.errors }

// Err returns r if it holds an error, else nil.
func (r *Report) Err() error {
	if r.errors == 0 {
		return nil
	}
	return r
}

func (r *Report) Error() string {
	var b strings.Builder
	for _, d := range r.Diagnostics {
		p := r.Files.Position(d.Span.Pos)
		fmt.Fprintf(&b, "%s:%d:%d: %s: %s\n", p.File, p.Line, p.Column, d.Severity, d.Message)
	}
	return strings.TrimSuffix(b.String(), "\n")
}
