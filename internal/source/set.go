// Package source holds the text that tacc reads and the messages it gives about that text.
//
// Every reader gets its input from a Set, which decodes the bytes once, in two steps. The first
// (decode.go) finds the encoding and the line ends and gives the text as the user sees it in an
// editor. The second (fold.go) replaces what slides and PDFs put in, such as − and ≤, by ASCII
// and gives the text that scanners read. Messages show the first text.
//
// A position is one integer, an offset into the concatenation of the Set's files; it becomes a
// file, line and column only when it is printed. The preprocessor's output is a derived file
// (derived.go), whose positions lead back to the files it was made from.
package source

import (
	"fmt"
	"math"
	"sort"
	"sync"
)

// Pos is a position in a Set. The zero Pos is no position.
type Pos int32

// Span is the text from Pos up to End. An End at or before Pos marks a single point.
type Span struct{ Pos, End Pos }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Pos, last.End} }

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

	written  []byte    // the text before folding; Text itself if nothing was folded
	anchors  []anchor  // how offsets in Text correspond to offsets in written
	segments []segment // of a derived file: where each part of Text comes from
	builtin  bool

	indexOnce sync.Once
	index     lineIndex
}

// Pos returns the position of the byte at offset.
func (f *File) Pos(offset int) Pos { return f.Base + Pos(offset) }

// Span returns the span of Text[from:to].
func (f *File) Span(from, to int) Span { return Span{f.Pos(from), f.Pos(to)} }

// Set is the files of one job. The zero Set is empty and ready to use.
// Any number of goroutines may read a Set while none adds to it.
type Set struct{ files []*File }

// Add decodes data and adds it to the set. It may keep data, and write to its spare capacity.
// It fails if data is too large or is not plain text.
func (s *Set) Add(name string, data []byte, syntax Syntax) (*File, error) {
	written, ascii, err := decode(data)
	if err == nil && syntax == Grammar && !ascii {
		err = misreadSign(data, written)
	}
	if err != nil {
		return nil, fmt.Errorf("%s %w", Printable(name), err)
	}
	f := &File{Name: name, Text: written, written: written}
	if !ascii {
		f.Text, f.anchors = fold(written, syntax)
	}
	return s.add(f)
}

// Decoded returns data as the user sees it in an editor, which is the text that lines and columns
// count in. It is empty if data is not text.
func Decoded(data []byte) string {
	written, _, _ := decode(data)
	return string(written)
}

// AddBuiltin adds a C header that is part of tacc.
func (s *Set) AddBuiltin(name string, data []byte) (*File, error) {
	f, err := s.Add(name, data, C)
	if err == nil {
		f.builtin = true
	}
	return f, err
}

// add ends f's text with a NUL and gives f the next free positions.
func (s *Set) add(f *File) (*File, error) {
	f.Base = 1
	if n := len(s.files); n > 0 {
		f.Base = s.files[n-1].Pos(len(s.files[n-1].Text) + 1)
	}
	if len(f.Text) >= math.MaxInt32-int(f.Base) {
		return nil, fmt.Errorf("%s is too large: the limit for all files together is 2 GiB", Printable(f.Name))
	}
	// Bytes that already end in a NUL are not written to, so jobs can share a File's Text.
	if n := len(f.Text); n == cap(f.Text) || f.Text[:n+1][n] != 0 {
		f.Text = append(f.Text, 0)[:n]
	}
	if f.anchors == nil {
		f.written = f.Text
	}
	s.files = append(s.files, f)
	return f, nil
}

// File returns the file that holds p, or nil. That may be a derived file: see Resolve.
func (s *Set) File(p Pos) *File {
	if s == nil {
		return nil
	}
	i := sort.Search(len(s.files), func(i int) bool { return s.files[i].Base > p })
	if i == 0 {
		return nil
	}
	return s.files[i-1]
}

// Builtin reports whether p lies in a built-in header. The expansion of a built-in macro lies
// where the macro is used.
func (s *Set) Builtin(p Pos) bool {
	f := s.File(s.origin(p).Pos)
	return f != nil && f.builtin
}

// Peek returns the start of data, decoded, for telling what language it is in.
// It is empty if data is not text.
func Peek(data []byte, syntax Syntax) []byte {
	text, ascii, _ := decode(data[:min(len(data), 64<<10)]) // Add will report the error
	if !ascii {
		text, _ = fold(text, syntax)
	}
	return text
}
