// Package grammar holds the yacc grammars and scanner specifications that tacc is generated from.
// After a change to one of them, run "go generate ./...".
package grammar

import _ "embed" // for the texts below

// C is the text of c.y, the grammar of the C-style language.
//
//go:embed c.y
var C string

// Pascal is the text of pascal.y, the grammar of the Pascal-style language.
//
//go:embed pascal.y
var Pascal string
