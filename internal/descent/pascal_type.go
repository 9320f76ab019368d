package descent

import (
	"tacc/gen/pascal"
	"tacc/internal/lex"
	"tacc/semantic"
)

// openness says whether an array may leave its bounds to run time, as a parameter's may. The
// productions of T and open start alike, so one function reads both.
type openness uint8

const (
	closed openness = iota
	mayBeOpen
)

// T is a type. Each of its productions stands above the function or case that reads it.
func (p pascalParser) T(o openness) semantic.TypeID {
	m := p.enter("T")
	var typ semantic.TypeID
	switch p.kind() {
	case pascal.INTEGER, pascal.REAL, pascal.TYPENAME: // T → integer | real | typename
		typ = p.t.NamedType(p.match())
	case pascal.ARRAY:
		typ = p.arrayType(o)
	case '^': // T → ^ T
		p.match()
		typ = p.t.PointerType(p.T(closed))
	case pascal.RECORD:
		typ = p.recordType()
	case '(': // T → ( names )
		p.match()
		names := p.names()
		p.expect(')')
		typ = p.t.Enumeration(names)
	case pascal.PACKED: // T → packed T
		p.match()
		typ = p.T(o)
	default:
		if !p.atExpression() {
			p.expected("a type")
		}
		typ = p.subrange(p.quietE())
	}
	return leave(p.parser, m, typ)
}

// T → quiet E .. E
func (p pascalParser) subrange(low semantic.Expr) semantic.TypeID {
	p.expectNamed(pascal.DOTDOT, "'..'")
	m := p.enter("E")
	high := p.climb(m, p.operand(), additive)
	if !p.at('=') { // which starts the value in "n: 1..9 = 5"
		high = p.climb(m, high, logicalOr)
	}
	return p.t.Subrange(low, leave(p.parser, m, high))
}

// T → array [ indexes ] of T
//
// open → array of T | array [ newbound .. id : T ] of T
func (p pascalParser) arrayType(o openness) semantic.TypeID {
	keyword := p.match()
	if o == mayBeOpen && p.at(pascal.OF) {
		p.match()
		return p.t.OpenArray(keyword, p.T(closed))
	}
	if p.expect('['); o == mayBeOpen && p.kind() == pascal.NEWBOUND {
		low := p.match()
		p.match()
		high := p.id()
		p.expect(':')
		return p.t.ConformantArray(low, high, p.T(closed), p.elementType())
	}
	return p.t.ArrayOver(keyword, p.indexes(), p.elementType())
}

// elementType reads ] of T.
func (p pascalParser) elementType() semantic.TypeID {
	p.expect(']')
	p.expectNamed(pascal.OF, "'of'")
	return p.T(closed)
}

// indexes → index | indexes , index
func (p pascalParser) indexes() semantic.Indexes {
	m := p.enter("indexes")
	indexes := p.t.FirstIndex(p.index())
	for p.at(',') {
		again(p.parser, m, indexes)
		p.match()
		indexes = p.t.NextIndex(indexes, p.index())
	}
	return leave(p.parser, m, indexes)
}

// index → quiet E | T
func (p pascalParser) index() semantic.TypeID {
	m := p.enter("index")
	if kind := p.kind(); !p.atExpression() || kind == '(' || kind == pascal.INTEGER || kind == pascal.REAL || kind == pascal.TYPENAME {
		return leave(p.parser, m, p.T(closed))
	}
	e := p.quietE()
	if p.at(pascal.DOTDOT) {
		return leave(p.parser, m, p.subrange(e))
	}
	return leave(p.parser, m, p.t.Length(e))
}

// T → record L fields end | record L fields end RECORD
func (p pascalParser) recordType() semantic.TypeID {
	p.record()
	p.L()
	p.fields()
	if p.endOfList(pascal.END, "'end'"); p.at(pascal.RECORD) {
		p.match()
	}
	return p.t.RecordType()
}

// record → RECORD
func (p pascalParser) record() {
	m := p.enter("record")
	p.t.Record(p.match(), lex.Token{})
	p.leave(m)
}

// fields → ε | field | field ; fields | selector variants
func (p pascalParser) fields() {
	m := p.enter("fields")
	switch p.token.Kind {
	case pascal.ID:
		if p.field(); p.at(';') {
			p.match()
			p.fields()
		}
	case pascal.CASE:
		p.selector()
		p.variants()
		p.t.CloseVariants()
	}
	p.leave(m)
}

// field → names : T
func (p pascalParser) field() {
	m := p.enter("field")
	names := p.names()
	p.expect(':')
	p.t.Fields(names, p.T(closed))
	p.leave(m)
}

// selector → case field of | case id of
func (p pascalParser) selector() {
	m := p.enter("selector")
	if p.match(); p.before(pascal.OF) {
		name := p.id()
		p.match()
		p.t.OpenUntaggedVariants(name)
	} else {
		p.field()
		p.expectNamed(pascal.OF, "'of'")
		p.t.OpenVariants()
	}
	p.leave(m)
}

// variants → variant | variant ; | variant ; variants
func (p pascalParser) variants() {
	m := p.enter("variants")
	if p.variant(); p.at(';') {
		if p.match(); p.atExpression() {
			p.variants()
		}
	}
	p.leave(m)
}

// variant → tags : ( fields )
func (p pascalParser) variant() {
	m := p.enter("variant")
	p.tags()
	p.expect(':')
	p.expect('(')
	p.fields()
	p.expect(')')
	p.t.CloseVariant()
	p.leave(m)
}

// tags → quiet E | tags , quiet E
func (p pascalParser) tags() {
	m := p.enter("tags")
	for p.t.VariantTag(p.quietE()); p.at(','); p.t.VariantTag(p.quietE()) {
		p.again(m)
		p.match()
	}
	p.leave(m)
}
