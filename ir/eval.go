package ir

import "math"

// This file is the arithmetic of the instructions, for whoever works it out ahead of a run. A value
// is 64 bits: an integer extended by its sign or by zeros, or the bits of a float64.

// Wrap reduces the integer v to the range of kind k.
func (p *Program) Wrap(k Kind, v uint64) uint64 {
	spare := 64 - 8*p.Size(k)
	if k.IsSigned() {
		return uint64(int64(v) << spare >> spare)
	}
	return v << spare >> spare
}

// Eval returns a op b in kind k, for the operations from Add to Complement. It reports false for
// an integer division by zero. A shift count is taken modulo 64 for the 64-bit kinds and modulo 32
// for the others.
func (p *Program) Eval(op Op, k Kind, a, b uint64) (uint64, bool) {
	if k.IsReal() {
		return evalReal(op, k, math.Float64frombits(a), math.Float64frombits(b))
	}
	var v uint64
	switch op {
	case Add:
		v = a + b
	case Sub:
		v = a - b
	case Mul:
		v = a * b
	case Div, Rem:
		if b == 0 {
			return 0, false
		}
		v = divide(op, k, a, b)
	case And:
		v = a & b
	case Or:
		v = a | b
	case Xor:
		v = a ^ b
	case Shl, Shr:
		v = shift(op, k, a, b&uint64(max(8*p.Size(k), 32)-1))
	case Neg:
		v = -a
	case Complement:
		v = ^a
	default:
		return 0, false
	}
	return p.Wrap(k, v), true
}

func divide(op Op, k Kind, a, b uint64) uint64 {
	switch {
	case op == Div && k.IsSigned():
		return uint64(int64(a) / int64(b))
	case op == Div:
		return a / b
	case k.IsSigned():
		return uint64(int64(a) % int64(b))
	}
	return a % b
}

func shift(op Op, k Kind, a, count uint64) uint64 {
	switch {
	case op == Shl:
		return a << count
	case k.IsSigned():
		return uint64(int64(a) >> count)
	}
	return a >> count
}

func evalReal(op Op, k Kind, a, b float64) (uint64, bool) {
	switch op {
	case Add:
		return round(k, a+b), true
	case Sub:
		return round(k, a-b), true
	case Mul:
		return round(k, a*b), true
	case Div:
		return round(k, a/b), true
	case Neg:
		return round(k, -a), true
	}
	return 0, false
}

func round(k Kind, x float64) uint64 {
	if k == Float32 {
		x = float64(float32(x))
	}
	return math.Float64bits(x)
}

// Holds reports whether a rel b, for values of kind k.
func (rel Rel) Holds(k Kind, a, b uint64) bool {
	if rel == NonZero {
		rel, b = Ne, 0
	}
	switch {
	case k.IsReal():
		return holds(rel, math.Float64frombits(a), math.Float64frombits(b))
	case k.IsSigned():
		return holds(rel, int64(a), int64(b))
	}
	return holds(rel, a, b)
}

func holds[T int64 | uint64 | float64](rel Rel, a, b T) bool {
	switch rel {
	case Eq:
		return a == b
	case Lt:
		return a < b
	case Le:
		return a <= b
	case Gt:
		return a > b
	case Ge:
		return a >= b
	}
	return a != b
}

// Convert returns the value v of kind from as a value of kind to. A real is cut toward zero; one
// that no 64-bit integer holds becomes the least Int64 before it wraps, on every host.
func (p *Program) Convert(from, to Kind, v uint64) uint64 {
	x := math.Float64frombits(v)
	switch {
	case to == Bool:
		if NonZero.Holds(from, v, 0) {
			return 1
		}
		return 0
	case from.IsReal() && to.IsReal():
		return round(to, x)
	case to.IsReal() && from.IsSigned():
		return toReal(to, int64(v))
	case to.IsReal():
		return toReal(to, v)
	case !from.IsReal():
	case to == Uint64 && 1<<63 <= x && x < 1<<64:
		v = uint64(x)
	case -1<<63 <= x && x < 1<<63:
		v = uint64(int64(x))
	default:
		v = 1 << 63
	}
	return p.Wrap(to, v)
}

// toReal rounds once: going through float64 on the way to float32 would round twice.
func toReal[T int64 | uint64](k Kind, n T) uint64 {
	if k == Float32 {
		return math.Float64bits(float64(float32(n)))
	}
	return math.Float64bits(float64(n))
}
