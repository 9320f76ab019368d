package ir

import (
	"strconv"
	"strings"
)

// AssignNames sets the Name of every variable and procedure from its Declared name, so that each
// name in a listing means one thing. The outermost variables and the procedures choose first, then
// the other static variables, then each procedure's own. Procedures that cannot see each other's
// variables may use the same names. A name that is taken, or that belongs to the notation, gets a
// suffix that no identifier has: x.1. Scratch and Literal variables need no name.
func (p *Program) AssignNames() {
	n := namer{index: make(map[string]int32, len(p.Procs))}
	for i := range p.Vars {
		if v := &p.Vars[i]; v.Owner == Top && v.Role == Outermost {
			v.Name = n.take(v.Declared)
		}
	}
	for _, nested := range []bool{false, true} {
		for id, proc := range p.Procs {
			if ProcID(id) != Top && nested == (proc.Parent != Top) {
				proc.Name = n.take(proc.Declared)
			}
		}
	}
	vars := p.varsByOwner()
	marks := make([]int, len(p.Procs))
	p.walkProcs(func(id ProcID) {
		marks[id] = len(n.taken)
		for _, i := range vars[id] {
			if v := &p.Vars[i]; v.isNamed() && (id != Top || v.Role != Outermost) {
				v.Name = n.take(v.Declared)
			}
		}
	}, func(id ProcID) { n.release(marks[id]) })
}

func (v *Var) isNamed() bool { return v.Role != Scratch && v.Role != Literal }

// varsByOwner returns the variables of each procedure, in order.
func (p *Program) varsByOwner() [][]VarID {
	counts := make([]int, len(p.Procs))
	for i := range p.Vars {
		counts[p.Vars[i].Owner]++
	}
	room := make([]VarID, len(p.Vars))
	vars := make([][]VarID, len(p.Procs))
	for id, n := range counts {
		vars[id], room = room[:0:n], room[n:]
	}
	for i := range p.Vars {
		owner := p.Vars[i].Owner
		vars[owner] = append(vars[owner], VarID(i))
	}
	return vars
}

// walkProcs visits Top and the procedures nested in it, calling enter before a procedure's
// children and leave after them.
func (p *Program) walkProcs(enter, leave func(ProcID)) {
	if len(p.Procs) == 0 {
		return
	}
	// Top is nobody's child, so it marks the end of a list.
	child, sibling := make([]ProcID, len(p.Procs)), make([]ProcID, len(p.Procs))
	for id := ProcID(len(p.Procs) - 1); id > Top; id-- {
		parent := p.Procs[id].Parent
		child[parent], sibling[id] = id, child[parent]
	}
	enter(Top)
	for id := Top; ; {
		if next := child[id]; next != Top {
			child[id], id = sibling[next], next
			enter(id)
			continue
		}
		leave(id)
		if id == Top {
			return
		}
		id = p.Procs[id].Parent
	}
}

// namer hands out x, x.1, x.2, … and takes them back in the opposite order.
type namer struct {
	index map[string]int32 // a name's place in uses
	uses  []int32          // how many things in sight have the name
	taken []int32          // the places of the names handed out
}

func (n *namer) take(name string) string {
	name = stem(name)
	i, ok := n.index[name]
	if !ok {
		i = int32(len(n.uses))
		n.index[name] = i
		n.uses = append(n.uses, 0)
		if isReserved(name) {
			n.uses[i] = 1
		}
	}
	if n.uses[i] > 0 {
		name += "." + strconv.Itoa(int(n.uses[i]))
	}
	n.uses[i]++
	n.taken = append(n.taken, i)
	return name
}

// release frees the names taken since len(n.taken) was mark.
func (n *namer) release(mark int) {
	for _, i := range n.taken[mark:] {
		n.uses[i]--
	}
	n.taken = n.taken[:mark]
}

// stem returns name without a suffix of the sort that take adds.
func stem(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && isDigits(name[dot+1:]) {
		return name[:dot]
	}
	if name == "" {
		return "_"
	}
	return name
}

// isReserved reports whether a listing gives name a meaning of its own.
func isReserved(name string) bool {
	switch name {
	case "_", "minus", "uminus", "inttoreal", "realtoint", "goto", "if", "ifFalse", "param", "call",
		"return", "proc", "end", "true", "false", "sizeof", "Inf", "NaN":
		return true
	}
	return isNumbered(name, 't') || isNumbered(name, 'L')
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}
