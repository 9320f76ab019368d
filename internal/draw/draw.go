// Package draw lays out graphs with the Graphviz that is compiled into the program.
//
// That Graphviz is one WebAssembly instance: it takes one graph at a time, cannot be interrupted,
// and never gives memory back. So each graph is laid out by a child process, which is the same
// executable started again and can be killed. A program that calls SVG must call ServeIfChild first.
package draw

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/goccy/go-graphviz"
)

// The largest graph that is drawn. Its parts are its nodes and edges.
const (
	maxParts = 1500
	maxBytes = 256 << 10
)

// ErrTooLarge is the error for a graph beyond the limits.
var ErrTooLarge = errors.New("the graph is too large to draw here")

// childMark is the environment variable that tells a child what it is.
const childMark = "TACC_DRAW_CHILD"

// look gives all text a font whose widths Graphviz knows and every system can match.
const look = `
  bgcolor=transparent; nodesep=0.25; ranksep=0.35;
  node [fontname=Courier, fontsize=14, height=0.3, width=0.4, margin="0.12,0.06"];
  edge [fontname=Courier, fontsize=14, arrowsize=0.7];
`

// Element is an element of a drawing. A page builds its nodes from it, and so never parses markup.
type Element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []Element  `xml:",any"`
}

// plain returns the element as [name, attributes, text or children], without what does not show.
func (e *Element) plain() []any {
	attributes := map[string]string{}
	for _, a := range e.Attributes {
		if a.Name.Space == "" && a.Name.Local != "id" && a.Name.Local != "xmlns" {
			attributes[a.Name.Local] = a.Value
		}
	}
	if e.XMLName.Local == "text" {
		return []any{"text", attributes, e.Text}
	}
	children := []any{}
	for _, child := range e.Children {
		if child.XMLName.Local != "title" {
			children = append(children, child.plain())
		}
	}
	return []any{e.XMLName.Local, attributes, children}
}

// MarshalJSON writes [name, attributes, text or children].
func (e *Element) MarshalJSON() ([]byte, error) { return json.Marshal(e.plain()) }

// SVG lays out a graph as package graph writes it: an opening line, and then a part a line.
func SVG(ctx context.Context, dot string) (*Element, error) {
	if len(dot) > maxBytes || strings.Count(dot, "\n") > maxParts {
		return nil, ErrTooLarge
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	child := exec.CommandContext(ctx, self)
	child.Env = append(os.Environ(), childMark+"=1")
	child.Stdin = strings.NewReader(strings.Replace(dot, "\n", look, 1))
	svg, err := child.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("the graph could not be laid out: %w", err)
	}
	root := new(Element)
	return root, xml.Unmarshal(bytes.Map(allowedInXML, svg), root)
}

func allowedInXML(r rune) rune {
	if r == 0xFFFE || r == 0xFFFF {
		return '\uFFFD'
	}
	return r
}

// ServeIfChild returns at once, unless SVG started this process. Then it draws the graph and exits.
func ServeIfChild() {
	if os.Getenv(childMark) == "" {
		return
	}
	if err := render(context.Background(), os.Stdin, os.Stdout); err != nil {
		_, _ = fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func render(ctx context.Context, in io.Reader, out io.Writer) error {
	dot, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	engine, err := graphviz.New(ctx)
	if err != nil {
		return err
	}
	g, err := graphviz.ParseBytes(dot)
	if err != nil {
		return err
	}
	return engine.Render(ctx, g, graphviz.SVG, out)
}
