package amd64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/kernel/ntt/asm_complex", (*file).complexKernels) }

// complexPairs is arithmetic on the numbers a + b i modulo q < 2^31, one in each word. The forms
// and bounds are those of the portable twin, ntt/complex.go. Sums are those of pairs.
type complexPairs struct {
	pairs
	inv group
}

func (f *file) complexKernels() {
	c := &complexPairs{pairs: pairs{file: f}}
	t := &integerLoops{file: f, integerArithmetic: c, suffix: "ComplexVectors"}
	t.writeLayers()
	t.writeProducts(c.multiplyBy, c.scale)
	c.conversions()
}

func (c *complexPairs) setup(q string) {
	c.pairs.setup(q)
	c.inv = group{c.Fresh("VPBROADCASTD", "modulus_inv(AX)")}
}

// lift takes x between -q and q to x mod q.
func (c *complexPairs) lift(x group) {
	t := c.freshEach("VPADDD", c.q, x)
	c.each("VPMINUD", t, x, x)
	c.freeEach(t)
}

func (c *complexPairs) scale(y group, w halves) { c.product(y, w, false) }

// product multiplies a signed y by w / 2^32, or by its conjugate.
func (c *complexPairs) product(y group, w halves, conjugate bool) {
	toReal, toImaginary := "VPSUBQ", "VPADDQ"
	if conjugate {
		toReal, toImaginary = toImaginary, toReal
	}
	im := c.freshEach("VMOVSHDUP", y)
	crossed := c.freshEach("VPMULDQ", w.high, y)
	c.each("VPMULDQ", w.low, y, y)
	t := c.freshEach("VPMULDQ", w.high, im)
	c.each("VPMULDQ", w.low, im, im)
	c.each(toReal, t, y, y)
	c.each(toImaginary, crossed, im, im)
	c.freeEach(t, crossed)

	both := slices.Concat(y, im)
	cancel := c.freshEach("VPMULDQ", c.inv, both)
	c.each("VPMULDQ", c.q, cancel, cancel)
	c.each("VPSUBQ", cancel, both, both)
	c.freeEach(cancel)
	c.upperHalves(y, im)
	c.lift(y)
}

// multiplyBy is scale for a factor in memory whose parts are not signed yet.
func (c *complexPairs) multiplyBy(y, addresses group) {
	b := c.freshEach("VMOVDQU", addresses)
	half := c.freshEach("VPSRLD", group{"$1"}, c.q)
	above := c.freshEach("VPCMPGTD", half, b)
	c.each("VPAND", c.q, above, above)
	c.each("VPSUBD", above, b, b)
	c.freeEach(half, above)
	w := c.halvesOf(b)
	// Of a sum of two products, only half a group fits in the registers.
	for i := range y {
		c.scale(y[i:i+1], halves{w.low[i : i+1], w.high[i : i+1]})
	}
}

// sumAndDifference leaves the sum reduced, and the difference signed.
func (c *complexPairs) sumAndDifference(x, y group) {
	sum := c.freshEach("VPADDD", y, x)
	c.each("VPSUBD", y, x, y)
	c.each("VPSUBD", c.q, sum, x)
	c.each("VPMINUD", sum, x, x)
	c.freeEach(sum)
}

func (c *complexPairs) forward(x, y group, w halves) {
	c.scale(y, w)
	c.sumAndDifference(x, y)
	c.lift(y)
}

func (c *complexPairs) inverse(x, y group, w halves) {
	c.sumAndDifference(x, y)
	c.product(y, w, true)
}

func (c *complexPairs) conversions() {
	c.Function(asm.Func{Name: "joinPartVectors", Params: "z, x, y []uint64", Vectors: ymm}, func() {
		c.eachFourWords(func(z, re, im string) {
			v := c.Fresh("VMOVSLDUP", im)
			c.Op("VPBLENDD", "$0x55", re, v, v)
			c.Op("VMOVDQU", v, z)
		})
	})
	c.Function(asm.Func{Name: "takePartVectors", Params: "z, s []uint64, bit uint64", Vectors: ymm}, func() {
		bit, low := c.Fresh("VPBROADCASTQ", c.Arg("bit")), c.Fresh("VPBROADCASTQ", c.Constant("lowHalf", 1<<32-1))
		c.load("z_base", "DI", "z_len", "CX", "s_base", "SI")
		c.repeat("CX", "$4", func() {
			v := c.Fresh("VMOVDQU", "(SI)")
			c.Op("VPSRLVQ", bit, v, v)
			c.Op("VPAND", low, v, v)
			c.Op("VMOVDQU", v, "(DI)")
			c.advance("$32", "DI", "SI")
		})
	})
}
