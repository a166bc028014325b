package text

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// lexer cuts a text into tokens.
type lexer struct {
	*source
	generator string
	magma     string // a second name of the generator, such as $.1
	start     int    // of the expression, which for a modulus is after the order
	token            // the current one

	otherBases               bool // 0b101 and 0o17 are numbers, and not products
	sawHex, sawShortExponent bool
}

// seek makes the first token from this offset on the current one.
func (l *lexer) seek(at int) {
	l.token = token{kind: space, at: at, end: at}
	l.next()
}

// next moves to the next token that is not a space.
func (l *lexer) next() {
	t := token{at: l.end}
	if (l.kind == letter || l.kind == generator) && startsWithDigit(l.text[t.at:]) {
		l.shortExponent()
		return
	}
	for {
		kind, size := l.scan(t.at)
		if kind != space {
			t.kind, t.end = kind, t.at+size
			l.token = t
			return
		}
		if t.afterSpace = true; l.text[t.at] != ' ' {
			t.afterBreak = t.afterBreak || strings.ContainsFunc(l.text[t.at:t.at+size], isBreak)
		}
		t.at += size
	}
}

// spelling returns the text of the current token.
func (l *lexer) spelling() string { return l.text[l.at:l.end] }

// scan returns the kind and the length of the token that starts at an offset.
func (l *lexer) scan(at int) (kind, int) {
	rest := l.text[at:]
	switch {
	case rest == "":
		return end, 0
	case rest[0] == ' ':
		return space, 1
	case isDigit(rest[0]):
		return number, l.scanNumber(at)
	case l.magma != "" && strings.HasPrefix(rest, l.magma) && !startsWithDigit(rest[len(l.magma):]):
		return generator, len(l.magma)
	case strings.HasPrefix(rest, magmaFirst), strings.HasPrefix(rest, magmaSecond), strings.HasPrefix(rest, magmaThird):
		if startsWithDigit(rest[3:]) {
			l.refuse(at, "Magma's variables are $.1 and, in a curve, $.2 and $.3")
		}
		return letter, 3
	case strings.IndexByte(`*/=(\`, rest[0]) >= 0:
		for _, s := range spellings {
			if s.text[0] == rest[0] && strings.HasPrefix(rest, s.text) {
				return s.kind, len(s.text)
			}
		}
	}
	if kind := asciiSymbols[rest[0]]; kind != end {
		return kind, 1
	}
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case isLetter(c):
		return l.scanName(at, size)
	case isSpace(c):
		return space, size
	case c == '\\' && l.generator != "" && strings.HasPrefix(rest[1:], l.generator):
		return generator, 1 + len(l.generator)
	}
	if tail := strings.TrimLeft(strings.TrimPrefix(rest, superscriptMinus), superscriptDigits); len(tail) < len(rest) {
		return exponent, len(rest) - len(tail)
	}
	for kind, characters := range symbols {
		if strings.ContainsRune(characters, c) {
			return kind, size
		}
	}
	l.refuseCharacter(at)
	return end, 0
}

func (l *lexer) refuseCharacter(at int) {
	rest := l.text[at:]
	switch c, size := utf8.DecodeRuneInString(rest); {
	case c == 0, c == utf8.RuneError && size == 1:
		l.refuse(at, "byte 0x%02x is not text; save it as UTF-8, or as UTF-16 with a byte-order mark", rest[0])
	case c == '…', strings.HasPrefix(rest, "..."):
		l.refuse(at, "terms are left out at %q", "...")
	case c == '.' && startsWithDigit(rest[1:]):
		l.refuse(at, decimalCause)
	case c == '_':
		l.refuse(at, "numbered variables are not read")
	case c == '\\':
		l.refuse(at, "unknown command %s", quote(`\`+leading(rest[1:], isLetter)))
	default:
		l.refuse(at, "unexpected character %q", c)
	}
}

const decimalCause = "a decimal has no value in a finite field; write an integer or a fraction"

var (
	scientific = regexp.MustCompile(`^[eE][-+]?\d`)
	otherBase  = regexp.MustCompile(`^0[bBoO]\d`)
	thousands  = regexp.MustCompile(`^[_'’]\d`)
)

func (l *lexer) scanNumber(at int) int {
	rest := l.text[at:]
	if n := prefixedLength(rest, l.otherBases); n > 0 {
		l.sawHex = true
		l.checkHexAgainstShortExponents(at)
		return n
	}
	n := span(rest, isDigit)
	switch tail := rest[n:]; {
	case tail == "" || tail[0] == ' ' || asciiSymbols[tail[0]] != end && tail[0] != '\'':
	case tail[0] == '.' && !strings.HasPrefix(tail, "..."), scientific.MatchString(tail):
		l.refuse(at, decimalCause)
	case otherBase.MatchString(rest):
		l.refuse(at, "numbers are read in decimal or, after 0x, in hexadecimal")
	case thousands.MatchString(tail):
		l.refuse(at+n, "a number may have no separators")
	}
	return n
}

// prefixedLength returns the length of the number with 0x at the start of s, or with
// otherBases also 0b or 0o. It is 0 if there is none.
func prefixedLength(s string, otherBases bool) int {
	switch {
	case isHex(s):
		return 2 + span(s[2:], isHexDigit)
	case otherBases && len(s) > 2 && s[0] == '0':
		n := span(s[2:], isDigit)
		if digits := s[2 : 2+n]; n > 0 && (s[1]|0x20 == 'b' && strings.Trim(digits, "01") == "" || s[1]|0x20 == 'o' && !strings.ContainsAny(digits, "89")) {
			return 2 + n
		}
	}
	return 0
}

func isHex(s string) bool {
	return len(s) > 2 && s[0] == '0' && s[1]|0x20 == 'x' && isHexDigit(s[2])
}

// scanName reads a keyword, the generator, or else one letter of the given size.
func (l *lexer) scanName(at, size int) (kind, int) {
	rest := l.text[at:]
	switch {
	case strings.HasPrefix(rest, "Mod("):
		return openMod, len("Mod(")
	case strings.HasPrefix(rest, "Poly("):
		return openPoly, len("Poly(")
	case strings.HasPrefix(rest, "mod "):
		return modulo, len("mod")
	case l.generator != "" && strings.HasPrefix(rest, l.generator):
		return generator, len(l.generator)
	}
	return letter, size
}

// shortExponent moves to the digits that follow the current name at once.
func (l *lexer) shortExponent() {
	name, at := l.spelling(), l.end
	digits := l.text[at : at+span(l.text[at:], isDigit)]
	// Singular never prints x0 or x1, nor short exponents beside a long name.
	if digits[0] == '0' || digits == "1" || utf8.RuneCountInString(l.generator) > 1 ||
		!l.sawShortExponent && !hasShortForm(l.text[l.start:], l.generator) {
		l.refuse(l.at, "%s is ambiguous: numbered variables are not read, and a power is written with ^%s",
			quote(name+digits), l.generatorHint())
	}
	l.sawShortExponent = true
	l.checkHexAgainstShortExponents(at)
	l.token = token{kind: exponent, at: at, end: at + len(digits)}
}

func (l *lexer) checkHexAgainstShortExponents(at int) {
	if l.sawHex && l.sawShortExponent {
		l.refuse(at, "beside powers written as x2, a number that starts with 0x is ambiguous")
	}
}

func (l *lexer) generatorHint() string {
	if l.generator == "" {
		return ""
	}
	return "; the generator of the field is " + quote(l.generator)
}

// hasShortForm reports whether text may be in Singular's short form. That has no
// sign for a power, and * only after the coefficients of an extension: (a2+1)*x3+a2*x2+2*x.
func hasShortForm(text, generator string) bool {
	if strings.ContainsAny(text, symbols[caret]+symbols[times][1:]+superscriptDigits+`\`) || strings.Contains(text, "**") {
		return false
	}
	for {
		before, after, found := strings.Cut(text, "*")
		if !found {
			return true
		}
		last := strings.TrimRight(before, decimalDigits)
		if inner, ok := strings.CutSuffix(before, ")"); ok {
			last = strings.TrimRight(inner, decimalDigits+"+-")
		}
		last = strings.TrimRightFunc(last, isSpace)
		isInteger := last == "" || strings.IndexByte("+-(/=", last[len(last)-1]) >= 0
		if generator == "" || !isInteger && !strings.HasSuffix(last, generator) {
			return false
		}
		text = after
	}
}
