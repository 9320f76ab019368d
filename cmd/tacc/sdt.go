package main

import (
	"github.com/spf13/cobra"

	"tacc/internal/coursework"
)

func sdtCommand() *cobra.Command {
	v := &viewCommand{views: coursework.SchemeViews(), answer: coursework.Scheme}
	cmd := v.command("sdt", "Run and explain a syntax-directed definition or translation scheme",
		"FILE is a grammar with the book's rules in braces: E -> E1 + T { E.val = E1.val + T.val }.\n"+
			"A .sdd file is a definition, whose rules run in any order that works. A .sdt file is a\n"+
			"scheme, whose actions run where they stand.")
	cmd.Example = `  tacc sdt classify types.sdd
  tacc sdt run --input '3 * (5 + 4)' calculator.sdd
  tacc sdt graph --input 'int[2][3]' --format dot types.sdd | dot -Tsvg > graph.svg
  tacc sdt markers declarations.sdt
  tacc sdt trace --input 'float x; int n;' declarations.sdt`
	cmd.Flags().IntVar(&v.request.Start, "start", 100, "the number of the first instruction")
	return cmd
}
