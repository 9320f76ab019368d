package tacc_test

import (
	"errors"
	"path/filepath"
	"testing"

	"tacc"
)

func FuzzBook(f *testing.F)   { fuzzTranslation(f, "book", "*.txt", "*.c") }
func FuzzC(f *testing.F)      { fuzzTranslation(f, "c", "*.c") }
func FuzzPascal(f *testing.F) { fuzzTranslation(f, "pascal", "*.pas") }

// fuzzTranslation wants any text to give either errors or a valid program.
func fuzzTranslation(f *testing.F, lang string, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join("testdata", "*", pattern)) // the pattern is sound
		for _, path := range paths {
			f.Add(readFile(f, path), false)
		}
	}
	for _, exercise := range []string{
		"a = b[i][j] * -c + f(x, 1.5)", "if (a < b || !c) x = *p; else while (x) x--;", "int f(a) int a; { l: int b = ({ 1; }); }",
		"a[i, j] := b + 1; p^.next := nil", "x : record a : array [3] of real end; proc p; y : ^integer; y^ := 1", "for i := 1 to n do case i of 1: f(i) end",
	} {
		f.Add([]byte(exercise), true)
	}
	f.Fuzz(func(t *testing.T, text []byte, implicit bool) {
		p, err := tacc.Translate(tacc.Options{Lang: lang, Implicit: implicit}, tacc.Source{Name: "fuzz", Text: text})
		if mistakes, ok := errors.AsType[*tacc.Error](err); ok && len(mistakes.Diagnostics) == 0 {
			t.Fatal("refused without a message")
		}
		if err == nil {
			if err := p.Code.Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
