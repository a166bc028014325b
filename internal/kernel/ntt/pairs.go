package ntt

import "example.com/ffroots/internal/kernel/cpu"

// A residue modulo q < 2^31 takes half a word, so a word can hold a pair a0 + a1 x. A polynomial
// in x is then one in y = x^2 of half the length, whose coefficients are pairs, and a transform
// in y treats the two halves of every word alike. It ends with residues modulo y - w, which is
// x^2 - w, where
//
//	(a0 + a1 x) (b0 + b1 x) = a0 b0 + w a1 b1 + (a0 b1 + a1 b0) x.
//
// That costs less than one more layer would. It also needs half the twiddles, and so
// reaches twice the length with the roots of unity that q has.
//
// A half has room for 2q. Values are below that on the way forward, and below q on the way back.

// MaxPairBits bounds the primes whose residues go in pairs.
const MaxPairBits = 31

// NewPairPrime prepares the odd prime q < 2^MaxPairBits for transforms on pairs. Their shapes
// count words, and their vectors come from Pack.
func NewPairPrime(q uint64, features cpu.Features) *Prime {
	return newPrime(q, pairKernelsFor(features))
}

// pairKernels is what only the kernels on pairs have.
type pairKernels struct {
	// These stand for mul and mulAdd. The first two words of z are the block of that number.
	mul    func(z, a, b []uint64, number int, t *twiddles, scale factor, m *modulus)
	mulAdd func(z, a, b, c, d []uint64, number int, t *twiddles, scale factor, m *modulus)
	// These take a positive multiple of packedWords in s.
	pack   func(s, x []uint64)
	unpack func(z, s []uint64)
}

const packedWords = 4

var goPairKernels = kernels{
	factor: func(w, q uint64) factor {
		w = w<<32 | w<<32/q
		return factor{w, w}
	},
	productShift: 32,
	forward2:     func(x []uint64, w factor, m *modulus) { forwardPairs(x, []uint64{w.value}, m) },
	inverse2:     func(x []uint64, w factor, m *modulus) { inversePairs(x, []uint64{w.value}, m) },
	reflect:      reflectPairs,
	pairs:        &pairKernels{mulPairs, mulAddPairs, packPairs, unpackPairs},
}.withLayers(forwardPairs, inversePairs).withSums(addPairs, subPairs, halvePairs)

// Pack puts the residues x in pairs at the start of s, and returns the words that they take.
func (p *Prime) Pack(s, x []uint64) []uint64 {
	bulk := len(x) / 2 &^ (packedWords - 1)
	if bulk > 0 {
		p.kernels.pairs.pack(s[:bulk], x)
	}
	packPairs(s[bulk:len(x)/2], x[2*bulk:])
	if len(x)%2 == 1 {
		s[len(x)/2] = x[len(x)-1]
	}
	return s[:(len(x)+1)/2]
}

// Unpack sets z[i] to residue from+i of the pairs s.
func (p *Prime) Unpack(z, s []uint64, from int) {
	if from%2 == 1 && len(z) > 0 {
		z[0] = s[from/2] >> 32
		z, from = z[1:], from+1
	}
	s = s[from/2:]
	bulk := len(z) / 2 &^ (packedWords - 1)
	if bulk > 0 {
		p.kernels.pairs.unpack(z[:2*bulk], s[:bulk])
	}
	unpackPairs(z[2*bulk:], s[bulk:len(z)/2])
	if len(z)%2 == 1 {
		z[len(z)-1] = s[len(z)/2] & lowHalf
	}
}

func packPairs(s, x []uint64) {
	for i := range s {
		s[i] = x[2*i] | x[2*i+1]<<32
	}
}

func unpackPairs(z, s []uint64) {
	for i, pair := range s {
		z[2*i], z[2*i+1] = pair&lowHalf, pair>>32
	}
}

// mulPairs is Plan.Mul for a prime with pairs.
func (plan *Plan) mulPairs(z, a, b, c, d []uint64, h Halves) {
	k, m, t := plan.prime.kernels.pairs, &plan.prime.modulus, &plan.tables().forward
	for _, block := range plan.blocks {
		from, to := block.cuts[h.First], block.cuts[h.End]
		size, offset := block.cuts[2]-block.cuts[0], from-block.cuts[0]
		switch number := (size + offset) / 2; {
		case from == to:
		case c == nil:
			k.mul(z[from:to], a[from:to], b[from:to], number, t, block.scale, m)
		default:
			k.mulAdd(z[from:to], a[from:to], b[from:to], c[from:to], d[from:to], number, t, block.scale, m)
		}
	}
}

