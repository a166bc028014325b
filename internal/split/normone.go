package split

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/group"
	"example.com/ffroots/internal/field/raw"
)

// If p - 1 is twice a large prime, the units have no character of small order but the
// quadratic one. But then p + 1 is a multiple of 12, and there is a group of that order.
//
// Let D be a nonsquare, and write F_(p^2) as the re + im t, where t^2 = D. The norm-one
// torus is the elements with re^2 - D im^2 = 1. It is cyclic of order p + 1, and like the
// unit circle in the complex numbers: the inverse of an element is its conjugate. The
// Cayley transform
//
//	z = (x + t)/(x - t) = (x^2 + D + 2 x t)/(x^2 - D)
//
// maps F_p into it. A power of z costs two ordinary exponentiations, so the torus pays if
// it tells many more than four classes apart.
//
// For example, take p = 11 and D = 2. At x = 1, z = 8 + 9t. The character z^4 has the
// order 12/4 = 3, which does not divide p - 1. At the roots 1, 3, 10 it has the three
// values 5 + t, 1, 5 - t.

// normOneTorus is the arithmetic of that group. A function is the residues (re, im). The
// harmonics of a character g of order l are like cosines and sines: first re g^j for
// 0 <= j <= l/2, and then im g^j for 0 < j < l/2.
type normOneTorus struct{ nonsquare element }

// newNormOneTorus returns the torus over the prime field k, with the least D.
func newNormOneTorus(r *dense.Ring, k *raw.Field) *cyclicGroup {
	d := r.One()
	for group.Legendre(k, d) >= 0 {
		r.K.Add(d, d, r.K.One())
	}
	modulus := xSquaredPlus(r, r.Neg(d))
	order := new(big.Int).Add(r.K.Order(), big.NewInt(1))
	return &cyclicGroup{
		arithmetic: normOneTorus{nonsquare: d},
		k:          raw.NewField(extension.New(r.K, modulus), modulus, "t"),
		order:      order,
		primes:     smallPrimes(order),
		costs:      torusCosts,
	}
}

// xSquaredPlus returns x^2 + c, for c != 0.
func xSquaredPlus(r *dense.Ring, c element) []uint64 {
	return slices.Concat(c, r.Make(1), r.K.One())
}

// raise needs a modulus that splits, so that x and x^2 - D are invertible.
//
// The Lucas sequence V_j = z^j + z^-j = 2 re z^j needs no imaginary parts. The one that
// is wanted follows from re z^(e+1) = re z re z^e + D im z im z^e, which is
//
//	(x^2 - D) V_(e+1) - (x^2 + D) V_e = 4 D x im z^e.
func (t normOneTorus) raise(r *dense.Ring, m *dense.Modulus, e *big.Int) function {
	f := m.Poly()
	two := field.Uint64(r.K, 2)
	numerator := xSquaredPlus(r, t.nonsquare)
	denominator := xSquaredPlus(r, r.Neg(t.nonsquare))
	inverse, _ := r.InvMod(denominator, f)
	reZ := m.Reduce(r.Mul(numerator, inverse))

	v, next := m.Lucas(r.Scale(reZ, two), e)
	re := r.Scale(v, r.Inv(two))

	difference := r.Sub(r.Mul(next, denominator), r.Mul(v, numerator))
	fourDIm := divideByX(r, m.Reduce(difference), f)
	fourD := r.Scale(t.nonsquare, field.Uint64(r.K, 4))
	im := r.Scale(fourDIm, r.Inv(fourD))
	return function{re, im}
}

// divideByX returns a/x modulo f, for f(0) != 0. It first takes from a the multiple of f
// that has the same constant term.
func divideByX(r *dense.Ring, a, f []uint64) []uint64 {
	ratio := r.Inv(r.Coeff(f, 0))
	r.K.Mul(ratio, ratio, r.Coeff(a, 0))
	multiple := r.Scale(f, ratio)
	return r.High(r.Sub(a, multiple), 1)
}

