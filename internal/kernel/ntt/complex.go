package ntt

import (
	"math/bits"

	"example.com/ffroots/internal/kernel/cpu"
)

// A prime such as q = 2^31 - 1 has no roots of unity to speak of, but q + 1 is a multiple of a
// large power of two. Then -1 is no square, F_(q^2) is the numbers a + b i, and those of norm
// a^2 + b^2 = 1 are a cyclic group of order q + 1. So the roots of unity are there, and the
// inverse of each is its conjugate.
//
// As in package fft, a polynomial over F_q modulo x^2n + 1 is known from its remainder by
// x^n - i. That has the lower half of the coefficients as its real parts, and the upper half as
// its imaginary parts. Block 1 is x^n - i here, and a plan has a single block.
//
// A word holds the real part in its lower half, and both parts are below q. A twiddle is in
// Montgomery's form, w 2^32, and its parts are signed, between -q/2 and q/2.

// NewComplexPrime prepares a prime q < 2^MaxPairBits, with q = 3 mod 4, for complex transforms.
// Their shapes are powers of two that count words, and their vectors come from PackComplex.
func NewComplexPrime(q uint64, features cpu.Features) *Prime {
	p := &Prime{modulus: modulus{q: q, inv: InverseWord(q)}, kernels: complexKernelsFor(features)}
	// The first twiddle has the order 8, not 4, so a shape needs one more factor of 2 than usual.
	p.adicity = bits.TrailingZeros64(q+1) - 1
	// An element is a square if its norm is. The power q - 1 of one that is not has the norm 1,
	// and is no square in that group either.
	a := uint64(1)
	for p.pow((a*a+1)%q, q/2) == 1 {
		a++
	}
	p.root = p.complexPow(a|1<<32, (q-1)*((q+1)>>(p.adicity+1)))
	if p.complexPow(p.root, 1<<(p.adicity-1)) != 1<<32 {
		p.root = p.complexPow(p.root, q) // its conjugate, whose power of order 4 is i and not -i
	}
	return p
}

// complexKernels is what only the complex kernels have. The length of the first vector is a
// positive multiple of packedWords.
type complexKernels struct {
	join func(s, re, im []uint64)
	// take sets z to the halves of s from the given bit on.
	take func(z, s []uint64, bit uint64)
}

var goComplexKernels = kernels{
	factor: func(w, q uint64) factor {
		w = complexTwiddle(w, q)
		return factor{w, w}
	},
	productShift: 32,
	forward2:     func(x []uint64, w factor, m *modulus) { forwardComplex(x, []uint64{w.value}, m) },
	inverse2:     func(x []uint64, w factor, m *modulus) { inverseComplex(x, []uint64{w.value}, m) },
	mul:          func(z, a, b []uint64, scale factor, m *modulus) { mulAddComplex(z, a, b, nil, nil, scale, m) },
	mulAdd:       mulAddComplex,
	reflect:      func([]uint64, uint64) {}, // the inverse kernels conjugate their twiddles themselves
	complex:      &complexKernels{joinParts, takeParts},
}.withLayers(forwardComplex, inverseComplex)

// PackComplex puts up to 2 len(s) residues in s, and returns the words that they take.
func (p *Prime) PackComplex(s, x []uint64) []uint64 {
	re, im := x[:min(len(x), len(s))], x[min(len(x), len(s)):]
	bulk := len(im) &^ (packedWords - 1)
	if bulk > 0 {
		p.kernels.complex.join(s[:bulk], re, im)
	}
	joinParts(s[bulk:len(im)], re[bulk:], im[bulk:])
	copy(s[len(im):], re[len(im):])
	return s[:len(re)]
}

// UnpackComplex sets z[i] to residue from+i of the 2 len(s) in s.
func (p *Prime) UnpackComplex(z, s []uint64, from int) {
	for len(z) > 0 {
		parts, bit := s[from%len(s):], uint64(from/len(s)*32)
		count := min(len(z), len(parts))
		bulk := count &^ (packedWords - 1)
		if bulk > 0 {
			p.kernels.complex.take(z[:bulk], parts, bit)
		}
		takeParts(z[bulk:count], parts[bulk:], bit)
		z, from = z[count:], from+count
	}
}

