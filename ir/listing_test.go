package ir

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func temp(n int) Operand     { return Temporary.Operand(n) }
func variable(n int) Operand { return Variable.Operand(n) }
func label(n int) Operand    { return Label.Operand(n) }
func number(n int) Operand   { return Immediate.Operand(n) }

func listing(t *testing.T, p *Program, o ListingOptions) string {
	t.Helper()
	var b strings.Builder
	if err := p.WriteListing(&b, o); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestAssignNames(t *testing.T) {
	p := &Program{
		Procs: []*Proc{{}, {Declared: "g", Parent: 2}, {Declared: "f"}, {Declared: "g"}, {Declared: "call"}},
		Vars: []Var{
			{Declared: "x"}, {Declared: "x", Role: Outermost}, {Declared: "t1", Role: Outermost},
			{Declared: "i", Owner: 1}, {Declared: "i", Owner: 2}, {Declared: "i", Owner: 3},
			{Declared: "x", Owner: 3}, {Declared: "f", Owner: 3}, {Declared: "L2", Owner: 3},
			{Declared: "x.1", Owner: 4}, {Owner: 4}, {Declared: "t", Owner: 4},
		},
	}
	p.AssignNames()
	var got []string
	for _, proc := range p.Procs[1:] {
		got = append(got, proc.Name)
	}
	for _, v := range p.Vars {
		got = append(got, v.Name)
	}
	want := strings.Fields("g.1 f g call.1  x.1 x t1.1  i.1 i i  x.2 f.1 L2.1  x.2 _.1 t")
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestListing(t *testing.T) {
	p := &Program{
		Vars: []Var{{Name: "x"}, {Name: "n", Owner: 1}, {Role: Scratch}},
		Procs: []*Proc{
			{Temps: 3, TempNames: []string{1: "t2"}, Code: []Instr{
				{Op: If, A: variable(0), Dst: label(4)},
				{Op: Call, Dst: variable(2), A: Procedure.Operand(1), B: number(0)},
				{Op: Add, Dst: temp(2), A: temp(1), B: temp(0)},
				{Op: IfFalse, Rel: Lt, A: temp(2), B: number(-1), Dst: label(1)},
			}},
			{Name: "f", Params: []VarID{1}, Variadic: true, Code: []Instr{{Op: Goto, Dst: label(2)}, {Op: Return}}},
			{Name: "puts", External: true},
		},
	}
	for o, want := range map[ListingOptions]string{
		{}: `proc f(n, ...)
    goto L1
    return
L1:
end
    if x goto L2
L1: t1 = call f, 0
    t3 = t2 + t4
    ifFalse t3 < -1 goto L1
L2:
`,
		{Numbered: true, Start: 96}: `proc f(n, ...)
96: goto 98
97: return
98:
end
99:  if x goto 103
100: t1 = call f, 0
101: t3 = t2 + t4
102: ifFalse t3 < -1 goto 100
103:
`} {
		if got := listing(t, p, o); got != want {
			t.Errorf("%+v: got\n%swant\n%s", o, got, want)
		}
	}
	want := []Line{{Text: "goto L1"}, {Text: "return"}, {Label: "L1"}}
	if got := p.Lines(p.Procs[1], ListingOptions{}); !slices.Equal(got, want) {
		t.Errorf("got lines %v, want %v", got, want)
	}
}

func TestFormat(t *testing.T) {
	p := &Program{
		Types: []Type{{}, {Kind: Float64, Name: "float"}, {Kind: Pointer, Elem: 1}},
		Vars: []Var{{Declared: "x"},
			{Role: Literal, Init: &Data{Items: []Datum{{Kind: Block, Bytes: "é\"\n\x001\xff\x00"}}}}},
	}
	x, t1 := variable(0), temp(0)
	first, pascal := Notation{FirstEdition: true}, Notation{FirstEdition: true, Pascal: true, TypedOps: true}
	for _, c := range []struct {
		notation Notation
		in       Instr
		want     string
	}{
		{Notation{}, Instr{Op: Neg, Dst: t1, A: x}, "t1 = minus x"},
		{first, Instr{Op: Neg, Dst: t1, A: x}, "t1 := uminus x"},
		{Notation{}, Instr{Op: Convert, Kind: Float64, From: Int32, Dst: t1, A: x, B: TypeName.Operand(1)}, "t1 = (float) x"},
		{Notation{}, Instr{Op: Convert, Kind: Pointer, From: Int32, Dst: t1, A: x, B: TypeName.Operand(2)}, "t1 = (float *) x"},
		{first, Instr{Op: Convert, Kind: Float64, From: Int32, Dst: t1, A: x}, "t1 := inttoreal x"},
		{first, Instr{Op: Convert, Kind: Int8, From: Int32, Dst: t1, A: x}, "t1 := (char) x"},
		{pascal, Instr{Op: Div, Kind: Int32, Dst: t1, A: x, B: x}, "t1 := x div x"},
		{pascal, Instr{Op: Div, Kind: Float64, Dst: t1, A: x, B: p.Real(2)}, "t1 := x real/ 2.0"},
		{pascal, Instr{Op: Sub, Kind: Pointer, Dst: t1, A: Address.Operand(0), B: number(84)}, "t1 := &x int- 84"},
		{pascal, Instr{Op: If, Rel: Ne, Dst: label(-1), A: x, B: x}, "if x <> x goto _"},
		{Notation{}, Instr{Op: Compare, Dst: t1, A: x}, "t1 = x != 0"},
		{Notation{}, Instr{Op: StoreIndex, Dst: x, B: t1, A: p.Real(math.Copysign(0, -1))}, "x[t1] = -0.0"},
		{Notation{}, Instr{Op: Store, Dst: x, A: p.Real(1e100)}, "*x = 1e+100"},
		{Notation{}, Instr{Op: Return, A: p.Real(math.NaN())}, "return NaN"},
		{Notation{}, Instr{Op: Return, A: p.Constant(Const{Bits: 97, Text: "'a'"})}, "return 'a'"},
		{Notation{}, Instr{Op: Param, A: Address.Operand(1)}, `param "é\"\n\0001\377"`},
		{Notation{}, Instr{Op: Goto, Dst: label(7)}, "goto 7"},
	} {
		p.Notation = c.notation
		if got := p.Format(&Proc{}, c.in, nil); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

// manyProcs returns n procedures of 80 instructions and 8 variables each.
func manyProcs(n int) *Program {
	p := &Program{Procs: []*Proc{{}}}
	for id := 1; id <= n; id++ {
		proc := &Proc{Declared: "f" + strconv.Itoa(id), Temps: 40}
		first := len(p.Vars)
		for _, name := range strings.Fields("a b i j sum count left right") {
			p.Vars = append(p.Vars, Var{Declared: name, Owner: ProcID(id)})
		}
		for i := range 40 {
			next := Instr{Op: Copy, Dst: variable(first + i%8), A: temp(i)}
			if i%4 == 0 {
				next = Instr{Op: If, Rel: Lt, Dst: label(2 * i), A: temp(i), B: number(100)}
			}
			proc.Code = append(proc.Code, Instr{Op: Add, Dst: temp(i), A: variable(first + i%7), B: number(i)}, next)
		}
		p.Procs = append(p.Procs, proc)
	}
	p.AssignNames()
	return p
}

func TestChunksAreWrittenInOrder(t *testing.T) {
	next := 0
	for line := range strings.Lines(listing(t, manyProcs(500), ListingOptions{Numbered: true})) {
		if n, _, ok := strings.Cut(line, ":"); ok {
			if n != strconv.Itoa(next) {
				t.Fatalf("line %s stands where %d should", n, next)
			}
			next++
		}
	}
	if next != 500*80 {
		t.Errorf("got %d instructions, want %d", next, 500*80)
	}
}

func TestListingReportsWriteError(t *testing.T) {
	r, w := io.Pipe()
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	if err := manyProcs(500).WriteListing(w, ListingOptions{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

func BenchmarkAssignNames(b *testing.B) {
	p := manyProcs(10000)
	for b.Loop() {
		p.AssignNames()
	}
}

func BenchmarkWriteListing(b *testing.B) {
	p := manyProcs(10000)
	b.ReportAllocs()
	for b.Loop() {
		if err := p.WriteListing(io.Discard, ListingOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
