package dense

import "example.com/ffroots/internal/gf2x"

// divisor is a polynomial f of degree n, prepared for Barrett's division. For c
// with at most n + m coefficients, the quotient is the top of the product of
// c div x^n with the reciprocal h = x^(n+m-1) div f. It is immutable.
type divisor struct {
	f, h []uint64
	n, m int
	// With transforms, the spectra of h for that product and of f for the remainder.
	hSpectrum, fSpectrum []uint64
	wraps                bool // fSpectrum is for wrapTransform(n)

	packed *gf2x.Modulus // over F_2, in place of the spectra
	sparse *sparse       // if not nil, the quicker way to a remainder
}

// newDivisor takes the memory for the spectra from alloc.
func (r *Ring) newDivisor(f []uint64, m int, alloc func(words int) []uint64) *divisor {
	if r.packs(f) {
		return r.packedDivisor(f, m)
	}
	d := &divisor{f: f, n: r.Degree(f), m: m, sparse: r.newSparse(f)}
	if d.sparse != nil {
		d.h = d.sparse.reciprocal(r, r.Lead(f), m)
	} else {
		d.h = r.reciprocal(f, m)
	}
	if min(d.n, m) < r.cross.Modulus || r.Transform(2*max(d.n, m)) == nil {
		return d
	}
	d.wraps = r.wrapTransform(d.n) != nil
	long, short := r.Transform(2*m-1), r.Transform(d.remainderLen())
	d.hSpectrum, d.fSpectrum = alloc(long.Size()), alloc(short.Size())
	defer r.Release(r.Mark())
	if d.wraps {
		f = r.wrapped(short, f)
	}
	r.forward(long, d.hSpectrum, d.h)
	r.forward(short, d.fSpectrum, f)
	return d
}

// remainderLen is the length of the transform of fSpectrum.
func (d *divisor) remainderLen() int {
	if d.wraps {
		return d.n
	}
	return d.n + d.m
}

// divide sets the bottom of c to its remainder, and q, unless nil, to the quotient.
func (d *divisor) divide(r *Ring, q, c []uint64) {
	if d.packed != nil && q == nil {
		d.packedDivide(r, c)
		return
	}
	if d.sparse != nil && q == nil {
		d.sparse.reduce(r, c)
		return
	}
	defer r.Release(r.Mark())
	n, m := d.n*r.W, d.m*r.W
	part := r.Temp(m)
	for len(c) > n {
		from := max(len(c)-n-m, 0)
		part = part[:len(c)-n-from]
		d.step(r, part, c[from:])
		if q != nil {
			copy(q[from:], part)
		}
		c = c[:from+n]
	}
}

// step is divide for a quotient of at most m coefficients.
func (d *divisor) step(r *Ring, q, c []uint64) {
	defer r.Release(r.Mark())
	n := d.n * r.W
	product := r.Temp(n)
	if d.hSpectrum == nil || r.Len(q) < r.cross.Modulus/2 {
		r.Poll()
		r.MulInto(q, c[n:], d.h[len(d.h)-len(q):], r.Degree(q))
		r.MulInto(product, q, d.f, 0)
		r.K.Sub(c[:n], c, product)
		return
	}
	r.mulBySpectrum(r.Transform(2*d.m-1), q, c[n:], d.hSpectrum, d.m-1)
	t := r.Transform(d.remainderLen())
	if d.wraps {
		q = r.wrapped(t, q)
		r.wrap(t, c)
	}
	r.mulBySpectrum(t, product, q, d.fSpectrum, 0)
	r.K.Sub(c[:n], c, product)
}

func onHeap(words int) []uint64 { return make([]uint64, words) }
