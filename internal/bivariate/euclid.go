package bivariate

// The resultants of many pairs of fibres. Euclid's algorithm takes an inversion at each step, which
// for a short pair costs more than the rest of the step. So the pairs go side by side, and share it.
//
// With l the leading coefficient of b, Res(b, a) is l^(deg a) times the product of the values of a at
// the roots of b. So a multiple of b may be taken from a, at a factor l for each degree that a loses.
// To exchange a and b changes the sign if both degrees are odd.

import (
	"slices"

	"example.com/ffroots/internal/field"
)

const (
	// pairsAtOnce is the number of pairs that share an inversion.
	pairsAtOnce = 64
	// sideBySideReach is how many times later the half-gcd pays for that, by BenchmarkResultants.
	sideBySideReach = 2
)

// division stands for factor times Res(b, a). Neither a nor b is zero.
type division struct{ b, a, factor []uint64 }

// resultants returns the vector of the resultants of at least one pair of nonzero dense polynomials,
// which have the same two degrees. It overwrites them.
func (r Ring) resultants(pairs [][][]uint64) []uint64 {
	if max(r.Uni.Degree(pairs[0][0]), r.Uni.Degree(pairs[0][1])) > sideBySideReach*r.K.Crossovers().HalfGCD {
		return r.resultantsInTurn(pairs)
	}
	return r.resultantsSideBySide(pairs)
}

func (r Ring) resultantsInTurn(pairs [][][]uint64) (values []uint64) {
	for _, fibres := range pairs {
		values = append(values, r.Uni.Resultant(fibres[0], fibres[1])...)
	}
	return values
}

func (r Ring) resultantsSideBySide(pairs [][][]uint64) []uint64 {
	values := slices.Repeat(r.K.One(), len(pairs))
	open := make([]division, len(pairs))
	for t, fibres := range pairs {
		open[t] = division{fibres[0], fibres[1], field.At(r.K, values, t)}
	}
	leads, inverses, scratch := r.Uni.Make(len(open)), r.Uni.Make(len(open)), r.Uni.Make(1)
	for len(open) > 0 {
		leads = leads[:0]
		for _, p := range open {
			leads = append(leads, r.Uni.Lead(p.b)...)
		}
		r.K.Neg(leads, leads)
		field.InvAll(r.K, inverses[:len(leads)], leads)
		next := open[:0]
		for t, p := range open {
			if p, isOpen := r.euclidStep(p, field.At(r.K, inverses, t), scratch); isOpen {
				next = append(next, p)
			}
		}
		open = next
	}
	return values
}

// euclidStep takes a modulo b and exchanges them, given -1/l. If the pair is no longer open, its
// factor is the resultant.
func (r Ring) euclidStep(p division, minusInverse, scratch []uint64) (_ division, isOpen bool) {
	r.Uni.Poll()
	k, w, a := r.K, r.Uni.W, p.a
	tail, l := p.b[:len(p.b)-w], r.Uni.Lead(p.b)
	for len(a) > w && (len(a) > len(tail) || field.IsZero(a[len(a)-w:])) {
		top := a[len(a)-w:]
		if a = a[:len(a)-w]; len(tail) > 0 && !field.IsZero(top) {
			k.Mul(scratch, top, minusInverse)
			k.AddMul(a[len(a)-len(tail):], tail, scratch)
		}
		k.Mul(p.factor, p.factor, l)
	}
	switch {
	case len(tail) == 0: // two constants have the resultant 1
		return p, false
	case field.IsZero(a[len(a)-w:]):
		clear(p.factor)
		return p, false
	case r.Uni.Degree(a)%2 == 1 && r.Uni.Degree(p.b)%2 == 1:
		k.Neg(p.factor, p.factor)
	}
	return division{a, p.b, p.factor}, true
}
