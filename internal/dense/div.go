package dense

import (
	"slices"

	"example.com/ffroots/internal/field"
)

// DivMod returns the quotient and the remainder of f by g != 0.
func (r *Ring) DivMod(f, g []uint64) (q, rem []uint64) {
	if len(f) < len(g) {
		return nil, f
	}
	if r.packs(f) {
		return r.packedDivMod(f, g)
	}
	if r.dividesInPlace(f, g) {
		return r.DivModInPlace(slices.Clone(f), g)
	}
	q, rem = make([]uint64, len(f)-len(g)+r.W), slices.Clone(f)
	n, m := r.Degree(g), r.Len(q)
	switch {
	case n == 0:
		return r.Scale(f, r.Inv(g)), nil
	case m <= 2 || m < r.cross.Newton && n < r.cross.Newton:
		r.longDivision(q, rem, g)
	case m <= 2*max(n, r.cross.Newton):
		q = r.Div(f, g)
		r.subMultiple(rem, q, g)
	default:
		defer r.Release(r.Mark())
		r.newDivisor(g, max(n, r.cross.Newton), r.Temp).divide(r, q, rem)
	}
	if rem = r.Low(rem, n); m > 4*n {
		rem = slices.Clone(rem) // to free the rest
	}
	return q, rem
}

// Rem returns f mod g, for g != 0.
func (r *Ring) Rem(f, g []uint64) []uint64 {
	_, rem := r.DivMod(f, g)
	return rem
}

// Div returns the quotient of f by g != 0. A quotient of m coefficients depends
// on the top m of each alone, and reversed it is their quotient as power series.
func (r *Ring) Div(f, g []uint64) []uint64 {
	n, m := r.Degree(g), r.Len(f)-r.Degree(g)
	switch {
	case m <= 0:
		return nil
	case r.packs(f):
		return r.packedDiv(f, g)
	case n == 0 || m > 2*max(n, r.cross.Newton) || r.dividesInPlace(f, g):
		q, _ := r.DivMod(f, g)
		return q
	}
	unused := max(n+1-m, 0)
	f, g = r.High(f, unused), r.High(g, unused)
	q := r.Make(m)
	if m < r.cross.Newton {
		r.longDivision(q, slices.Clone(f), g)
		return q
	}
	r.divSeries(q, r.reversed(f[len(f)-len(q):], m), r.reversed(g, r.Len(g)))
	return r.reversed(q, m)
}

// reciprocal returns the quotient of x^(deg g + m - 1) by g, which has m coefficients.
func (r *Ring) reciprocal(g []uint64, m int) []uint64 {
	top := r.High(g, max(r.Len(g)-m, 0))
	return r.reversed(r.InvSeries(r.reversed(top, r.Len(top)), m), m)
}

// longDivision sets q to the quotient of f by g, and the bottom of f to the remainder.
func (r *Ring) longDivision(q, f, g []uint64) {
	defer r.Release(r.Mark())
	k, w, n := r.K, r.W, len(g)-r.W
	monic, negated := field.IsOne(k, r.Lead(g)), r.Temp(w)
	var inv []uint64
	if !monic {
		inv = r.Temp(w)
		k.Inv(inv, r.Lead(g))
	}
	for i := len(q) - w; i >= 0; i -= w {
		if c := q[i : i+w]; monic {
			copy(c, f[i+n:])
		} else {
			k.Mul(c, f[i+n:], inv)
		}
		k.Neg(negated, q[i:])
		r.Polled().AddMul(f[i:i+n], g, negated)
	}
}

// subMultiple sets the bottom of f to f - q g, given that this has a lower degree than g.
func (r *Ring) subMultiple(f, q, g []uint64) {
	defer r.Release(r.Mark())
	n := r.Degree(g)
	product := r.Temp(n * r.W)
	if t := r.wrapTransform(n); t != nil && min(r.Len(q), n) >= r.cross.Transform {
		q, g = r.wrapped(t, q), r.wrapped(t, g)
		r.mulByTransform(t, product, q, g, 0)
		r.wrap(t, f)
	} else {
		r.MulInto(product, q, g, 0)
	}
	r.K.Sub(f[:len(product)], f, product)
}

// wrapTransform returns a transform for n coefficients around which longer
// products wrap, or nil. It is enough for any sum of products that is known to
// have only n coefficients.
func (r *Ring) wrapTransform(n int) field.Transform {
	if n < min(r.cross.Transform, r.cross.Modulus) {
		return nil
	}
	if t := r.Transform(n); t != nil && t.Blocks() != nil {
		return t
	}
	return nil
}

// wrap reduces the vector z, in place, by the modulus of t, and returns the result.
func (r *Ring) wrap(t field.Transform, z []uint64) []uint64 {
	n, blocks := t.Len()*r.W, t.Blocks()
	for step := blocks[len(blocks)-1] * r.W; len(z) > n; {
		from := max(len(z)-step, n)
		top := z[from:]
		// The terms of the modulus are the sums of the subsets of the blocks.
		for subset := range 1<<len(blocks) - 1 {
			at := from - n
			for i, size := range blocks {
				at += subset >> i & 1 * size * r.W
			}
			r.K.Sub(z[at:at+len(top)], z[at:], top)
		}
		z = z[:from]
	}
	return z
}

// wrapped is wrap on a copy in scratch, if there is anything to reduce.
func (r *Ring) wrapped(t field.Transform, x []uint64) []uint64 {
	if r.Len(x) <= t.Len() {
		return x
	}
	return r.wrap(t, r.padded(x, r.Len(x)))
}
