package text

import (
	"regexp"
	"strings"

	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/field/raw"
)

// parser turns tokens into a tree by Dijkstra's shunting-yard algorithm.
type parser struct {
	lexer
	tree
	subject   subject
	allowsZ   bool      // the curve may be a form in x, y and z
	variables [3]string // the names seen so far for x, y and z
	pending   []pending
	depth     int // the brackets among them

	stated       statedField
	isGalois     bool   // the text is what galois prints over an extension
	magmaInDoubt bool   // $.1 could be both the generator and the variable
	bracketed    string // the first entry of a list that is a number in brackets
	afterGap     string // the position of its first entry after what may be an empty cell
	singular     struct{ checked, printed bool }

	endsEntry func() bool // in a list: whether the current token starts another entry
}

// pending is an operator that waits for its right operand, or an open bracket.
type pending struct {
	op op
	at int32
}

// precedence is 0 for brackets, which no operator closes.
var precedence = [opCount]int{add: 1, subtract: 1, multiply: 2, divide: 2, negate: 3, power: 4}

var infix = [closeList + 1]op{plus: add, minus: subtract, times: multiply, slash: divide, caret: power}

// newParser returns a parser for texts over k, which is nil for an integer.
func newParser(k *raw.Field, s *source, subject subject) *parser {
	p := &parser{lexer: lexer{source: s}, subject: subject}
	p.tree = tree{src: s, field: k}
	if k != nil {
		p.generator = k.Generator()
	}
	p.otherBases = subject == anInteger
	return p
}

// expression reads operands and operators as far as they go, and adds their tree.
func (p *parser) expression() {
	for p.operand(); p.operator(); {
		p.operand()
	}
	p.reduce(1)
	if p.depth > 0 {
		if p.kind == end {
			p.refuse(int(p.top().at), "this bracket is never closed")
		}
		p.refuseToken()
	}
}

// operand reads any signs and opening brackets, and then a number or a name.
func (p *parser) operand() {
	for ; ; p.next() {
		switch p.kind {
		case plus:
			continue
		case minus:
			p.push(negate)
			continue
		case opening:
			p.push(bracket)
			continue
		case openMod:
			p.push(modValue)
			continue
		case number:
			p.leaf(literal, p.at, p.end-p.at)
		case generator:
			if p.subject == aModulus {
				p.leaf(xPower, p.at, 1)
			} else {
				p.leaf(generatorPower, p.at, 1)
			}
			p.checkNotIndexed()
		case letter:
			if p.isGalois && p.depth > 0 {
				p.refuse(p.at, "galois prints brackets only around a coefficient, where %s is not the variable; print it with repr=\"int\"", quote(p.spelling()))
			}
			p.leaf(p.variable(p.at, p.spelling()), p.at, 1)
			p.checkNotIndexed()
		default:
			p.refuseToken()
		}
		p.next()
		return
	}
}

var index = regexp.MustCompile(`^\(\d+\)`)

// checkNotIndexed refuses x(1), which is a variable in Singular and a value elsewhere.
func (p *parser) checkNotIndexed() {
	if rest := p.text[p.end:]; strings.HasPrefix(rest, "(") && index.MatchString(rest) {
		p.refuse(p.at, "%s is ambiguous: numbered variables are not read, and a product is written with *",
			quote(p.spelling()+index.FindString(rest)))
	}
}

// operator reads any closing brackets and raised exponents, and then an operator.
// It reports whether there is one, so that an operand must follow.
func (p *parser) operator() bool {
	for raised := false; ; p.next() {
		if p.endsEntry != nil && p.depth == 0 && p.endsEntry() {
			return false
		}
		if (p.kind == exponent || p.kind == caret) && raised {
			p.refuse(p.at, "two exponents in a row are ambiguous; use brackets")
		}
		switch raised = p.kind == exponent; p.kind {
		case exponent:
			p.raisedExponent()
		case closing:
			if p.depth == 0 {
				return false
			}
			p.closeBracket()
		case comma:
			if p.reduce(1); p.depth == 0 || p.top().op != modValue {
				return false
			}
			p.pending[len(p.pending)-1].op = modModulus
			p.next()
			return true
		case plus, minus, times, slash, caret:
			if p.spelling() == "//" {
				p.checkFraction()
			}
			if op := infix[p.kind]; op != power { // which groups to the right
				p.reduce(precedence[op])
			}
			p.push(infix[p.kind])
			p.next()
			return true
		case number, letter, generator, opening, openMod:
			p.juxtapose()
			return true
		default:
			return false
		}
	}
}

