package semantic

import (
	"strconv"

	"tacc/internal/lex"
	"tacc/internal/source"
	"tacc/ir"
)

// Addressing array elements (2e §6.4.3, Fig. 6.22).

// KeepArray is the action of the marker after '['.
func (t *Translator) KeepArray() {
	if x := top(t.operands); x.mode == undeclared {
		t.declareImplicitly(x, t.types.array(implicitLength, intType))
	}
}

// Subscript is the action of E → E [ E ], which is the book's L → id [ E ] and L → L [ E ].
func (t *Translator) Subscript(left Expr, open lex.Token, right Expr, closing lex.Token) Expr {
	x, y := t.both(left, right)
	whole := source.Span{Pos: x.span.Pos, End: closing.End}
	if t.isInteger(x.typ) && (t.class(y.typ) == arrayClass || t.isPointer(y.typ)) {
		*x, *y = *y, *x // C lets i[a] mean a[i]
	}
	t.resolve(x)
	if t.class(x.typ) != arrayClass {
		t.rvalue(x)
	}
	t.rvalue(y)
	t.pos = open.Pos
	switch {
	case anyBad(x, y):
	case t.class(x.typ) != arrayClass && !t.isPointer(x.typ):
		t.notAnArray(x, open.To(closing.Span))
	case !t.isInteger(y.typ):
		t.fail(x, y.span, "a subscript must be an integer, not %s", t.typeText(y.typ))
	default:
		t.element(x, y)
	}
	x.span = whole
	return left
}

// element makes x, an array or a ready pointer, stand for its element number i.
func (t *Translator) element(x, i *operand) {
	elem := t.elem(x.typ)
	if t.isPointer(x.typ) {
		if !t.stride(x) {
			return
		}
		x.mode, x.lvalue = atPointer, true
	}
	t.indexed(x)
	offset, bytes := t.scale(i, elem)
	if x.index != ir.None {
		offset = t.compute(ir.Instr{Op: ir.Add, Kind: ir.Int64, A: x.index, B: offset})
	}
	x.index, x.typ, x.known = offset, elem, x.known.plus(bytes)
	x.subscripts++
}

// indexed brings an array or record in memory into the mode atIndex, so that offsets can be added.
func (t *Translator) indexed(x *operand) {
	if x.mode != atIndex {
		x.mode, x.direct, x.index, x.displacement = atIndex, x.mode != atPointer, ir.None, 0
	}
}

// scale emits i * width, the distance in bytes of i elements.
func (t *Translator) scale(i *operand, elem TypeID) (ir.Operand, known) {
	offset := t.compute(ir.Instr{Op: ir.Mul, Kind: ir.Int64, A: i.addr, B: t.widthOperand(elem)})
	return offset, t.fold(ir.Mul, ir.Int64, i.known, knownInteger(t.stepWidth(elem)))
}

// widthOperand returns the width of a type as the code shows it.
func (t *Translator) widthOperand(typ TypeID) ir.Operand { return t.program.Int(t.stepWidth(typ)) }

// stepWidth is the width of a type, where a pointer to void steps by bytes.
func (t *Translator) stepWidth(typ TypeID) int64 {
	if typ.bare() == voidType {
		return 1
	}
	return t.width(typ)
}

func (t *Translator) notAnArray(x *operand, subscript source.Span) {
	s := x.symbol
	if s == nil || x.subscripts == 0 {
		t.noteDeclaration(t.fail(x, subscript, "%s is not an array: it is %s", t.quote(x), t.typeText(x.typ)), x.symbol)
		return
	}
	d := t.fail(x, subscript, "too many subscripts: '%s' has %s", s.text, t.dimensions(s.typ))
	if s.implicit {
		d.Notef(source.Span{}, "the widths of its rows are not known: declare it, as in 'int[10][20] %s;'", s.text)
	} else {
		t.noteDeclaration(d, s)
	}
}

// tooFewSubscripts reports an operand that is a row of an array, where that is a type error.
func (t *Translator) tooFewSubscripts(x *operand) bool {
	s := x.symbol
	if s == nil || x.subscripts == 0 {
		return false
	}
	typ := s.typ
	for range x.subscripts {
		typ = t.elem(typ)
	}
	if t.class(typ) != arrayClass {
		return false
	}
	t.noteDeclaration(t.fail(x, x.span, "too few subscripts: '%s' has %s", s.text, t.dimensions(s.typ)), s)
	return true
}

// dimensions says how many subscripts a type takes.
func (t *Translator) dimensions(typ TypeID) string {
	n := 0
	for ; t.class(typ) == arrayClass || t.isPointer(typ); typ = t.elem(typ) {
		n++
	}
	return count(n, "dimension")
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
