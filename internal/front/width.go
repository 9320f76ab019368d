package front

import (
	"strconv"
	"strings"

	"tacc/semantic"
)

// maxWidth is the most bytes that --width gives a basic type.
const maxWidth = 1024

// applyWidths changes a scheme as the value of --width says: "int=2,real=4", "symbolic" or both.
func applyWidths(list string, s *semantic.Options) error {
	if list == "" {
		return nil
	}
	l := &s.Layout
	widths := map[string]*int64{"int": &l.Int, "integer": &l.Int, "real": &l.Float, "float": &l.Float, "double": &l.Double,
		"char": &l.Char, "bool": &l.Bool, "boolean": &l.Bool, "short": &l.Short, "long": &l.Long, "pointer": &l.Pointer}
	given := map[*int64]string{}
	for item := range strings.SplitSeq(strings.ToLower(list), ",") {
		name, number, hasNumber := strings.Cut(item, "=")
		name = strings.TrimSpace(name)
		width := widths[name]
		n, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		switch {
		case name == "symbolic" && !hasNumber:
			s.SymbolicWidths = true
		case !hasNumber:
			return Usagef("--width takes symbolic, or widths in bytes as in int=2,real=4, not %q", item)
		case width == nil:
			return Usagef("--width knows the types int, real, float, double, char, bool, short, long and pointer, not %q", name)
		case err != nil || n < 1 || n > maxWidth:
			return Usagef("--width: the width of %s must be a number of bytes from 1 to %d, not %q", name, maxWidth, number)
		case given[width] != "" && *width != n:
			return Usagef("--width gives %s two widths, %d and %d", name, *width, n)
		default:
			*width, given[width] = n, name
		}
	}
	// The book has one real type, so only C's layout lets float change without double.
	if name := given[&l.Float]; given[&l.Double] == "" && (name == "real" || name == "float" && !l.Padded) {
		l.Double = l.Float
	}
	return nil
}
