package ir

import (
	"cmp"
	"slices"
	"strconv"
)

// Format returns the text of one instruction of proc, which may still be under translation.
// Temporary n prints as t(n+1), a variable with no Name as it was declared, and an open label as _.
// The label function spells the target of any other jump; if it is nil, the index is printed.
func (p *Program) Format(proc *Proc, in Instr, label func(index int) string) string {
	if label == nil {
		label = strconv.Itoa
	}
	s := Speller{p: p, proc: proc, draft: true, label: label}
	return s.Instr(in)
}

// Speller spells the instructions and operands of one procedure.
type Speller struct {
	p    *Program
	proc *Proc
	buf  []byte

	// A draft takes temporaries at their own numbers, and asks label about jumps.
	draft bool
	label func(index int) string

	options    ListingOptions
	labels     []int32 // for each index in the code, the number of its label, or 0
	labelCount int32

	temps     []int32 // for each temporary, its number in the listing, or 0 until it appears
	scratch   map[VarID]int32
	tempCount int32
	reserved  map[string]bool // the TempNames that look like numbered temporaries
}

// Speller returns a Speller that names things as the listing of proc does. If the listing is
// numbered, the first instruction of proc has the number o.Start.
func (p *Program) Speller(proc *Proc, o ListingOptions) *Speller {
	s := &Speller{p: p}
	s.reset(proc, o)
	for i := range proc.Code { // numbers the temporaries
		s.buf = s.appendInstr(s.buf[:0], &proc.Code[i])
	}
	return s
}

// Instr returns the text of an instruction, without its label.
func (s *Speller) Instr(in Instr) string {
	s.buf = s.appendInstr(s.buf[:0], &in)
	return string(s.buf)
}

// Operand returns the text of o, which is empty for None.
func (s *Speller) Operand(o Operand) string {
	s.buf = s.appendOperand(s.buf[:0], o)
	return string(s.buf)
}

// reset turns s to proc, keeping its storage.
func (s *Speller) reset(proc *Proc, o ListingOptions) {
	s.proc, s.options = proc, o
	s.temps, s.tempCount = zeros(s.temps, proc.Temps), 0
	s.scratch, s.reserved = nil, nil
	for _, name := range proc.TempNames {
		if isNumbered(name, 't') {
			if s.reserved == nil {
				s.reserved = map[string]bool{}
			}
			s.reserved[name] = true
		}
	}

	s.labels, s.labelCount = zeros(s.labels, len(proc.Code)+1), 0
	for i := range proc.Code {
		if in := &proc.Code[i]; in.Op.IsJump() && in.Dst.Index() >= 0 {
			s.labels[in.Dst.Index()] = 1
		}
	}
	for i, used := range s.labels {
		if used != 0 {
			s.labelCount++
			s.labels[i] = s.labelCount
		}
	}
}

func zeros(old []int32, n int) []int32 {
	s := slices.Grow(old[:0], n)[:n]
	clear(s)
	return s
}

func (s *Speller) appendInstr(b []byte, in *Instr) []byte {
	switch in.Op {
	case Goto:
		return s.appendOperand(append(b, "goto "...), in.Dst)
	case If, IfFalse:
		if b = append(b, "if"...); in.Op == IfFalse {
			b = append(b, "False"...)
		}
		if b = s.appendOperand(append(b, ' '), in.A); in.Rel != NonZero {
			b = s.appendOperand(appendSpaced(b, s.p.Notation.Relation(in.Rel)), in.B)
		}
		return s.appendOperand(append(b, " goto "...), in.Dst)
	case Param:
		return s.appendOperand(append(b, "param "...), in.A)
	case Return:
		if in.A == None {
			return append(b, "return"...)
		}
		return s.appendOperand(append(b, "return "...), in.A)
	case Store:
		b = s.appendOperand(append(b, '*'), in.Dst)
	case StoreIndex:
		b = s.appendIndexed(b, in.Dst, in.B)
	default:
		if in.Dst == None {
			return s.appendValue(b, in)
		}
		b = s.appendOperand(b, in.Dst)
	}
	return s.appendValue(appendSpaced(b, s.p.Notation.Assign()), in)
}

