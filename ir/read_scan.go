package ir

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"tacc/internal/source"
)

// scanner reads one statement of the text form: a line, and further lines while a brace is open.
// After a mistake it is at the end of the statement, so its callers need not check each step.
type scanner struct {
	file   *source.File
	text   string
	report *source.Report

	token       string // empty at the end of the statement
	start, next int    // where the token starts and ends
	braces      int
	failed      bool
	mistakes    int
}

// maxMistakes is the number of errors that are worth reporting in one file.
const maxMistakes = 20

func isComment(line []byte) bool { return line[0] == '#' || bytes.HasPrefix(line, []byte("//")) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c == '$' || c >= utf8.RuneSelf
}

// wordLength returns the length of the name that s starts with.
func wordLength(s string) int {
	n := 0
	for n < len(s) && (isLetter(s[n]) || n > 0 && (isDigit(s[n]) || s[n] == '.')) {
		n++
	}
	return n
}

func isWord(s string) bool { return s != "" && wordLength(s) == len(s) && utf8.ValidString(s) }

// tokenLength returns the length of the token that s starts with.
func tokenLength(s string) int {
	for _, sign := range [...]string{"...", "..", "->", "==", "!=", "<=", ">=", "<<", ">>", "typed-ops", "column-major"} {
		if sign[0] == s[0] && strings.HasPrefix(s, sign) {
			return len(sign)
		}
	}
	n := 1
	switch {
	case isLetter(s[0]):
		return wordLength(s)
	case isDigit(s[0]):
		for n < len(s) && (isDigit(s[n]) || isLetter(s[n]) || s[n] == '.' && !strings.HasPrefix(s[n:], "..") ||
			(s[n] == '+' || s[n] == '-') && s[n-1]|0x20 == 'e') {
			n++
		}
	case s[0] == '"':
		for ; n < len(s) && s[n] != '\n'; n++ {
			if s[n] == '"' {
				return n + 1
			}
			if s[n] == '\\' && n+1 < len(s) {
				n++
			}
		}
	}
	return n
}

// seek starts on the statement at offset.
func (s *scanner) seek(offset int) {
	s.next, s.braces, s.failed = offset, 0, false
	s.advance()
}

// advance moves to the next token and returns the one it leaves.
func (s *scanner) advance() string {
	left := s.token
	s.skipBlanks()
	s.start = s.next
	if !s.failed && s.next < len(s.text) && s.text[s.next] != '\n' {
		s.next += tokenLength(s.text[s.next:])
	}
	switch s.token = s.text[s.start:s.next]; s.token {
	case "{":
		s.braces++
	case "}":
		s.braces--
	}
	return left
}

func (s *scanner) skipBlanks() {
	for ; s.next < len(s.text); s.next++ {
		switch c := s.text[s.next]; {
		case isComment(s.file.Text[s.next:]):
			comment, _, _ := strings.Cut(s.text[s.next:], "\n")
			s.next += len(comment) - 1
		case c != ' ' && c != '\t' && c != '\r' && (c != '\n' || s.braces <= 0):
			return
		}
	}
}

// peek returns the token after the present one.
func (s *scanner) peek() string {
	ahead := *s
	ahead.advance()
	return ahead.token
}

func (s *scanner) skipRest() {
	for s.token != "" {
		s.advance()
	}
}

func (s *scanner) span() source.Span { return s.file.Span(s.start, s.next) }

// failf reports the statement's first mistake.
func (s *scanner) failf(at source.Span, format string, args ...any) {
	if !s.failed {
		if s.mistakes++; s.mistakes <= maxMistakes {
			s.report.Errorf(at, format, args...)
		}
	}
	s.failed, s.token = true, ""
}

func (s *scanner) expected(what string) {
	if s.token == "" {
		s.failf(s.span(), "expected %s at the end of the line", what)
	} else {
		s.failf(s.span(), "expected %s, found '%.40s'", what, s.token)
	}
}

func (s *scanner) accept(token string) bool {
	if s.token != token {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) expect(token string) {
	if !s.accept(token) {
		s.expected("'" + token + "'")
	}
}

func (s *scanner) expectEnd() {
	if s.token != "" {
		s.expected("the end of the line")
	}
}

// list calls item for each of the items, separated by commas, up to the closing token.
func (s *scanner) list(closing string, item func()) {
	for s.token != closing && s.token != "" {
		if item(); !s.accept(",") {
			break
		}
	}
	s.expect(closing)
}

func (s *scanner) word() string {
	if !isWord(s.token) {
		s.expected("a name")
	}
	return s.advance()
}

func (s *scanner) atString() bool { return strings.HasPrefix(s.token, `"`) }

func (s *scanner) quoted() string {
	text, err := strconv.Unquote(s.token)
	if err != nil {
		s.expected(`a string, with escapes such as \n and \000`)
	}
	s.advance()
	return text
}

// integer reads a width, an offset or a bound.
func (s *scanner) integer() int64 {
	sign := ""
	if s.accept("-") {
		sign = "-"
	}
	n, err := strconv.ParseInt(sign+s.token, 10, 64)
	if err != nil {
		s.expected("an integer")
		return 0
	}
	s.advance()
	return n
}

func (s *scanner) kind() Kind {
	k, ok := kindNamed(s.token)
	if !ok {
		s.expected("a kind such as int32, float64 or pointer")
	}
	s.advance()
	return k
}
