package extension

import (
	"math/bits"

	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/kernel/cpu"
)

// If p is small, several coordinates fit in a word, each in a slot with room to spare. The
// integer product of two such words has the product of the two polynomials in its slots, and
// products can be added up until a slot would overflow. That is Kronecker's substitution on
// words.
//
// For example, with slots of two decimal digits, (2a + 1)(2a + 2) is 201 * 202 = 40602, which
// reads 4a^2 + 6a + 2.
//
// A digit is two words of slots. A packed vector is planes: the lowest digits of all its
// elements, then the next ones, and so on. So the inner loop runs along the terms of a sum.

// packing is the layout of the slots for one field.
type packing struct {
	degree, digits int
	slots          int  // in a word
	slotBits       uint // slots*slotBits + spare = 64
	spare          uint
	maxTerms       int // the products that a sum may have
	p, reciprocal  uint64
	powers         []uint64 // the columns of a^k, ..., a^(2k-2)
	features       cpu.Features
}

const (
	// maxDigits bounds an element. Empirical: the general products are as fast beyond it.
	maxDigits = 8
	// minPackedTerms is the least maxTerms that is worth the denser slots. Empirical.
	minPackedTerms = 16
	// maxPackedDegree follows from slots of at least 8 bits.
	maxPackedDegree = 2 * maxDigits * 8
)

// newPacking returns the packing with the fewest digits, or nil if there is none.
func (k *extension) newPacking(features cpu.Features) compact {
	if k.coord > 1 || !k.byMatrices || k.base.Order().BitLen() > 16 {
		return nil
	}
	p := k.base.Order().Uint64()
	var best *packing
	for slots := 2; slots <= 8; slots++ {
		t := &packing{degree: k.degree, slots: slots, slotBits: uint(64 / slots), spare: uint(64 % slots), p: p}
		t.digits = (k.degree + 2*slots - 1) / (2 * slots)
		// The reduction adds as much to a slot as one more product.
		t.maxTerms = int((1<<t.slotBits-1)/(uint64(k.degree)*(p-1)*(p-1))) - 1
		if t.maxTerms >= minPackedTerms && t.digits <= maxDigits && (best == nil || t.digits < best.digits) {
			best = t
		}
	}
	if best == nil {
		return nil
	}
	best.reciprocal = ^uint64(0)/p + 1
	best.powers = best.columns(k.highPowers())
	best.features = features
	return best
}

// Measured. Where the prime field has kernels, they sum long products faster.
func (t *packing) limits() compactLimits {
	if t.features.HasVectors() {
		return compactLimits{scaled: 3, combined: 2, convolved: 16}
	}
	return compactLimits{scaled: 8, combined: 32 * t.digits * t.digits, convolved: 128}
}

// columns returns the first word of each of the packed elements of x, then the second, and so on.
func (t *packing) columns(x []uint64) (columns []uint64) {
	n := len(x) / t.degree
	planes := make([]uint64, 2*t.digits*n)
	t.pack(planes, x, t.degree, n, 0)
	for word := range 2 * t.digits {
		for i := range n {
			columns = append(columns, planes[word/2*2*n+2*i+word%2])
		}
	}
	return columns
}

// pack sets z to the planes of n elements that start step words apart in x, and shifts each
// word up. If step is negative, x starts with the last of them.
func (t *packing) pack(z, x []uint64, step, n int, shift uint) {
	at := max(-step*(n-1), 0)
	for i := range n {
		coords := x[at:][:t.degree]
		for to := 2 * i; to < 2*n*t.digits; to += 2 * n {
			z[to], coords = t.packWord(coords, shift)
			z[to+1], coords = t.packWord(coords, shift)
		}
		at += step
	}
}

func (t *packing) packWord(coords []uint64, shift uint) (word uint64, rest []uint64) {
	n := min(t.slots, len(coords))
	for _, c := range coords[:n] {
		word |= c << (shift & 63)
		shift += t.slotBits
	}
	return word, coords[n:]
}

// packedSum is an unreduced sum of products. The right factors are shifted up by the spare
// bits, so that the product of two words is cut between two slots.
type packedSum struct {
	*packing
	words  [4 * maxDigits]uint64
	coords [maxPackedDegree]uint32
}

// set makes the sum that of so many products of neighbours in x and y, whose planes have these
// numbers of words.
func (s *packedSum) set(x []uint64, xPlane int, y []uint64, yPlane, terms int) {
	clear(s.words[:4*s.digits])
	for i := range s.digits {
		for j := range s.digits {
			addDigits((*[4]uint64)(s.words[2*(i+j):]), x[i*xPlane:][:2*terms], y[j*yPlane:], s.spare)
		}
	}
}