// checkFraction refuses 1/2//3, since Oscar's // binds tighter than / and Sage's does not.
func (p *parser) checkFraction() {
	if p.reduce(precedence[negate]); p.top().op == divide && !strings.HasPrefix(p.text[p.top().at:], "//") {
		p.refuse(p.at, "// after / is ambiguous; use brackets")
	}
}

// followsSingularsFraction reports whether the current token is a name after a number, in a
// text with short exponents and no spaces. Singular prints half of x^3 as 1/2x3.
func (p *parser) followsSingularsFraction() bool {
	if p.kind != letter && p.kind != generator || p.nodes[p.root()].op != literal {
		return false
	}
	if !p.singular.checked {
		p.singular.checked = true
		if text := strings.TrimSpace(p.text); !strings.ContainsFunc(text, isSpace) && !strings.Contains(text, "//") {
			ahead := p.lexer
			for ahead.kind != end && !ahead.sawShortExponent {
				ahead.next()
			}
			p.singular.printed = ahead.sawShortExponent
		}
	}
	return p.singular.printed
}

// juxtapose takes two operands side by side as a product, where that is certain.
func (p *parser) juxtapose() {
	switch p.reduce(precedence[negate]); {
	case p.afterBreak:
		p.refuseList("a line break with no operator on either side starts a second expression")
	case p.kind == number && p.nodes[p.root()].op == literal:
		p.refuseList("two numbers stand side by side")
	case p.kind == number:
		p.refuse(p.at, "an operator is missing before this number; write * for a product or ^ for a power")
	case p.top().op == divide && !p.followsSingularsFraction():
		p.refuse(p.at, "a product after / is ambiguous; write 1/2*x or 1/(2x)")
	}
	p.reduce(precedence[multiply])
	p.push(multiply)
}

func (p *parser) raisedExponent() {
	if p.afterBreak {
		p.refuse(p.at, "an exponent must be on the line of its base")
	}
	if top := p.top().op; top == power || top == negate && len(p.pending) > 1 && p.pending[len(p.pending)-2].op == power {
		p.refuse(p.at, "two exponents in a row are ambiguous; use brackets")
	}
	p.raise(p.raisedInteger(p.at, p.spelling()), p.at)
}

func (p *parser) closeBracket() {
	p.reduce(1)
	open := p.top()
	if (p.text[open.at] == '{') != (p.spelling() == "}") {
		p.refuse(p.at, "%s does not match the bracket at %s", quote(p.spelling()), p.position(int(open.at)))
	}
	p.pending, p.depth = p.pending[:len(p.pending)-1], p.depth-1
	switch open.op {
	case modValue:
		p.refuse(p.at, "Mod needs a value and a modulus")
	case modModulus:
		p.checkModulus(int(open.at))
	}
}

// top returns the innermost pending operator, or none.
func (p *parser) top() pending {
	if len(p.pending) == 0 {
		return pending{}
	}
	return p.pending[len(p.pending)-1]
}

func (p *parser) push(op op) {
	if precedence[op] == 0 {
		p.depth++
	}
	// Each level has at most a bracket, a sum, a product and a sign, unless it has
	// a run of signs or a tower of exponents.
	if p.depth > limits.Nesting || len(p.pending)-4*p.depth > limits.Nesting {
		p.exceed(p.at, "the nesting", limits.Nesting)
	}
	p.pending = append(p.pending, pending{op, int32(p.at)})
}

// reduce applies the pending operators of at least the given precedence.
func (p *parser) reduce(least int) {
	for top := p.top(); precedence[top.op] >= least; top = p.top() {
		p.pending = p.pending[:len(p.pending)-1]
		switch at := int(top.at); top.op {
		case negate:
			p.negate(at)
		case power:
			p.raise(p.takeInteger("an exponent", p.exponentBits()), at)
		default:
			if top.op == multiply && p.magmaInDoubt {
				p.checkMagmaProduct()
			}
			p.binary(top.op, at)
		}
	}
}
