package prime

import (
	"math/bits"

	"example.com/ffroots/internal/field"
)

// This file is the portable arithmetic on integers of several words.

// addWords and subWords take four words at a time, since the compiler keeps a carry in the flags
// only where no loop comes between.
func addWords(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		z, x, y := (*[4]uint64)(z[i:]), (*[4]uint64)(x[i:]), (*[4]uint64)(y[i:])
		z[0], carry = bits.Add64(x[0], y[0], carry)
		z[1], carry = bits.Add64(x[1], y[1], carry)
		z[2], carry = bits.Add64(x[2], y[2], carry)
		z[3], carry = bits.Add64(x[3], y[3], carry)
	}
	for ; i < len(z); i++ {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

func subWords(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		z, x, y := (*[4]uint64)(z[i:]), (*[4]uint64)(x[i:]), (*[4]uint64)(y[i:])
		z[0], borrow = bits.Sub64(x[0], y[0], borrow)
		z[1], borrow = bits.Sub64(x[1], y[1], borrow)
		z[2], borrow = bits.Sub64(x[2], y[2], borrow)
		z[3], borrow = bits.Sub64(x[3], y[3], borrow)
	}
	for ; i < len(z); i++ {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

func lessWords(x, y []uint64) bool {
	i := len(x) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return x[i] < y[i]
}

// doubleWords doubles x, whose top bit is clear.
func doubleWords(x []uint64) {
	var carry uint64
	for i, v := range x {
		x[i], carry = v<<1|carry, v>>63
	}
}

// mulAddTwo returns x y + a + b, which always fits in two words.
func mulAddTwo(x, y, a, b uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, a, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	lo, carry = bits.Add64(lo, b, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	return hi, lo
}

// addToColumn adds x y to a sum of three words, the highest first.
func addToColumn(s2, s1, s0, x, y uint64) (uint64, uint64, uint64) {
	hi, lo := bits.Mul64(x, y)
	s0, carry := bits.Add64(s0, lo, 0)
	s1, carry = bits.Add64(s1, hi, carry)
	s2, _ = bits.Add64(s2, 0, carry)
	return s2, s1, s0
}

// nextColumn starts a sum with x and the two words that the column before it carries.
func nextColumn(hi, lo, x uint64) (s2, s1, s0 uint64) {
	s0, carry := bits.Add64(lo, x, 0)
	s1, _ = bits.Add64(hi, 0, carry)
	return 0, s1, s0
}

// doubleAndAddSquare returns 2 (t0 + 2^64 t1) + x^2 + carry, in three words, the lowest first.
func doubleAndAddSquare(t0, t1, x, carry uint64) (s0, s1, s2 uint64) {
	hi, lo := mulAddTwo(x, x, carry, 0)
	s0, carry = bits.Add64(t0<<1, lo, 0)
	s1, carry = bits.Add64(t1<<1|t0>>63, hi, carry)
	s2, _ = bits.Add64(t1>>63, 0, carry)
	return s0, s1, s2
}

// addMulRowGo adds c x to z and returns the word that carries out.
func addMulRowGo(z, x []uint64, c uint64) (carry uint64) {
	for i, v := range x[:len(z)] {
		carry, z[i] = mulAddTwo(v, c, z[i], carry)
	}
	return carry
}

// unrolledSum is a sum of products, in its first 2w+1 words.
type unrolledSum [2*maxUnrolled + 1]uint64

// mulGo sets element i of z to x[i] y / R mod p, or adds that to it. y moves on by yStep words.
func (k *wide) mulGo(z, x, y []uint64, yStep int, add bool) {
	w := len(k.p)
	if w > maxUnrolled {
		k.mulLong(z, x, y, yStep, add)
		return
	}
	for i, j := 0, 0; i < len(z); i, j = i+w, j+yStep {
		var t unrolledSum
		if add {
			copy(t[w:], z[i:i+w])
		}
		addProductUnrolled(&t, x[i:i+w], y[j:])
		reduceUnrolled(z[i:], &t, add, &k.modulus)
	}
}

// squareGo squares the element z so many times.
func (k *wide) squareGo(z []uint64, times int) {
	w := len(k.p)
	if w > maxUnrolled {
		k.squareLong(z, times)
		return
	}
	var t unrolledSum
	for range times {
		squareUnrolled(&t, z[:w])
		reduceUnrolled(z, &t, false, &k.modulus)
	}
}

// executeGo runs a program, as wide_sums.go describes.
func (k *wide) executeGo(z, x, y []uint64, program []field.Run, xStep, yStep int) {
	w := len(k.p)
	if w > maxUnrolled {
		k.executeLong(z, x, y, program, xStep, yStep)
		return
	}
	var sum unrolledSum
	for _, run := range program {
		i, j := int(run.X), int(run.Y)
		for range run.Terms {
			addProductUnrolled(&sum, x[i:i+w], y[j:])
			i, j = i+xStep, j+yStep
		}
		if run.Z == doubleSum {
			doubleWords(sum[:2*w+1])
		} else if run.Z >= 0 {
			reduceUnrolled(z[run.Z:], &sum, true, &k.modulus)
			sum = unrolledSum{}
		}
	}
}

func (k *wide) addGo(z, x, y []uint64) {
	if len(k.p) > maxUnrolled {
		k.addLong(z, x, y)
	} else {
		addUnrolled(z, x, y, &k.modulus)
	}
}

func (k *wide) subGo(z, x, y []uint64) {
	if len(k.p) > maxUnrolled {
		k.subLong(z, x, y)
	} else {
		subUnrolled(z, x, y, &k.modulus)
	}
}

// reduceSmall sets the element z to t mod p, for t < 2^63 p in w+1 words, which it destroys.
func (k *wide) reduceSmall(z, t []uint64) {
	w := len(k.p)
	low := t[:w]
	if t[w] > 0 || t[w-1]/2 > k.p[w-1] {
		// The quotient of the leading words by those of p is at most 1 too large.
		s := uint(bits.LeadingZeros64(k.p[w-1]))
		leading := func(x []uint64, i int) uint64 { return x[i]<<s | x[i-1]>>(64-s) }
		quotient, _ := bits.Div64(leading(t, w), leading(t, w-1), leading(k.p, w-1))
		quotient -= min(quotient, 1)
		// Subtracting is adding to the complement.
		complement(low)
		t[w] -= k.addMulRow(low, k.p, quotient)
		complement(low)
	}
	for t[w] > 0 || !lessWords(low, k.p) {
		t[w] -= subWords(low, low, k.p)
	}
	copy(z, low)
}

func complement(x []uint64) {
	for i, v := range x {
		x[i] = ^v
	}
}
