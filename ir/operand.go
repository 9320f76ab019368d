package ir

import "math"

// Operand is an address in the book's sense: a name, a constant or a temporary. It packs a Class
// and an index into one word.
type Operand int32

// Class is the sort of an Operand.
type Class uint8

// The classes of operand, with the meaning of Index for each.
const (
	Absent    Class = iota
	Temporary       // the temporary's number in its procedure
	Variable        // a VarID
	Immediate       // a small integer, which is the index itself
	Constant        // an index into Program.Consts
	Address         // the address of a VarID, written &A
	Procedure       // a ProcID; as a value, a pointer to the procedure
	Label           // an index into Proc.Code, which may be its length; negative while still open
	TypeName        // a TypeID
)

// None is the absent operand.
const None Operand = 0

const (
	classBits = 4
	// MaxIndex is the greatest index that an Operand holds.
	MaxIndex = 1<<(31-classBits) - 1
)

// Operand returns the operand of class c with the given index.
func (c Class) Operand(index int) Operand { return Operand(index<<classBits | int(c)) }

// Class returns the sort of o.
func (o Operand) Class() Class { return Class(o & (1<<classBits - 1)) }

// Index returns the number that o carries.
func (o Operand) Index() int { return int(o >> classBits) }

// Int returns an operand for the integer n.
func (p *Program) Int(n int64) Operand {
	if -MaxIndex <= n && n <= MaxIndex {
		return Immediate.Operand(int(n))
	}
	return p.Constant(Const{Bits: uint64(n)})
}

// Real returns an operand for the real number x.
func (p *Program) Real(x float64) Operand {
	return p.Constant(Const{Bits: math.Float64bits(x), Real: true})
}

// Constant adds c to the program and returns its operand. Equal constants may have different
// operands: compare what Value returns.
func (p *Program) Constant(c Const) Operand {
	p.Consts = append(p.Consts, c)
	return Constant.Operand(len(p.Consts) - 1)
}

// Value returns the constant that o stands for, if it is a number.
func (p *Program) Value(o Operand) (Const, bool) {
	switch o.Class() {
	case Immediate:
		return Const{Bits: uint64(o.Index())}, true
	case Constant:
		return p.Consts[o.Index()], true
	}
	return Const{}, false
}
