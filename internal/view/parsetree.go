package view

import (
	"io"

	"tacc/internal/trace"
)

func writeParseTree(w io.Writer, s Subject, o Options) error {
	tree := trace.ParseTree(s.Job, o.start(100))
	switch o.Format {
	case "dot":
		return tree.WriteDot(w)
	case "json":
		return tree.WriteJSON(w)
	}
	return tree.WriteText(w)
}
