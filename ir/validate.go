package ir

import (
	"fmt"

	"tacc/internal/source"
)

// InvalidError says how a program breaks the rules of this package.
type InvalidError struct {
	Pos     source.Pos
	Message string
	typ     TypeID // the type at fault, if one is: types have no position
}

func (e *InvalidError) Error() string { return e.Message }

func invalidf(pos source.Pos, format string, args ...any) *InvalidError {
	return &InvalidError{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// maxWidth bounds every width, offset and length, so that sums of them cannot overflow.
const maxWidth = 1 << 48

// Validate returns an *InvalidError unless every index in p is in range, every variable lies inside
// its owner and is used only where a static link reaches it, and every instruction has the
// operands and the kind that its Op calls for.
func (p *Program) Validate() error {
	if err := p.validate(); err != nil {
		return err
	}
	return nil
}

// validator knows how the procedures nest: a is around b if a's interval holds b's.
type validator struct {
	*Program
	entered, left []int
}

func (p *Program) validate() *InvalidError {
	v := &validator{Program: p}
	for _, check := range []func() *InvalidError{v.tables, v.types, v.nesting, v.vars, v.procs} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func inRange[I ~int | ~int32, E any](i I, table []E) bool { return i >= 0 && int(i) < len(table) }

// fits reports whether width bytes at offset lie within room.
func fits(offset, width, room int64) bool { return offset >= 0 && offset <= room-width }

func isWidth(n int64) bool { return 0 <= n && n <= maxWidth }

func isPointerWidth(n int64) bool { return n == 1 || n == 2 || n == 4 || n == 8 }

func (k Kind) isScalar() bool { return k.IsInteger() || k.IsReal() }

func (v *validator) tables() *InvalidError {
	switch {
	case !isPointerWidth(int64(v.PointerWidth)):
		return invalidf(0, "a pointer takes 1, 2, 4 or 8 bytes, not %d", v.PointerWidth)
	case len(v.Types) == 0 || v.Types[0].Kind != Void:
		return invalidf(0, "the first type must be void")
	case !inRange(v.Main, v.Procs):
		return invalidf(0, "the main procedure does not exist")
	}
	for _, proc := range v.Procs {
		if proc == nil || !inRange(proc.Parent, v.Procs) || !inRange(proc.Result, v.Types) {
			return invalidf(0, "a procedure, its parent or its result type does not exist")
		}
	}
	return nil
}

func (v *validator) types() *InvalidError {
	for id := range v.Types {
		if fault := v.typeFault(&v.Types[id]); fault != "" {
			return &InvalidError{Message: fault, typ: TypeID(id)}
		}
	}
	if _, circular := v.typeOrder(); circular != 0 {
		return &InvalidError{Message: containsItself, typ: circular}
	}
	return nil
}

func (v *validator) typeFault(t *Type) string {
	switch {
	case t.Kind > Block || !inRange(t.Elem, v.Types):
		return "a type's kind or element type does not exist"
	case !isWidth(t.Width) || !isWidth(t.Len) || t.Low < -maxWidth || t.Low > maxWidth:
		return "this type's width or bounds are negative or too large"
	case t.Kind != Block && (t.Array || len(t.Fields) > 0), t.Array && len(t.Fields) > 0:
		return "only an array has elements, and only a record has fields"
	case t.Array && t.Len > 0 && v.Types[t.Elem].Width > t.Width/t.Len:
		return fmt.Sprintf("%d elements do not fit in a width of %d", t.Len, t.Width)
	}
	for _, f := range t.Fields {
		if !inRange(f.Type, v.Types) || !fits(f.Offset, v.Types[f.Type].Width, t.Width) {
			return fmt.Sprintf("field '%s' lies outside its record", f.Name)
		}
	}
	return ""
}

const containsItself = "this type contains itself"

// typeOrder lists the types with each after those that it is made of. If there is no such order,
// circular is a type that contains itself.
func (p *Program) typeOrder() (order []TypeID, circular TypeID) {
	type visit struct {
		id   TypeID
		part int
	}
	open, done := make([]bool, len(p.Types)), make([]bool, len(p.Types))
	var path []visit
	for root := range p.Types {
		if !done[root] {
			path, open[root] = append(path, visit{id: TypeID(root)}), true
		}
		for len(path) > 0 {
			at := &path[len(path)-1]
			part, ok := p.Types[at.id].part(at.part)
			at.part++
			switch {
			case !ok:
				order, done[at.id] = append(order, at.id), true
				path = path[:len(path)-1]
			case done[part]:
			case open[part]:
				return nil, part
			default:
				path, open[part] = append(path, visit{id: part}), true
			}
		}
	}
	return order, 0
}

// part returns the type of t's elements, or of its i-th field.
func (t *Type) part(i int) (TypeID, bool) {
	if i < len(t.Fields) {
		return t.Fields[i].Type, true
	}
	return t.Elem, t.Array && i == 0
}

func (v *validator) nesting() *InvalidError {
	v.entered, v.left = make([]int, len(v.Procs)), make([]int, len(v.Procs))
	clock := 0
	v.walkProcs(func(id ProcID) { clock++; v.entered[id] = clock }, func(id ProcID) { v.left[id] = clock })
	for id, proc := range v.Procs {
		switch {
		case v.entered[id] == 0 || ProcID(id) == Top && proc.Parent != Top:
			return invalidf(proc.Pos, "the procedures around '%s' are nested in each other", proc.Name)
		case v.Procs[proc.Parent].External:
			return invalidf(proc.Pos, "'%s' is nested in an external procedure", proc.Name)
		case !isWidth(proc.Width):
			return invalidf(proc.Pos, "the width %d is negative or too large", proc.Width)
		}
	}
	return nil
}

// encloses reports whether outer is inner or a procedure around it.
func (v *validator) encloses(outer, inner ProcID) bool {
	return v.entered[outer] <= v.entered[inner] && v.entered[inner] <= v.left[outer]
}

func (v *validator) vars() *InvalidError {
	for i := range v.Vars {
		if x := &v.Vars[i]; !inRange(x.Type, v.Types) || !inRange(x.Owner, v.Procs) || x.Role > Undefined {
			return invalidf(x.Pos, "the type, owner or role of '%s' does not exist", x.Name)
		}
	}
	for i := range v.Vars {
		if fault := v.varFault(&v.Vars[i]); fault != "" {
			return invalidf(v.Vars[i].Pos, "%s", fault)
		}
	}
	return nil
}

func (v *validator) varFault(x *Var) string {
	width, owner := v.Types[x.Type].Width, v.Procs[x.Owner]
	switch {
	case x.Role != Undefined && !owner.External && !fits(x.Offset, width, owner.Width):
		return fmt.Sprintf("'%s' takes %d bytes at offset %d, in an area of %d", x.Name, width, x.Offset, owner.Width)
	case x.Role != Undefined && v.Types[x.Type].Kind == Void:
		return fmt.Sprintf("'%s' has type void", x.Name)
	case x.Owner != Top && (x.Init != nil || x.Role == Literal):
		return "only a static variable can have a start value"
	case x.Init == nil:
		return ""
	case x.Role == Undefined:
		return "an undefined variable cannot have a start value"
	}
	for _, d := range x.Init.Items {
		if fault := v.datumFault(d, width); fault != "" {
			return fmt.Sprintf("in the start value of '%s': %s", x.Name, fault)
		}
	}
	return ""
}

func (v *validator) datumFault(d Datum, room int64) string {
	size := len(d.Bytes)
	if d.Kind != Block {
		if c := d.Value.Class(); !d.Kind.isScalar() || c == Temporary || c == Variable {
			return "an item is a string, or a number or an address with a scalar kind"
		}
		if fault := v.valueFault(Top, d.Value, d.Kind); fault != "" {
			return fault
		}
		size = v.Size(d.Kind)
	}
	if !fits(d.Offset, int64(size), room) {
		return fmt.Sprintf("%d bytes at offset %d lie outside it", size, d.Offset)
	}
	return ""
}

func (v *validator) procs() *InvalidError {
	if main := v.Procs[v.Main]; main.External || main.Parent != Top {
		return invalidf(main.Pos, "the main procedure cannot be external or nested")
	}
	isParam := make([]bool, len(v.Vars))
	for id, proc := range v.Procs {
		for _, param := range proc.Params {
			if !inRange(param, v.Vars) || ProcID(id) == Top || v.Vars[param].Owner != ProcID(id) || isParam[param] {
				return invalidf(proc.Pos, "the parameters of '%s' must be distinct variables of its own", proc.Name)
			}
			isParam[param] = true
		}
		if proc.Temps < 0 || proc.External && len(proc.Code) > 0 {
			return invalidf(proc.Pos, "'%s' is external and has code, or has fewer than no temporaries", proc.Name)
		}
		for i := range proc.Code {
			if fault := v.instrFault(ProcID(id), &proc.Code[i]); fault != "" {
				return invalidf(proc.Code[i].Pos, "%s", fault)
			}
		}
	}
	return nil
}
