package text

// Magma prints a generator that was given no name as $.1, or as F.1 if its field is
// assigned to F. It also prints $.1 for the variable of a ring that has no names.
// So over an extension, $.1 is the generator where the variable is written otherwise or
// there can be none, and else it is the variable.

import "strings"

const magmaFirst, magmaSecond, magmaThird = "$.1", "$.2", "$.3"

// magmaName returns the first name such as F.1 in a text, or else $.1 if it has that.
func magmaName(text string) (name string) {
	for at := 0; ; {
		n := strings.Index(text[at:], ".1")
		if n < 0 {
			return name
		}
		before := text[at : at+n]
		owner := before[len(strings.TrimRightFunc(before, isNameCharacter)):]
		if owner = strings.TrimLeft(owner, decimalDigits+"_"); strings.Trim(owner, "xyzXYZ") != "" {
			return owner + ".1"
		}
		if strings.HasSuffix(before, "$") {
			name = magmaFirst
		}
		at += n + len(".1")
	}
}

// settleMagmaName decides whether p.magma stays a name of the generator, in the
// expression that starts at an offset.
func (p *parser) settleMagmaName(at int) {
	if p.magma == "" || p.subject == anElement {
		return
	}
	variable, hasX, hasSecond, namesGenerator := p.variables[0], p.variables[0] != "", false, false
	ahead := p.lexer
	for ahead.seek(at); ahead.kind != end; ahead.next() {
		switch name := ahead.spelling(); {
		case ahead.kind == generator:
			namesGenerator = namesGenerator || name != p.magma
		case ahead.kind == letter:
			variable, hasSecond = name, hasSecond || name == magmaSecond || name == magmaThird
			hasX = hasX || name == "x" || name == "X" || name == magmaFirst
		}
	}
	p.magmaInDoubt = p.magma == magmaFirst && !namesGenerator
	// In xF.1 the name would swallow the variable.
	if variable == "" || strings.HasPrefix(p.magma, variable) || p.subject == aCurve && (!hasX || hasSecond && p.magma == magmaFirst) {
		if p.magma != magmaFirst {
			p.refuse(strings.Index(p.text, p.magma), "%s could be the variable or the generator; write the variable as x", quote(p.magma))
		}
		p.magma = ""
	}
}

// checkMagmaProduct refuses to multiply the last two subtrees if they are such as Magma
// prints for a coefficient and a power of the variable, both with $.1: $.1^3*$.1, ($.1 + 1)*$.1^2.
func (p *parser) checkMagmaProduct() {
	right := p.nodes[p.root()]
	if right.size > 1 || !strings.HasPrefix(p.text[right.at:], magmaFirst) {
		return
	}
	left, s := p.nodes[p.root()-1], p.shapes[len(p.shapes)-2]
	isSum := left.op == add || left.op == subtract
	if right.op == xPower && s.has[inX] && (isSum || s.terms == 1) || right.op == generatorPower && s.has[inGenerator] && !isSum && s.terms == 1 {
		p.refuse(int(right.at), "$.1 twice in one term is ambiguous: Magma prints so both the generator and the variable; write %s and %s",
			p.generator, polyVariable(p.generator))
	}
}
