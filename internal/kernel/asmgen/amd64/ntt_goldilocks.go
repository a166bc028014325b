package amd64

import "slices"

func init() { register("internal/kernel/ntt/asm_goldilocks", (*file).goldilocksKernels) }

// goldilocks is arithmetic modulo q = B^2 - B + 1, for B = 2^32. All values are below q,
// and products are Montgomery's, as in the portable twin.
//
// AVX2 compares signed words only. So a value is flipped, in its top bit, before it is
// compared. The difference of two flipped values is that of the plain ones.
type goldilocks struct {
	*file
	q, top, lowHalf group // in memory
}

func (f *file) newGoldilocks() *goldilocks {
	constant := func(name string, word uint64) group {
		return group{f.Constant(name, slices.Repeat([]uint64{word}, 4)...)}
	}
	return &goldilocks{f, constant("prime", 1<<64-1<<32+1), constant("top", 1<<63), constant("lowHalf", 1<<32-1)}
}

func (f *file) goldilocksKernels() {
	g := f.newGoldilocks()
	t := &integerLoops{file: f, integerArithmetic: g, suffix: "Goldilocks"}
	t.writeLayers()
	t.writeSums()
	t.writeProducts(func(y, b group) { g.scale(y, g.halvesOf(b)) }, g.scale)
}

func (g *goldilocks) setup(string) {}

func (g *goldilocks) flip(x group) { g.each("VPXOR", g.top, x, x) }

// difference sets z to x - y, for flipped x < q and y <= q. After a borrow it adds q, which
// is -(B - 1) in a word.
func (g *goldilocks) difference(z, x, y group) {
	borrow := g.freshEach("VPCMPGTQ", x, y)
	g.each("VPSUBQ", y, x, z)
	g.repay(z, borrow)
}

func (g *goldilocks) repay(z, borrow group) {
	g.each("VPSRLQ", group{"$32"}, borrow, borrow)
	g.each("VPSUBQ", borrow, z, z)
	g.freeEach(borrow)
}

// negated returns q - y in new registers. It is flipped if y is.
func (g *goldilocks) negated(y group) group {
	q := g.freshEach("VMOVDQU", g.q)
	defer g.freeEach(q)
	return g.freshEach("VPSUBQ", y, q)
}

// product returns h and replaces y by s, both below q, such that y w / B^2 = h - s.
//
// Since 1/B = 1 - B, dividing by B drops the lowest digit d, adds it to the next and takes it
// from the one after. For the digits d and e that are dropped in turn, s = d + e (B - 1), which
// is at most q - 1. The two sums in the middle are at most (B-1)^2 + 2 (B-1), so they fit in
// a word. And h is at most y w / B^2 + 1, with y < B^2 and w <= q - 1.
func (g *goldilocks) product(y group, w halves) (h group) {
	shift := group{"$32"}
	h = g.freshEach("VMOVSHDUP", y)
	d := g.freshEach("VPMULUDQ", w.low, y)
	middle := g.freshEach("VPMULUDQ", w.low, h)
	g.each("VPMULUDQ", w.high, y, y)
	g.each("VPMULUDQ", w.high, h, h)
	t := g.freshEach("VPSRLQ", shift, d)
	g.each("VPAND", g.lowHalf, d, d)
	g.each("VPADDQ", t, middle, middle)
	g.each("VPADDQ", d, middle, middle)
	g.each("VPAND", g.lowHalf, middle, t)
	g.each("VPSRLQ", shift, middle, middle)
	g.each("VPADDQ", t, y, y) // its lower half is e
	g.each("VPADDQ", middle, h, h)
	g.each("VPSRLQ", shift, y, t)
	g.each("VPMULUDQ", g.lowHalf, y, y)
	g.each("VPADDQ", t, h, h)
	g.each("VPADDQ", d, y, y)
	g.freeEach(d, middle, t)
	return h
}

// scale multiplies y by w / B^2.
func (g *goldilocks) scale(y group, w halves) {
	h := g.product(y, w)
	g.flip(h)
	g.flip(y)
	g.difference(y, h, y)
	g.freeEach(h)
}

// multiplier returns a function that multiplies by the word at an address, and divides by B^2.
func (g *goldilocks) multiplier(address string) func(group) {
	w := g.spreadHalves(address, 0)
	return func(x group) { g.scale(x, w) }
}

// multiply sets x to x y, with no division. The digits a, b, c and d of the product stand for
// b B - d + (a + c (B - 1)), as B^2 = B - 1 and B^3 = -1. Each of the three terms is below q.
func (g *goldilocks) multiply(x, y group) {
	shift := group{"$32"}
	high, y1 := g.freshEach("VMOVSHDUP", x), g.freshEach("VMOVSHDUP", y)
	a, middle := g.freshEach("VPMULUDQ", y, x), g.freshEach("VPMULUDQ", y, high)
	g.each("VPMULUDQ", y1, x, x)
	g.each("VPMULUDQ", y1, high, high)
	t := g.freshEach("VPSRLQ", shift, a)
	g.each("VPAND", g.lowHalf, a, a)
	g.each("VPADDQ", t, middle, middle)
	g.each("VPAND", g.lowHalf, middle, t)
	g.each("VPSRLQ", shift, middle, middle)
	g.each("VPADDQ", t, x, x) // its lower half is b
	g.each("VPADDQ", middle, high, high)
	g.each("VPSRLQ", shift, x, t)
	g.each("VPADDQ", t, high, high)
	g.each("VPSLLQ", shift, x, x)
	g.each("VPMULUDQ", g.lowHalf, high, t)
	g.each("VPSRLQ", shift, high, high)
	g.each("VPADDQ", t, a, a)
	g.freeEach(y1, middle, t)
	g.sub(x, high)
	g.add(x, a)
	g.freeEach(a, high)
}

// sumAndDifference sets x and y, which are flipped, to x + y and x - y, which are not.
func (g *goldilocks) sumAndDifference(x, y group) {
	negated := g.negated(y)
	g.difference(y, x, y)
	g.difference(x, x, negated)
	g.freeEach(negated)
}

func (g *goldilocks) forward(x, y group, w halves) {
	h := g.product(y, w)
	g.flip(h)
	g.flip(x)
	g.each("VPSUBQ", y, h, y)
	g.repay(y, g.freshEach("VPCMPGTQ", h, y)) // a borrow has made the difference larger than h
	g.freeEach(h)
	g.sumAndDifference(x, y)
}

func (g *goldilocks) inverse(x, y group, w halves) {
	g.flip(x)
	g.flip(y)
	g.sumAndDifference(x, y)
	g.scale(y, w)
}

func (g *goldilocks) add(x, y group) {
	negated := g.negated(y)
	g.sub(x, negated)
	g.freeEach(negated)
}

func (g *goldilocks) sub(x, y group) {
	g.flip(x)
	g.flip(y)
	g.difference(x, x, y)
}

// halve adds (q + 1)/2 = 2^63 - (2^31 - 1) to the half of an odd number.
func (g *goldilocks) halve(x group) {
	top := g.freshEach("VPSLLQ", group{"$63"}, x)
	g.each("VPSRLQ", group{"$1"}, x, x)
	g.each("VPOR", top, x, x)
	g.each("VPSRAD", group{"$31"}, top, top)
	g.each("VPSRLQ", group{"$33"}, top, top)
	g.each("VPSUBQ", top, x, x)
}
