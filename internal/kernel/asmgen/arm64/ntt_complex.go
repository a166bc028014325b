package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/kernel/ntt/asm_complex", (*file).complexKernels) }

// complexPairs is arithmetic on the numbers a + b i modulo q < 2^31, one in each word. The forms
// and bounds are those of the portable twin, ntt/complex.go. Sums are those of pairs.
type complexPairs struct {
	pairs
	inv batch
}

func (f *file) complexKernels() {
	c := &complexPairs{pairs: pairs{file: f}}
	t := &integerLoops{file: f, integerArithmetic: c, suffix: "ComplexVectors"}
	t.writeLayers()
	t.writeProducts(c.multiplyBy, c.scale)
	c.Function(asm.Func{Name: "joinPartVectors", Params: "z, x, y []uint64", Vectors: neon}, func() {
		c.load("z_base", "R0", "z_len", "R4", "x_base", "R1", "y_base", "R2")
		c.repeat("R4", "$4", func() { t.put("R0", c.freshBatch(s4, "VTRN1", t.next("R2", 2), t.next("R1", 2))) })
	})
	c.Function(asm.Func{Name: "takePartVectors", Params: "z, s []uint64, bit uint64", Vectors: neon}, func() {
		c.load("z_base", "R0", "z_len", "R4", "s_base", "R1", "bit", "R9")
		c.Op("SUB", "$32", "R9")
		c.Op("NEG", "R9", "R9")
		up := c.freshBatch(d2, "VDUP", batch{"R9"})
		c.repeat("R4", "$4", func() {
			raised := c.freshBatch(d2, "VUSHL", up, t.next("R1", 2))
			t.put("R0", c.freshBatch(d2, "VUSHR", batch{"$32"}, raised))
		})
	})
}

func (c *complexPairs) setup(q string) {
	c.pairs.setup(q)
	c.Op("MOVD", "modulus_inv(R10)", q)
	c.inv = c.freshBatch(s4, "VDUP", batch{q})
}

func (c *complexPairs) halvesOf(words batch) halves {
	defer c.freeBatch(words)
	return c.digits(words)
}

func (c *complexPairs) scale(y batch, w halves) { c.product(y, w, false) }

// product multiplies a signed y by w / 2^32, or by its conjugate.
func (c *complexPairs) product(y batch, w halves, conjugate bool) {
	toReal, toImaginary := "VSMLSL", "VSMLAL"
	if conjugate {
		toReal, toImaginary = toImaginary, toReal
	}
	parts, im := c.digits(y), batch(c.vectors(len(y)))
	c.forBatch(s2, "VSMULL", w.low, parts.low, y.as(d2))
	c.forBatch(s2, "VSMULL", w.low, parts.high, im.as(d2))
	c.forBatch(s2, toReal, w.high, parts.high, y.as(d2))
	c.forBatch(s2, toImaginary, w.high, parts.low, im.as(d2))
	c.freeBatch(parts.low, parts.high)

	cancel := c.freshBatch(s4, "VTRN1", im, y)
	c.forBatch(s4, "VTRN2", im, y, y)
	c.forBatch(s4, "VMUL", c.inv, cancel, cancel)
	c.forBatch(s4, "VSQDMULH", c.q, cancel, cancel) // the upper half of the product, and one more bit
	c.forBatch(s4, "VSSHR", batch{"$1"}, cancel, cancel)
	c.forBatch(s4, "VSUB", cancel, y, y)
	c.freeBatch(cancel, im)
	c.lift(y)
}

// multiplyBy is scale for a factor whose parts are not signed yet.
func (c *complexPairs) multiplyBy(y, b batch) {
	above := c.freshBatch(s4, "VCMHI", c.freshBatch(s4, "VUSHR", batch{"$1"}, c.q), b)
	c.forBatch(b16, "VAND", c.q, above, above)
	c.forBatch(s4, "VSUB", above, b, b)
	c.scale(y, c.halvesOf(b))
}

func (c *complexPairs) forward(x, y batch, w halves) {
	c.scale(y, w)
	c.sumAndDifference(x, y)
	c.lift(y)
}

func (c *complexPairs) inverse(x, y batch, w halves) {
	c.sumAndDifference(x, y)
	c.product(y, w, true)
}
