package clmul

import "example.com/ffroots/internal/base/scratch"

// This file computes sums where no kernel does it all: for wide residues, and in portable Go.

// sumsByElement computes s one residue at a time, for any width. It changes s.
func (m *Modulus) sumsByElement(s *sums) {
	w, k := m.width, m.kernels
	if w == 1 {
		m.wordSums(s)
		return
	}
	var (
		frame [5 * maxUnrolled]uint64 // cheaper to clear than a Stack is to start
		space scratch.Stack
	)
	all := frame[:]
	if w > maxUnrolled {
		all = space.Temp(5 * w)
	}
	sum, work := all[:2*w], all[2*w:5*w]
	for z := s.z; len(z) > 0; z = z[w:] {
		if s.square {
			k.Square(sum, s.x[s.xStart:][:w])
		} else {
			clear(sum)
			m.addTerms(sum, &s.terms, &space)
		}
		if s.add {
			k.Xor(sum[:w], sum, z)
		}
		m.reduce(sum, work, &space)
		copy(z[:w], sum)
		s.xStart, s.yStart = s.xStart+w, s.yStart+s.yStep
	}
	space.Release(0)
}

// addTerms adds to z the unreduced sum of t, whose factors are residues.
func (m *Modulus) addTerms(z []uint64, t *terms, space *scratch.Stack) {
	w := m.width
	switch {
	case w <= maxUnrolled:
		accumulateByPairs(z, t, w)
	case !m.accumulateInLanes(z, t):
		mark := space.Mark()
		product := space.Temp(2 * w)
		for n, x, y := t.count, t.xStart, t.yStart; n > 0; n, x, y = n-1, x+t.xTerm, y+t.yTerm {
			m.kernels.Karatsuba(product, t.x[x:][:w], t.y[y:][:w], space, func() {})
			m.kernels.Xor(z[:2*w], z, product)
		}
		space.Release(mark)
	}
}

// reduce leaves s mod m in the first half of s, for s of degree below 2k. It overwrites the
// 3 Width() words of work.
func (m *Modulus) reduce(s, work []uint64, space *scratch.Stack) {
	w := m.width
	q, product := work[:w], work[w:]
	clear(work)
	m.kernels.AddHigh(q, s, m.degree)
	m.addMultiple(product, q, m.inverse, space)
	m.kernels.AddHigh(q, product[:w+len(m.inverse)], m.degree)
	m.addMultiple(s, q, m.tail, space)
	s[w-1] &= ^uint64(0) >> (64*w - m.degree)
}

// addMultiple adds x y to z, for a residue x, where y is the tail or the inverse.
func (m *Modulus) addMultiple(z, x, y []uint64, space *scratch.Stack) {
	switch {
	case m.exponents != nil && m.kernels.Portable():
		for _, e := range m.exponents {
			addShifted(z, x, e)
		}
	case 3*len(y) <= len(x) || len(y) == 1:
		for j, c := range y {
			m.kernels.AddRow(z[j:], x, c)
		}
	default:
		m.addTerms(z, &terms{x: x, y: y[:m.width], count: 1}, space)
	}
}
