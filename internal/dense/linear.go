package dense

import (
	"slices"

	"example.com/ffroots/internal/field"
)

// Add returns f + g.
func (r *Ring) Add(f, g []uint64) []uint64 {
	if len(f) < len(g) {
		f, g = g, f
	}
	z := slices.Clone(f)
	r.K.Add(z[:len(g)], z, g)
	return r.Trim(z)
}

// Sub returns f - g.
func (r *Ring) Sub(f, g []uint64) []uint64 {
	z := make([]uint64, max(len(f), len(g)))
	copy(z, f)
	r.K.Sub(z[:len(g)], z, g)
	return r.Trim(z)
}

// Neg returns -f.
func (r *Ring) Neg(f []uint64) []uint64 {
	z := make([]uint64, len(f))
	r.K.Neg(z, f)
	return z
}

// Scale returns c f.
func (r *Ring) Scale(f, c []uint64) []uint64 {
	if field.IsZero(c) {
		return nil
	}
	z := make([]uint64, len(f))
	r.Polled().Scale(z, f, c)
	return z
}

// Monic returns f divided by its leading coefficient, and zero for zero.
func (r *Ring) Monic(f []uint64) []uint64 {
	if len(f) == 0 || field.IsOne(r.K, r.Lead(f)) {
		return f
	}
	return r.Scale(f, r.Inv(r.Lead(f)))
}

// Inv returns the inverse of the element c != 0.
func (r *Ring) Inv(c []uint64) []uint64 {
	inv := slices.Clone(c[:r.W])
	if !field.IsOne(r.K, inv) {
		r.K.Inv(inv, c)
	}
	return inv
}

// Reverse returns x^(n-1) f(1/x), for f with at most n coefficients.
func (r *Ring) Reverse(f []uint64, n int) []uint64 { return r.Trim(r.reversed(f, n)) }

// reversed is Reverse with all n coefficients kept.
func (r *Ring) reversed(f []uint64, n int) []uint64 {
	z := r.Make(n)
	copy(z, f)
	r.reverseInPlace(z)
	return z
}

// reverseInPlace reverses the order of the elements of a vector.
func (r *Ring) reverseInPlace(z []uint64) {
	slices.Reverse(z)
	for i := 0; r.W > 1 && i < len(z); i += r.W {
		slices.Reverse(z[i : i+r.W])
	}
}

// Integers returns the elements 1, 2, ..., n.
func (r *Ring) Integers(n int) []uint64 {
	z := r.Make(n)
	for done := copy(z, r.K.One()); done < len(z); done *= 2 {
		next := z[done:min(2*done, len(z))]
		r.Fill(next, z[done-r.W:])
		r.K.Add(next, next, z)
	}
	return z
}

// Fill sets each element of z to c.
func (r *Ring) Fill(z, c []uint64) {
	for filled := copy(z, c[:r.W]); filled < len(z); filled *= 2 {
		copy(z[filled:], z[:filled])
	}
}

// Derivative returns f'.
func (r *Ring) Derivative(f []uint64) []uint64 {
	z := r.Integers(max(r.Degree(f), 0))
	r.Polled().Mul(z, z, r.High(f, 1))
	return r.Trim(z)
}

// Eval returns the element f(a). It is Horner's rule on blocks of coefficients,
// each a dot product with the first powers of a.
func (r *Ring) Eval(f, a []uint64) []uint64 {
	defer r.Release(r.Mark())
	value, block := r.Make(1), r.W
	if len(f) > 32*r.W {
		for block*block < len(f)*r.W {
			block *= 2
		}
	}
	powers, term := r.Temp(block+r.W), r.Temp(r.W)
	field.Powers(r.K, powers, a[:r.W])
	for end := len(f); end > 0; {
		from := (end - 1) / block * block
		if block == r.W {
			term = f[from:end]
		} else {
			r.Poll()
			r.K.Dot(term, f[from:end], powers)
		}
		r.K.Mul(value, value, powers[block:])
		r.K.Add(value, value, term)
		end = from
	}
	return value
}

// Cyclic returns the vector f modulo x^n - 1. It may end in zeros, and be in scratch.
func (r *Ring) Cyclic(f []uint64, n int) []uint64 {
	size := n * r.W
	if len(f) <= size {
		return f
	}
	// Halving keeps the vectors long, however small n is.
	for f = r.Copy(f); len(f) > size; {
		half := (len(f) + 2*size - 1) / (2 * size) * size
		r.K.Add(f[:len(f)-half], f, f[half:])
		f = f[:half]
	}
	return f
}
