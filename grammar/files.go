package grammar

import "embed"

// Yacc holds each language's grammar, such as c.y.
//
//go:embed *.y
var Yacc embed.FS

// Scanners holds each language's scanner specification, such as c.l.
//
//go:embed *.l
var Scanners embed.FS
