package dense

// A product modulo f, of degree n, takes transforms of 10 n points in all by Barrett's division. It
// can take 7 n by Montgomery's, with a radix that the transforms wrap around (McLaughlin, "New
// frameworks for Montgomery's modular multiplication method").
//
// Let R be prime to f and of degree L >= n. With m = -a b/f mod R, the sum a b + m f is a multiple
// of R, and the quotient is a b/R modulo f. It has a degree below n, so it is enough to know it
// modulo x^N + 1, where N >= L is a power of two. For R take a product of binomials from
//
//	1 - x^N = (1 - x^s) (1 + x^s) (1 + x^2s) ... (1 + x^(N/2)),
//
// whose sizes add up to L, and call the product of the others D. Then
//
//   - modulo each binomial B of R, the products a b and its multiple m_B by -B/(f R) take four
//     transforms of the size of B;
//   - m is the sum of the m_B R/B;
//   - modulo x^N + 1, the sum a b + m f takes three transforms. There R D is 2, so the division by
//     R/2 is a product by D.
//
// That is 4 L + 3 N points for a square. A residue a is held as a R/2 mod f.

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"example.com/ffroots/internal/field"
)

const (
	// radixSteps is N/s, unless the transforms are not that short.
	radixSteps = 16
	// Costs, with the transform of one word of a spectrum as the unit; see BenchmarkPower. A product
	// takes blockCost for the calls of each block, and about one for each word of N coefficients in
	// sums. Setting up, entering and leaving take as long as setupCost transforms of length N.
	blockCost, setupCost = 400, 26
)

// montgomery is that arithmetic, for one ring. Its residues are vectors of n coefficients.
type montgomery struct {
	*Modulus
	whole     field.Transform // modulo x^N + 1
	fSpectrum []uint64
	blocks    []radixBlock // by falling size
	// The factors of R and of D, by rising size.
	radix, others []binomial
	length        int // L
}

// radixBlock is a binomial B of R.
type radixBlock struct {
	binomial
	t       field.Transform // twice as long if B is cyclic
	inverse []uint64        // the spectrum of -B/(f R)
	smaller []binomial      // the factors of R before B
}

// newMontgomery returns the arithmetic, in scratch, if it exists and pays for so many products.
func (m *Modulus) newMontgomery(products int) *montgomery {
	g := m.layOutRadix()
	if g == nil {
		return nil
	}
	barrett := 4*m.r.Transform(2*m.n-1).Size() + 2*m.r.Transform(m.n).Size()
	saved := barrett - 3*g.whole.Size()
	for _, b := range g.blocks {
		saved -= 4*b.t.Size() + blockCost
	}
	if m.r.takesSideBySide(g.whole) {
		saved = g.savedByDealing(barrett)
	}
	saved -= g.whole.Len() * m.r.W
	if int64(products)*int64(saved) < setupCost*int64(g.whole.Size()) || !g.prepare() {
		return nil
	}
	return g
}

// layOutRadix chooses R, or returns nil if the field or f is not suited.
func (m *Modulus) layOutRadix() *montgomery {
	r := m.r
	if !m.wraps || m.sparse != nil || !r.CharacteristicAbove(2) {
		return nil
	}
	size := 1 << bits.Len(uint(m.n-1))
	g, shortest := &montgomery{Modulus: m, whole: r.negacyclicTransform(size)}, r.Transform(max(size/radixSteps, 1))
	if g.whole == nil || g.whole.Len() != size || shortest == nil || 2*shortest.Len() > size {
		return nil
	}
	step := shortest.Len()
	g.length = (m.n + step - 1) / step * step
	for b := (binomial{step, true}); b.size < size; {
		if g.length == size || !b.cyclic && g.length&b.size != 0 {
			length := b.size
			if b.cyclic {
				length *= 2
			}
			t := r.negacyclicTransform(length)
			if t == nil || t.Len() != length {
				return nil
			}
			g.blocks = slices.Insert(g.blocks, 0, radixBlock{binomial: b, t: t, smaller: g.radix})
			g.radix = withBinomial(g.radix, b)
		} else {
			g.others = withBinomial(g.others, b)
		}
		if !b.cyclic {
			b.size *= 2
		}
		b.cyclic = false
	}
	return g
}

