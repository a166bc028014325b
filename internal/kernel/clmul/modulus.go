// Package clmul is arithmetic in F_2[a] and its quotients, by carry-less products.
//
// A polynomial is packed into words, the coefficient of a^i in bit i%64 of word
// i/64. A residue modulo a polynomial of degree k has degree below k and takes
// exactly ceil(k/64) words, and a vector is its residues back to back.
package clmul

import (
	"slices"

	"example.com/ffroots/internal/kernel/cpu"
)

// Modulus is a polynomial m = a^k + tail, prepared for Barrett's reduction.
//
// Let floor(a^2k / m) = a^k + inverse. No carry can spoil an estimate here, so
// for s of degree below 2k and h = floor(s / a^k) the quotient of s by m is
// exactly q = h + floor(h inverse / a^k), and the remainder is s + q tail mod a^k.
// If tail has degree below k/2 then inverse = tail: the usual sparse moduli need
// no method of their own to be cheap.
type Modulus struct {
	degree, width int
	poly          []uint64 // m, in width+1 words
	tail, inverse []uint64 // trimmed, but at least one word
	features      cpu.Features
	kernels       Kernels
	aligned       aligned
	exponents     []int // of the tail, the highest first, if the modulus is sparse
}

// NewModulus prepares m, of degree at least 1, for the kernels that these features allow.
func NewModulus(m []uint64, features cpu.Features) *Modulus {
	k := Degree(m)
	w := (k + 63) / 64
	rest, inverse := make([]uint64, 2*w+2), make([]uint64, w)
	addShifted(rest, m, k)
	flip(rest, 2*k)
	for d := Degree(rest); d >= k; d = Degree(rest[:d/64+1]) {
		flip(inverse, d-k)
		addShifted(rest, m, d-k)
	}
	return NewModulusFrom(m, inverse, features)
}

// NewModulusFrom is NewModulus for a caller that has the residue inverse, which it keeps.
func NewModulusFrom(m, inverse []uint64, features cpu.Features) *Modulus {
	k, w := Degree(m), len(inverse)
	both := make([]uint64, 2*w+2)
	poly, tail := both[:w+1], both[w+1:]
	copy(poly, m)
	copy(tail, m)
	flip(tail, k)
	z := &Modulus{degree: k, width: w, poly: poly, tail: trim(tail), inverse: trim(inverse), features: features}
	z.kernels = NewKernels(features)
	z.exponents = sparseExponents(z.tail, k)
	if w <= maxUnrolled {
		z.align()
	}
	return z
}

// sparseTerms is the most terms in the tail of a sparse modulus: those of a pentanomial.
const sparseTerms = 4

// sparseExponents returns the exponents of the tail of a modulus of degree k, if a product
// with that tail is a few shifts and it is its own inverse. Otherwise it returns nil. It also
// asks for a constant term, since reduceWord leaves the last of four terms out of its quotient.
func sparseExponents(tail []uint64, k int) (exponents []int) {
	if 2*Degree(tail) >= k {
		return nil
	}
	rest := slices.Clone(tail)
	for e := Degree(rest); e >= 0; e = Degree(rest) {
		if len(exponents) == sparseTerms {
			return nil
		}
		exponents = append(exponents, e)
		flip(rest, e)
	}
	if tail[0]&1 == 0 {
		return nil
	}
	return exponents
}

// HasKernel reports whether a modulus of so many words has a kernel for a whole modular product.
func HasKernel(width int, features cpu.Features) bool {
	return width == 1 || width <= maxUnrolled && Products(features) > 0
}

// Degree returns the degree of the modulus.
func (m *Modulus) Degree() int { return m.degree }

// Width returns the number of words in a residue.
func (m *Modulus) Width() int { return m.width }

// Poly returns the modulus, in Width() + 1 words. Callers must not change it.
func (m *Modulus) Poly() []uint64 { return m.poly }

// Tail returns the residue of a^k. Callers must not change it.
func (m *Modulus) Tail() []uint64 { return m.tail[:m.width] }
