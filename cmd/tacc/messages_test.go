package main

import (
	"errors"
	"strings"
	"testing"

	"github.com/spf13/cobra"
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
