package clmul

import "math/bits"

// An integer product is a carry-less one if its carries have somewhere to die.
// Split both factors into the four classes of bits modulo 4. In the product of
// two classes, at most 15 ones meet in a column (16 for whole words, so the top
// four bits of one factor go apart) and their count fits below the next column
// of that class. Its parity is the bit wanted, and the three above are masked off.
const (
	class0 = 0x1111111111111111 << iota
	class1
	class2
	class3
)

// mulHalves returns the product of x and y, which are below 2^32.
func mulHalves(x, y uint64) uint64 {
	x0, x1, x2, x3 := x&class0, x&class1, x&class2, x&class3
	y0, y1, y2, y3 := y&class0, y&class1, y&class2, y&class3
	return (x0*y0^x1*y3^x2*y2^x3*y1)&class0 | (x0*y1^x1*y0^x2*y3^x3*y2)&class1 |
		(x0*y2^x1*y1^x2*y0^x3*y3)&class2 | (x0*y3^x1*y2^x2*y1^x3*y0)&class3
}

// mulWords returns the product of x and y.
func mulWords(x, y uint64) (high, low uint64) {
	const top = 0xf << 60
	x0, x1, x2, x3 := x&(class0&^top), x&(class1&^top), x&(class2&^top), x&(class3&^top)
	y0, y1, y2, y3 := y&class0, y&class1, y&class2, y&class3
	x &= top
	high, low = fourProducts(x, y0, x, y1, x, y2, x, y3)
	h, l := fourProducts(x0, y0, x1, y3, x2, y2, x3, y1)
	high, low = high^h&class0, low^l&class0
	h, l = fourProducts(x0, y1, x1, y0, x2, y3, x3, y2)
	high, low = high^h&class1, low^l&class1
	h, l = fourProducts(x0, y2, x1, y1, x2, y0, x3, y3)
	high, low = high^h&class2, low^l&class2
	h, l = fourProducts(x0, y3, x1, y2, x2, y1, x3, y0)
	return high ^ h&class3, low ^ l&class3
}

// fourProducts returns the exclusive or of the integers a b, c d, e f and g h.
func fourProducts(a, b, c, d, e, f, g, h uint64) (high, low uint64) {
	a, b = bits.Mul64(a, b)
	c, d = bits.Mul64(c, d)
	e, f = bits.Mul64(e, f)
	g, h = bits.Mul64(g, h)
	return a ^ c ^ e ^ g, b ^ d ^ f ^ h
}

// accumulateByPairs adds to z the unreduced sum of t, whose factors have w words. A term takes
// w (w + 1)/2 products, by Karatsuba's x_i y_j + x_j y_i = (x_i + x_j)(y_i + y_j) + x_i y_i + x_j y_j.
func accumulateByPairs(z []uint64, t *terms, w int) {
	for i := range w {
		var diagonalHigh, diagonalLow uint64
		for n, xAt, yAt := t.count, t.xStart, t.yStart; n > 0; n, xAt, yAt = n-1, xAt+t.xTerm, yAt+t.yTerm {
			x, y := t.x[xAt:][:i+1], t.y[yAt:][:i+1]
			high, low := mulWords(x[i], y[i])
			diagonalHigh ^= high
			diagonalLow ^= low
			for j := range i {
				high, low = mulWords(x[i]^x[j], y[i]^y[j])
				z[i+j] ^= low
				z[i+j+1] ^= high
			}
		}
		for j := range w {
			z[i+j] ^= diagonalLow
			z[i+j+1] ^= diagonalHigh
		}
	}
}

// wordSums is sumsByElement for residues of one word.
func (m *Modulus) wordSums(s *sums) {
	for i := range s.z {
		var high, low uint64
		switch {
		case s.square:
			v := s.x[s.xStart]
			high, low = spread(uint32(v>>32)), spread(uint32(v))
		case m.degree <= 32:
			low = sumOfHalves(&s.terms)
		default:
			high, low = sumOfWords(&s.terms)
		}
		v := m.reduceWord(high, low)
		if s.add {
			v ^= s.z[i]
		}
		s.z[i] = v
		s.xStart, s.yStart = s.xStart+1, s.yStart+s.yStep
	}
}

// sumOfHalves returns the sum of t, for factors below 2^32.
func sumOfHalves(t *terms) (sum uint64) {
	for n, x, y := t.count, t.xStart, t.yStart; n > 0; n, x, y = n-1, x+t.xTerm, y+t.yTerm {
		sum ^= mulHalves(t.x[x], t.y[y])
	}
	return sum
}

// sumOfWords returns the sum of t, for factors of one word.
func sumOfWords(t *terms) (high, low uint64) {
	for n, x, y := t.count, t.xStart, t.yStart; n > 0; n, x, y = n-1, x+t.xTerm, y+t.yTerm {
		h, l := mulWords(t.x[x], t.y[y])
		high, low = high^h, low^l
	}
	return high, low
}

// mulWordGo is the twin of productOfWords.
func (m *Modulus) mulWordGo(x, y uint64) uint64 {
	if m.degree <= 32 {
		return m.reduceWord(0, mulHalves(x, y))
	}
	return m.reduceWord(mulWords(x, y))
}

// reduceWord returns the residue, of one word, of a sum of products.
func (m *Modulus) reduceWord(high, low uint64) uint64 {
	a := &m.aligned
	high = high<<(a.shift&63) | low>>1>>((a.rest-1)&63)
	switch {
	case a.sparse:
		q := high ^ high>>a.down[0][0] ^ high>>a.down[1][0] ^ high>>a.down[2][0]
		low ^= (q<<a.up[0][0] ^ q<<a.up[1][0] ^ q<<a.up[2][0] ^ q<<a.up[3][0]) >> (a.shift & 63)
	case m.degree <= 32:
		q := high ^ mulHalves(high, m.inverse[0])>>(m.degree&63)
		low ^= mulHalves(q, m.tail[0])
	default:
		q, _ := mulWords(high, a.inverse[0])
		_, multiple := mulWords(q^high, m.tail[0])
		low ^= multiple
	}
	return low & a.topMask
}
