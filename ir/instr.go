package ir

import "tacc/internal/source"

// Op is the operation of an instruction.
type Op uint8

// The operations. Kind is the kind of the result, or of the value moved, unless a line says
// otherwise. A Block is only ever moved, and one end of the move is a variable whose type gives
// the size.
const (
	Copy       Op = iota // Dst = A
	Add                  // Dst = A + B
	Sub                  // Dst = A - B
	Mul                  // Dst = A * B
	Div                  // Dst = A / B, toward zero for integers
	Rem                  // Dst = A % B, with the sign of A
	And                  // Dst = A & B
	Or                   // Dst = A | B
	Xor                  // Dst = A ^ B
	Shl                  // Dst = A << B
	Shr                  // Dst = A >> B
	Neg                  // Dst = minus A
	Complement           // Dst = ~A
	Compare              // Dst = A Rel B, as 0 or 1; Kind is that of A and B
	Convert              // Dst = (B) A, from the kind From; B is a type operand or None
	AddressOf            // Dst = &A, where A is a variable
	Load                 // Dst = *A
	Store                // *Dst = A
	LoadIndex            // Dst = A[B]: B bytes into the Block variable A, or else from where A points
	StoreIndex           // Dst[B] = A, likewise
	Goto                 // goto Dst
	If                   // if A Rel B goto Dst; Kind is that of A and B
	IfFalse              // ifFalse A Rel B goto Dst
	Param                // param A: pushes the value that A has now
	Call                 // Dst = call A, B: pops the last B params; A is a procedure or points to one
	Return               // return A, which may be None
)

// IsJump reports whether Dst is the label of an instruction.
func (op Op) IsJump() bool { return Goto <= op && op <= IfFalse }

// Rel is the relation that a comparison tests.
type Rel uint8

// The relations. NonZero tests A alone, as in "if x goto L".
const (
	NonZero Rel = iota
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
)

// Instr is one instruction. Operands that its Op does not use are None.
type Instr struct {
	Op   Op
	Kind Kind
	From Kind
	Rel  Rel
	Dst  Operand
	A, B Operand
	// Within, on a load or store through a computed address, is the array variable that the
	// address was computed from, or None. The access must stay inside that variable.
	Within Operand
	Pos    source.Pos
}

// Accessed returns the variable that a load or a store stays inside, or None if it may be anywhere.
func (p *Program) Accessed(in *Instr) Operand {
	base := in.A
	if in.Op == Store || in.Op == StoreIndex {
		base = in.Dst
	}
	if base.Class() == Variable && p.Types[p.Vars[base.Index()].Type].Kind == Block {
		return base
	}
	return in.Within
}
