// Package table renders rows and named columns. Every table that tacc prints is built once as a
// Table, and each output format is a rendering of that.
package table

// Table is rows of cells under named columns. A cell is a string, an int, an int64, a bool or
// nil, which is an empty cell. A row may be shorter than the header.
type Table struct {
	Columns []string
	Rows    [][]any
}

// New returns a table with the given columns and no rows.
func New(columns ...string) *Table { return &Table{Columns: columns} }

// Add appends a row.
func (t *Table) Add(cells ...any) { t.Rows = append(t.Rows, cells) }