// power takes (l + 3)/2 products for an odd l = 2k + 1. With V_j = g^j + g^-j,
//
//	re g^l = re g (V_2k - V_(2k-2) + ... ± 1),
//	im g^l = im g (V_2k + V_(2k-2) + ... + 1),
//
// and V_(j+2) = V_2 V_j - V_(j-2).
func (t normOneTorus) power(r *dense.Ring, m *dense.Modulus, g function, l int) function {
	for ; l%2 == 0; l /= 2 {
		g = t.square(r, m, g)
	}
	if l == 1 {
		return g
	}
	two, twiceRe := field.Uint64(r.K, 2), r.Add(g[0], g[0])
	previous, current := two, r.Sub(m.Sqr(twiceRe), two)
	timesV2 := multiplierFor(m, current, l/2-1)
	alternating, sum := r.Sub(current, r.K.One()), r.Add(current, r.K.One())
	for range l/2 - 1 {
		previous, current = current, r.Sub(timesV2(current), previous)
		alternating, sum = r.Sub(current, alternating), r.Add(current, sum)
	}
	return function{m.Mul(g[0], alternating), m.Mul(g[1], sum)}
}

// square takes two products: since the norm is 1, g^2 = (2 re^2 - 1) + 2 re im t.
func (normOneTorus) square(r *dense.Ring, m *dense.Modulus, g function) function {
	twiceRe := r.Add(g[0], g[0])
	re := r.Sub(m.Mul(twiceRe, g[0]), r.K.One())
	im := m.Mul(twiceRe, g[1])
	return function{re, im}
}

func (t normOneTorus) scale(r *dense.Ring, g function, c []uint64) function {
	cRe, cIm := r.Coeff(c, 0), r.Coeff(c, 1)
	dTimesCIm := r.Scale(t.nonsquare, cIm)
	re := r.Add(r.Scale(g[0], cRe), r.Scale(g[1], dTimesCIm))
	im := r.Add(r.Scale(g[0], cIm), r.Scale(g[1], cRe))
	return function{re, im}
}

// harmonics takes one product for each, since both parts of the powers of g satisfy
// Chebyshev's recurrence y_(j+1) = 2 re(g) y_j - y_(j-1).
func (normOneTorus) harmonics(r *dense.Ring, m *dense.Modulus, g function, a []uint64, l int, emit func([]uint64)) {
	timesRe := multiplierFor(m, g[0], l-2)
	// emitSequence emits y_1, ..., y_count, given y_0 and y_1.
	emitSequence := func(previous, current []uint64, count int) {
		emit(current)
		for range count - 1 {
			product := timesRe(current)
			next := r.Sub(r.Add(product, product), previous)
			emit(next)
			previous, current = current, next
		}
	}
	emit(a)
	emitSequence(a, timesRe(a), l/2)
	if l > 2 {
		emitSequence(nil, m.Mul(a, g[1]), (l-1)/2)
	}
}

// weights pairs the terms j and l - j of the sum. They are conjugate, and add up to
// 2 (re c^j re g^j + D im c^j im g^j). The terms 0 and l/2 have no partner, and are real.
func (t normOneTorus) weights(r *dense.Ring, powers []uint64) []uint64 {
	l := r.Len(powers) / 2
	weights := r.Make(l)
	for j := 0; j <= l/2; j++ {
		ofRe := r.Coeff(weights, j)
		copy(ofRe, r.Coeff(powers, 2*j))
		if j == 0 || 2*j == l {
			continue
		}
		ofIm := r.Coeff(weights, l/2+j)
		r.K.Mul(ofIm, r.Coeff(powers, 2*j+1), t.nonsquare)
		r.K.Add(ofRe, ofRe, ofRe)
		r.K.Add(ofIm, ofIm, ofIm)
	}
	return weights
}
