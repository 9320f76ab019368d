package source

import (
	"iter"
	"strings"
)

// Nearest returns the candidate that word is most likely a misspelling of, for "did you mean".
// It allows one slip in three letters, and any difference of case. Ties go to the first in
// alphabetical order, so the order of the candidates does not matter.
func Nearest(word string, candidates iter.Seq[string]) (string, bool) {
	const longest = 100 // keeps the quadratic comparison cheap
	if len(word) > longest {
		return "", false
	}
	lower := strings.ToLower(word)
	best, bound := "", (len(word)+2)/3
	for c := range candidates {
		if c == word || c == "" || max(len(c)-len(word), len(word)-len(c)) > bound {
			continue
		}
		d := slips(lower, strings.ToLower(c))
		if d >= max(len(word), len(c)) {
			continue // nothing in common, as with x and y
		}
		if d < bound || d == bound && (best == "" || c < best) {
			best, bound = c, d
		}
	}
	return best, best != ""
}

// slips counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func slips(a, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, above, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			replace := above[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
