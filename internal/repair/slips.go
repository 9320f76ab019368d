package repair

import (
	"slices"

	"tacc/internal/lex"
)

// The common slips that no single insertion, deletion or replacement describes well.

// names tries each undeclared name near the error as a misspelt keyword, and as a type.
func (s *search) names() {
	for i := s.bad; i >= max(s.bad-4*lookBack, 0); i-- {
		if !s.isUnknown(i) {
			continue
		}
		if keyword, ok := s.words.nearestKeyword(s.text(i)); ok {
			c := candidate{edits: replace(i, i+1, keyword), cost: ordinaryCost, message: s.misspelt(i, keyword)}
			if c.reach = s.reachAfter(c.edits); c.reach >= s.bad+proof || s.finishesStatement(c) {
				c.cost = misspeltCost
			}
			s.keep(c)
		}
		if i >= s.bad-lookBack {
			s.tryAsType(i)
		}
	}
}

func (s *search) tryAsType(i int) {
	terminal, ok := s.words.terminals[someType]
	if !ok || s.tokens[i].special == terminal {
		return
	}
	if next := s.parser.shift(s.stacks[i], terminal, terminal); next == nil || s.advance(next, i+1) == nil {
		return
	}
	trial := *s.window
	trial.tokens, trial.reached = slices.Clone(s.tokens), map[place]int{}
	for j := i; j < len(trial.tokens); j++ {
		if t := &trial.tokens[j]; t.Kind == lex.ID && t.Name == s.tokens[i].Name {
			t.special = terminal
		}
	}
	c := candidate{typeName: s.text(i), cost: unknownTypeCost, reach: trial.reach(s.stacks[i], i), message: s.unknownType(i)}
	if s.text(i-1) == "," && (s.text(i+1) == "," || s.text(i+1) == ")") {
		c.cost *= 2 // more likely a parameter without a type
	}
	if c.reach > s.bad+1 {
		s.found = append(s.found, c)
	}
}

// operators tries the right spelling of an operator that is read as one or two other tokens.
func (s *search) operators() {
	for _, e := range []edit{{from: s.bad - 1, to: s.bad + 1}, {from: s.bad, to: s.bad + 2}, {from: s.bad, to: s.bad + 1}} {
		if e.from < 0 || e.to >= len(s.tokens) || e.to > e.from+1 && s.tokens[e.from].End != s.tokens[e.from+1].Pos {
			continue
		}
		written := s.spelling(e.from, e.to)
		if word := meant(written); word != "" {
			s.try(candidate{edits: replace(e.from, e.to, word), cost: foreignCost,
				message: errorf(s.span(e.from, e.to), "expected '%s', not '%s'", word, written)})
		}
	}
}

// forCommas tries ';' in place of both commas in "for (a, b, c)".
func (s *search) forCommas() {
	open := s.opener(s.bad, ")")
	if s.text(open-1) != "for" {
		return
	}
	var edits []edit
	for i := open + 1; i < s.bad; i = max(i, s.closer(i)) + 1 {
		if s.text(i) == "," {
			edits = append(edits, replace(i, i+1, ";")...)
		}
	}
	if len(edits) == 2 {
		s.try(candidate{edits: edits, cost: confusedCost,
			message: errorf(s.span(edits[0].from, edits[0].to), "the clauses of a 'for' are separated by ';', not ','")})
	}
}

// parentheses tries them in place of other brackets, and around a condition that has none.
func (s *search) parentheses() {
	for i := s.bad; i >= max(s.bad-lookBack, 0); i-- {
		if end := s.closer(i); end > 0 && (s.text(i) == "[" || s.text(i) == "{") {
			s.try(candidate{edits: append(replace(i, i+1, "("), replace(end, end+1, ")")...),
				cost: bracketsCost + min(s.bad-i, 8), message: s.notParentheses(i, end)})
		}
	}
	if s.bad == 0 || !s.words.isKeyword(s.tokens[s.bad-1].plain) {
		return
	}
	for end := s.statementEnd(s.bad); end > s.bad && end < s.bad+lookBack; end-- {
		c := candidate{edits: append(replace(s.bad, s.bad, "("), replace(end, end, ")")...),
			cost: 2 * bracketsCost, message: s.noParentheses(end)}
		if !s.startsLine(end) {
			c.cost++
		}
		s.try(c)
	}
}

// lexical returns the ways to get past a token that the scanner has refused.
func (s *search) lexical() []candidate {
	from, to := s.badWord()
	base := candidate{message: s.lexicalError(from, to), subject: s.spelling(from, to)}
	problem := lex.Problem(s.tokens[s.bad].Name)
	if problem == lex.OpenComment || problem == lex.TooDeep {
		return []candidate{base}
	}
	if s.operators(); s.found != nil {
		return append(s.found, base)
	}
	s.tryEdit(edit{from, to, nil})
	for _, word := range append(fillers(), "+", "=") {
		s.tryEdit(edit{from, to, []string{word}})
	}
	if problem == lex.OpenString || problem == lex.OpenCharacter || !slices.ContainsFunc(s.found, s.finishesStatement) {
		s.sequences(to)
		s.skips()
	}
	found := append(s.ranked(), base)
	for i := range found {
		found[i].message, found[i].subject = base.message, base.subject
	}
	return found
}

// badWord returns the tokens that make one word with the bad one, as in größe, or its arguments, as
// in __attribute__((packed)).
func (w *window) badWord() (from, to int) {
	from, to = w.bad, w.bad+1
	switch lex.Problem(w.tokens[w.bad].Name) {
	case lex.Unsupported:
		if w.text(to) == "(" {
			to = max(to, w.closer(to)+1)
		}
	case lex.BadCharacter:
		joined := func(a, b int) bool { return a >= 0 && b < len(w.tokens) && w.tokens[a].End == w.tokens[b].Pos }
		if w.text(from) == `"` { // a string, in a language that has other quotes
			for end := to; !w.startsLine(end); end++ {
				if w.text(end) == `"` {
					return from, end + 1
				}
			}
		}
		if w.text(from)[0] != '$' && w.text(from)[0] < 0x80 {
			for joined(to-1, to) && w.text(to) == w.text(from) {
				to++
			}
			break
		}
		if joined(from-1, from) && isWord(w.text(from-1)) {
			from--
		}
		for joined(to-1, to) && (w.isName(to) || w.tokens[to].Kind == lex.Bad && w.tokens[to].Name == w.tokens[w.bad].Name) {
			to++
		}
	}
	return from, to
}
