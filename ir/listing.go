package ir

import (
	"io"
	"runtime"
	"sync"

	"tacc/internal/source"
)

// ListingOptions selects one of the book's two ways to label instructions (2e Fig. 6.9).
type ListingOptions struct {
	// Numbered gives every instruction a number, in place of labels where jumps land. The numbers
	// count from Start and run on from one procedure to the next.
	Numbered bool
	Start    int
}

// Line is one line of a listing.
type Line struct {
	// Label is L1 or 100, without the colon, or empty.
	Label string
	// Text is the instruction. It is empty where a label stands alone at the end.
	Text string
	Pos  source.Pos
}

// Lines returns the listing of proc without its header. Line i is proc.Code[i]; one more line
// follows if a jump goes to the end. A numbered listing starts at o.Start.
func (p *Program) Lines(proc *Proc, o ListingOptions) []Line {
	s := &Speller{p: p}
	s.reset(proc, o)
	lines := make([]Line, proc.LineCount())
	for i := range lines {
		if s.hasLabel(i) {
			lines[i].Label = s.Operand(Label.Operand(i))
		}
		if i < len(proc.Code) {
			lines[i].Text, lines[i].Pos = s.Instr(proc.Code[i]), proc.Code[i].Pos
		}
	}
	return lines
}

// LineCount returns the number of instructions, plus one if a jump goes to the end of the code.
func (proc *Proc) LineCount() int {
	end := Label.Operand(len(proc.Code))
	for i := range proc.Code {
		if proc.Code[i].Dst == end {
			return len(proc.Code) + 1
		}
	}
	return len(proc.Code)
}

// Listed returns the procedures that have code, in the order of a listing: Top comes last.
func (p *Program) Listed() []ProcID {
	ids := make([]ProcID, 0, len(p.Procs))
	for id, proc := range p.Procs {
		if ProcID(id) != Top && !proc.External {
			ids = append(ids, ProcID(id))
		}
	}
	return append(ids, Top)
}

// Header returns the line that opens a procedure in a listing: proc name(a, b). Top has none.
func (p *Program) Header(id ProcID) string {
	if id == Top {
		return ""
	}
	s := &Speller{p: p}
	return string(s.appendHeader(nil, id))
}

// WriteListing writes the program as the book prints it.
func (p *Program) WriteListing(w io.Writer, o ListingOptions) error {
	chunks := p.chunks(o)
	workers := min(runtime.GOMAXPROCS(0), len(chunks))
	// Each worker formats every so-manyth chunk, and writes it when the one before has been
	// written. The turn to write carries the first error.
	turns := make([]chan error, len(chunks)+1)
	for i := range turns {
		turns[i] = make(chan error, 1)
	}
	work := func(first int) {
		s := &Speller{p: p}
		var b []byte
		for i := first; i < len(chunks); i += workers {
			b = s.appendChunk(b[:0], chunks[i])
			err := <-turns[i]
			if err == nil {
				_, err = w.Write(b)
			}
			turns[i+1] <- err
		}
	}
	turns[0] <- nil
	var others sync.WaitGroup
	for first := 1; first < workers; first++ {
		others.Go(func() { work(first) })
	}
	work(0)
	others.Wait()
	return <-turns[len(chunks)]
}

// chunk is a run of procedures that is formatted and written as one piece.
type chunk struct {
	procs   []ProcID
	options ListingOptions
}

func (p *Program) chunks(o ListingOptions) []chunk {
	const instrsPerChunk = 8192
	var chunks []chunk
	for ids := p.Listed(); len(ids) > 0; {
		c, n := chunk{options: o}, 0
		for size := 0; n < len(ids) && size < instrsPerChunk; n++ {
			proc := p.Procs[ids[n]]
			size += 1 + len(proc.Code)
			if o.Numbered {
				o.Start += proc.LineCount()
			}
		}
		c.procs, ids = ids[:n], ids[n:]
		chunks = append(chunks, c)
	}
	return chunks
}

func (s *Speller) appendChunk(b []byte, c chunk) []byte {
	for _, id := range c.procs {
		proc := s.p.Procs[id]
		s.reset(proc, c.options)
		if id == Top {
			b = s.appendCode(b, 0)
		} else {
			b = append(s.appendHeader(b, id), '\n')
			b = append(s.appendCode(b, len("L1: ")), "end\n"...)
		}
		if c.options.Numbered {
			c.options.Start += proc.LineCount()
		}
	}
	return b
}

func (s *Speller) appendHeader(b []byte, id ProcID) []byte {
	proc := s.p.Procs[id]
	b = append(s.appendOperand(append(b, "proc "...), Procedure.Operand(int(id))), '(')
	separator := ""
	for _, param := range proc.Params {
		b, separator = s.appendVar(append(b, separator...), param), ", "
	}
	if proc.Variadic {
		b = append(append(b, separator...), "..."...)
	}
	return append(b, ')')
}

// appendCode spells the instructions in a column that clears the labels and the margin.
func (s *Speller) appendCode(b []byte, margin int) []byte {
	const blanks = "                        " // as wide as any label
	code := s.proc.Code
	margin = max(margin, s.labelWidth())
	for i := range code {
		start := len(b)
		if s.hasLabel(i) {
			b = append(s.appendLabel(b, i), ':', ' ')
		}
		b = append(b, blanks[:max(0, margin-(len(b)-start))]...)
		b = append(s.appendInstr(b, &code[i]), '\n')
	}
	if s.labels[len(code)] != 0 {
		b = append(s.appendLabel(b, len(code)), ':', '\n')
	}
	return b
}

func (s *Speller) hasLabel(index int) bool { return s.options.Numbered || s.labels[index] != 0 }

// labelWidth returns the room that the last label takes, with its colon and a blank.
func (s *Speller) labelWidth() int {
	var room [24]byte
	switch {
	case s.options.Numbered:
		return len(appendInt(room[:0], s.options.Start+len(s.proc.Code)-1)) + len(": ")
	case s.labelCount > 0:
		return len(appendInt(room[:0], int(s.labelCount))) + len("L: ")
	}
	return 0
}
