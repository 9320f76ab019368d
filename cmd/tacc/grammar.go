package main

import (
	"github.com/spf13/cobra"

	"tacc/internal/coursework"
	"tacc/internal/front"
)

func grammarCommand() *cobra.Command {
	v := &viewCommand{views: coursework.GrammarViews(), answer: coursework.Grammar}
	cmd := v.command("grammar", "Show the sets, automata and tables of a grammar",
		"FILE is in arrow notation (E -> E + T | T) or is a yacc or Bison file. The names c and\n"+
			"pascal stand for tacc's own grammars, and - for standard input.")
	cmd.Example = `  tacc grammar classify expr.txt
  tacc grammar table --method slr --format latex expr.txt
  tacc grammar parse --method ll1 --input 'id + id * id' expr.txt
  tacc grammar items --format dot expr.txt | dot -Tsvg > automaton.svg
  tacc grammar conflicts parser.y
  tacc grammar rewrite --left-recursion --left-factor expr.txt`
	flags := cmd.Flags()
	flags.BoolVar(&v.request.Merged, "merged", false, "items: name the LR(1) states that each LALR(1) state merges")
	flags.BoolVar(&v.request.LeftRecursion, "left-recursion", false, "rewrite: remove left recursion, also indirect")
	flags.BoolVar(&v.request.LeftFactor, "left-factor", false, "rewrite: factor out common prefixes")
	addChoices(cmd, []front.Choice{{
		Name: "method", Help: "the parsing method; by default lalr, or for classify all",
		Values: coursework.Methods(), Value: &v.request.Method,
	}})
	return cmd
}
