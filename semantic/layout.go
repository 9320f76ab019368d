package semantic

import "tacc/ir"

const (
	// maxObject is the width in bytes that every object and every activation record stays under.
	maxObject = 2 << 30
	// maxTypeWidth bounds a type that is only measured or pointed to, so that widths cannot overflow.
	maxTypeWidth = 1 << 62
)

// Layout gives the basic types their widths in bytes.
type Layout struct {
	Bool, Char, Short, Int, Long, Float, Double, Pointer int64
	// Padded aligns each scalar to a multiple of its width.
	Padded bool
}

// BookLayout returns the widths that the book's examples use. Nothing is padded.
func BookLayout() Layout {
	return Layout{Bool: 1, Char: 1, Short: 2, Int: 4, Long: 8, Float: 8, Double: 8, Pointer: 4}
}

// CLayout returns the widths and padding of C on x86-64.
func CLayout() Layout {
	return Layout{Bool: 1, Char: 1, Short: 2, Int: 4, Long: 8, Float: 4, Double: 8, Pointer: 8, Padded: true}
}

// held returns how many bytes of each type hold its value. Widths that count words, as int=1 does,
// must not make 1000 a long, so they get the usual values, and the code can be listed but not run.
// No type holds less than one of lower rank.
func (l Layout) held() Layout {
	if l.Int < 2 {
		l.Int = 4
	}
	l.Short, l.Long, l.Double = min(max(l.Short, 2), l.Int), max(l.Long, l.Int), max(l.Double, l.Float)
	return l
}

func (l Layout) alignment(width int64) int64 {
	if l.Padded {
		return width
	}
	return 1
}

func alignUp(offset, alignment int64) int64 { return (offset + alignment - 1) / alignment * alignment }

// integerKind returns the widest machine integer that fits in a width.
func integerKind(width int64, signed bool) ir.Kind {
	kind := ir.Int8
	switch {
	case width >= 8:
		kind = ir.Int64
	case width >= 4:
		kind = ir.Int32
	case width >= 2:
		kind = ir.Int16
	}
	if !signed {
		kind++ // each unsigned kind follows its signed one
	}
	return kind
}

func realKind(width int64) ir.Kind {
	if width >= 8 {
		return ir.Float64
	}
	return ir.Float32
}
