// Package source holds the text that tacc reads and the messages it gives about that text.
//
// Every reader gets its input from a Set, which decodes the bytes once. A position is one
// integer, an offset into the concatenation of the Set's files; it becomes a file, line and
// column only when it is printed.
package source

import (
	"bytes"
	"sort"
	"unicode/utf8"
)

// Pos is a position in a Set. The zero Pos is no position.
type Pos int32

// Span is the text from Pos up to End. An End at or before Pos marks a single point.
type Span struct{ Pos, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Pos, last.End} }

// Position is a Pos as people read it. Line and Column count from 1, Column in characters.
type Position struct {
	File         string
	Line, Column int
}

// Syntax tells the decoder where a kind of text keeps its strings and comments.
type Syntax uint8

// The kinds of text that tacc reads.
const (
	C Syntax = iota
	Pascal
	TAC
	Grammar
)

// File is one decoded text: UTF-8 with \n line ends.
type File struct {
	Name string
	// Text is followed in memory by a NUL, so a scanner may read Text[:len(Text)+1].
	Text []byte
	// Base is the position of Text[0].
	Base Pos
}

// Pos returns the position of the byte at offset.
func (f *File) Pos(offset int) Pos { return f.Base + Pos(offset) }

// Span returns the span of Text[from:to].
func (f *File) Span(from, to int) Span { return Span{f.Pos(from), f.Pos(to)} }

// Set is the files of one job. The zero Set is empty and ready to use.
type Set struct{ files []*File }

// Add decodes data and adds it to the set. It may keep data, and write to its spare capacity.
func (s *Set) Add(name string, data []byte, _ Syntax) (*File, error) {
	f := &File{Name: name, Text: append(data, 0)[:len(data)], Base: 1}
	if n := len(s.files); n > 0 {
		f.Base = s.files[n-1].Pos(len(s.files[n-1].Text) + 1)
	}
	s.files = append(s.files, f)
	return f, nil
}

// File returns the file that holds p, or nil.
func (s *Set) File(p Pos) *File {
	i := sort.Search(len(s.files), func(i int) bool { return s.files[i].Base > p })
	if i == 0 {
		return nil
	}
	return s.files[i-1]
}

// Position returns where the user's text has p. It is zero for no position.
func (s *Set) Position(p Pos) Position {
	f := s.File(p)
	if f == nil {
		return Position{}
	}
	before := f.Text[:min(int(p-f.Base), len(f.Text))]
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return Position{f.Name, bytes.Count(before, []byte{'\n'}) + 1, utf8.RuneCount(line) + 1}
}
