package handtac

import (
	"strconv"
	"strings"

	"tacc/ir"
)

// declarations are the things that an answer may name, as the source has them.
type declarations struct {
	byName     map[scopedName]ir.VarID   // as listings print it: x.1
	byDeclared map[scopedName][]ir.VarID // as the source spells it, if that is different
	mentions   map[mention]bool
	stored     map[ir.Operand]bool // the values that the source stores
	procs      map[string]ir.ProcID
	spellings  map[string]string // Pascal's names, by their lower case
	strings    map[string]ir.Operand
	constants  map[string]ir.Const  // those with a spelling of their own, without blanks
	casts      map[string]ir.TypeID // likewise without blanks
}

type scopedName struct {
	owner ir.ProcID
	name  string
}

// mention says that the code of a procedure names a variable.
type mention struct {
	proc ir.ProcID
	id   ir.VarID
}

func withoutBlanks(s string) string { return strings.ReplaceAll(s, " ", "") }

func declarationsOf(p *ir.Program) declarations {
	d := declarations{
		byName: map[scopedName]ir.VarID{}, byDeclared: map[scopedName][]ir.VarID{}, mentions: map[mention]bool{},
		stored: map[ir.Operand]bool{}, procs: map[string]ir.ProcID{}, spellings: map[string]string{},
		strings: map[string]ir.Operand{}, constants: map[string]ir.Const{}, casts: map[string]ir.TypeID{},
	}
	for i := range p.Vars {
		d.addVariable(p, ir.VarID(i))
	}
	for i, proc := range p.Procs {
		d.addProcedure(p, ir.ProcID(i), proc)
	}
	for _, c := range p.Consts {
		if c.Text != "" {
			d.constants[withoutBlanks(c.Text)] = c
		}
	}
	speller := p.Speller(&ir.Proc{}, ir.ListingOptions{})
	for id := len(p.Types) - 1; id > 0; id-- {
		d.casts[withoutBlanks(speller.Operand(ir.TypeName.Operand(id)))] = ir.TypeID(id)
	}
	return d
}

func (d *declarations) addVariable(p *ir.Program, id ir.VarID) {
	switch v := &p.Vars[id]; {
	case v.Role == ir.Literal && v.Init != nil && len(v.Init.Items) == 1:
		d.strings[strings.TrimSuffix(v.Init.Items[0].Bytes, "\x00")] = ir.Address.Operand(int(id))
	case v.Role != ir.Literal && v.Role != ir.Scratch:
		d.byName[scopedName{v.Owner, v.Name}] = id
		if key := (scopedName{v.Owner, v.Declared}); v.Declared != v.Name {
			d.byDeclared[key] = append(d.byDeclared[key], id)
		}
		if p.Notation.Pascal {
			d.spellings[strings.ToLower(v.Declared)] = v.Declared
		}
	}
}

func (d *declarations) addProcedure(p *ir.Program, id ir.ProcID, proc *ir.Proc) {
	for _, in := range proc.Code {
		if in.Op == ir.StoreIndex || in.Op == ir.Store {
			d.stored[in.A] = true
		}
		for _, o := range [...]ir.Operand{in.Dst, in.A, in.B} {
			if o.Class() == ir.Variable || o.Class() == ir.Address {
				d.mentions[mention{id, ir.VarID(o.Index())}] = true
			}
		}
	}
	if id == ir.Top {
		return
	}
	d.procs[proc.Name] = id
	if _, taken := d.procs[proc.Declared]; !taken && !isTempName(proc.Declared) {
		d.procs[proc.Declared] = id
	}
	if p.Notation.Pascal {
		d.spellings[strings.ToLower(proc.Declared)] = proc.Declared
	}
}

// isTempName reports whether name is one that people give to temporaries: t1, T_1, _t1, $0, tmp2.
func isTempName(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	switch strings.ToLower(strings.Trim(stem, "_")) {
	case "t", "$", "$t", "tmp", "temp":
		return stem != name
	}
	return false
}

// respelled returns name as a Pascal source has it.
func (d *declarations) respelled(name string) string {
	if spelling, ok := d.spellings[strings.ToLower(name)]; ok && !isTempName(name) {
		return spelling
	}
	return name
}

