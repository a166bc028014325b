package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/kernel/ntt/asm_pairs", (*file).pairKernels) }

// pairs is arithmetic in eight lanes of 32 bits, modulo q < 2^31. The bounds are those of
// the portable twin, ntt/pairs.go. A twiddle has its value in the upper half of its word,
// and its quotient in the lower.
type pairs struct {
	*file
	q group
}

func (f *file) pairKernels() {
	p := &pairs{file: f}
	t := &integerLoops{file: f, integerArithmetic: p, suffix: "PairVectors", roomy: true}
	t.writeLayers()
	t.writeSums()
	t.kernel("mul", "z, a, b []uint64, number int, t *twiddles, w factor", func() { p.pointwise(t, 1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, number int, t *twiddles, w factor", func() { p.pointwise(t, 2) })
	p.conversions()
}

func (p *pairs) setup(q string) { p.q = group{p.Fresh("VPBROADCASTD", q)} }

// reduce takes x < 2q to x mod q.
func (p *pairs) reduce(x group) {
	t := p.freshEach("VPSUBD", p.q, x)
	p.each("VPMINUD", t, x, x)
	p.freeEach(t)
}

// upperHalves sets even to the upper halves of its own words and those of odd, in turn. It frees odd.
func (p *pairs) upperHalves(even, odd group) {
	p.each("VMOVSHDUP", even, even)
	p.each("VPBLENDD", group{"$0xaa"}, odd, even, even)
	p.freeEach(odd)
}

// scale takes any y to w y mod q, by Shoup's method.
func (p *pairs) scale(y group, w halves) {
	odd := p.freshEach("VMOVSHDUP", y)
	estimate := p.freshEach("VPMULUDQ", w.low, y)
	p.each("VPMULUDQ", w.low, odd, odd)
	p.each("VPMULLD", w.high, y, y)
	p.upperHalves(estimate, odd)
	p.each("VPMULLD", p.q, estimate, estimate)
	p.each("VPSUBD", estimate, y, y)
	p.freeEach(estimate)
	p.reduce(y)
}

// sumAndDifference takes x, y < q to x + y and x - y + q.
func (p *pairs) sumAndDifference(x, y group) {
	raised := p.freshEach("VPADDD", p.q, x)
	p.each("VPADDD", y, x, x)
	p.each("VPSUBD", y, raised, y)
	p.freeEach(raised)
}

func (p *pairs) forward(x, y group, w halves) {
	p.scale(y, w)
	p.reduce(x)
	p.sumAndDifference(x, y)
}

func (p *pairs) inverse(x, y group, w halves) {
	p.sumAndDifference(x, y)
	p.scale(y, w)
	p.reduce(x)
}

func (p *pairs) add(x, y group) {
	p.each("VPADDD", y, x, x)
	p.reduce(x)
}

func (p *pairs) sub(x, y group) {
	p.each("VPSUBD", y, p.q, y)
	p.add(x, y)
}

// halve adds q to an odd number first.
func (p *pairs) halve(x group) {
	odd := p.freshEach("VPSLLD", group{"$31"}, x)
	p.each("VPSRAD", group{"$31"}, odd, odd)
	p.each("VPAND", p.q, odd, odd)
	p.each("VPADDD", odd, x, x)
	p.each("VPSRLD", group{"$1"}, x, x)
}

// pointwise multiplies four pairs modulo x^2 - w, and four modulo x^2 + w.
func (p *pairs) pointwise(t *integerLoops, terms int) {
	t.Op("LEAQ", "modulus_inv(AX)", "BX")
	t.Op("LEAQ", t.Arg("w_value"), "R9")
	t.loadTable()
	t.pointwise(terms, func(factors [][2]string) group {
		var constant, linear group
		for _, pointers := range factors {
			c0, c1 := p.product(twoVectors(pointers[0]), twoVectors(pointers[1]))
			if constant == nil {
				constant, linear = c0, c1
				continue
			}
			p.each("VPADDQ", c0, constant, constant)
			p.each("VPADDQ", c1, linear, linear)
			p.freeEach(c0, c1)
		}
		p.advance("$32", "R10")

		inv := group{p.Fresh("VPBROADCASTD", "(BX)")}
		even, odd := p.freshEach("VPMULUDQ", inv, constant), p.freshEach("VPMULUDQ", inv, linear)
		p.each("VPMULUDQ", p.q, even, even)
		p.each("VPMULUDQ", p.q, odd, odd)
		p.upperHalves(constant, linear)
		p.upperHalves(even, odd)
		p.reduce(constant)
		p.each("VPADDD", p.q, constant, constant)
		p.each("VPSUBD", even, constant, constant)
		p.scale(constant, p.spreadHalves("(R9)", 0))
		return constant
	})
}

// product returns the two coefficients of a b as words, each a sum of two products of residues.
func (p *pairs) product(aAddresses, bAddresses group) (constant, linear group) {
	b := p.freshEach("VMOVDQU", bAddresses)
	p.reduce(b)
	b1 := p.freshEach("VMOVSHDUP", b)
	// The two vectors share their twiddles, so one product gives w b1 for both.
	turned, table := p.freshEach("VPBLENDD", group{"$0xaa"}, b[1:], b1[:1]), group{"(R8)(R10*1)"}
	p.Scope(func() { p.scale(turned, halves{table, p.freshEach("VMOVSHDUP", table)}) })
	turned = append(turned, p.Fresh("VMOVSHDUP", turned[0]))
	p.Op("VPSUBD", turned[1], p.q[0], turned[1])

	a := p.freshEach("VMOVDQU", aAddresses)
	p.reduce(a)
	p.each("VPMULUDQ", a, b1, b1)
	constant = p.freshEach("VPMULUDQ", a, b)
	p.each("VMOVSHDUP", a, a)
	p.each("VPMULUDQ", a, b, b)
	p.each("VPMULUDQ", a, turned, turned)
	p.each("VPADDQ", b, b1, b1)
	p.each("VPADDQ", turned, constant, constant)
	p.freeEach(a, b, turned)
	return constant, b1
}

// conversions writes pack and unpack, for a positive multiple of four pairs.
func (p *pairs) conversions() {
	p.Function(asm.Func{Name: "packPairVectors", Params: "s, x []uint64", Vectors: ymm}, func() {
		p.load("s_base", "DI", "s_len", "CX", "x_base", "SI")
		p.repeat("CX", "$4", func() {
			v := p.Fresh("VMOVDQU", "(SI)")
			p.Op("VSHUFPS", "$0x88", "32(SI)", v, v)
			p.Op("VPERMQ", "$0xd8", v, v)
			p.Op("VMOVDQU", v, "(DI)")
			p.advance("$64", "SI")
			p.advance("$32", "DI")
		})
	})
	p.Function(asm.Func{Name: "unpackPairVectors", Params: "z, s []uint64", Vectors: ymm}, func() {
		p.load("z_base", "DI", "s_len", "CX", "s_base", "SI")
		p.repeat("CX", "$4", func() {
			p.each("VMOVDQU", p.freshEach("VPMOVZXDQ", group{"(SI)", "16(SI)"}), group{"(DI)", "32(DI)"})
			p.advance("$32", "SI")
			p.advance("$64", "DI")
		})
	})
}
