package arm64

func init() { register("internal/kernel/ntt/asm_goldilocks", (*file).goldilocksKernels) }

// goldilocks is arithmetic modulo q = B^2 - B + 1, for B = 2^32. All values are below q, and
// products are Montgomery's. The file of this name for amd64 argues their bounds.
type goldilocks struct {
	*file
	q, lowHalf batch
}

func (f *file) goldilocksKernels() {
	g := &goldilocks{file: f}
	t := &integerLoops{file: f, integerArithmetic: g, suffix: "Goldilocks"}
	t.writeLayers()
	t.writeSums()
	t.writeProducts(func(y, b batch) { g.scale(y, g.halvesOf(b)) }, g.scale)
}

func (g *goldilocks) setup(q string) {
	g.q = g.freshBatch(d2, "VDUP", batch{q})
	g.lowHalf = g.freshBatch(d2, "VUSHR", batch{"$32"}, g.q)
}

func (g *goldilocks) halvesOf(words batch) halves {
	defer g.freeBatch(words)
	return g.digits(words)
}

// difference sets z to x - y, for x < q and y <= q, and destroys y. After a borrow it adds q,
// which is -(B - 1) in a word.
func (g *goldilocks) difference(z, x, y batch) {
	borrow := g.freshBatch(d2, "VCMHI", x, y)
	g.forBatch(d2, "VUSRA", batch{"$32"}, borrow, y)
	g.forBatch(d2, "VSUB", y, x, z)
	g.freeBatch(borrow)
}

// scale multiplies y by w / B^2. It drops the digits d and e in turn, and the result is
// h - (d + e (B - 1)).
func (g *goldilocks) scale(y batch, w halves) {
	addProduct := func(sum, a, b batch) { g.forBatch(s2, "VUMLAL", b, a, sum.as(d2)) }
	digits, d := g.digits(y), y
	g.forBatch(s2, "VUMULL", w.low, digits.low, d.as(d2))
	h := g.freshBatch(d2, "VUADDLP", d.as(s4))
	addProduct(h, digits.high, w.low)
	g.forBatch(b16, "VAND", g.lowHalf, d, d)
	e := g.freshBatch(b16, "VAND", g.lowHalf, h)
	g.forBatch(d2, "VUSHR", batch{"$32"}, h, h)
	addProduct(e, digits.low, w.high)
	addProduct(h, digits.high, w.high)
	g.forBatch(s2, "VXTN", e.as(d2), digits.low)
	g.forBatch(d2, "VUSRA", batch{"$32"}, e, h)
	addProduct(d, digits.low, batch{lane(g.lowHalf[0], "S", 0)})
	g.freeBatch(digits.low, digits.high, e)
	g.difference(y, h, d)
	g.freeBatch(h)
}

func (g *goldilocks) sumAndDifference(x, y batch) {
	negated := g.freshBatch(d2, "VSUB", y, g.q)
	g.difference(y, x, y)
	g.difference(x, x, negated)
	g.freeBatch(negated)
}

func (g *goldilocks) forward(x, y batch, w halves) {
	g.scale(y, w)
	g.sumAndDifference(x, y)
}

func (g *goldilocks) inverse(x, y batch, w halves) {
	g.sumAndDifference(x, y)
	g.scale(y, w)
}

func (g *goldilocks) add(x, y batch) {
	g.forBatch(d2, "VSUB", y, g.q, y)
	g.sub(x, y)
}

func (g *goldilocks) sub(x, y batch) { g.difference(x, x, y) }

// halve adds (q + 1)/2 to the half of an odd number.
func (g *goldilocks) halve(x batch) {
	odd := g.freshBatch(d2, "VSHL", batch{"$63"}, x)
	g.forBatch(d2, "VSSHR", batch{"$63"}, odd, odd)
	g.forBatch(b16, "VAND", g.q, odd, odd)
	g.forBatch(d2, "VURSHR", batch{"$1"}, odd, odd)
	g.forBatch(d2, "VUSHR", batch{"$1"}, x, x)
	g.forBatch(d2, "VADD", odd, x, x)
}
