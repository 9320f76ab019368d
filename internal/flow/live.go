package flow

import (
	"context"

	"tacc/ir"
)

// Liveness is the live-variable problem (2e §9.2.5), over sets of Names.
type Liveness struct {
	graph *Graph
	names *Names
	// What is read without being named: by a call, by a load through a pointer, and after the return.
	byCall, byLoad, atExit *Vector
}

// NewLiveness sets up the problem for a procedure.
func NewLiveness(g *Graph, ns *Names) *Liveness {
	l := &Liveness{g, ns, NewSet(ns.Len()), NewSet(ns.Len()), NewSet(ns.Len())}
	for name := ns.From(Observed); name < ns.Len(); name++ {
		l.byCall.Add(name)
		if name >= ns.From(Aliased) {
			l.byLoad.Add(name)
		}
		v := &ns.prog.Vars[ns.Operand(name).Index()]
		if ns.id == ir.Top || v.Owner != ns.id || v.Role == ir.Outermost {
			l.atExit.Add(name)
		}
	}
	return l
}

// Step changes live from the names that are live after in to those that are live before it.
func (l *Liveness) Step(in *ir.Instr, live *Vector) {
	if target := l.names.Target(in); target != ir.None && l.names.Kind(target) != ir.Block {
		live.Remove(l.names.Index(target))
	}
	for _, o := range Inputs(in) {
		if name := l.names.Index(*o); name >= 0 {
			live.Add(name)
		}
	}
	if in.Op == ir.Call {
		live.Merge(l.byCall, Union)
	} else if l.names.LoadsThroughPointer(in) {
		live.Merge(l.byLoad, Union)
	}
}

// Problem returns the problem in the form that Solve takes.
func (l *Liveness) Problem() Problem {
	return Problem{Backward: true, Boundary: l.atExit, Meet: Union, Transfer: func(b int, live *Vector) {
		block := &l.graph.Blocks[b]
		for i := block.End - 1; i >= block.Start; i-- {
			l.Step(&l.graph.Code[i], live)
		}
	}}
}

// Solve returns the names that are live at the top and the bottom of each block.
func (l *Liveness) Solve(ctx context.Context) Solution { return Solve(ctx, l.graph, l.Problem()) }