// The portable kernels work on both halves of a word at once. A step may carry from one half
// into the other, as long as the true result of each half fits in it.
const lowHalf, bothHalves = 1<<32 - 1, 1<<32 + 1

// reducePair takes halves below 2q to halves below q. Adding 2^31 - q sets the top bit of
// those that are too large.
func reducePair(x, q uint64) uint64 {
	return x - (x+(1<<31-q)*bothHalves)>>31&bothHalves*q
}

// scalePair takes any halves to w times them, below 2q, by Shoup's method.
// The twiddle is w 2^32 + floor(w 2^32 / q).
func scalePair(x, twiddle, q uint64) uint64 {
	quotient := twiddle & lowHalf
	estimates := x&lowHalf*quotient>>32 | x>>32*quotient&^lowHalf
	return x*(twiddle>>32) - estimates*q
}

func forwardPairs(x, twiddles []uint64, m *modulus) {
	q, half := m.q, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high := x[:half], x[half:][:half]
		for i, v := range high {
			t, u := reducePair(scalePair(v, w, q), q), reducePair(low[i], q)
			low[i], high[i] = u+t, u+q*bothHalves-t
		}
		x = x[2*half:]
	}
}

func inversePairs(x, twiddles []uint64, m *modulus) {
	q, half := m.q, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high := x[:half], x[half:][:half]
		for i, v := range high {
			u := low[i]
			low[i] = reducePair(u+v, q)
			high[i] = reducePair(scalePair(u+q*bothHalves-v, w, q), q)
		}
		x = x[2*half:]
	}
}

func mulPairs(z, a, b []uint64, number int, t *twiddles, scale factor, m *modulus) {
	mulAddPairs(z, a, b, nil, nil, number, t, scale, m)
}

// Four products of residues are below 4 q^2 < 2^64, and the upper half of their sum is below 2q.
func mulAddPairs(z, a, b, c, d []uint64, number int, t *twiddles, scale factor, m *modulus) {
	q, inv := m.q, m.inv
	for i := range z {
		// The twiddle of -w is that of w with q - w and the complement of its quotient.
		w := t.values[number+i/2]
		if i%2 == 1 {
			w = q<<32 + lowHalf - w
		}
		constant, linear := pairProduct(a[i], b[i], w, q)
		if c != nil {
			c0, c1 := pairProduct(c[i], d[i], w, q)
			constant, linear = constant+c0, linear+c1
		}
		// Montgomery's reduction of both.
		upper := reducePair(constant>>32|linear&^lowHalf, q)
		cancel := constant*inv&lowHalf*q>>32 | linear*inv&lowHalf*q&^lowHalf
		z[i] = reducePair(scalePair(upper+q*bothHalves-cancel, scale.value, q), q)
	}
}

// pairProduct returns the coefficients of a b modulo x^2 - w, each a sum of two products of residues.
func pairProduct(a, b, twiddle, q uint64) (constant, linear uint64) {
	a0, a1, b0, b1 := reduce(a&lowHalf, q), reduce(a>>32, q), reduce(b&lowHalf, q), reduce(b>>32, q)
	turned := reduce(b1*(twiddle>>32)-b1*(twiddle&lowHalf)>>32*q, q)
	return a0*b0 + a1*turned, a0*b1 + a1*b0
}

func addPairs(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = reducePair(z[i]+v, q)
	}
}

func subPairs(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = reducePair(z[i]+q*bothHalves-v, q)
	}
}

func halvePairs(z []uint64, q uint64) {
	for i, v := range z {
		z[i] = (v + v&bothHalves*q) / 2
	}
}

func reflectPairs(x []uint64, q uint64) {
	for i, j := 1, len(x)-1; i <= j; i, j = i+1, j-1 {
		x[i], x[j] = reducePair(q*bothHalves-x[j], q), reducePair(q*bothHalves-x[i], q)
	}
}
