package view

import (
	"strconv"

	"tacc/internal/table"
	"tacc/ir"
)

// Triples returns the program as triples (2e §6.2.3), numbered from start. (n) is the value of
// triple n or, in a jump, the triple itself.
func Triples(p *ir.Program, start int) *table.Table {
	t := newCodeTable(p, "n", "op", "arg1", "arg2")
	eachTriple(p, start, tripleRef, func(id ir.ProcID, n int, x triple) {
		t.add(id, n, textCell(x.op), textCell(x.arg1), textCell(x.arg2))
	})
	return t.Table
}

// Indirect returns the program as indirect triples (2e Fig. 6.12): a list of instructions, numbered
// from start, beside the triples that they point to, numbered from 0. Jumps go to the list.
func Indirect(p *ir.Program, start int) *table.Table {
	t := newCodeTable(p, "instruction", "triple", "n", "op", "arg1", "arg2")
	target := func(n int) string { return strconv.Itoa(start + n) }
	eachTriple(p, 0, target, func(id ir.ProcID, n int, x triple) {
		t.add(id, start+n, tripleRef(n), n, textCell(x.op), textCell(x.arg1), textCell(x.arg2))
	})
	return t.Table
}

type triple struct{ op, arg1, arg2 string }

func tripleRef(n int) string { return "(" + strconv.Itoa(n) + ")" }

// eachTriple visits the triples in order, numbering them from n. The target function spells the
// place that a jump goes to. A jump to the end of the code lands on an empty triple.
func eachTriple(p *ir.Program, n int, target func(n int) string, visit func(ir.ProcID, int, triple)) {
	for _, id := range p.Listed() {
		proc := p.Procs[id]
		t := newTripler(p, proc, n, target)
		for i := range proc.Code {
			for _, x := range t.triples(i) {
				visit(id, n, x)
				n++
			}
		}
		if proc.LineCount() > len(proc.Code) {
			visit(id, n, triple{})
			n++
		}
	}
}

// tripler turns the instructions of one procedure into triples.
type tripler struct {
	p       *ir.Program
	code    []ir.Instr
	speller *ir.Speller
	target  func(n int) string
	// first is the number of each instruction's first triple.
	first []int
	// source is, for each temporary, the one instruction that computes it. A temporary with none, or
	// with several, has a negative entry: no one triple stands for it, so it keeps its name.
	source []int
}

func newTripler(p *ir.Program, proc *ir.Proc, start int, target func(int) string) *tripler {
	const none, several = -1, -2
	t := &tripler{p: p, code: proc.Code, speller: p.Speller(proc, ir.ListingOptions{}), target: target,
		first: make([]int, len(proc.Code)+1), source: make([]int, proc.Temps)}
	for i := range t.source {
		t.source[i] = none
	}
	for i, in := range proc.Code {
		if in.Dst.Class() != ir.Temporary || in.Op == ir.Store || in.Op == ir.StoreIndex {
			continue
		}
		if source := &t.source[in.Dst.Index()]; *source == none && in.Op != ir.Copy {
			*source = i
		} else {
			*source = several
		}
	}
	t.first[0] = start
	for i, in := range proc.Code {
		if t.first[i+1] = t.first[i] + 1; t.takesTwo(in) {
			t.first[i+1]++
		}
	}
	return t
}

func (t *tripler) isNumbered(o ir.Operand) bool {
	return o.Class() == ir.Temporary && t.source[o.Index()] >= 0
}

// takesTwo reports whether in has more addresses than one triple can hold.
func (t *tripler) takesTwo(in ir.Instr) bool {
	switch {
	case in.Op == ir.StoreIndex:
		return true
	case in.Op.IsJump():
		return in.Rel != ir.NonZero && in.Op != ir.Goto
	}
	return in.Op != ir.Copy && in.Op != ir.Store && in.Dst != ir.None && !t.isNumbered(in.Dst)
}

func (t *tripler) argument(o ir.Operand) string {
	switch {
	case t.isNumbered(o):
		return tripleRef(t.first[t.source[o.Index()]])
	case o.Class() == ir.Label:
		return t.target(t.first[o.Index()])
	}
	return t.speller.Operand(o)
}

// triples returns the one or two triples of instruction i.
func (t *tripler) triples(i int) []triple {
	in, assign := t.code[i], "="
	if t.p.Notation.FirstEdition {
		assign = "assign"
	}
	op, two, first := opName(t.p, in), t.takesTwo(in), tripleRef(t.first[i])
	dst, a, b := t.argument(in.Dst), t.argument(in.A), t.argument(secondArgument(in))
	switch {
	case in.Op == ir.Copy:
		return []triple{{assign, dst, a}}
	case in.Op == ir.Store:
		return []triple{{op, dst, a}}
	case in.Op == ir.StoreIndex:
		return []triple{{op, dst, b}, {assign, first, a}}
	case in.Op == ir.Goto:
		return []triple{{op, dst, ""}}
	case in.Op.IsJump() && two:
		return []triple{{t.p.Notation.Relation(in.Rel), a, b}, {opWord(in.Op), first, dst}}
	case in.Op.IsJump():
		return []triple{{op, a, dst}}
	case two:
		return []triple{{op, a, b}, {assign, dst, first}}
	}
	return []triple{{op, a, b}}
}
