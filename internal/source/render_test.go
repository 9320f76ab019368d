package source

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// spanOf returns the span of the first part in f.
func spanOf(f *File, part string) Span {
	at := strings.Index(string(f.Text), part)
	return f.Span(at, at+len(part))
}

func TestRender(t *testing.T) {
	long := strings.Repeat("a+", 200)
	for _, c := range []struct{ text, marked, where, line, marks string }{
		{"\n  x = a[i][k];", "[k]", "2:11", "    2 |   x = a[i][k];", "          ^~~"},
		{"\tx\t= yy;", "yy", "1:6", "    1 |         x       = yy;", "                  ^~"},
		{"/*変数e\u0301*/ y", "y", "1:10", "    1 | /*変数e\u0301*/ y", "          ^"},
		{"a ≠ t₁ − b", "t1", "1:5", "    1 | a ≠ t₁ − b", "    ^~"},
		{"a ≠ b", "!=", "1:3", "    1 | a ≠ b", "  ^"},
		{"\x1B[2J y", "y", "1:6", "    1 | <U+001B>[2J y", "            ^"},
		{"a bc\nd", "bc\nd", "1:3", "    1 | a bc", "  ^~"},
		{"é" + long + "y" + long, "y", "1:402", "    1 | ..." + long[:50] + "y" + long[:49] + "...", strings.Repeat(" ", 53) + "^"},
	} {
		r := NewReport()
		r.Errorf(spanOf(mustAdd(t, r.Files, c.text, C), c.marked), "bad")
		if want := "x.c:" + c.where + ": error: bad\n" + c.line + "\n      | " + c.marks; r.Error() != want {
			t.Errorf("got\n%s\nwant\n%s", r, want)
		}
	}
}

func TestNotesColourAndJSON(t *testing.T) {
	r := NewReport()
	f := mustAdd(t, r.Files, "a\nbb", C)
	r.Warnf(f.Span(2, 4), "odd \a").Notef(f.Span(0, 0), "here").Notef(Span{}, "try")
	if want := "x.c:2:1: warning: odd <U+0007>\n    2 | bb\n      | ^~\nx.c:1:1: note: here\nnote: try\n"; r.Text(false) != want {
		t.Errorf("got\n%s", r)
	}
	if !strings.Contains(r.Text(true), "\x1B[1;35mwarning:") {
		t.Errorf("no colour in %q", r.Text(true))
	}
	got, err := json.Marshal(r.Messages()[0].Notes)
	want := `[{"file":"x.c","line":1,"column":1,"endLine":1,"endColumn":1,"severity":"note","message":"here"},{"severity":"note","message":"try"}]`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestReportStops(t *testing.T) {
	r := NewReport()
	for i := range 30 {
		if r.Full() != (i >= 20) {
			t.Fatalf("Full is %v after %d errors", r.Full(), i)
		}
		r.Errorf(Span{}, "bad").Notef(Span{}, "why")
	}
	if text := r.Error(); strings.Count(text, "error:") != 20 || !strings.HasSuffix(text, "stopped after 20 errors") {
		t.Errorf("got\n%s", text)
	}
}

func TestDerivedPositions(t *testing.T) {
	s := new(Set)
	header, err := s.AddBuiltin("<h>", []byte("int f;"))
	if err != nil {
		t.Fatal(err)
	}
	user := mustAdd(t, s, "\nx = NEG(arg);", C)
	var b Builder
	b.Copy(header.Text, header.Base)
	b.Copy([]byte("\nx = "), user.Base)
	b.Replace([]byte("(0-"), spanOf(user, "NEG(arg)"))
	b.Copy([]byte("arg"), spanOf(user, "arg").Pos)
	b.Replace([]byte(")"), spanOf(user, "NEG(arg)"))
	derived, err := s.Derive("x.c", &b)
	if err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]string{"0": "NEG(arg)", "arg": "arg", "x = (": "x = NEG(arg)", "0-arg": "NEG(arg)"} {
		span := spanOf(derived, part)
		if s.Resolve(span) != spanOf(user, want) || s.Builtin(span.Pos) {
			t.Errorf("%q does not resolve to the user's %q", part, want)
		}
	}
	if p := spanOf(derived, "f").Pos; !s.Builtin(p) || s.Position(p) != (Position{"<h>", 1, 5}) {
		t.Errorf("f is at %v", s.Position(p))
	}
}

func TestNearest(t *testing.T) {
	names := []string{"total", "count", "x", "N", "sum2", "sum1"}
	for word, want := range map[string]string{"cuont": "count", "totl": "total", "n": "N", "y": "", "sum": "sum1", "index": ""} {
		if got, ok := Nearest(word, slices.Values(names)); got != want || ok != (want != "") {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}
