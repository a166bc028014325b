package dense

import (
	"math/bits"

	"example.com/ffroots/internal/field"
)

// InvSeries returns 1/f mod x^n, for f(0) != 0.
func (r *Ring) InvSeries(f []uint64, n int) []uint64 {
	if n == 0 {
		return nil
	}
	g := r.Make(n)
	copy(g, r.Inv(f))
	r.extendInverse(g, f, 1)
	return r.Trim(g)
}

// newtonStart returns the precision from which one Newton step reaches n. It is
// a power of two, since middle products of such lengths may wrap around.
func newtonStart(n int) int { return 1 << (bits.Len(uint(n-1)) - 1) }

// extendInverse fills g with 1/f, given its first coefficients. If f g = 1 + x^m e
// then g - x^m g e is right to twice the precision.
func (r *Ring) extendInverse(g, f []uint64, known int) {
	n := r.Len(g)
	if n <= known {
		return
	}
	m := max(newtonStart(n), known)
	old, fresh := g[:m*r.W], g[m*r.W:]
	r.extendInverse(old, f, known)
	defer r.Release(r.Mark())
	e, timesOld := r.Temp(len(fresh)), r.newtonFactor(old, r.Len(fresh))
	timesOld(e, f[:min(len(f), len(g))], m)
	r.K.Neg(e, e)
	timesOld(fresh, e, 0)
}

// newtonFactor returns MulInto for the factor g of m coefficients, in a step that gains so many
// more. The other factor may have 2m if the product is wanted from degree m on, and otherwise m.
// If that pays, g is transformed once, in scratch.
func (r *Ring) newtonFactor(g []uint64, gain int) func(z, x []uint64, from int) {
	m := r.Len(g)
	if r.cross.Packed == 0 && gain >= r.cross.Modulus && 2*gain > m {
		if t := r.negacyclicTransform(1 << bits.Len(uint(2*m-1))); t != nil && t.Len() < 3*m {
			spectrum := r.Spectrum(t, g)
			return func(z, x []uint64, from int) {
				if r.Len(x) < r.cross.Modulus/2 {
					r.MulInto(z, x, g, from)
				} else {
					r.mulBySpectrum(t, z, x, spectrum, from)
				}
			}
		}
	}
	return func(z, x []uint64, from int) { r.MulInto(z, x, g, from) }
}

// divSeries sets z to the first coefficients of a/f, for f(0) != 0. The inverse is needed to half
// the precision only, as the last step of Newton's can correct the quotient itself (Karp and
// Markstein, "High-precision division and square root").
func (r *Ring) divSeries(z, a, f []uint64) {
	defer r.Release(r.Mark())
	n := r.Len(z)
	m := (n + 1) / 2
	low, high, inverse := z[:m*r.W], z[m*r.W:], r.Zeros(m*r.W)
	copy(inverse, r.Inv(f))
	r.extendInverse(inverse, f, 1)
	a = r.padded(r.Low(a, n), n)
	timesInverse := r.newtonFactor(inverse, n-m)
	timesInverse(low, a[:len(low)], 0)
	rest := r.Temp(len(high))
	r.MulInto(rest, f, low, m)
	r.K.Sub(rest, a[len(low):], rest)
	timesInverse(high, rest, 0)
}

// PowerSums returns the vector of s_0, ..., s_(n-1), where s_i is the sum of the
// i-th powers of the roots of f != 0. They are the coefficients of f'/f in 1/x.
func (r *Ring) PowerSums(f []uint64, n int) []uint64 {
	sums, d := r.Make(n), r.Degree(f)
	if n > 0 {
		r.divSeries(sums, r.reversed(r.Derivative(f), d), r.reversed(f, d+1))
	}
	return sums
}

// FromPowerSums returns the monic polynomial of degree n < p whose roots have
// the power sums s_1, ..., s_n.
//
// Its reverse g solves g' = -s g, where s = s_1 + s_2 x + ... If g is right to m
// terms, then g' + s g = x^(m-1) e, and g (1 - t) is right to 2m terms for the
// integral t of x^(m-1) e/g.
func (r *Ring) FromPowerSums(sums []uint64) []uint64 {
	defer r.Release(r.Mark())
	k, w, n := r.K, r.W, r.Len(sums)+1
	g, inverse, e, t := r.Temp(n*w), r.Temp(n*w), r.Temp(n*w), r.Temp(n*w)
	negInverses := r.negInverses(n - 1)

	// The first terms come from Newton's identities, filled in from the back.
	m := min(n, 1<<bits.Len(uint(r.cross.Newton/4)))
	start := g[:m*w]
	copy(r.Lead(start), k.One())
	for i := 1; i < m; i++ {
		c := start[(m-1-i)*w:][:w]
		k.Dot(c, start[(m-i)*w:], sums)
		k.Mul(c, c, negInverses[(i-1)*w:])
	}
	if m == n {
		return append([]uint64(nil), start...)
	}
	copy(g, r.reversed(start, m))

	copy(inverse, k.One())
	for known := 1; m < n; m *= 2 {
		fresh := g[m*w : min(2*m, n)*w]
		e, t := e[:len(fresh)], t[:len(fresh)]
		r.extendInverse(inverse[:len(fresh)], g, known)
		known = r.Len(fresh)
		r.MulInto(e, sums, g[:m*w], m-1)
		r.MulInto(t, e, inverse, 0)
		r.Polled().Mul(t, t, negInverses[(m-1)*w:])
		r.MulInto(fresh, t, g, 0)
	}
	return r.reversed(g, n)
}

// negInverses returns -1/1, ..., -1/n for n < p. Callers must not change them.
func (r *Ring) negInverses(n int) []uint64 {
	if r.Len(r.inverses) < n {
		r.inverses = r.Integers(n)
		field.InvAll(r.Polled(), r.inverses, r.inverses)
		r.K.Neg(r.inverses, r.inverses)
	}
	return r.inverses[:n*r.W]
}

// Expand returns the first coefficients of a/f as a series in 1/x, from that of
// 1/x on, given as many of the top coefficients of a, up to that of x^(deg f - 1).
func (m *Modulus) Expand(top []uint64) []uint64 {
	r := m.r
	defer r.Release(r.Mark())
	z := r.Temp(len(top))
	r.MulInto(z, top, m.h[len(m.h)-len(top):], r.Degree(top))
	return r.reversed(z, r.Len(z))
}