// appendValue spells the right side of an assignment.
func (s *Speller) appendValue(b []byte, in *Instr) []byte {
	n := s.p.Notation
	switch in.Op {
	case Copy, Store, StoreIndex:
	case Neg:
		b = append(append(b, n.Operator(Neg, in.Kind)...), ' ')
	case Complement:
		b = append(b, '~')
	case AddressOf:
		b = append(b, '&')
	case Load:
		b = append(b, '*')
	case Convert:
		b = append(s.p.appendConversion(b, in), ' ')
	case LoadIndex:
		return s.appendIndexed(b, in.A, in.B)
	case Call:
		b = s.appendOperand(append(b, "call "...), in.A)
		return s.appendOperand(append(b, ", "...), in.B)
	case Compare:
		if b = appendSpaced(s.appendOperand(b, in.A), n.Relation(in.Rel)); in.Rel == NonZero {
			return append(b, '0')
		}
		return s.appendOperand(b, in.B)
	default:
		return s.appendOperand(appendSpaced(s.appendOperand(b, in.A), n.Operator(in.Op, in.Kind)), in.B)
	}
	return s.appendOperand(b, in.A)
}

func (s *Speller) appendIndexed(b []byte, base, offset Operand) []byte {
	b = append(s.appendOperand(b, base), '[')
	return append(s.appendOperand(b, offset), ']')
}

func appendSpaced(b []byte, sign string) []byte {
	if len(sign) == 1 {
		return append(b, ' ', sign[0], ' ')
	}
	return append(append(append(b, ' '), sign...), ' ')
}

func (s *Speller) appendOperand(b []byte, o Operand) []byte {
	i := o.Index()
	switch o.Class() {
	case Temporary:
		return s.appendTemp(b, i)
	case Variable:
		return s.appendVar(b, VarID(i))
	case Immediate:
		return appendInt(b, i)
	case Constant:
		if text := s.p.Consts[i].Text; text != "" {
			return append(b, text...)
		}
		return appendNumber(b, s.p.Consts[i])
	case Address:
		if s.p.Vars[i].Role != Literal {
			b = append(b, '&')
		}
		return s.appendVar(b, VarID(i))
	case Procedure:
		return append(b, cmp.Or(s.p.Procs[i].Name, s.p.Procs[i].Declared)...)
	case Label:
		return s.appendLabel(b, i)
	case TypeName:
		return s.p.appendTypeName(b, TypeID(i))
	}
	return b
}

func (s *Speller) appendTemp(b []byte, i int) []byte {
	if names := s.proc.TempNames; i < len(names) && names[i] != "" {
		return append(b, names[i]...)
	}
	if s.draft {
		return appendInt(append(b, 't'), i+1)
	}
	if s.temps[i] == 0 {
		s.temps[i] = s.nextTemp()
	}
	return appendInt(append(b, 't'), int(s.temps[i]))
}

func (s *Speller) nextTemp() int32 {
	s.tempCount++
	for s.reserved != nil && s.reserved["t"+strconv.Itoa(int(s.tempCount))] {
		s.tempCount++
	}
	return s.tempCount
}

func (s *Speller) appendVar(b []byte, id VarID) []byte {
	switch v := &s.p.Vars[id]; {
	case v.Role == Literal:
		return appendQuoted(b, v.literal())
	case v.Role != Scratch:
		return append(b, cmp.Or(v.Name, v.Declared)...)
	case s.draft: // its place among the temporaries is not known yet
		return appendInt(append(b, "t."...), int(id))
	}
	if s.scratch == nil {
		s.scratch = map[VarID]int32{}
	}
	if s.scratch[id] == 0 {
		s.scratch[id] = s.nextTemp()
	}
	return appendInt(append(b, 't'), int(s.scratch[id]))
}

func (s *Speller) appendLabel(b []byte, index int) []byte {
	switch {
	case index < 0:
		return append(b, '_')
	case s.draft:
		return append(b, s.label(index)...)
	case s.options.Numbered:
		return appendInt(b, s.options.Start+index)
	}
	return appendInt(append(b, 'L'), int(s.labels[index]))
}

// appendInt is strconv.AppendInt with a short cut for the small numbers that fill a listing.
func appendInt(b []byte, n int) []byte {
	switch {
	case uint(n) < 10:
		return append(b, '0'+byte(n))
	case uint(n) < 100:
		return append(b, '0'+byte(n/10), '0'+byte(n%10))
	}
	return strconv.AppendInt(b, int64(n), 10)
}