// declaredVariable returns the source's variable that name means in a procedure. A listing writes
// x.1 for an x that hides another, but a person writes x. So a name is taken as the source would
// take it, unless the text uses the listing's name as well or the procedure uses both variables.
func (b *builder) declaredVariable(proc ir.ProcID, name string) (ir.VarID, bool) {
	d := &b.names
	var scopes []ir.ProcID
	for id := proc; id != ir.Top; id = b.p.Procs[id].Parent {
		scopes = append(scopes, id)
	}
	scopes = append(scopes, ir.Top)
	listed, isListed := ir.VarID(0), false
	for _, owner := range scopes {
		if listed, isListed = d.byName[scopedName{owner, name}]; isListed {
			break
		}
	}
	if isListed && d.mentions[mention{proc, listed}] {
		return listed, true
	}
	for _, owner := range scopes {
		for _, id := range d.byDeclared[scopedName{owner, name}] {
			if d.mentions[mention{proc, id}] && !b.words[b.p.Vars[id].Name] {
				return id, true
			}
		}
	}
	if other := d.respelled(name); !isListed && other != name {
		return b.declaredVariable(proc, other)
	}
	return listed, isListed
}

func (b *builder) procedure(name string) (ir.ProcID, bool) {
	if id, ok := b.procs[name]; ok {
		return id, true
	}
	if id, ok := b.names.procs[name]; ok {
		return id, true
	}
	id, ok := b.names.procs[b.names.respelled(name)]
	return id, ok
}

// isProcedure reports whether the source has code for a procedure of that name.
func (b *builder) isProcedure(name string) bool {
	id, ok := b.procedure(name)
	return ok && !b.p.Procs[id].External
}

// typeKey describes a scalar type or, with a length, an array of them.
type typeKey struct {
	kind   ir.Kind
	length int64
}

// newType returns a type that the source need not have.
func (b *builder) newType(kind ir.Kind, length int64) ir.TypeID {
	id, ok := b.types[typeKey{kind, length}]
	if !ok {
		t := ir.Type{Kind: kind, Width: int64(b.p.Size(kind))}
		if length > 0 {
			t = ir.Type{Kind: ir.Block, Array: true, Len: length, Width: length * t.Width, Elem: b.newType(kind, 0)}
		}
		id = ir.TypeID(len(b.p.Types))
		b.p.Types, b.types[typeKey{kind, length}] = append(b.p.Types, t), id
	}
	return id
}

// namedType returns the type that a cast or a sizeof names.
func (b *builder) namedType(text string) (ir.TypeID, bool) {
	text = withoutBlanks(text)
	if id, ok := b.names.casts[text]; ok {
		return id, true
	}
	if strings.HasSuffix(text, "*") || strings.HasPrefix(text, "pointer") {
		return b.newType(ir.Pointer, 0), true
	}
	for kind, names := range [...]string{ir.Bool: "bool boolean _Bool", ir.Int8: "char signedchar", ir.Uint8: "unsignedchar",
		ir.Int16: "short", ir.Uint16: "unsignedshort", ir.Int32: "int integer", ir.Uint32: "unsigned unsignedint",
		ir.Int64: "long longlong", ir.Uint64: "unsignedlong unsignedlonglong", ir.Float32: "float32", ir.Float64: "real double float"} {
		if text == "" || !strings.Contains(" "+names+" ", " "+text+" ") {
			continue
		}
		for name := range strings.FieldsSeq(names) { // the source's widths come first
			if id, ok := b.names.casts[name]; ok {
				return id, true
			}
		}
		return b.newType(ir.Kind(kind), 0), true
	}
	return 0, false
}

// sizeOf returns the width of a type such as int, int[2][3] or array(3,real).
func (b *builder) sizeOf(text string) (int64, bool) {
	if c, ok := b.names.constants["sizeof("+withoutBlanks(text)+")"]; ok {
		return int64(c.Bits), true
	}
	count := int64(1)
	for {
		var length string
		if rest, ok := strings.CutPrefix(text, "array("); ok {
			length, text, _ = strings.Cut(strings.TrimSuffix(rest, ")"), ",")
		} else if open := strings.LastIndexByte(text, '['); open > 0 && strings.HasSuffix(text, "]") {
			text, length = text[:open], text[open+1:len(text)-1]
		} else {
			id, ok := b.namedType(text)
			return count * b.p.Types[id].Width, ok
		}
		low, high, isRange := strings.Cut(length, "..")
		if !isRange {
			low, high = "1", length
		}
		first, errLow := strconv.ParseInt(low, 10, 32)
		last, errHigh := strconv.ParseInt(high, 10, 32)
		if errLow != nil || errHigh != nil {
			return 0, false
		}
		count *= last - first + 1
	}
}