// prepare computes the spectra, and reports whether R is prime to f.
func (g *montgomery) prepare() bool {
	r := g.r
	for i := range g.blocks {
		g.blocks[i].inverse = r.Temp(g.blocks[i].t.Size())
	}
	var hasCommonFactor atomic.Bool
	g.share(1, 0, func(r *Ring, jobs jobSet) {
		for i := range slices.Backward(g.blocks) {
			if jobs.has(i) && !hasCommonFactor.Load() && !g.setInverse(r, i) {
				hasCommonFactor.Store(true)
			}
		}
	})
	if hasCommonFactor.Load() {
		return false
	}
	g.fSpectrum = r.Spectrum(g.whole, r.wrapped(g.whole, g.f))
	return true
}

// setInverse computes that of block i, and reports whether it exists.
func (g *montgomery) setInverse(r *Ring, i int) bool {
	defer r.Release(r.Mark())
	b := g.blocks[i]
	h := r.Zeros(2 * b.size * r.W)[:b.size*r.W]
	r.K.Sub(h[:min(len(h), len(g.f))], h, r.modBinomial(r.Copy(g.f), b.binomial))
	h = r.modBinomial(r.timesBinomials(h, b.smaller...), b.binomial)
	for range i { // each larger binomial is 2 modulo B
		r.K.Add(h, h, h)
	}
	if !r.invertModBinomial(h, b.binomial) {
		return false
	}
	r.forward(r.Transform(b.t.Len()), b.inverse, h)
	return true
}

// enter returns the residue that stands for a, in scratch, with room for one more coefficient.
func (g *montgomery) enter(a []uint64) []uint64 {
	r := g.r
	z := r.Temp((g.n + 1) * r.W)[:g.n*r.W]
	defer r.Release(r.Mark())
	c := r.Zeros(len(z) + g.length*r.W)
	r.Polled().Scale(c[:len(a)], a, r.Inv(field.Uint64(r.K, 2)))
	g.divide(r, nil, r.timesBinomials(c[:len(a)], g.radix...))
	copy(z, c)
	return z
}

// leave returns the polynomial for which a stands.
func (g *montgomery) leave(a []uint64) []uint64 {
	z := g.r.Make(g.n)
	g.mul(z, factor{coeffs: a}, factor{coeffs: g.r.K.One()})
	return g.r.Trim(z)
}

// factor is an operand of at most L coefficients. If it has several uses it may keep its spectra,
// for each block and then for x^N + 1.
type factor struct {
	coeffs  []uint64
	spectra [][]uint64
}

// transformed returns a with its spectra, in scratch.
func (g *montgomery) transformed(a []uint64) factor {
	z := factor{coeffs: a}
	for _, block := range g.blocks {
		z.spectra = append(z.spectra, g.r.Temp(block.t.Size()))
	}
	z.spectra = append(z.spectra, g.r.Temp(g.whole.Size()))
	g.share(1, 1, func(r *Ring, jobs jobSet) {
		defer r.Release(r.Mark())
		for i, residue := range g.residues(r, factor{coeffs: a}) {
			if jobs.has(i) {
				r.forward(r.Transform(g.blocks[i].t.Len()), z.spectra[i], residue)
			}
		}
		if i := len(g.blocks); jobs.has(i) {
			r.forward(r.Transform(g.whole.Len()), z.spectra[i], a)
		}
	})
	return z
}

// residues returns a modulo each block, in scratch, unless a has spectra. Each comes from the
// residue modulo the cyclic binomial of twice its size, so that all take 2 N sums.
func (g *montgomery) residues(r *Ring, a factor) [][]uint64 {
	z := make([][]uint64, len(g.blocks))
	if a.spectra != nil {
		return z
	}
	rest := r.Copy(a.coeffs)
	for i, b := range g.blocks {
		size := b.size * r.W
		if rest = r.modBinomial(rest, binomial{2 * b.size, true}); b.cyclic || len(rest) <= size {
			z[i] = r.Copy(r.modBinomial(rest, binomial{b.size, true}))
			continue
		}
		z[i] = r.Temp(size)
		both := len(rest) - size
		r.K.Sub(z[i][:both], rest, rest[size:])
		copy(z[i][both:], rest[both:])
	}
	return z
}

// mul sets the residue z to the one that stands for a b. It may be an operand.
// If only one operand has spectra, it must be b.
func (g *montgomery) mul(z []uint64, a, b factor) {
	r := g.r
	defer r.Release(r.Mark())
	p := g.newProduct(a, b)
	g.share(3+p.unknown, p.unknown, func(r *Ring, jobs jobSet) { g.begin(r, &p, jobs) })

	// Horner's rule gives m, over the blocks from the smallest.
	sum := r.Temp((2*g.whole.Len() - g.length) * r.W)
	m := sum[:0]
	for _, block := range slices.Backward(g.blocks) {
		m = r.timesBinomials(m, block.binomial)
		r.K.Add(m, m, g.term(&p, block))
	}
	s := r.Spectrum(g.whole, m)
	g.whole.MulAdd(s, s, g.fSpectrum, p.spectra[0], p.spectra[1])
	sum = sum[:g.whole.Len()*r.W]
	r.inverse(g.whole, sum, s, 0)
	copy(z, r.modBinomial(r.timesBinomials(sum, g.others...), binomial{size: g.whole.Len()}))
}

