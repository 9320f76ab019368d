package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/mattn/go-isatty"
	"github.com/spf13/cobra"

	"tacc/internal/source"
)

// messageForm is the value of --diagnostics.
type messageForm string

func (f *messageForm) String() string { return string(*f) }
func (f *messageForm) Type() string   { return "form" }

func (f *messageForm) Set(value string) error {
	if value != "text" && value != "json" {
		return errors.New("use text or json")
	}
	*f = messageForm(value)
	return nil
}

// addDiagnosticsFlag gives root and all its subcommands --diagnostics.
func addDiagnosticsFlag(root *cobra.Command) {
	form := messageForm("text")
	root.PersistentFlags().Var(&form, "diagnostics", "how errors and warnings are written: text or json")
	values := cobra.FixedCompletions([]string{"text", "json"}, cobra.ShellCompDirectiveNoFileComp)
	_ = root.RegisterFlagCompletionFunc("diagnostics", values) // fails only for an unknown flag
}

// printReport writes the diagnostics in report, if it has any, to standard error.
// If that fails there is nowhere left to say so.
func printReport(cmd *cobra.Command, report *source.Report) {
	if len(report.Diagnostics) == 0 {
		return
	}
	stderr := cmd.ErrOrStderr()
	if flag := cmd.Flag("diagnostics"); flag != nil && flag.Value.String() == "json" {
		encoder := json.NewEncoder(stderr)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(report.Messages())
		return
	}
	_, _ = io.WriteString(stderr, report.Text(wantsColour(stderr)))
}

// printError writes an error that has no position, in the same form as the others.
// Its lines after the first become notes.
func printError(cmd *cobra.Command, err error) {
	report := source.NewReport()
	first, rest, _ := strings.Cut(err.Error(), "\n")
	d := report.Errorf(source.Span{}, "%s", first)
	for line := range strings.Lines(rest) {
		if line = strings.TrimSpace(line); line != "" {
			d.Notef(source.Span{}, "%s", line)
		}
	}
	printReport(cmd, report)
}

// printUsageError writes a mistake in the command line, which may quote any argument.
func printUsageError(cmd *cobra.Command, err error) {
	lines := strings.Split(err.Error(), "\n")
	for i := range lines {
		lines[i] = source.Printable(lines[i])
	}
	_, _ = fmt.Fprintf(cmd.ErrOrStderr(), "tacc: %s\nRun '%s --help' for usage.\n", strings.Join(lines, "\n"), cmd.CommandPath())
}

// wantsColour reports whether w is a terminal whose user has not turned colour off.
func wantsColour(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	return isatty.IsTerminal(file.Fd()) || isatty.IsCygwinTerminal(file.Fd())
}
