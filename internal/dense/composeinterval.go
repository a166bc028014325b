package dense

import (
	"math"
	"slices"
)

// Interval is the product of the y - h_i for fixed residues h_i, prepared for many residues y.
// It is immutable.
//
// Taken as it stands it costs a modular product for each h_i. So multiply out blocks of s factors,
// once, as polynomials in y. Given the powers of y, which all blocks share, the value of
// a block is one sum of products.
type Interval struct {
	blocks [][]operand // the coefficients of each block, without the leading 1
}

// NewInterval prepares the product over the residues hs, at least one, for about so many uses.
func (m *Modulus) NewInterval(hs [][]uint64, uses int) *Interval {
	// In modular products, the blocks cost 3 l s/8 to make, and then 5 s/6 + 3 l/2s for each use.
	// An odd s leaves an even number of terms in a sum.
	s, l, u := 1, float64(len(hs)), float64(uses)
	if m.productTransform() != nil {
		s = int(math.Sqrt(36*l*u/(9*l+20*u))) | 1
	}
	roots := slices.Collect(slices.Chunk(hs, s))
	return m.intervalOf(len(roots), func(m *Modulus, i int) []operand { return m.multipliedOut(roots[i]) })
}

// multipliedOut returns the coefficients of the product of the y - h, without the leading 1.
func (m *Modulus) multipliedOut(hs [][]uint64) (c []operand) {
	r := m.r
	for _, h := range hs {
		r.Poll()
		root, carry := r.Neg(h), []uint64(nil)
		if len(c) > 0 {
			by := m.Multiplier(root)
			for i, old := range c {
				c[i].poly, carry = r.Add(carry, m.MulBy(old.poly, by)), old.poly
			}
		}
		c = append(c, operand{poly: r.Add(carry, root)})
	}
	return c
}

// ReduceInterval returns an interval that was prepared modulo a multiple of f, modulo f.
func (m *Modulus) ReduceInterval(old *Interval) *Interval {
	return m.intervalOf(len(old.blocks), func(_ *Modulus, i int) []operand { return old.blocks[i] })
}

// intervalOf reduces and transforms the coefficients of n blocks. Each block is a task.
func (m *Modulus) intervalOf(n int, coefficients func(m *Modulus, i int) []operand) *Interval {
	in := &Interval{make([][]operand, n)}
	m.r.Each(n, n*len(m.f), func(r *Ring, i int) {
		m := m.On(r)
		block := coefficients(m, i)
		in.blocks[i] = []operand{{poly: m.Reduce(block[0].poly)}}
		for _, coeff := range block[1:] {
			in.blocks[i] = append(in.blocks[i], m.keep(m.Reduce(coeff.poly)))
		}
	})
	return in
}

// EvalInterval returns the product of the y - h_i modulo f, for a residue y.
func (m *Modulus) EvalInterval(in *Interval, y []uint64) []uint64 {
	r, s := m.r, len(in.blocks[0])
	defer r.Release(r.Mark())
	// The powers y, ..., y^(s-1) are operands. The last, y^s, is only added, so it stays unreduced.
	top, sum := r.padded(y, 2*m.n-1), r.Temp((2*m.n-1)*r.W)
	powers := make([]operand, s-1)
	for i := range powers {
		m.divide(r, nil, r.Trim(top))
		powers[i] = m.withSpectrum(r.Trim(r.padded(r.Low(top, m.n), m.n)), r.Temp)
		clear(top)
		m.addProducts(top, powers[i:i+1], powers)
	}
	z := append(r.Make(m.n)[:0], r.K.One()...)
	for _, c := range in.blocks {
		r.Poll()
		if len(c) == s {
			copy(sum, top)
		} else {
			clear(sum[copy(sum, powers[len(c)-1].poly):])
		}
		r.K.Add(sum[:len(c[0].poly)], sum, c[0].poly)
		m.addProducts(sum, c[1:], powers)
		m.divide(r, nil, r.Trim(sum))
		z = m.mulInto(z, z, r.Low(sum, m.n), nil)
	}
	return z
}
