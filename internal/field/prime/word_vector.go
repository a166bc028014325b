package prime

import (
	"math/bits"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// threeProductsBound is the limit on p for threeProductsInLanes.
const threeProductsBound = 1 << 31

// minLaneVector is the least length that pays for the call of a kernel.
const minLaneVector = 12

func (k *word) Add(z, x, y []uint64) {
	z = k.addInLanes(z, x, y)
	x, y, p := x[:len(z)], y[:len(z)], k.p
	for i := range z {
		z[i] = subMod(x[i], p-y[i], p)
	}
}

func (k *word) Sub(z, x, y []uint64) {
	z = k.subInLanes(z, x, y)
	x, y, p := x[:len(z)], y[:len(z)], k.p
	for i := range z {
		z[i] = subMod(x[i], y[i], p)
	}
}

func (k *word) Neg(z, x []uint64) {
	for i, v := range x[:len(z)] {
		z[i] = subMod(0, v, k.p)
	}
}

func (k *word) Mul(z, x, y []uint64) {
	if len(z) >= minLaneVector {
		z = k.mulInLanes(z, x, y)
	}
	for i := range z {
		z[i] = k.MulWord(x[i], y[i])
	}
}

func (k *word) Scale(z, x, c []uint64) {
	if len(z) == 1 || k.p == 2 {
		for i := range z {
			z[i] = k.MulWord(x[i], c[0])
		}
		return
	}
	factor, p, inv := k.reduce(c[0], 0), k.p, k.inv
	z = k.scaleInLanes(z, x, c[0], factor)
	for i, v := range x[:len(z)] {
		z[i] = montgomery(v, factor, p, inv)
	}
}

func (k *word) AddMul(z, x, c []uint64) {
	if len(z) == 1 || k.p == 2 {
		for i := range z {
			z[i] = k.AddWord(z[i], k.MulWord(x[i], c[0]))
		}
		return
	}
	negated, p, inv := k.reduce(k.SubWord(0, c[0]), 0), k.p, k.inv
	z = k.addMulInLanes(z, x, c[0], subMod(0, negated, p))
	for i, v := range x[:len(z)] {
		z[i] = subMod(z[i], montgomery(v, negated, p, inv), p)
	}
}

func (k *word) Dot(z, x, y []uint64) { z[0] = k.dot(x, y, 0, 1) }

// stripColumns is how many columns of x Combine takes through all its rows before it moves
// on: four cache lines, so that a strip of some hundred terms stays in the first-level cache.
const stripColumns = 32

func (k *word) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	if k.combineNarrow(z, x, stride, c, rows) {
		return
	}
	n, terms := len(z), len(c)
	if n == 0 || terms == 0 {
		clear(z)
		return
	}
	if rows > 1 {
		n, terms = n/rows, terms/rows
	}
	kernel := k.kernelFor(n, terms)
	if n < kernel.group {
		kernel = portableSums
	}
	x = x[:(terms-1)*stride+n]
	for from, to := 0, 0; from < n; from = to {
		if to = from + stripColumns; rows == 1 || to+kernel.group > n {
			to = n
		}
		for row := range rows {
			k.sums(kernel, &wordSums{z: z[row*n+from : row*n+to], rows: x[from:], stride: stride, c: c[row*terms:][:terms]})
		}
	}
}

// fewProducts is the size of a convolution up to which it is not worth its margins.
const fewProducts = 16

func (k *word) Convolve(z, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := max(min(len(z), len(x)+len(y)-1-from), 0)
	clear(z[n:])
	kernel := k.kernelFor(n, len(y))
	if n < kernel.group || n*len(y) <= fewProducts {
		for i := range n {
			first, end := overlap(from+i, len(x), len(y))
			z[i] = k.dot(x[first:end], y, from+i-first, -1)
		}
		return
	}
	job := wordSums{z: z[:n], y: y, from: from, square: len(x) == len(y) && &x[0] == &y[0]}
	if !job.square { // only the part of x that meets the window is needed
		skipped := max(from-len(y)+1, 0)
		x, job.from = x[skipped:min(len(x), from+n)], from-skipped
	}
	var s scratch.Stack
	defer s.Release(s.Mark())
	job.x = s.Temp(len(x) + 2*field.ShortMargin)
	*(*[field.ShortMargin]uint64)(job.x) = [field.ShortMargin]uint64{}
	*(*[field.ShortMargin]uint64)(job.x[field.ShortMargin+len(x):]) = [field.ShortMargin]uint64{}
	copy(withoutMargins(job.x), x)
	k.sums(kernel, &job)
}

// withoutMargins returns the coefficients of a residue of field.Short.
func withoutMargins(x []uint64) []uint64 { return x[field.ShortMargin : len(x)-field.ShortMargin] }

// overlap returns the range of the i for which x[i] y[degree-i] is a term of
// a product of polynomials with m and n coefficients.
func overlap(degree, m, n int) (first, end int) {
	end = min(degree+1, m)
	return min(max(degree-n+1, 0), end), end
}

// dot returns the sum of x[i] y[at + i step], with one reduction.
func (k *word) dot(x, y []uint64, at, step int) uint64 {
	if uint64(len(x)) > k.lazy {
		return k.reduceSum(accumulate(0, 0, 0, x, y, at, step))
	}
	return k.reduceWord(accumulateWord(0, x, y, at, step))
}

// accumulateWord adds the terms of dot to a sum that has room for them in one word.
func accumulateWord(sum uint64, x, y []uint64, at, step int) uint64 {
	for _, v := range x {
		sum += v * y[at]
		at += step
	}
	return sum
}

// accumulate adds the terms of dot to a sum of three words.
func accumulate(s2, s1, s0 uint64, x, y []uint64, at, step int) (_, _, _ uint64) {
	for _, v := range x {
		hi, lo := bits.Mul64(v, y[at])
		var carry uint64
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
		at += step
	}
	return s2, s1, s0
}

// reduceSum returns a sum of fewer than 2^64 products, in three words, modulo p.
func (k *word) reduceSum(s2, s1, s0 uint64) uint64 {
	p := k.p
	if s2 > 0 || p >= 1<<62 {
		return k.reduce(k.reduce(s2, s1), s0)
	}
	// Each word is brought below 2p on its own, which takes no branch and no shift.
	high, _ := bits.Mul64(s1, k.baseQuotient)
	low, _ := bits.Mul64(s0, k.barrett)
	sum := s1*k.base + s0 - (high+low)*p
	sum = min(sum, sum-2*p)
	return min(sum, sum-p)
}
