package text

// A form in x, y and z is known from its degree and its value at z = 1. So z is evaluated as 1,
// and the degree is read off the tree, where every sum must join terms of one degree.

import (
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
)

// Form reads a form in x, y and z over k, which must have been set. It returns the value at
// z = 1, as Curve would, and the degree. A text without z may be any curve, and has the degree 0.
func Form(k *raw.Field, text string) (rows [][]uint64, degree int, err error) {
	defer catch(&err)
	p := read(k, text, aCurve)
	p.allowsZ = true
	p.statement()
	if p.has(zPower) {
		degree = p.degreeOfForm()
	} else {
		p.checkGeneratorIsNotZ()
	}
	return p.evaluate().rows(k.Arith()), degree, nil
}

// checkGeneratorIsNotZ refuses x^3 + y^3 + z^3 where z names the generator.
func (p *parser) checkGeneratorIsNotZ() {
	x, y := p.variables[0], p.variables[1]
	if p.generator == "z" && (x == "x" || y == "y") || p.generator == "Z" && (x == "X" || y == "Y") {
		for _, n := range p.nodes {
			if n.op == generatorPower {
				x, y, z := formVariables(p.generator)
				p.refuse(int(n.at), "%s could be the generator or the third variable; write the variables as %s, %s and %s", quote(p.generator), x, y, z)
			}
		}
	}
}

// anyDegree is that of a term with the factor 0.
const anyDegree = -1

// degreeOfForm returns the degree of the last subtree, and refuses it if that is not one number.
// Like the measuring of sizes, it goes as if no terms cancelled.
func (t *tree) degreeOfForm() int {
	e := newEvaluator(t, t.field.Arith())
	var degrees []int // of the subtrees so far
	pop := func() (degree int) {
		degree, degrees = degrees[len(degrees)-1], degrees[:len(degrees)-1]
		return degree
	}
	for i, n := range t.nodes {
		degree := 0
		switch n.op {
		case literal:
			if field.IsZero(e.leafValue(i).coeffs) {
				degree = anyDegree
			}
		case xPower, yPower, zPower:
			degree = int(n.arg)
		case negate:
			degree = pop()
		case power:
			if base, exponent := pop(), t.exponents[n.arg]; base > 0 {
				degree = base * int(exponent.Int64())
			} else if exponent.Sign() != 0 {
				degree = base
			}
		case divide, reduced:
			pop()
			degree = pop()
		case multiply:
			right, left := pop(), pop()
			if degree = left + right; min(left, right) == anyDegree {
				degree = anyDegree
			}
		case add, subtract:
			right, left := pop(), pop()
			if degree = max(left, right); left != right && min(left, right) != anyDegree {
				t.src.refuse(int(n.at), "this is not homogeneous: it joins terms of the degrees %d and %d; give a form in three variables, or an affine curve in two", left, right)
			}
		}
		degrees = append(degrees, degree)
	}
	return max(pop(), 0)
}
