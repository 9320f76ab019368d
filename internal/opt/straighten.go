package opt

import (
	"tacc/internal/flow"
	"tacc/ir"
)

// straighten moves code that only jumps reach to just after a goto that leads there, which makes
// that a jump to the next instruction. One pass of translation leaves such code behind wherever
// the source is not in the order of execution, as with the step of a for loop.
//
// What moves is a run: the instructions from one that nothing falls into, up to a goto or return.
func straighten(u *unit) {
	ends := map[int]int{} // the last instruction of each run that may move, by its first
	for i, start := 0, 0; i < len(u.code); i++ {
		if in := u.code[i]; !flow.FallsThrough(in.Op) && in.Dst != ir.Label.Operand(i+1) {
			if start > 0 {
				ends[start] = i
			}
			start = i + 1
		}
	}
	pulls, pulled := map[int]int{}, map[int]bool{} // the run that each goto pulls; the ends of those runs
	for i, in := range u.code {
		if end, ok := ends[in.Dst.Index()]; in.Op == ir.Goto && ok && !pulled[end] && u.leadsOn(i) {
			pulls[i], pulled[end] = in.Dst.Index(), true
		}
	}
	for i := range u.code {
		if _, ok := pulls[i]; !ok || pulled[i] {
			continue
		}
		move := edit{at: i, place: after, reason: because("moved here, to follow the jump that leads to it")}
		for start, ok := pulls[i]; ok; start, ok = pulls[ends[start]] {
			why := because("moved to follow the jump that leads to it")
			for j := start; j <= ends[start]; j++ {
				move.code, move.moved = append(move.code, u.code[j]), append(move.moved, j)
				u.replace(j, why)
				why = reason{}
			}
		}
		u.edits = append(u.edits, move)
	}
}

// leadsOn reports whether the goto at i neither closes a loop nor leaves one.
func (u *unit) leadsOn(i int) bool {
	from, to := u.graph.BlockOf(i), u.graph.BlockOf(u.code[i].Dst.Index())
	if !u.graph.Reachable(from) || u.dominators().Dominates(to, from) {
		return false
	}
	if flow.FallsThrough(u.graph.Last(from - 1).Op) {
		from-- // the block of a break is outside its loop, but the test before it is inside
	}
	loop := u.loops().Innermost[from]
	return loop == nil || u.loops().Contains(loop, to)
}
