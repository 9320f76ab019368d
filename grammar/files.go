package grammar

import "embed"

// Yacc holds each language's grammar, such as c.y.
//
//go:embed *.y
var Yacc embed.FS