func (a factor) is(b factor) bool { return &a.coeffs[0] == &b.coeffs[0] }

// montgomeryProduct is what mul needs to know about a b.
type montgomeryProduct struct {
	factors [2]factor
	spectra [2][]uint64 // of the factors, modulo x^N + 1
	unknown int         // so many of those, from the first, are still to be computed
	terms   []uint64    // see term
}

// newProduct makes room for what begin computes, in scratch.
func (g *montgomery) newProduct(a, b factor) montgomeryProduct {
	p := montgomeryProduct{factors: [2]factor{a, b}, terms: g.r.Temp(4 * g.blocks[0].size * g.r.W)}
	for i, x := range p.factors {
		switch {
		case x.spectra != nil:
			p.spectra[i] = x.spectra[len(g.blocks)]
		case i == 1 && a.is(b):
			p.spectra[1] = p.spectra[0]
		default:
			p.spectra[i] = g.r.Temp(g.whole.Size())
			p.unknown++
		}
	}
	return p
}

// term returns the place for m_B times the smaller binomials, which has up to twice the size
// of B. It starts at twice that size, which only the cyclic block has in common with another.
func (g *montgomery) term(p *montgomeryProduct, b radixBlock) []uint64 {
	size := 2 * b.size * g.r.W
	if b.cyclic {
		return p.terms[:size]
	}
	return p.terms[size : 2*size]
}

// begin does some of the independent jobs of a product.
func (g *montgomery) begin(r *Ring, p *montgomeryProduct, jobs jobSet) {
	defer r.Release(r.Mark())
	a, b := p.factors[0], p.factors[1]
	aResidues := g.residues(r, a)
	bResidues := aResidues
	if !a.is(b) {
		bResidues = g.residues(r, b)
	}
	for i, block := range g.blocks {
		if !jobs.has(i) {
			continue
		}
		mark, t := r.Mark(), r.Transform(block.t.Len())
		part := r.Temp(2 * block.size * r.W)[:t.Len()*r.W]
		switch {
		case a.spectra != nil:
			s := r.Temp(t.Size())
			t.Mul(s, a.spectra[i], b.spectra[i])
			r.inverse(t, part, s, 0)
		case b.spectra != nil:
			r.mulBySpectrum(t, part, aResidues[i], b.spectra[i], 0)
		default:
			r.mulByTransform(t, part, aResidues[i], bResidues[i], 0)
		}
		term := g.term(p, block)[:len(part)]
		r.mulBySpectrum(t, term, r.modBinomial(part, block.binomial), block.inverse, 0)
		r.timesBinomials(r.modBinomial(term, block.binomial), block.smaller...)
		r.Release(mark)
	}
	for i := range p.unknown {
		if jobs.has(len(g.blocks) + i) {
			r.forward(r.Transform(g.whole.Len()), p.spectra[i], p.factors[i].coeffs)
		}
	}
}

func (g *montgomery) mulInto(z, a, b, u []uint64) []uint64 {
	z = z[:g.n*g.r.W]
	if g.mul(z, factor{coeffs: a}, factor{coeffs: b}); len(u) > 0 {
		return g.timesLinear(z, u)
	}
	return z
}

func (g *montgomery) squareAndProduct(a, b []uint64) {
	defer g.r.Release(g.r.Mark())
	shared := g.transformed(a)
	g.mul(b, factor{coeffs: b}, shared)
	g.mul(a, shared, shared)
}

// timesLinear multiplies a residue by x + u, in place. The result keeps its n + 1 coefficients
// if an operand may have that many.
func (g *montgomery) timesLinear(a, u []uint64) []uint64 {
	r := g.r
	defer r.Release(r.Mark())
	z := a[:len(a)+r.W]
	copy(z[r.W:], a)
	clear(z[:r.W])
	if !field.IsZero(u) {
		r.Polled().AddMul(z[:len(a)], r.Copy(z[r.W:]), u)
	}
	if g.length > g.n {
		return z
	}
	r.longDivision(r.Temp(r.W), z, g.f)
	return z[:len(a)]
}
