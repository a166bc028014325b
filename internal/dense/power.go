package dense

import (
	"math/big"

	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/internal/field"
)

// maxTableWords bounds the table of a modular power.
const maxTableWords = 1 << 24

// Pow returns a^e mod f for e >= 0. It takes a squaring for each bit of e, and a
// product for every few bits unless a is x + u.
func (m *Modulus) Pow(a []uint64, e *big.Int) []uint64 {
	if m.packed != nil {
		return m.packedPow(a, e)
	}
	r := m.r
	if a = m.Reduce(a); m.n == 0 {
		return nil
	}
	if r.shortPowerPays(m.f, e) {
		return r.shortPower(a, e, m.f)
	}
	task := progress.Begin(r.Ctx, progress.Power, int64(e.BitLen()))
	defer task.End()
	defer r.Release(r.Mark())
	if r.Degree(a) == 1 && field.IsOne(r.K, r.Lead(a)) {
		return m.powLinear(a[:r.W], e, task)
	}
	return m.powByWindows(a, e, task)
}

// powLinear returns (x + u)^e. Its first powers are too short to need reducing.
func (m *Modulus) powLinear(u []uint64, e *big.Int, task *progress.Task) []uint64 {
	r := m.r
	z := append(r.Make(m.n)[:0], r.K.One()...)
	bit := func(i int) []uint64 { return u[:int(e.Bit(i))*r.W] }
	i := e.BitLen() - 1
	if r.halvesPay(m.f) && m.sparse == nil && field.IsZero(u) {
		if head, bitsLeft, ok := r.headByHalves(e, m.f, task); ok {
			z, i = head, bitsLeft-1
		}
	}
	for ; i >= 0 && 2*r.Len(z) <= m.n; i-- {
		z = m.mulInto(z, z, z, bit(i))
		task.Add(1)
	}
	if i < 0 {
		return z
	}
	chain := m.newChain(i + 1)
	for z = chain.enter(z); i >= 0; i-- {
		z = chain.mulInto(z, z, z, bit(i))
		task.Add(1)
	}
	return chain.leave(z)
}

func (m *Modulus) powByWindows(a []uint64, e *big.Int, task *progress.Task) []uint64 {
	width := field.WindowWidth(e.BitLen())
	for width > 1 && len(m.f)<<width > maxTableWords {
		width--
	}
	chain := m.newChain(e.BitLen())
	odd := [][]uint64{chain.enter(a)}
	for square := []uint64(nil); len(odd) < 1<<(width-1); {
		if len(odd) == 1 {
			square = chain.mulInto(m.r.Make(m.n), odd[0], odd[0], nil)
		}
		odd = append(odd, chain.mulInto(m.r.Make(m.n), odd[len(odd)-1], square, nil))
	}
	z, started := m.r.Make(m.n), false
	for squarings, digit := range field.Windows(e, width) {
		if !started { // the first digit is not zero, and what comes before it is 1
			z, started = append(z[:0], odd[digit/2]...), true
			task.Add(int64(squarings))
			continue
		}
		for range squarings {
			z = chain.mulInto(z, z, z, nil)
			task.Add(1)
		}
		if digit != 0 {
			z = chain.mulInto(z, z, odd[digit/2], nil)
		}
	}
	if !started {
		return m.r.One()
	}
	return chain.leave(z)
}

// chain is arithmetic for a long chain of modular products, on residues in a form of its own.
type chain interface {
	// enter returns the form of a residue. It has the capacity for any other if a has.
	enter(a []uint64) []uint64
	// leave undoes enter. It may return a itself, unless that is in scratch.
	leave(a []uint64) []uint64
	// mulInto is that of Modulus. With a u, z must come from enter.
	mulInto(z, a, b, u []uint64) []uint64
	// squareAndProduct sets a and b, of n coefficients each, to a^2 and a b.
	squareAndProduct(a, b []uint64)
}

// newChain returns the fastest arithmetic for so many products. It may take scratch.
func (m *Modulus) newChain(products int) chain {
	if g := m.newMontgomery(products); g != nil {
		return g
	}
	return m
}

func (m *Modulus) enter(a []uint64) []uint64 { return a }
func (m *Modulus) leave(a []uint64) []uint64 { return m.r.Trim(a) }

func (m *Modulus) squareAndProduct(a, b []uint64) {
	r := m.r
	defer r.Release(r.Mark())
	square, product := r.Temp(2*len(a)-r.W), r.Temp(2*len(a)-r.W)
	if m.hSpectrum == nil {
		r.MulInto(square, a, a, 0)
		r.MulInto(product, a, b, 0)
	} else {
		mark, t := r.Mark(), r.Transform(2*m.n-1)
		s := r.Spectrum(t, a)
		r.mulBySpectrum(t, product, b, s, 0)
		t.Mul(s, s, s)
		r.inverse(t, square, s, 0)
		r.Release(mark)
	}
	m.divide(r, nil, square)
	m.divide(r, nil, product)
	copy(a, square)
	copy(b, product)
}
