package semantic

// equivalent reports whether two type expressions are the same type (2e §6.3.2), or in C's word
// compatible. A record is equivalent only to itself.
func (t *Translator) equivalent(a, b TypeID) bool {
	if a == b || a.bare() == badType || b.bare() == badType {
		return true
	}
	x, y := t.info(a), t.info(b)
	if a&qualifiers != b&qualifiers || x.class != y.class {
		return false
	}
	switch x.class {
	case integerClass: // an enumeration, and the type it is stored as
		return x.elem == b.bare() || y.elem == a.bare()
	case pointerClass:
		return t.equivalent(x.elem, y.elem)
	case arrayClass:
		return (x.length == y.length || x.incomplete || y.incomplete) && t.equivalent(x.elem, y.elem)
	case functionClass:
		return t.equivalent(x.elem, y.elem) && t.equivalentParameters(x, y)
	}
	return false
}

func (t *Translator) equivalentParameters(x, y *typeInfo) bool {
	if !x.prototyped {
		x, y = y, x
	}
	if y.prototyped && len(x.params) != len(y.params) || x.variadic != y.variadic {
		return false
	}
	for i, param := range x.params {
		other := t.promotedArgument(param) // what a call without a prototype passes
		if y.prototyped {
			other = y.params[i]
		}
		if !t.equivalent(param, other) {
			return false
		}
	}
	return true
}

// composite returns whichever of two equivalent types says more.
func (t *Translator) composite(a, b TypeID) TypeID {
	switch info := t.info(b); {
	case info.class == arrayClass && info.incomplete, info.class == functionClass && !info.prototyped:
		return a
	case info.class == pointerClass && t.isPointer(a):
		return t.types.pointer(t.composite(t.elem(a), info.elem)) | b&qualifiers
	}
	return b
}
