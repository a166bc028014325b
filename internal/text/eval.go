package text

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// Evaluating a tree node by node is quadratic for the trees that people write most:
// a product of n linear factors, or Horner's form, copies a growing polynomial n
// times. So follow the heavy path, from a node to its operand with more nodes. Each
// step on it maps the value v below to a v + b, where a or b is the other, light
// operand. Such maps compose, (a, b) after (c, d) being (a c, a d + b), and composing
// those of like size first is the usual product tree. A light operand has at most
// half of the nodes, so the recursion into it is only log n deep.

// evaluator computes the values of subtrees.
type evaluator struct {
	*tree
	k    field.Field
	ring *dense.Ring
	// inPrime evaluates polynomials in the generator over the prime field, with the
	// generator for x. It is nil in that evaluator itself, and for a prime field.
	inPrime  *evaluator
	minusOne *terms

	path []int32  // the heavy paths being walked, one after another
	maps []affine // their maps not yet composed, the innermost first
	free []*terms // single terms to use again
}

// affine is the map from v to a v + b.
type affine struct{ a, b *terms }

func (m affine) weight() int { return m.a.len() + m.b.len() }

func newEvaluator(t *tree, k field.Field) *evaluator {
	e := &evaluator{tree: t, k: k, ring: dense.NewRing(context.Background(), k, nil)}
	if k.Degree() > 1 {
		e.inPrime = newEvaluator(t, k.Prime())
	}
	e.minusOne = e.single(0, k.One())
	k.Neg(e.minusOne.coeffs, e.minusOne.coeffs)
	return e
}

// evaluate returns the value of the last subtree.
func (t *tree) evaluate() *terms { return newEvaluator(t, t.field.Arith()).value(t.root()) }

// value returns the value of the subtree with root i, for the caller to keep or change.
func (e *evaluator) value(i int) *terms {
	top, base := len(e.path), len(e.maps)
	for ; !e.isLeaf(i); i = e.heavy(i) {
		e.path = appendDoubling(e.path, int32(i))
	}
	v := e.leafValue(i)
	e.maps = append(e.maps, affine{b: v})
	for len(e.path) > top {
		i, e.path = int(e.path[len(e.path)-1]), e.path[:len(e.path)-1]
		e.step(i, base)
	}
	return e.collapse(base)
}

func (e *evaluator) isLeaf(i int) bool {
	return e.nodes[i].op < negate || e.nodes[i].coordinates && e.inPrime != nil
}

// heavy returns the operand of node i that continues the heavy path.
func (e *evaluator) heavy(i int) int {
	if e.nodes[i].op < add {
		return i - 1
	}
	left, right := e.operands(i)
	if e.nodes[i].op != reduced && e.nodes[right].size > e.nodes[left].size {
		return right
	}
	return left
}

// step adds the map of node i to those of the current path, which start at base.
func (e *evaluator) step(i, base int) {
	n := e.nodes[i]
	switch n.op {
	case negate:
		e.multiplyBy(e.single(0, e.minusOne.coeffs), base)
		return
	case power:
		v := e.power(e.collapse(base), e.exponents[n.arg], int(n.at))
		e.maps = append(e.maps, affine{b: v})
		return
	case reduced:
		e.checkFieldModulus(i-1, int(n.at))
		return
	}
	left, right := e.operands(i)
	light := left + right - e.heavy(i)
	w := e.value(light)
	switch {
	case n.op == subtract && light == right:
		e.k.Neg(w.coeffs, w.coeffs)
	case n.op == subtract:
		e.multiplyBy(e.single(0, e.minusOne.coeffs), base)
	case n.op == divide && light == right:
		w = e.inverse(w, int(n.at))
	case n.op == divide:
		v := e.inverse(e.collapse(base), int(n.at))
		e.maps = append(e.maps, affine{b: v})
	}
	if n.op == multiply || n.op == divide {
		e.multiplyBy(w, base)
	} else {
		outer := &e.maps[len(e.maps)-1]
		outer.b = e.add(outer.b, w)
	}
}

// multiplyBy adds the map from v to a v. It first composes the maps of like weight,
// so that weights fall by more than half from each map to the next.
func (e *evaluator) multiplyBy(a *terms, base int) {
	for n := len(e.maps); n-base > 1 && 2*e.maps[n-1].weight() >= e.maps[n-2].weight(); n-- {
		e.compose()
	}
	e.maps = append(e.maps, affine{a: a})
}

