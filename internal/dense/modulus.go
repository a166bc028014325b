package dense

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/field"
)

// Modulus is arithmetic modulo a polynomial f, with what reduction by f can
// prepare once. Operands other than those of Reduce and Pow have a lower degree than f.
type Modulus struct {
	r *Ring
	*divisor
}

// NewModulus prepares f != 0, at the cost of about one modular product.
func (r *Ring) NewModulus(f []uint64) *Modulus {
	return &Modulus{r, r.newDivisor(f, max(r.Degree(f), 1), onHeap)}
}

// TempModulus is NewModulus in scratch, so it lasts until Release.
func (r *Ring) TempModulus(f []uint64) *Modulus {
	return &Modulus{r, r.newDivisor(f, max(r.Degree(f), 1), r.Temp)}
}

// On returns the same modulus for use with another ring over the same field.
func (m *Modulus) On(r *Ring) *Modulus { return &Modulus{r, m.divisor} }

// Poly returns f.
func (m *Modulus) Poly() []uint64 { return m.f }

// Reduce returns a mod f.
func (m *Modulus) Reduce(a []uint64) []uint64 {
	if len(a) < len(m.f) {
		return a
	}
	defer m.r.Release(m.r.Mark())
	c := m.r.padded(a, m.r.Len(a))
	m.divide(m.r, nil, c)
	return slices.Clone(m.r.Low(c, m.n))
}

// Mul returns a b mod f.
func (m *Modulus) Mul(a, b []uint64) []uint64 { return m.mulInto(m.r.Make(m.n), a, b, nil) }

// Sqr returns a^2 mod f.
func (m *Modulus) Sqr(a []uint64) []uint64 { return m.Mul(a, a) }

// mulInto returns a b mod f, or a b (x + u) mod f if u is not empty. It is written
// to z, which has room for any residue and may be an operand.
func (m *Modulus) mulInto(z, a, b, u []uint64) []uint64 {
	m.r.Poll()
	if len(a) == 0 || len(b) == 0 {
		return z[:0]
	}
	r := m.r
	defer r.Release(r.Mark())
	c := r.Temp(len(a) + len(b))
	product := c[r.W:]
	if m.hSpectrum != nil && min(len(a), len(b)) > m.n*r.W/2 {
		r.mulByTransform(r.Transform(r.Len(product)), product, a, b, 0)
	} else {
		r.MulInto(product, a, b, 0)
	}
	if len(u) > 0 {
		clear(c[:r.W])
		if !field.IsZero(u) {
			scaled := r.Temp(len(product))
			r.Polled().Scale(scaled, product, u)
			r.K.Add(c[:len(scaled)], c, scaled)
		}
		product = c
	}
	m.divide(r, nil, product)
	return z[:copy(z[:cap(z)], r.Low(product, m.n))]
}

// Multiplier is a residue b prepared for many products. It is immutable.
//
// With b' = b x^n div f, the quotient of a b by f is a b' div x^n. So a b itself
// is needed only wrapped around, and a third of the transforms falls away.
type Multiplier struct {
	b                          []uint64
	spectrum, quotientSpectrum []uint64 // of -b and b'
}

// Multiplier prepares b, at the cost of about one product.
func (m *Modulus) Multiplier(b []uint64) *Multiplier {
	r := m.r
	if !m.wraps || r.Len(b) <= m.n/2 {
		return &Multiplier{b: b}
	}
	defer r.Release(r.Mark())
	short, long := r.Transform(m.n), r.Transform(2*m.n-1)
	p := &Multiplier{b, make([]uint64, short.Size()), make([]uint64, long.Size())}
	quotient := r.Temp(len(b))
	r.mulBySpectrum(long, quotient, b, m.hSpectrum, m.n-1)
	r.forward(long, p.quotientSpectrum, quotient)
	r.K.Neg(quotient, b)
	r.forward(short, p.spectrum, quotient)
	return p
}

// MulBy returns a b mod f, for the b of p.
func (m *Modulus) MulBy(a []uint64, p *Multiplier) []uint64 {
	r := m.r
	if p.spectrum == nil || r.Len(a) <= m.n/2 {
		return m.Mul(a, p.b)
	}
	defer r.Release(r.Mark())
	z, short := r.Make(m.n), r.Transform(m.n)
	q := z[r.W:]
	r.mulBySpectrum(r.Transform(2*m.n-1), q, a, p.quotientSpectrum, m.n)
	s := r.Spectrum(short, q)
	short.MulAdd(s, s, m.fSpectrum, r.Spectrum(short, a), p.spectrum)
	r.inverse(short, z, s, 0)
	r.K.Neg(z, z)
	return r.Trim(z)
}

// PowerOfX returns x^e mod f, for e >= 0 and f != 0.
func (r *Ring) PowerOfX(e *big.Int, f []uint64) []uint64 {
	if r.shortPowerPays(f, e) {
		return r.shortPower(r.X(), e, f)
	}
	defer r.Release(r.Mark())
	return r.TempModulus(f).Pow(r.X(), e)
}

// LinearPart returns gcd(f, x^q - x), the product of the distinct monic linear
// factors of f, or zero if f is zero.
func (r *Ring) LinearPart(f []uint64) []uint64 {
	if r.Degree(f) < 2 {
		return r.Monic(f)
	}
	power := r.PowerOfX(r.K.Order(), f)
	r.Settle(f)
	return r.GCD(f, r.Sub(power, r.X()))
}
