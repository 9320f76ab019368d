package repair

import (
	"slices"

	"tacc/internal/source"
)

// Some errors are no slips: they are C that tacc leaves out, or C++. Those are refused by name.

// idiom returns the refusal of the construct that the error lies in, if it is one of those.
func (w *window) idiom() (candidate, bool) {
	if _, isC := w.words.terminals["{"]; !isC {
		return candidate{}, false
	}
	for _, recognise := range []func() candidate{w.cPlusPlus, w.oldDefinition, w.gnuWord, w.gnuOperator, w.bareLabel} {
		if c := recognise(); c.message != nil {
			return c, true
		}
	}
	return candidate{}, false
}

// has reports whether the tokens from i on are these words.
func (w *window) has(i int, words ...string) bool {
	for j, word := range words {
		if w.text(i+j) != word {
			return false
		}
	}
	return true
}

// cPlusPlus gives up, since the rest of such a program would give message after message.
func (w *window) cPlusPlus() candidate {
	for i := max(w.statementStart(w.bad), w.bad-lookBack); i <= w.bad; i++ {
		if w.has(i, "using", "namespace") || w.has(i, "std", ":", ":") || w.isUnknown(i) && (w.has(i, "template", "<") ||
			w.has(i, "public", ":") || w.has(i, "private", ":") || w.has(i, "vector", "<") || w.text(i) == "new" && isWord(w.text(i+1))) {
			return candidate{message: errorf(w.span(i, i+1), "this looks like C++, and tacc translates C").
				Notef(source.Span{}, "C has printf and scanf in <stdio.h>, and malloc in <stdlib.h>")}
		}
	}
	return candidate{}
}

// oldDefinition recognises "main() {" and "int f(a, b) int a, b; {".
func (w *window) oldDefinition() candidate {
	start := w.statementStart(w.bad)
	open := start
	for open < w.bad && w.text(open) != "(" {
		open++
	}
	end := w.closer(open)
	if w.text(open) != "(" || !w.isName(open-1) || end < 0 || w.bad > end+1 || w.opener(start, "}") >= 0 {
		return candidate{}
	}
	var c candidate
	name := open - 1
	if _, misspelt := w.words.nearestKeyword(w.text(name)); name == start && !misspelt {
		c.edits = replace(name, name, "int")
	} else if name == start {
		return candidate{}
	}
	if body := w.oldBody(open, end); body > 0 {
		c.edits = append(c.edits, replace(open+1, body, ")")...)
		c.message = errorf(w.span(name, end+1), "old-style (K&R) definitions are not supported").
			Notef(source.Span{}, "give each parameter its type in the list, as in '%s(int %s)'", w.text(name), w.text(open+1))
	} else if name == start && w.text(end+1) == "{" {
		c.message = errorf(w.span(name, open), "%s needs a result type: implicit int is not supported", w.quote(name)).
			Notef(source.Span{}, "write 'int %s' or 'void %[1]s'", w.text(name))
	}
	return c
}

// oldBody returns the '{' after parentheses that hold only names and after those names' declarations, or 0.
func (w *window) oldBody(open, end int) int {
	var names []string
	for i := open + 1; i <= end; i += 2 {
		if !w.isName(i) || w.tokens[i].special != w.tokens[i].plain || i+1 != end && w.text(i+1) != "," {
			return 0
		}
		names = append(names, w.text(i))
	}
	body, declares := end+1, false
	for ; w.text(body) != "{" && w.text(body) != "=" && w.text(body) != ""; body++ {
		declares = declares || slices.Contains(names, w.text(body))
	}
	if w.text(body) != "{" || body > end+1 && (!declares || w.text(body-1) != ";") {
		return 0
	}
	return body
}

// gnuWord recognises typeof(…) and asm (…).
func (w *window) gnuWord() candidate {
	for i := max(w.statementStart(w.bad), w.bad-lookBack); i <= w.bad; i++ {
		open := i + 1
		for w.text(open) == "volatile" || w.text(open) == "__volatile__" {
			open++
		}
		if !w.isUnknown(i) || w.text(open) != "(" || w.closer(open) < 0 {
			continue
		}
		refusal := errorf(w.span(i, i+1), "%s is not supported", w.quote(i))
		switch w.text(i) {
		case "typeof", "__typeof":
			return candidate{edits: replace(i, w.closer(open)+1, someType), message: refusal}
		case "asm", "__asm":
			return candidate{edits: replace(i, w.closer(open)+1), message: refusal}
		}
	}
	return candidate{}
}

// gnuOperator recognises ({ … }), a ?: b and case 1 ... 9.
func (w *window) gnuOperator() candidate {
	switch i := w.bad; {
	case w.has(i-1, "(", "{") && w.has(w.closer(i)-1, ";", "}", ")"):
		return candidate{edits: replace(i, w.closer(i)+1, someName),
			message: errorf(w.span(i-1, i+1), "statement expressions are not supported")}
	case w.has(i-1, "?", ":") && w.tokens[i-1].End == w.tokens[i].Pos:
		return candidate{edits: replace(i, i, someName),
			message: errorf(w.span(i-1, i+1), "'?:' without a middle operand is not supported").Notef(source.Span{}, "write 'a ? a : b'")}
	case w.has(i, "...") && (w.has(i-2, "case") || w.has(i-3, "case")) && (w.has(i+2, ":") || w.has(i+3, ":")):
		return candidate{edits: replace(i, i+1, ":", "case"),
			message: errorf(w.span(i, i+1), "case ranges are not supported").Notef(source.Span{}, "give each value a 'case' of its own")}
	}
	return candidate{}
}

// bareLabel recognises a label that is followed by a declaration or by the end of its block.
func (w *window) bareLabel() candidate {
	i := w.bad
	if w.isName(i) && w.isName(i-1) && w.tokens[i-1].special != w.tokens[i-1].plain {
		i-- // no statement starts with a type, so the parser has taken its name for a variable
	}
	if w.text(i-1) != ":" || w.insert(w.stacks[i], "if") == nil {
		return candidate{}
	}
	var d *source.Diagnostic
	switch reach := w.reach(w.insert(w.stacks[i], ";"), i); {
	case w.text(i) == "}" && reach > i:
		d = errorf(w.span(i-1, i), "a label cannot end a block")
	case isWord(w.text(i)) && w.text(i) != "else" && reach > w.statementEnd(i):
		d = errorf(w.span(i, i+1), "a declaration cannot come straight after a label")
	default:
		return candidate{}
	}
	return candidate{edits: replace(i, i, ";"), message: d.Notef(source.Span{}, "put a ';' after the ':'")}
}
