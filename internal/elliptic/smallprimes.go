package elliptic

// The congruences that need no modular polynomial. The curve is simplified, and its j is not 0.

import (
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/split"
)

// maxHassePrime is the largest characteristic p for which t mod p is worth a power of degree 3p/2.
const maxHassePrime = 1 << 10

// firstCongruences returns t modulo 2 or 4, and modulo 3 and p where that is quick.
func (c Curve) firstCongruences(r *dense.Ring) []congruence {
	k := c.field()
	if isBinary(k) {
		// The curve has one point of order 2, which is a double if and only if this trace is 0.
		if c.A1.Mul(c.A2).Add(c.A3).Div(cube(c.A1)).Trace().IsZero() {
			return []congruence{c.orderIs(0, 4)}
		}
		return []congruence{c.orderIs(2, 4)}
	}
	known := []congruence{c.moduloTwo(r)}
	if hasShortForms(k) {
		known = append(known, c.moduloThree(r))
	}
	if !r.CharacteristicAbove(maxHassePrime) && k.Degree() > 1 {
		known = append(known, c.moduloCharacteristic(r))
	}
	return known
}

// orderIs returns the congruence for a curve with n points modulo m.
func (c Curve) orderIs(n, m int) congruence {
	return congruence{m, []int{(residue(c.field().Order(), m) + 1 + m - n) % m}}
}

// moduloTwo looks at the points of order 2, for odd q. If (e, 0) is the only one, it is a double
// if and only if the derivative of the cubic at e is a square.
func (c Curve) moduloTwo(r *dense.Ring) congruence {
	roots := r.LinearPart(c.cubic())
	switch r.Degree(roots) {
	case 0:
		return c.orderIs(1, 2)
	case 1:
		if slope := r.Rem(r.Derivative(c.cubic()), roots); element(c.field(), slope).Legendre() < 0 {
			return c.orderIs(2, 4)
		}
	}
	return c.orderIs(0, 4)
}

// moduloThree has ψ_3 for its modular polynomial. A root is the x of a rational subgroup,
// whose eigenvalue is 1 if y is rational, and otherwise -1.
func (c Curve) moduloThree(r *dense.Ring) congruence {
	k := c.field()
	q := residue(k.Order(), 3)
	x := split.AutoOne(r, c.thirdDivisionPolynomial())
	if x == nil {
		return congruence{3, newCycleLengths(q, 3).above(0)}
	}
	eigenvalue := 3 + c.above(element(k, x)).sign
	return congruence{3, []int{eigenvalue * (1 + q) % 3}}
}

// moduloCharacteristic returns the norm of Hasse's invariant, which is the coefficient of x^(p-1)
// in the cubic to the power (p - 1)/2.
func (c Curve) moduloCharacteristic(r *dense.Ring) congruence {
	k := c.field()
	p := int(k.Characteristic().Int64())
	invariant := element(k, r.Coeff(powerSeries(r, c.cubic(), (p-1)/2, p), p-1))
	return congruence{p, []int{int(invariant.Norm().Index().Int64())}}
}
