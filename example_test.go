package tacc_test

import (
	"errors"
	"fmt"
	"log"
	"os"

	"tacc"
)

func Example() {
	program, err := tacc.Translate(tacc.Options{Implicit: true}, tacc.Source{Name: "example", Text: []byte("a = b + -c")})
	if err != nil {
		log.Fatal(err)
	}
	if err := program.Write(os.Stdout, tacc.View{Labels: "numbered"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 100: t1 = minus c
	// 101: t2 = b + t1
	// 102: a = t2
}

func ExampleProgram_Scopes() {
	program, err := tacc.Translate(tacc.Options{}, tacc.Source{Name: "example", Text: []byte("int[2][3] a; char c;")})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range program.Scopes()[0].Entries {
		fmt.Println(e.Name, e.Offset, e.Type)
	}
	// Output:
	// a 0 array(2, array(3, integer))
	// c 24 char
}

func ExampleError() {
	_, err := tacc.Translate(tacc.Options{}, tacc.Source{Name: "typo.c", Text: []byte("int count;\ncuont = 1;")})
	if mistakes, ok := errors.AsType[*tacc.Error](err); ok {
		first := mistakes.Diagnostics[0]
		fmt.Println(first.Line, first.Column, first.Message)
	}
	// Output:
	// 2 1 'cuont' is not declared; did you mean 'count'?
}
