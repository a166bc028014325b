package text

import "strings"

// variable returns the leaf that a letter stands for, and remembers its name.
func (p *parser) variable(at int, name string) op {
	which := 0
	switch p.subject {
	case anInteger:
		p.refuse(at, "unexpected %s in an integer", p.word(at, name))
	case aModulus:
		p.refuse(at, "%s is a second variable beside %s", p.word(at, name), quote(p.generator))
	case anElement:
		p.refuse(at, "an element has no variable, but this has %s%s", p.word(at, name), p.generatorHint())
	case aPolynomial:
		if name == magmaSecond || name == magmaThird {
			p.refuse(at, "a polynomial has one variable, which Magma calls $.1")
		}
	case aCurve:
		x, y := curveVariables(p.generator)
		switch {
		case name == x, name == magmaFirst, name == "X" && !shadowsVariable(p.generator):
		case name == y, name == magmaSecond, name == "Y" && !shadowsVariable(p.generator):
			which = 1
		case p.allowsZ && (name == "z" && x == "x" || name == "Z" || name == magmaThird):
			which = 2
		case p.allowsZ:
			x, y, z := formVariables(p.generator)
			p.refuse(at, "the variables of a projective curve are %s, %s and %s, not %s%s", x, y, z, p.word(at, name), p.generatorHint())
		default:
			p.refuse(at, "the variables of a curve are %s and %s, not %s%s", x, y, p.word(at, name), p.generatorHint())
		}
	}
	if seen := p.variables[which]; seen != "" && seen != name {
		p.refuse(at, "%s is another variable than %q%s", p.word(at, name), seen, p.generatorHint())
	}
	p.variables[which] = name
	return xPower + op(which)
}

// word quotes a letter, with the whole word if it is part of one, as in sin(x).
func (p *parser) word(at int, name string) string {
	from := len(strings.TrimRightFunc(p.text[:at], isLetter))
	if word := leading(p.text[from:], isLetter); len(word) > len(name) && strings.HasPrefix(p.text[at:], name) {
		return quote(name) + " in " + quote(word)
	}
	return quote(name)
}

// shadowsVariable reports whether the generator has the name of a curve's variable.
func shadowsVariable(generator string) bool {
	return len(generator) == 1 && strings.Contains("xyXY", generator)
}

// curveVariables returns the names that a curve's variables are printed with. Beside
// a generator x or y both are capitals, so that y^2 = x^3 + 1 is refused there and
// not read with one variable too few.
func curveVariables(generator string) (x, y string) {
	if generator == "x" || generator == "y" {
		return "X", "Y"
	}
	return "x", "y"
}

// formVariables is curveVariables for a form, where a generator z calls for capitals too.
func formVariables(generator string) (x, y, z string) {
	if generator == "x" || generator == "y" || generator == "z" {
		return "X", "Y", "Z"
	}
	return "x", "y", "z"
}

// polyVariable returns the name that a polynomial's variable is printed with.
func polyVariable(generator string) string {
	if generator == "x" {
		return "X"
	}
	return "x"
}
