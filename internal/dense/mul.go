package dense

import (
	"math/bits"

	"example.com/ffroots/internal/field"
)

// Mul returns f g.
func (r *Ring) Mul(f, g []uint64) []uint64 {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	z := make([]uint64, len(f)+len(g)-r.W)
	r.MulInto(z, f, g, 0)
	return z
}

// MulLow returns f g mod x^n.
func (r *Ring) MulLow(f, g []uint64, n int) []uint64 {
	z := r.Make(max(min(n, r.Len(f)+r.Len(g)-1), 0))
	r.MulInto(z, f, g, 0)
	return r.Trim(z)
}

// MulInto sets z[i] to the coefficient of degree from+i in x y. The vectors x
// and y may be empty or end in zeros; z overlaps neither.
func (r *Ring) MulInto(z, x, y []uint64, from int) {
	end := from*r.W + len(z)
	x, y = x[:min(len(x), end)], y[:min(len(y), end)]
	if len(x) < len(y) {
		x, y = y, x
	}
	wanted := min(len(z), len(x)+len(y)-(from+1)*r.W)
	if len(y) == 0 || wanted <= 0 {
		clear(z)
		return
	}
	clear(z[wanted:])
	z = z[:wanted]

	if r.packs(y) && r.packs(z) {
		r.packedMulInto(z, x, y, from)
		return
	}
	short := r.Len(y)
	if short >= r.cross.Transform {
		if r.Len(x) > longFactor*short && len(z) > longFactor*len(y) {
			r.mulInPieces(z, x, y, from)
			return
		}
		if t := r.windowTransform(r.Len(x), short, from, r.Len(z)); t != nil {
			if sizes := r.blocksFor(t, r.Len(x)+short-1); sizes != nil {
				r.mulInBlocks(z, x, y, from, sizes)
			} else {
				r.mulByTransform(t, z, x, y, from)
			}
			return
		}
	}
	if short < r.cross.Karatsuba || r.Len(z) < r.cross.Karatsuba {
		r.convolve(z, x, y, from)
		return
	}
	if skipped := from - r.Degree(y); skipped >= 0 && from*r.W+len(z) <= len(x) {
		r.middleProduct(z, x[skipped*r.W:from*r.W+len(z)], y)
		return
	}
	defer r.Release(r.Mark())
	product := r.Temp(len(x) + len(y) - r.W)
	r.karatsuba(product, x, y)
	copy(z, product[from*r.W:])
}

// convolve is the schoolbook product, with polls if it is long.
func (r *Ring) convolve(z, x, y []uint64, from int) {
	if len(z) <= 64*r.W {
		r.K.Convolve(z, x, y, from)
		return
	}
	field.InPieces(r.Ctx, r.W, len(z), func(i, j int) { r.K.Convolve(z[i:j], x, y, from+i/r.W) })
}

// longFactor is the ratio of lengths from which the longer factor is cut into pieces.
const longFactor = 16

func (r *Ring) mulInPieces(z, x, y []uint64, from int) {
	for len(z) > 0 {
		n := min((longFactor/2-1)*len(y), len(z))
		skipped := max(from-r.Degree(y), 0)
		r.MulInto(z[:n], x[skipped*r.W:], y, from-skipped)
		z, from = z[n:], from+n/r.W
	}
}

// windowTransform returns the shortest transform that gives count coefficients,
// from the given degree on, of a product of m >= n coefficients. Modulo x^s + 1
// the top of a product lands on its bottom, which does no harm below the window.
func (r *Ring) windowTransform(m, n, from, count int) field.Transform {
	total := m + n - 1
	if s := 1 << bits.Len(uint(max(m, from+count, total-from)-1)); s < total {
		if t := r.negacyclicTransform(s); t != nil {
			return t
		}
	}
	return r.Transform(total)
}

// negacyclicTransform returns a transform for products modulo x^s + 1, for some s >= n, or nil.
func (r *Ring) negacyclicTransform(n int) field.Transform {
	if t := r.Transform(n); t != nil && len(t.Blocks()) == 1 {
		return t
	}
	return nil
}

func (r *Ring) mulByTransform(t field.Transform, z, x, y []uint64, from int) {
	defer r.Release(r.Mark())
	var spectrum []uint64
	if &x[0] != &y[0] || len(x) != len(y) {
		spectrum = r.Spectrum(t, y)
	}
	r.mulBySpectrum(t, z, x, spectrum, from)
}

func (r *Ring) forward(t field.Transform, s, x []uint64) {
	r.Poll()
	t.Forward(s, x)
}

func (r *Ring) inverse(t field.Transform, z, s []uint64, from int) {
	r.Poll()
	t.Inverse(z, s, from)
}

// Spectrum returns the spectrum of x, in scratch.
func (r *Ring) Spectrum(t field.Transform, x []uint64) []uint64 {
	s := r.Temp(t.Size())
	r.forward(t, s, x)
	return s
}

// mulBySpectrum is MulInto for a factor whose spectrum is known, or nil if it is x again.
func (r *Ring) mulBySpectrum(t field.Transform, z, x, spectrum []uint64, from int) {
	defer r.Release(r.Mark())
	s := r.Temp(t.Size())
	if spectrum == nil {
		spectrum = s
	}
	r.Poll()
	t.Product(z, s, x, spectrum, from)
}
