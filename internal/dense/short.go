package dense

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/field"
)

// Most polynomials that people bring have a low degree n. A modular product is then a few
// n^2 products of elements, too little to pay for choosing an algorithm, trimming, or taking
// memory. So the short path chooses once, keeps all residues at their full length, and
// reduces with a table of x^n, ..., x^(2n-1) mod f: the upper half of a product, times that
// table, is added to the lower half.
//
// For example, modulo x^2 + x + 3 over F_7 the table has x^2 = 6x + 4, and so
// (5x + 3)^2 = 4x^2 + 2x + 2 = 4 (6x + 4) + 2x + 2 = 5x + 4.

// IsShort reports whether f has a degree for the short path.
func (r *Ring) IsShort(f []uint64) bool { return len(f) <= r.cross.Short*r.W }

// dividesInPlace reports whether DivModInPlace is the way to divide f by g.
func (r *Ring) dividesInPlace(f, g []uint64) bool {
	return len(g) > r.W && r.IsShort(g) && len(f) <= 2*r.cross.Short*r.W && field.IsOne(r.K, r.Lead(g))
}

// DivModInPlace is DivMod for a monic g that is short and not constant. The results
// take the place of f, and the remainder is trimmed.
func (r *Ring) DivModInPlace(f, g []uint64) (q, rem []uint64) {
	if len(f) < len(g) {
		return nil, r.Trim(f)
	}
	r.short.Divide(f, g)
	n := len(g) - r.W
	return f[n:], r.Trim(f[:n:n])
}

// Residue is a polynomial modulo a ShortModulus, in the form that field.Short takes.
type Residue []uint64

// Coeffs returns the n coefficients of a, to read or to set.
func (a Residue) Coeffs() []uint64 { return a[field.ShortMargin : len(a)-field.ShortMargin] }

// ShortModulus is arithmetic modulo a short polynomial. It and its residues lie in the
// scratch of its ring, and last until Release. Nothing that it does allocates.
type ShortModulus struct {
	r     *Ring
	steps field.Short
	n     int
	table []uint64
	f     []uint64 // if the team takes powers of x by halves
}

// ShortModulus prepares a monic f of degree at least 2, at the cost of a few modular products.
func (r *Ring) ShortModulus(f []uint64) ShortModulus {
	n := r.Degree(f)
	m := ShortModulus{r: r, steps: r.short, n: n}
	if r.sharesShort(n) {
		m.steps = sharedSteps{(*vectorSteps)(r)}
	} else if r.halvesPay(f) {
		m.f = r.Copy(f)
	}
	m.table = r.Temp(m.steps.TableWords(n))
	m.steps.Tabulate(m.table, f)
	return m
}

// New returns the residue of a polynomial of a lower degree than the modulus.
func (m *ShortModulus) New(f []uint64) Residue {
	a := Residue(m.r.Zeros(m.n*m.r.W + 2*field.ShortMargin))
	copy(a.Coeffs(), f)
	return a
}

// Mul sets z to a b. It overlaps neither.
func (m *ShortModulus) Mul(z, a, b Residue) {
	m.r.Poll()
	m.steps.MulMod(z, a, b, m.table, 0)
}

// PowerOfX returns x^e, for e >= 0, with a squaring for each bit of e.
func (m *ShortModulus) PowerOfX(e *big.Int) Residue {
	r, z, next := m.r, m.New(nil), m.New(nil)
	head, bitsLeft := LeadingBits(e, m.n)
	copy(z.Coeffs()[head*r.W:], r.K.One())
	if m.f != nil {
		if power, left, ok := r.headByHalves(e, m.f, nil); ok {
			z, bitsLeft = m.New(power), left
		}
	}
	for i := bitsLeft - 1; i >= 0; i-- {
		if r.W > 1 || i%64 == 0 {
			r.Poll()
		}
		m.steps.MulMod(next, z, z, m.table, int(e.Bit(i)))
		z, next = next, z
	}
	return z
}

// LeadingBits returns the longest head of the binary digits of e that is below d, and
// the number of digits after it. The power x^head is a residue as it stands.
func LeadingBits(e *big.Int, d int) (head, bitsLeft int) {
	bitsLeft = e.BitLen()
	for bitsLeft > 0 {
		longer := 2*head + int(e.Bit(bitsLeft-1))
		if longer >= d {
			break
		}
		head = longer
		bitsLeft--
	}
	return head, bitsLeft
}

// Pow returns a^e, for e >= 0, by sliding windows.
func (m *ShortModulus) Pow(a Residue, e *big.Int) Residue {
	if e.Sign() == 0 {
		return m.New(m.r.K.One())
	}
	var z Residue
	next := m.New(nil)
	width := field.WindowWidth(e.BitLen())
	var odd [1 << (field.MaxWindowWidth - 1)]Residue
	odd[0] = a
	for i := 1; i < 1<<(width-1); i++ {
		if i == 1 {
			m.Mul(next, a, a)
		}
		odd[i] = m.New(nil)
		m.Mul(odd[i], odd[i-1], next)
	}
	for squarings, digit := range field.Windows(e, width) {
		for range squarings {
			m.Mul(next, z, z)
			z, next = next, z
		}
		if z == nil {
			z = m.New(odd[digit/2].Coeffs())
		} else if digit != 0 {
			m.Mul(next, z, odd[digit/2])
			z, next = next, z
		}
	}
	return z
}

// Product returns the product of at least one residue.
func (m *ShortModulus) Product(factors []Residue) Residue {
	z, next := m.New(factors[0].Coeffs()), m.New(nil)
	for _, a := range factors[1:] {
		m.Mul(next, z, a)
		z, next = next, z
	}
	return z
}

// Powers returns the n by n matrix whose row j is a^j. It is that of the map g -> g(a).
func (m *ShortModulus) Powers(a Residue) []uint64 {
	size := m.n * m.r.W
	matrix := m.r.Temp(m.n * size)
	clear(matrix[copy(matrix, m.r.K.One()):size])
	copy(matrix[size:], a.Coeffs())
	power, next := m.New(a.Coeffs()), m.New(nil)
	for row := range slices.Chunk(matrix[2*size:], size) {
		m.Mul(next, power, a)
		power, next = next, power
		copy(row, power.Coeffs())
	}
	return matrix
}

// Apply returns the image of a under the linear map whose matrix has that of x^j in row j.
func (m *ShortModulus) Apply(matrix []uint64, a Residue) Residue {
	z := m.New(nil)
	m.r.K.Combine(z.Coeffs(), matrix, m.n, a.Coeffs(), 1)
	return z
}

// minShortBits is the length of an exponent from which a table pays. It costs about
// three modular products.
const minShortBits = 6

func (r *Ring) shortPowerPays(f []uint64, e *big.Int) bool {
	return r.IsShort(f) && len(f) > 2*r.W && e.BitLen() >= minShortBits
}

// shortPower returns a^e mod f, for deg a < deg f.
func (r *Ring) shortPower(a []uint64, e *big.Int, f []uint64) []uint64 {
	defer r.Release(r.Mark())
	m := r.ShortModulus(r.Monic(f))
	var z Residue
	if isX := len(a) == 2*r.W && field.IsZero(a[:r.W]) && field.IsOne(r.K, r.Lead(a)); isX {
		z = m.PowerOfX(e)
	} else {
		z = m.Pow(m.New(a), e)
	}
	return slices.Clone(r.Trim(z.Coeffs()))
}
