package source

import (
	"slices"
	"sort"
)

// segment says where the text of a derived file comes from, from offset to the next segment.
type segment struct {
	offset int32
	// from.Pos is the origin. If from.End is zero the text is a copy, byte for byte;
	// otherwise each of its bytes stands for the whole span.
	from Span
}

// Builder collects the text of a derived file and the origin of each piece.
// The zero Builder is ready to use.
type Builder struct {
	text     []byte
	segments []segment
}

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) { b.text = slices.Grow(b.text, n+1) }

// Copy appends text that stands at from in another file.
func (b *Builder) Copy(text []byte, from Pos) {
	if last := b.last(); last == nil || last.from.End != 0 || last.from.Pos+Pos(len(b.text))-Pos(last.offset) != from {
		b.begin(Span{Pos: from})
	}
	b.text = append(b.text, text...)
}

// Replace appends text that takes the place of a span, as a macro's body does of its use.
func (b *Builder) Replace(text []byte, of Span) {
	if last := b.last(); last == nil || last.from != of {
		b.begin(of)
	}
	b.text = append(b.text, text...)
}

// Space appends a blank, which counts as part of the piece before it.
func (b *Builder) Space() { b.text = append(b.text, ' ') }

// begin starts a segment. The list doubles, since append would copy a long one five times over.
func (b *Builder) begin(from Span) {
	if len(b.segments) == cap(b.segments) {
		b.segments = slices.Grow(b.segments, len(b.segments))
	}
	b.segments = append(b.segments, segment{int32(len(b.text)), from})
}

func (b *Builder) last() *segment {
	if len(b.segments) == 0 {
		return nil
	}
	return &b.segments[len(b.segments)-1]
}

// Derive adds the text in b as a file whose positions resolve to the origins that b recorded,
// which must lie in files that were read, not derived.
func (s *Set) Derive(name string, b *Builder) (*File, error) {
	return s.add(&File{Name: name, Text: b.text, segments: b.segments})
}

// origin returns the text, in a file that was read, that the byte at p stands for.
func (s *Set) origin(p Pos) Span {
	f := s.File(p)
	if f == nil || f.segments == nil {
		return Span{p, p + 1}
	}
	offset := int32(p - f.Base)
	next := sort.Search(len(f.segments), func(i int) bool { return f.segments[i].offset > offset })
	seg := f.segments[max(next-1, 0)]
	if seg.from.End != 0 {
		return seg.from
	}
	p = seg.from.Pos + Pos(max(offset-seg.offset, 0))
	return Span{p, p + 1}
}

// Resolve returns the span of the user's text that span stands for. The result lies in one file
// that was read, not derived, and does not end before it starts.
func (s *Set) Resolve(span Span) Span {
	first := s.origin(span.Pos)
	f := s.File(first.Pos)
	if f == nil {
		return Span{}
	}
	if span.End <= span.Pos {
		return Span{first.Pos, first.Pos}
	}
	last := s.origin(span.End - 1)
	if s.File(last.Pos) != f {
		return first
	}
	return Span{first.Pos, max(first.End, last.End)}
}