func joinParts(s, re, im []uint64) {
	for i := range s {
		s[i] = re[i] | im[i]<<32
	}
}

func takeParts(z, s []uint64, bit uint64) {
	for i, v := range s[:len(z)] {
		z[i] = v >> (bit & 63) & lowHalf
	}
}

// newComplexTables lists the twiddles of n points. Those from 2^d to 2^(d+1) have the order
// 2^(d+3). They are the d-th level of a table of newTwiddles, but only its first half.
func (p *Prime) newComplexTables(n int) *tables {
	ofOrder := func(order int) uint64 { return p.complexPow(p.root, 2<<p.adicity/uint64(order)) }
	t := make([]uint64, n)
	t[1] = complexTwiddle(ofOrder(8), p.q)
	for done := 2; done < n; done *= 2 {
		// A twiddle is a fit operand for a product, and the result has its form but for the signs.
		back, across := complexTwiddle(p.complexPow(ofOrder(8*done), p.q), p.q), complexTwiddle(ofOrder(2*done), p.q)
		for i, w := range t[done/2 : done] {
			w = complexProduct(w, back, &p.modulus)
			t[done+i], t[done+done/2+i] = signedParts(w, p.q), signedParts(complexProduct(w, across, &p.modulus), p.q)
		}
	}
	return &tables{twiddles{t, t}, twiddles{t, t}}
}

// complexPow is for setting up, not for hot loops.
func (p *Prime) complexPow(x, e uint64) uint64 {
	z := uint64(1)
	for ; e > 0; e >>= 1 {
		w := complexTwiddle(x, p.q)
		if e&1 == 1 {
			z = complexProduct(z, w, &p.modulus)
		}
		x = complexProduct(x, w, &p.modulus)
	}
	return z
}

func complexTwiddle(w, q uint64) uint64 { return signedParts(w<<32%q|w&^lowHalf%q<<32, q) }

// signedParts takes q from each part that is above q/2.
func signedParts(x, q uint64) uint64 {
	signed := func(part uint64) uint64 { return (part - q&-((q/2-part)>>63)) & lowHalf }
	return signed(x&lowHalf) | signed(x>>32)<<32
}

// complexProduct returns x w / 2^32. The parts of x are signed and less than q in size, so each
// sum of two products is less than q^2, and Montgomery's signed reduction leaves less than
// q^2/2^32 + q/2 < q.
func complexProduct(x, w uint64, m *modulus) uint64 {
	x0, x1, w0, w1, q := int64(int32(x)), int64(x)>>32, int64(int32(w)), int64(w)>>32, int64(m.q)
	reduced := func(sum int64) uint64 {
		r := (sum - int64(int32(sum)*int32(m.inv))*q) >> 32
		return uint64(r + q&(r>>63))
	}
	return reduced(x0*w0-x1*w1) | reduced(x0*w1+x1*w0)<<32
}

func forwardComplex(x, twiddles []uint64, m *modulus) {
	q, half := m.q, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high := x[:half], x[half:][:half]
		for i, v := range high {
			t, u := complexProduct(v, w, m), low[i]
			low[i], high[i] = reducePair(u+t, q), reducePair(u+q*bothHalves-t, q)
		}
		x = x[2*half:]
	}
}

func inverseComplex(x, twiddles []uint64, m *modulus) {
	q, half := m.q, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high, conjugate := x[:half], x[half:][:half], w&lowHalf-w&^lowHalf
		for i, v := range high {
			u := low[i]
			low[i], high[i] = reducePair(u+v, q), complexProduct(reducePair(u+q*bothHalves-v, q), conjugate, m)
		}
		x = x[2*half:]
	}
}

func mulAddComplex(z, a, b, c, d []uint64, scale factor, m *modulus) {
	for i := range z {
		sum := complexProduct(a[i], signedParts(b[i], m.q), m)
		if c != nil {
			sum = reducePair(sum+complexProduct(c[i], signedParts(d[i], m.q), m), m.q)
		}
		z[i] = complexProduct(sum, scale.value, m)
	}
}
