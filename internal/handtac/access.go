package handtac

import (
	"cmp"

	"tacc/ir"
)

// access is the place that a load or a store goes to.
type access struct {
	base, offset ir.Operand
	at           value
	scalar       ir.TypeID // what lies there, or 0 if that is not known
	place        clue
}

// address works out base[index], or *base if there is no index.
func (b *builder) address(base, index *term) access {
	if t := base.operand; t.Class() == ir.Temporary && b.memory[t] == ir.None && !b.assigned[base.text] {
		b.toMemory(base)
	}
	x, y := b.operand(base), b.scalar(index)
	a := access{base: x.Operand, offset: y.Operand}
	switch {
	case x.kind == ir.Block:
		if x = b.addressOf(x.Operand); a.offset == ir.None {
			a.offset = ir.Immediate.Operand(0)
		}
	case x.kind.IsReal() || y.kind.IsReal():
	case x.Class() == ir.Variable && x.kind != ir.Pointer && b.guessOf(x.Operand) == nil && y.kind != ir.Pointer && !b.learning:
		b.errorf(base.span, "'%s' is not an array, a record or a pointer", base.text)
	case x.kind == ir.Int32 && y.kind != ir.Pointer: // an address may have its top bit set
		a.base = b.convert(x, ir.Pointer).Operand
	}
	if x.kind.IsReal() || y.kind.IsReal() {
		b.errorf(b.current.span, "an address or an offset cannot be a real")
	}
	a.at = compute(ir.Add, ir.Pointer, x.value, y.value)
	if g := b.guessOf(a.at.object); g != nil {
		a.at.typ = b.p.Vars[a.at.object.Index()].Type
		b.noteAccess(g, &a, y)
	}
	var place int64
	a.scalar, place = b.locate(a.at)
	a.place = clue{n: place}
	return a
}

// typing returns what is moved at a, which is guess if nothing says otherwise.
func (b *builder) typing(op ir.Op, a access, guess ir.Kind) typing {
	guess = cmp.Or(b.p.Types[a.scalar].Kind, guess, ir.Int32)
	return b.decide(situation{op: op, a: clue{n: int64(a.at.typ)}, b: a.place}, typing{kind: guess})
}

func (b *builder) load(s *statement) {
	a := b.address(&s.a, &s.b)
	var v value
	if dst := b.operand(&s.dst); dst.kind == ir.Block && !b.isScratch(dst.Operand) {
		v = dst.value
	} else if t := b.typing(ir.Load, a, ir.Int32); t.kind == b.p.Types[a.scalar].Kind {
		v = b.valueOfType(a.scalar)
	} else {
		v = b.valueOfTyping(t)
	}
	in := ir.Instr{Op: ir.LoadIndex, Kind: v.kind, A: a.base, B: a.offset}
	if a.offset == ir.None {
		in.Op = ir.Load
	}
	b.assign(&s.dst, in, v)
}

func (b *builder) store(s *statement) {
	a, x := b.address(&s.dst, &s.b), b.moved(ir.StoreIndex, &s.a)
	in := ir.Instr{Op: ir.StoreIndex, Kind: ir.Block, Dst: a.base, A: x.Operand, B: a.offset}
	if a.offset == ir.None {
		in.Op = ir.Store
	}
	if x.kind != ir.Block {
		b.noteStore(a, x)
		if in.Kind = b.typing(ir.Store, a, ir.Void).kind; in.Kind == ir.Block || a.scalar == 0 && x.kind.IsReal() && !in.Kind.IsReal() {
			in.Kind = cmp.Or(x.kind, ir.Int32)
		}
		in.A = b.coerce(x, in.Kind)
	}
	b.emit(in)
}

// toMemory returns the variable that stands in for a temporary whose address is needed.
func (b *builder) toMemory(t *term) ir.Operand {
	if k := b.values[t.web].kind; k != ir.Void {
		return b.standIn(t, b.newType(k, 0))
	}
	if id, ok := b.scratchType(t); ok {
		return b.standIn(t, id)
	}
	if !b.final {
		return t.operand
	}
	b.suggest(b.errorf(t.span, "'%s' has not been given a value, and is not a variable or an array", t.text), t.text)
	return b.standIn(t, b.newType(ir.Int32, 1))
}

func (b *builder) standIn(t *term, typ ir.TypeID) ir.Operand {
	id := b.newVariable(ir.Var{Role: ir.Scratch, Type: typ, Owner: b.id, Pos: t.span.Pos})
	b.place(id)
	b.memory[t.operand], b.changed = ir.Variable.Operand(int(id)), true
	return b.memory[t.operand]
}