// compose replaces the last two maps by one.
func (e *evaluator) compose() {
	n := len(e.maps)
	inner, outer := e.maps[n-2], e.maps[n-1]
	e.maps[n-2] = affine{e.mul(outer.a, inner.a), e.add(e.mul(outer.a, inner.b), outer.b)}
	e.maps[n-1], e.maps = affine{}, e.maps[:n-1]
	e.release(outer.a)
}

// collapse composes and removes the maps from base on, the first of which is a
// constant map, and returns their value.
func (e *evaluator) collapse(base int) *terms {
	for len(e.maps) > base+1 {
		e.compose()
	}
	v := e.maps[base].b
	e.maps[base], e.maps = affine{}, e.maps[:base]
	return v
}

func (e *evaluator) leafValue(i int) *terms {
	n, v := e.nodes[i], e.single(0, e.k.One())
	switch {
	case n.op == literal && e.indices:
		e.k.SetIndex(v.coeffs, e.index(n))
	case n.op == literal:
		digits, base := digitsOf(e.literal(n))
		if word, ok := parseWord(digits, base); ok {
			e.k.SetUint64(v.coeffs, word)
		} else {
			e.k.SetIndex(v.coeffs, residue(digits, base, e.k.Characteristic()))
		}
	case n.op == zPower:
	case n.op == yPower:
		v.setMonomial(newMonomial(0, int(n.arg)))
	case n.op == xPower || e.inPrime == nil:
		v.setMonomial(newMonomial(int(n.arg), 0))
	case n.coordinates:
		coords := field.Make(e.k.Prime(), e.k.Degree())
		copy(coords, e.inPrime.value(i).univariate(e.k.Prime()))
		e.k.FromCoords(v.coeffs, coords)
	default: // a power of the generator, whose index is p
		root := field.Make(e.k, 1)
		e.k.SetIndex(root, e.k.Characteristic())
		e.k.Pow(v.coeffs, root, big.NewInt(int64(n.arg)))
	}
	return v
}

func parseWord(digits string, base int) (uint64, bool) {
	if len(digits) > len("18446744073709551615") {
		return 0, false
	}
	word, err := strconv.ParseUint(digits, base, 64)
	return word, err == nil
}

// checkFieldModulus refuses subtree i unless it is a multiple of the field's modulus
// by a constant.
func (e *evaluator) checkFieldModulus(i, at int) {
	m := e.inPrime.value(i).univariate(e.k.Prime())
	if len(m) == 0 || !slices.Equal(e.inPrime.ring.Monic(m), e.field.Modulus()) {
		e.src.refuse(at, polynomialModulusCause)
	}
}

// inverse returns 1/v in place of the constant v.
func (e *evaluator) inverse(v *terms, at int) *terms {
	if v.collect(e.k); v.len() == 0 {
		e.src.refuse(at, "%w", ErrDivisionByZero)
	}
	e.k.Inv(v.coeffs, v.coeffs)
	return v
}

// power returns v^n in place of v. The first pass has bounded n, unless v is constant.
func (e *evaluator) power(v *terms, n *big.Int, at int) *terms {
	if n.Sign() < 0 {
		v, n = e.inverse(v, at), new(big.Int).Neg(n)
	}
	switch v.collect(e.k); {
	case n.Sign() == 0:
		return e.single(0, e.k.One())
	case v.len() == 0:
		return v
	case v.len() == 1:
		v.setMonomial(v.monomials[0] * monomial(n.Uint64()))
		if n.Cmp(e.k.Order()) >= 0 {
			units := new(big.Int).Sub(e.k.Order(), big.NewInt(1))
			n = units.Mod(n, units)
		}
		e.k.Pow(v.coeffs, slices.Clone(v.coeffs), n)
		return v
	case v.len() == 2 && n.Int64() >= minBinomial && n.Cmp(e.k.Characteristic()) < 0:
		return e.binomialPower(v, int(n.Int64()))
	}
	z := v
	for bit := n.BitLen() - 2; bit >= 0; bit-- {
		if z = e.mul(z, z); n.Bit(bit) == 1 {
			z = e.mul(v, z)
		}
	}
	return z
}
