package main

import (
	"errors"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
)

func TestPrintError(t *testing.T) {
	for form, want := range map[string]string{
		"text": "tacc: error: bad <U+001B>\nnote: why\n",
		"json": `[{"severity":"error","message":"bad <U+001B>","notes":[{"severity":"note","message":"why"}]}]` + "\n",
	} {
		var stderr strings.Builder
		root := &cobra.Command{Use: "tacc"}
		root.AddCommand(&cobra.Command{Use: "sub", Run: func(cmd *cobra.Command, _ []string) {
			printError(cmd, errors.New("bad \x1B\n\n\twhy\n"))
		}})
		addDiagnosticsFlag(root)
		root.SetErr(&stderr)
		root.SetArgs([]string{"sub", "--diagnostics", form})
		if err := root.Execute(); err != nil || stderr.String() != want {
			t.Errorf("%s: got %q (%v), want %q", form, stderr.String(), err, want)
		}
	}
}

func TestControlCharactersStayOffTheTerminal(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"--\x1B[2J", "", "unknown flag: --<U+001B>[2J"},
		{"-", "t1 = '\x1B'\nifFalse t1 goto L1\nL1:", "t1 = 27"},
		{"-", "tacc ir 1\nvar x: int32\nx = 1 as \"\\033\"", "control character"},
		{"--emit tokens -", "char c = '\x1B';", "'<U+001B>'"},
		{"trace -", "char c = '\x1B';", "'<U+001B>'"},
		{"grammar table -", "S -> '\x1B'", `'\x1b'`},
	} {
		var out strings.Builder
		execute(strings.Fields(c.args), strings.NewReader(c.input), &out, &out)
		if got := out.String(); strings.Contains(got, "\x1B") || !strings.Contains(got, c.want) {
			t.Errorf("tacc %q wrote %q, want %q in it", c.args, got, c.want)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailedWriteIsAnError(t *testing.T) {
	for _, args := range []string{"-e a=1", "--help", "help run", "--version", "trace -e a=1", "compare -e a=1", "grammar sets c"} {
		var stderr strings.Builder
		if status := execute(strings.Fields(args), nil, fullDisk{}, &stderr); status != statusErrors || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("tacc %s: status %d, %q", args, status, stderr.String())
		}
	}
}

// TestSavedFiles gives a program and its typed code as Windows and older editors save them.
func TestSavedFiles(t *testing.T) {
	translate := func(text string, args ...string) string {
		var stdout, stderr strings.Builder
		if execute(append(args, "-"), strings.NewReader(text), &stdout, &stderr) != 0 {
			t.Errorf("%q: %s", text, stderr.String())
		}
		return stdout.String()
	}
	const program = "int a; // größe\na = a + 1;\n"
	for _, text := range []string{program, translate(program, "--emit", "ir")} {
		notepad, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		old := strings.NewReplacer("\n", "\r", "öß", "\xF6\xDF").Replace(text) + "\x1A"
		for _, saved := range []string{notepad, old} {
			if got, want := translate(saved), "t1 = a + 1\na = t1\n"; got != want {
				t.Errorf("%q: got %q, want %q", saved, got, want)
			}
		}
	}
}
