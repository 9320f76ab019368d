package web

import (
	"tacc/internal/coursework"
	"tacc/internal/front"
	"tacc/internal/opt"
	"tacc/internal/version"
	"tacc/internal/view"
)

// menus is what the page offers, taken from the lists that the command line offers.
type menus struct {
	Version      string   `json:"version"`
	Choices      []item   `json:"choices"`
	Views        []item   `json:"views"`
	Passes       []item   `json:"passes"`
	GrammarViews []item   `json:"grammarViews"`
	SchemeViews  []item   `json:"schemeViews"`
	Methods      []string `json:"methods"`
}

type item struct {
	Name       string   `json:"name"`
	Help       string   `json:"help"`
	Values     []string `json:"values,omitempty"`
	NeedsInput bool     `json:"needsInput,omitempty"`
}

func newMenus() menus {
	m := menus{
		Version: version.String(), Methods: coursework.Methods(),
		GrammarViews: viewItems(coursework.GrammarViews()), SchemeViews: viewItems(coursework.SchemeViews()),
	}
	for _, c := range append(new(front.Options).Choices(), new(view.Options).Choices()...) {
		if c.Name != "emit" && c.Name != "format" {
			m.Choices = append(m.Choices, item{Name: c.Name, Help: c.Help, Values: c.Values})
		}
	}
	for _, v := range view.All() {
		m.Views = append(m.Views, item{Name: v.Name, Help: v.Help})
	}
	for _, p := range opt.Passes() {
		m.Passes = append(m.Passes, item{Name: p.Name, Help: p.Summary})
	}
	return m
}

func viewItems(views []coursework.View) []item {
	var items []item
	for _, v := range views {
		items = append(items, item{Name: v.Name, Help: v.Summary, NeedsInput: v.NeedsInput})
	}
	return items
}
