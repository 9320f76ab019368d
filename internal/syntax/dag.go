package syntax

import (
	"strconv"

	"tacc/internal/graph"
	"tacc/internal/table"
)

// DAG is the array of records of 2e Fig. 6.6. A record's value number is its place, counted from 1.
type DAG struct {
	records []record
	numbers map[signature]int
}

// record is a leaf with its lexeme, or an operator with the value numbers of up to two operands.
type record struct {
	op, lexeme  string
	left, right int
}

type signature struct {
	record
	version int
}

// DAG numbers the values of the program by Algorithm 6.3 of 2e. A name gets a new leaf whenever it
// may have changed, and so does all that is computed from it.
func (p *Program) DAG() *DAG {
	d := &DAG{numbers: map[signature]int{}}
	var stack []int
	for _, s := range p.statements {
		s.Walk(nil, func(tree *graph.Tree, _ int) {
			from := len(stack) - len(tree.Children)
			stack = append(stack[:from], d.add(tree.Label, p.nodes[tree], stack[from:]))
		})
	}
	return d
}

// add returns the value number of a node. Operands beyond the second hang on a chain of commas.
func (d *DAG) add(label string, n node, operands []int) int {
	if n.leaf != "" {
		return d.number(signature{record{op: n.leaf, lexeme: n.spelling}, n.version}, label)
	}
	r := record{op: label}
	for i := len(operands) - 1; i > 0; i-- {
		if r.right == 0 {
			r.right = operands[i]
		} else {
			r.right = d.number(signature{record: record{op: ",", left: operands[i], right: r.right}}, "")
		}
	}
	if len(operands) > 0 {
		r.left = operands[0]
	}
	return d.number(signature{r, n.version}, "")
}

// number finds a signature in the hash table, or else makes its record.
func (d *DAG) number(key signature, lexeme string) int {
	if d.numbers[key] == 0 {
		d.records = append(d.records, record{key.op, lexeme, key.left, key.right})
		d.numbers[key] = len(d.records)
	}
	return d.numbers[key]
}

// Table returns the records as the book prints them.
func (d *DAG) Table() *table.Table {
	t := table.New("n", "op", "left", "right")
	for i, r := range d.records {
		var left, right any
		if r.lexeme != "" {
			left = r.lexeme
		} else if r.left != 0 {
			left = r.left
		}
		if r.right != 0 {
			right = r.right
		}
		t.Add(i+1, r.op, left, right)
	}
	return t
}

// Graph returns the DAG for drawing, with each node's value number before its label.
func (d *DAG) Graph() *graph.Graph {
	g := &graph.Graph{Ordered: true}
	for i, r := range d.records {
		label := r.op
		if r.lexeme != "" {
			label = r.lexeme
		}
		g.AddNode(strconv.Itoa(i+1)+": "+label, graph.Ellipse)
		for _, operand := range [...]int{r.left, r.right} {
			if operand != 0 {
				g.AddEdge(i, operand-1, "")
			}
		}
	}
	return g
}
