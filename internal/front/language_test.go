package front

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestLanguageOf(t *testing.T) {
	for lang, texts := range map[string][]string{
		"pascal": {
			"x := 1", "x ≔ 1", "{ it's } x := 1", `write('"'); x := 1`, "program p; begin end.", "(* c *) VAR x : integer",
			"proc p; p", "procedure P is begin end", "type v is int", "const n = 3", "begin writeln end.", "writeln(1)",
			"x : real", "a, b : int;", "p : ↑integer", "a : array [3] of real", "r : record f : real end", "d : 1..5",
			"a < b or c < d and e < f", "not a", "a <= b and not c", "(a + b) div 2", "a <> b", "if a = b then f(1)", "while a do f(x)",
			"call p(a, b)", "s : set of char", "i in [1, 3..5]",
		},
		"book": {
			"", "x = 1", `puts("a := b");`, `puts("\" := ");`, "x = 1; // x := 1", "/* x := 1 */ x = 1", `c = '"'; s = ":=";`,
			"L: x = 1;", "L: int x;", "L: array[1] = 2;", "begin = 1;", "begin: x = 1;", "var = 1;", "type[1] = 2;", "proc(1);",
			"const int n = 3;", "{ int x; x = 1; }", "record { int f; } r;", "a, b = 1;",
			"a + mod", "div(a, b) + mod * 2", "x = a or b", "if (a == b) then f(1)", "a && b or c", "do f(); while (a)",
			"call(p)", "L: set = 1;", "a + in[1]",
		},
	} {
		for _, text := range texts {
			if got := languageOf(Source{Name: "exercise", Text: []byte(text)}); got != lang {
				t.Errorf("%q is taken for %s", text, got)
			}
		}
	}
}

// FuzzPascal wants every text either refused or translated into valid code.
func FuzzPascal(f *testing.F) {
	paths, _ := filepath.Glob("../../testdata/*/*.pas") // the pattern is sound
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text, false)
	}
	f.Add([]byte("proc p; q : ^record k : integer end; if a < b or c then x := y[q^.k] else f(x)"), true)
	f.Add(slices.Clip([]byte("var a : ; b : ; c : ; d : ; begin end.")), false) // the repairs put in names
	f.Fuzz(func(t *testing.T, text []byte, implicit bool) {
		job, err := Load(t.Context(), Options{Lang: "pascal", Implicit: implicit}, Source{Name: "fuzz.pas", Text: text})
		if err != nil || job.IsCode() {
			return
		}
		if p := job.Translate(Hooks{}).Program; p != nil {
			if err := p.Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
