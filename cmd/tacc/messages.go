package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"tacc/internal/source"
)

// printReport writes the diagnostics in report, if it has any, to standard error.
func printReport(cmd *cobra.Command, report *source.Report) {
	if len(report.Diagnostics) > 0 {
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), report.Error())
	}
}
