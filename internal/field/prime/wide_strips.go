package prime

import (
	"math/bits"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// A prime of more than maxUnrolled words does not fit in the registers. So one factor of a
// product is cut into strips of a few words, which do. A strip meets the other factor a word
// at a time, and each word of the result is read and written once for a strip, not once for
// each of its words. Montgomery's reduction is such a product too, of p with a quotient that
// is found on the way.

// stripFrame is the size of the frames for sums: enough for primes of 2,112 bits.
const stripFrame = 2*33 + 1

// portableStrip is the most words in a strip of addStripGo.
const portableStrip = 4

// addStripGo adds x y to t, where x is a strip. If negInv is -1/x mod 2^64 and not 0, it
// first sets y to what clears as many words of t. The carry goes as far as it must, and t has
// more words than x and y together.
func addStripGo(t, x, y []uint64, negInv uint64) {
	var strip [portableStrip]uint64
	copy(strip[:], x)
	var w0, w1, w2, w3 uint64 // what the rows so far add to t, from word i on
	low := t[:len(y)]
	for i, c := range y {
		if negInv != 0 {
			c = (low[i] + w0) * negInv
			y[i] = c
		}
		var carry uint64
		carry, low[i] = mulAddTwo(strip[0], c, w0, low[i])
		carry, w0 = mulAddTwo(strip[1], c, w1, carry)
		carry, w1 = mulAddTwo(strip[2], c, w2, carry)
		w3, w2 = mulAddTwo(strip[3], c, w3, carry)
	}
	high, window := t[len(y):], [portableStrip]uint64{w0, w1, w2, w3}
	carry := addWords(high[:len(x)], high, window[:])
	for i := len(x); carry != 0; i++ {
		high[i], carry = bits.Add64(high[i], 0, carry)
	}
}

// addLongProduct adds the product of the elements x and y to t.
func (k *wide) addLongProduct(t, x, y []uint64) {
	w := len(k.p)
	for i := 0; i < w; i += k.strip {
		k.addStrip(t[i:], x[i:min(i+k.strip, w)], y[:w], 0)
	}
}

// addCrossStrips adds to t the product of each two different strips of the element x.
func (k *wide) addCrossStrips(t, x []uint64) {
	for i, w := 0, len(k.p); i+k.strip < w; i += k.strip {
		k.addStrip(t[2*i+k.strip:], x[i:i+k.strip], x[i+k.strip:w], 0)
	}
}

// squareByStrips sets t to the square of the element x. It takes the product of two different
// strips once, and doubles it.
func (k *wide) squareByStrips(t, x []uint64) {
	w := len(k.p)
	clear(t)
	k.addCrossStrips(t, x)
	doubleWords(t)
	for i := 0; i < w; i += k.strip {
		strip := x[i:min(i+k.strip, w)]
		k.addStrip(t[2*i:], strip, strip, 0)
	}
}

// reduceLong sets the element z to t/R mod p, for t < 2^62 p R in 2w+1 words, which it destroys.
func (k *wide) reduceLong(z, t []uint64) {
	w := len(k.p)
	for i := 0; i < w; i += k.strip {
		quotient := z[:min(k.strip, w-i)]
		size := len(quotient)
		k.addStrip(t[i:], k.p[:size], quotient, k.modulus.negInv)
		k.addStrip(t[i+size:], quotient, k.p[size:], 0)
	}
	k.reduceSmall(z, t[w:])
}

func (k *wide) mulLong(z, x, y []uint64, yStep int, add bool) {
	var frame [stripFrame]uint64
	w := len(k.p)
	t := scratch.Local(frame[:], 2*w+1)
	for ; len(z) > 0; z, x, y = z[w:], x[w:], y[yStep:] {
		clear(t)
		if add {
			copy(t[w:], z[:w])
		}
		k.addLongProduct(t, x, y)
		k.reduceLong(z, t)
	}
}

func (k *wide) squareLong(z []uint64, times int) {
	var frame [stripFrame]uint64
	t := scratch.Local(frame[:], 2*len(k.p)+1)
	for range times {
		k.longSquare(t, z)
		k.reduceLong(z, t)
	}
}

func (k *wide) foldedStepLong(z, factor []uint64, squarings int) {
	var frame [stripFrame]uint64
	t := scratch.Local(frame[:], 2*len(k.p)+1)
	for range squarings {
		k.longSquare(t, z)
		k.foldLong(z, t)
	}
	if len(factor) > 0 {
		clear(t)
		k.addLongProduct(t, z, factor)
		k.foldLong(z, t)
	}
}

// foldLong sets z below R to the product t modulo p, for a prime that folds; see wide_pow.go.
func (k *wide) foldLong(z, t []uint64) {
	w, c := len(k.p), k.one[0]
	copy(z, t[:w])
	for top := k.addMulRow(z[:w], t[w:], c); top != 0; {
		top, z[0] = mulAddTwo(top, c, z[0], 0)
		for i := 1; i < w && top != 0; i++ {
			z[i], top = bits.Add64(z[i], top, 0)
		}
	}
}

func (k *wide) executeLong(z, x, y []uint64, program []field.Run, xStep, yStep int) {
	var frame [stripFrame]uint64
	sum := scratch.Local(frame[:], 2*len(k.p)+1)
	for _, run := range program {
		for t := range int(run.Terms) {
			k.addLongProduct(sum, x[int(run.X)+t*xStep:], y[int(run.Y)+t*yStep:])
		}
		if run.Z == doubleSum {
			doubleWords(sum)
		} else if run.Z >= 0 {
			k.reduceLong(z[run.Z:], sum)
			clear(sum)
		}
	}
}

func (k *wide) addLong(z, x, y []uint64) {
	for w := len(k.p); len(z) > 0; z, x, y = z[w:], x[w:], y[w:] {
		if addWords(z[:w], x, y) != 0 || !lessWords(z[:w], k.p) {
			subWords(z[:w], z, k.p)
		}
	}
}

func (k *wide) subLong(z, x, y []uint64) {
	for w := len(k.p); len(z) > 0; z, x, y = z[w:], x[w:], y[w:] {
		if subWords(z[:w], x, y) != 0 {
			addWords(z[:w], z, k.p)
		}
	}
}
