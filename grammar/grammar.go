// Package grammar holds the yacc grammars and scanner specifications that tacc is generated from.
// After a change to one of them, run "go generate ./...".
package grammar

import "embed"

//go:embed *.y *.l
var files embed.FS

// Text returns the text of a file in this folder, such as c.y or pascal.l, or nil if there is none.
func Text(name string) []byte {
	text, _ := files.ReadFile(name)
	return text
}
