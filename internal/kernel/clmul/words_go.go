package clmul

import "math/bits"

// This file has the portable twins of the methods of Kernels, and their contracts.

// xorGo sets z[i] = x[i] + y[i].
func xorGo(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] ^ y[i]
	}
}

// halvesGo is the start of Karatsuba's step. It cuts x and y, of equal length, after len(z)/2
// words, at least half of them. It sets the halves of z to the sums of the parts of x and of y.
func halvesGo(z, x, y []uint64) {
	h := len(z) / 2
	rest := len(x) - h
	for i := range rest {
		z[i], z[h+i] = x[i]^x[h+i], y[i]^y[h+i]
	}
	for i := rest; i < h; i++ {
		z[i], z[h+i] = x[i], y[i]
	}
}

// foldGo is the end of Karatsuba's step. With h = len(middle)/2, z holds the product of the
// lower parts in 2 h words, and then that of the upper parts in at least h. It adds to z the
// sum of these and of middle, moved up by h words.
func foldGo(z, middle []uint64) {
	h := len(middle) / 2
	for i := range h {
		shared := z[h+i] ^ z[2*h+i]
		z[h+i], z[2*h+i] = shared^z[i]^middle[i], shared^middle[h+i]
	}
	xorGo(z[2*h:len(z)-h], z[2*h:], z[3*h:])
}

// funnelGo adds floor(x / a^down) to z, for down <= 64 and an x that is longer than z.
func funnelGo(z, x []uint64, down uint) {
	if len(z) == 0 {
		return
	}
	// A rotation holds both parts of a word, and needs no test for a shift by 64.
	stays := ^uint64(0) >> down
	low := x[0] >> down
	for i, word := range x[1 : len(z)+1] {
		turned := bits.RotateLeft64(word, -int(down))
		z[i] ^= low | turned&^stays
		low = turned & stays
	}
}

// squareGo sets the first 2 len(x) words of z to the square of x, which it does not overlap.
func squareGo(z, x []uint64) {
	for i, v := range x {
		z[2*i], z[2*i+1] = spread(uint32(v)), spread(uint32(v>>32))
	}
}

// addRowGo adds c x to the first len(x) + 1 words of z.
func addRowGo(z, x []uint64, c uint64) {
	for i, v := range x {
		high, low := mulWords(v, c)
		z[i] ^= low
		z[i+1] ^= high
	}
}

// maxBlockGo is the most words in a factor for which blockGo beats Karatsuba's step.
const maxBlockGo = 3

// blockGo sets z to x y, for factors of n words and a z of 2 n. It takes n (n + 1)/2 products,
// since x_i y_j + x_j y_i = (x_i + x_j)(y_i + y_j) + x_i y_i + x_j y_j.
func blockGo(z, x, y []uint64) {
	clear(z)
	for j := range x {
		high, low := mulWords(x[j], y[j])
		for i := range x {
			z[i+j] ^= low
			z[i+j+1] ^= high
		}
		for i := range j {
			high, low = mulWords(x[i]^x[j], y[i]^y[j])
			z[i+j] ^= low
			z[i+j+1] ^= high
		}
	}
}

// transformGo multiplies the column (a, b) by m, in place. The results must fit in n words.
// The vectors go on with zeros up to a multiple of TransformWords.
func transformGo(a, b []uint64, n int, m *Matrix) {
	var aCarry, bCarry uint64
	for i := range n {
		h00, l00 := mulWords(a[i], m[0][0])
		h01, l01 := mulWords(b[i], m[0][1])
		h10, l10 := mulWords(a[i], m[1][0])
		h11, l11 := mulWords(b[i], m[1][1])
		a[i], b[i] = l00^l01^aCarry, l10^l11^bCarry
		aCarry, bCarry = h00^h01, h10^h11
	}
}

func packGo(z, x []uint64) {
	for i := range z {
		var word uint64
		for j, bit := range x[64*i : min(64*i+64, len(x))] {
			word |= bit << (j & 63)
		}
		z[i] = word
	}
}

func unpackGo(z, x []uint64) {
	for i := 0; i < len(z); i += 64 {
		part, word := z[i:min(i+64, len(z))], x[i/64]
		for j := range part {
			part[j] = word & 1
			word >>= 1
		}
	}
}
