package text

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

var (
	// prompt matches what a session prints before a line: "%1 =", "sage:", "Out[2]=", "_[1]=".
	prompt = regexp.MustCompile(`^(%\d+\s*=|(In|Out) ?\[\d+\]\s*(:=|[:=])|[_A-Wf-l]\[\d+\]\s*=|sage:|(gp |julia)?>+|\? )`)
	// declaration matches the type in Singular's "poly f =".
	declaration = regexp.MustCompile(`^(poly +)\pL`)
	// label matches a name, perhaps with variables in brackets, and the sign after it.
	label = regexp.MustCompile(`^(\pL[\pL\d]*(?:_\{[-\w]*\}|_\w*)?)(?:\((\pL|\$\.1)(?:, *(\pL))?(?:, *(\pL))?\))?[\s\p{Zs}]*(:=|==?|:)`)
)

// promptEnd returns the offset of the first token after any prompt.
func (s *source) promptEnd() int {
	at := s.skipSpace(0)
	return s.skipSpace(at + len(prompt.FindString(s.text[at:])))
}

// labelEnd returns the offset of the first token after any prompt and label.
func (p *parser) labelEnd() int {
	at := p.promptEnd()
	if m := declaration.FindStringSubmatch(p.text[at:]); m != nil {
		at += len(m[1])
	}
	const longest = 256
	m := label.FindStringSubmatch(p.text[at:min(at+longest, len(p.text))])
	if m == nil || !p.isLabel(at, m[1], m[2] != "", m[5], at+len(m[0])) {
		return at
	}
	for _, variable := range m[2:5] {
		if variable != "" {
			p.variable(at+len(m[1]), variable)
		}
	}
	return p.skipSpace(at + len(m[0]))
}

// skipSpace returns the offset after the spaces at an offset.
func (s *source) skipSpace(at int) int { return at + len(leading(s.text[at:], isSpace)) }

// isLabel tells "f = x^2" from the equation "x = x^2". The name starts at the given
// offset and what follows its sign at right.
func (p *parser) isLabel(at int, name string, hasVariables bool, sign string, right int) bool {
	switch {
	case sign == "==":
		return false
	case sign == ":":
		return p.subject != anInteger
	case sign == ":=", p.subject == anInteger:
		return true
	}
	letters := strings.Map(dropDigit, name) // without the generator and Singular's exponents
	if p.generator != "" {
		letters = strings.Map(dropDigit, strings.ReplaceAll(name, p.generator, ""))
	}
	if p.subject == anElement {
		return letters != ""
	}
	variable := p.firstLetter(right)
	length := utf8.RuneCountInString(letters)
	// A word such as poly is a label, but bx and xyz are products.
	isProduct := length == 0 || strings.ContainsAny(letters, variable+"xyzXYZ") &&
		(length <= 3 && !strings.Contains(letters, "_") || variable == "" || strings.Trim(letters, variable+"xyXY") == "" ||
			p.allowsZ && strings.Trim(letters, "xyzXYZ") == "")
	switch {
	case hasVariables:
		if isProduct && length <= 1 {
			p.refuse(at, "a label must not be named like a variable or the generator")
		}
		return true
	case isProduct:
		return false
	case variable != "" || length > 1 || strings.Contains("fghFGH", letters):
		return true
	case !strings.Contains("tuvwTUVW", letters): // "t = 5" is an equation, and "f = 5" is not
		p.refuse(at, "%s could be a label or the variable; write := after a label, or == in an equation", quote(name))
	}
	return false
}

func dropDigit(c rune) rune {
	if strings.ContainsRune(decimalDigits, c) {
		return -1
	}
	return c
}

// firstLetter returns the first variable from an offset on, if there is one.
// Magma's name for the generator is one only if there is no other.
func (p *parser) firstLetter(at int) (name string) {
	ahead := p.lexer
	for ahead.seek(at); ahead.kind != end; ahead.next() {
		if ahead.kind == letter {
			return ahead.spelling()
		}
		if ahead.spelling() == p.magma {
			name = p.magma
		}
	}
	return name
}