// addDigits adds to z the products of the digits of x with those of y.
func addDigits(z *[4]uint64, x, y []uint64, spare uint) {
	var low0, high0, low1, high1, low2, high2 uint64
	y = y[:len(x)]
	for i := 1; i < len(x); i += 2 {
		high, low := bits.Mul64(x[i-1], y[i-1])
		high0, low0 = high0+high, low0+low
		high, low = bits.Mul64(x[i-1], y[i])
		high1, low1 = high1+high, low1+low
		high, low = bits.Mul64(x[i], y[i-1])
		high1, low1 = high1+high, low1+low
		high, low = bits.Mul64(x[i], y[i])
		high2, low2 = high2+high, low2+low
	}
	spare &= 63
	z[0] += low0 >> spare
	z[1] += low1>>spare + high0
	z[2] += low2>>spare + high1
	z[3] += high2
}

// residue returns v mod p for v < 2^32, as in Lemire, Kaser and Kurz, "Faster remainder by
// direct computation".
func (t *packing) residue(v uint64) uint64 {
	r, _ := bits.Mul64(v*t.reciprocal, t.p)
	return r
}

// reduce sets the element z to the sum, or adds that to it. Each coordinate above the degree
// adds a multiple of a packed power of a.
func (s *packedSum) reduce(z []uint64, add bool) {
	t := s.packing
	slotBits, mask := t.slotBits&63, uint64(1)<<(t.slotBits&63)-1
	high := s.coords[:t.degree-1]
	word, left := t.degree/t.slots, t.slots-t.degree%t.slots
	v := s.words[word] >> (uint(t.slots-left) * slotBits & 63)
	for i := range high {
		if left == 0 {
			word++
			v, left = s.words[word], t.slots
		}
		high[i] = uint32(t.residue(v & mask))
		v >>= slotBits
		left--
	}
	s.unpack(z, t.powers, high, add)
}

// unpack is reduce for the lower coordinates of the sum, plus a combination of elements that
// are given by their columns.
func (s *packedSum) unpack(z, columns []uint64, factors []uint32, add bool) {
	t := s.packing
	slotBits, mask := t.slotBits&63, uint64(1)<<(t.slotBits&63)-1
	z = z[:t.degree]
	for word := 0; len(z) > 0; word, columns = word+1, columns[len(factors):] {
		v := s.words[word]
		for i, column := range columns[:len(factors)] {
			v += column * uint64(factors[i])
		}
		n := min(t.slots, len(z))
		for i := range z[:n] {
			slot := v & mask
			if add {
				slot += z[i]
			}
			z[i] = t.residue(slot)
			v >>= slotBits
		}
		z = z[n:]
	}
}

// dot is set and reduce, for any number of terms.
func (s *packedSum) dot(z, x []uint64, xPlane int, y []uint64, yPlane, terms int) {
	for first := 0; first < terms; first += s.maxTerms {
		s.set(x[2*first:], xPlane, y[2*first:], yPlane, min(terms-first, s.maxTerms))
		s.reduce(z, first > 0)
	}
}

func (t *packing) mul(z, x, y []uint64, yStep int) {
	var left, right [2 * maxDigits]uint64
	var s packedSum
	s.packing = t
	for i := 0; i < len(z); i += t.degree {
		if i == 0 || yStep > 0 {
			t.pack(right[:], y[i:], 0, 1, t.spare)
		}
		t.pack(left[:], x[i:], 0, 1, 0)
		s.set(left[:], 2, right[:], 2, 1)
		s.reduce(z[i:], false)
	}
}

func (t *packing) combine(space *scratch.Stack, z, x []uint64, stride int, c []uint64, rows int) {
	var s packedSum
	s.packing = t
	size, all := len(z)/rows, len(c)/t.degree
	terms := all / rows
	column, factors := space.Temp(2*t.digits*terms), space.Temp(2*t.digits*all)
	t.pack(factors, c, t.degree, all, t.spare)
	for i := 0; i < size; i += t.degree {
		t.pack(column, x[i:], stride*t.degree, terms, 0)
		for row := range rows {
			s.dot(z[row*size+i:], column, 2*terms, factors[2*row*terms:], 2*all, terms)
		}
	}
}

func (t *packing) convolve(space *scratch.Stack, z, x, y []uint64, from int) {
	var s packedSum
	s.packing = t
	m, n := len(x)/t.degree, len(y)/t.degree
	forwards, backwards := space.Temp(2*t.digits*m), space.Temp(2*t.digits*n)
	t.pack(forwards, x, t.degree, m, 0)
	t.pack(backwards, y, -t.degree, n, t.spare)
	for degree := from; len(z) > 0 && degree < m+n-1; degree++ {
		first, end := max(degree-n+1, 0), min(degree+1, m)
		s.dot(z, forwards[2*first:], 2*m, backwards[2*(n-1-degree+first):], 2*n, end-first)
		z = z[t.degree:]
	}
	clear(z)
}

func (t *packing) linearMap(matrix []uint64) linearMap {
	columns := t.columns(matrix)
	return func(z, x []uint64) {
		var s packedSum
		s.packing = t
		coords := s.coords[:t.degree]
		for ; len(z) > 0; z, x = z[t.degree:], x[t.degree:] {
			for i := range coords {
				coords[i] = uint32(x[i])
			}
			s.unpack(z, columns, coords, false)
		}
	}
}
