package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestDocs runs the console blocks of the README and the docs. In one, a line "$ COMMAND", continued
// on "> " lines, is followed by all that it prints; a line "…" stands for any lines. The blocks of a
// page share a scratch folder, in which testdata and grammar lead to the project's.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a POSIX shell")
	}
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			scratch := t.TempDir()
			for _, folder := range []string{"testdata", "grammar"} {
				if err := os.Symlink(filepath.Join(root, folder), filepath.Join(scratch, folder)); err != nil {
					t.Fatal(err)
				}
			}
			for _, e := range examples(string(text)) {
				cmd := exec.Command("sh", "-c", e.command)
				cmd.Dir = scratch
				got, _ := cmd.CombinedOutput() // an example may show a failure
				want := strings.ReplaceAll(regexp.QuoteMeta(squeeze(e.output)), "\n…\n", "\n(?:.*\n)*")
				if !regexp.MustCompile("^" + want + "$").MatchString(squeeze(string(got))) {
					t.Errorf("$ %s\ngot:\n%s\nwant:\n%s", e.command, got, e.output)
				}
			}
		})
	}
}

type example struct{ command, output string }

func examples(page string) []example {
	var found []example
	for _, block := range regexp.MustCompile("(?ms)^```console\n(.*?)^```").FindAllStringSubmatch(page, -1) {
		for line := range strings.Lines(block[1]) {
			if command, ok := strings.CutPrefix(line, "$ "); ok || found == nil {
				found = append(found, example{command: command})
			} else if last := &found[len(found)-1]; last.output == "" && (strings.HasPrefix(line, "> ") || line == ">\n") {
				last.command += strings.TrimPrefix(line[1:], " ")
			} else {
				last.output += line
			}
		}
	}
	return found
}

// squeeze drops empty lines and makes each run of blanks one. Every line is between newlines.
func squeeze(text string) string {
	var b strings.Builder
	b.WriteByte('\n')
	for line := range strings.Lines(text) {
		if fields := strings.Fields(line); len(fields) > 0 {
			b.WriteString(strings.Join(fields, " ") + "\n")
		}
	}
	return b.String()
}
