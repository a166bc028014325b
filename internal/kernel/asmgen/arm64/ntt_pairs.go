package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/kernel/ntt/asm_pairs", (*file).pairKernels) }

// pairs is arithmetic in four lanes of 32 bits, modulo q < 2^31. Between butterflies the bounds
// are those of the portable twin, ntt/pairs.go.
type pairs struct {
	*file
	q batch
}

func (f *file) pairKernels() {
	p := &pairs{file: f}
	t := &integerLoops{file: f, integerArithmetic: p, suffix: "PairVectors"}
	t.writeLayers()
	t.writeSums()
	t.kernel("mul", "z, a, b []uint64, number int, t *twiddles, w factor", func() { p.pointwise(t, 1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, number int, t *twiddles, w factor", func() { p.pointwise(t, 2) })
	p.Function(asm.Func{Name: "packPairVectors", Params: "s, x []uint64", Vectors: neon}, func() {
		p.load("s_base", "R0", "s_len", "R4", "x_base", "R1")
		p.repeat("R4", "$4", func() {
			x := t.next("R1", 4)
			t.put("R0", p.freshBatch(s4, "VUZP1", batch{x[1], x[3]}, batch{x[0], x[2]}))
		})
	})
	p.Function(asm.Func{Name: "unpackPairVectors", Params: "z, s []uint64", Vectors: neon}, func() {
		p.load("z_base", "R0", "s_len", "R4", "s_base", "R1")
		p.repeat("R4", "$4", func() {
			s := t.next("R1", 2)
			first, second := p.freshBatch(d2, "VUXTL", s.as(s2)), p.freshBatch(d2, "VUXTL2", s.as(s4))
			t.put("R0", batch{first[0], second[0], first[1], second[1]})
		})
	})
}

func (p *pairs) setup(q string) { p.q = p.freshBatch(s4, "VDUP", batch{q}) }

// halvesOf returns w as the upper half, and as the lower w 2^31 / q rounded to the nearest integer.
func (p *pairs) halvesOf(words batch) halves {
	w := halves{p.freshBatch(s4, "VTRN1", words, words), p.freshBatch(s4, "VTRN2", words, words)}
	p.forBatch(s4, "VURSHR", batch{"$1"}, w.low, w.low)
	p.freeBatch(words)
	return w
}

// reduce takes x in [0, 2q) to x mod q, and lift does that for x in [-q, q).
func (p *pairs) reduce(x batch) { p.correct("VSUB", x) }
func (p *pairs) lift(x batch)   { p.correct("VADD", x) }

func (p *pairs) correct(instruction string, x batch) {
	other := p.freshBatch(s4, instruction, p.q, x)
	p.forBatch(s4, "VUMIN", other, x, x)
	p.freeBatch(other)
}

// scale multiplies a signed y by w, and leaves it in (-q, q): the estimate of y w / q is off by
// at most 1/2 for its own rounding, and by less than 1/2 for that of the twiddle, as |y| < 2^31.
func (p *pairs) scale(y batch, w halves) {
	estimate := p.freshBatch(s4, "VSQRDMULH", w.low, y)
	p.forBatch(s4, "VMUL", w.high, y, y)
	p.forBatch(s4, "VMLS", p.q, estimate, y)
	p.freeBatch(estimate)
}

func (p *pairs) forward(x, y batch, w halves) {
	p.forBatch(s4, "VSUB", p.q, y, y)
	p.scale(y, w)
	p.reduce(x)
	p.lift(y)
	raised := p.freshBatch(s4, "VADD", p.q, x)
	p.forBatch(s4, "VADD", y, x, x)
	p.forBatch(s4, "VSUB", y, raised, y)
	p.freeBatch(raised)
}

// sumAndDifference leaves the sum reduced, and the difference signed.
func (p *pairs) sumAndDifference(x, y batch) {
	sum := p.freshBatch(s4, "VADD", y, x)
	p.forBatch(s4, "VSUB", y, x, y)
	p.forBatch(s4, "VSUB", p.q, sum, x)
	p.forBatch(s4, "VUMIN", sum, x, x)
	p.freeBatch(sum)
}

func (p *pairs) inverse(x, y batch, w halves) {
	p.sumAndDifference(x, y)
	p.scale(y, w)
	p.lift(y)
}

func (p *pairs) add(x, y batch) {
	p.forBatch(s4, "VADD", y, x, x)
	p.reduce(x)
}

func (p *pairs) sub(x, y batch) {
	p.forBatch(s4, "VSUB", y, x, x)
	p.lift(x)
}

// halve adds q to an odd number first.
func (p *pairs) halve(x batch) {
	odd := p.freshBatch(s4, "VSHL", batch{"$31"}, x)
	p.forBatch(s4, "VSSHR", batch{"$31"}, odd, odd)
	p.forBatch(b16, "VAND", p.q, odd, odd)
	p.forBatch(s4, "VADD", odd, x, x)
	p.forBatch(s4, "VUSHR", batch{"$1"}, x, x)
}

// pointwise multiplies four pairs, modulo x^2 - w and x^2 + w for two twiddles w. A batch is
// their constant terms and their linear terms.
func (p *pairs) pointwise(t *integerLoops, terms int) {
	scale := t.factorArg()
	p.Op("MOVD", "modulus_inv(R10)", "R9")
	inv := p.freshBatch(s4, "VDUP", batch{"R9"})
	p.Op("MOVD", "$0xffffffff00000001", "R9")
	signs := p.freshBatch(d2, "VDUP", batch{"R9"})
	t.loadTable()
	a, b := t.held[:2], t.held[2:]
	t.pointwise(terms, 4, func(factors [][2]string) {
		w := p.halvesOf(t.next("R7", 1))
		first, last := batch(p.vectors(2)), batch(p.vectors(2)) // the sums of two pairs each, as words
		instruction := "VUMULL"
		accumulate := func(x, y batch) {
			p.forBatch(s2, instruction, y, x, first.as(d2))
			p.forBatch(s4, instruction+"2", y, x, last.as(d2))
			instruction = "VUMLAL"
		}
		for _, pointers := range factors {
			p.Op("VLD2.P", at(32, pointers[0]), list(a.as(s4)...))
			p.Op("VLD2.P", at(32, pointers[1]), list(b.as(s4)...))
			p.reduce(t.held)
			turned := p.freshBatch(s4, "VMUL", signs, b[1:])
			p.scale(turned, w)
			p.lift(turned)
			accumulate(a[:1], b)
			accumulate(a[1:], batch{turned[0], b[0]})
			p.freeBatch(turned)
		}

		// Montgomery's reduction.
		cancel := p.freshBatch(s4, "VUZP1", last, first)
		p.forBatch(s4, "VUZP2", last, first, a)
		p.forBatch(s4, "VMUL", inv, cancel, cancel)
		p.reduce(a)
		instruction = "VUMULL"
		accumulate(cancel, p.q)
		p.forBatch(s4, "VUZP2", last, first, cancel)
		p.forBatch(s4, "VSUB", cancel, a, a)
		p.scale(a, scale)
		p.lift(a)
		p.Op("VST2.P", list(a.as(s4)...), "32(R0)")
	})
}
