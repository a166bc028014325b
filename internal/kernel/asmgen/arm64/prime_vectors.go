package arm64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// These are the kernels of prime/word_vector_arm64.go. The length of z is a positive multiple of 4.

func init() {
	register("internal/field/prime/asm_vectors", func(f *file) {
		function := func(name, params string, body func()) {
			f.Function(asm.Func{Name: name + "NEON", Params: params, Vectors: neon}, body)
		}
		function("add", "z, x, y []uint64, p uint64", func() { f.additive(f.addModulo) })
		function("sub", "z, x, y []uint64, p uint64", func() { f.additive(f.subtractModulo) })
		function("threeProducts", "z, x, y []uint64, a, b, c, p, inv uint64", f.threeProducts)
		f.Function(asm.Func{Name: "centreInVectors", Params: "z, x []uint64, half, shift uint64", Vectors: neon}, f.centre)
		function("mul", "z, x, y []uint64, m *reducer", func() { f.productsInDoubles(false, "z", "x", "y") })
		function("scale", "z, x []uint64, c uint64, m *reducer", func() { f.productsInDoubles(false, "z", "x") })
		function("addMul", "z, x []uint64, c uint64, m *reducer", func() { f.productsInDoubles(true, "z", "x") })
	})
}

// subtractModulo sets the words of x to x - y mod p.
func (f *file) subtractModulo(x, y, p string) {
	borrow := f.fresh(d2, "VCMHI", x, y)
	f.lanewise(d2, "VSUB", y, x, x)
	f.lanewise(b16, "VAND", p, borrow, borrow)
	f.lanewise(d2, "VADD", borrow, x, x)
	f.Free(borrow)
}

// addModulo is subtractModulo of p - y, so that nothing overflows.
func (f *file) addModulo(x, y, p string) {
	f.lanewise(d2, "VSUB", y, p, y)
	f.subtractModulo(x, y, p)
}

// additive runs an operation of that kind along the vectors.
func (f *file) additive(operation func(x, y, p string)) {
	g := allGeneral()
	p := f.broadcastArgument("p")
	f.alongVectors(&g, 4, []string{"z", "x", "y"}, func(pointers []string) {
		x, y := f.loadBatch(pointers[1], 2), f.loadBatch(pointers[2], 2)
		for i := range x {
			operation(x[i], y[i], p)
		}
		f.storeVectors(0, pointers[0], x...)
	})
}

// centre adds the shift to the words of x that are above half.
func (f *file) centre() {
	g := allGeneral()
	half, shift := batch{f.broadcastArgument("half")}, batch{f.broadcastArgument("shift")}
	f.alongVectors(&g, 4, []string{"z", "x"}, func(pointers []string) {
		x := f.loadBatch(pointers[1], 2)
		above := f.freshBatch(d2, "VCMHI", half, x)
		f.forBatch(b16, "VAND", shift, above, above)
		f.forBatch(d2, "VADD", above, x, x)
		f.storeVectors(0, pointers[0], x...)
	})
}

// productsInDoubles multiplies x by y, or by c if y is not among the vectors, modulo p < 2^50.
// The quotient is below 2^50 and meets three roundings before the one to an integer. So it is
// off by less than 7/8, and the remainder lies between -p and p.
func (f *file) productsInDoubles(add bool, vectors ...string) {
	g := allGeneral()
	m, t := g.take(), g.take()
	f.load("m", m)
	field := func(name string) string { return f.broadcast(d2, "reducer_"+name+"("+m+")", t) }
	p, floatP, recip := field("p"), field("float"), field("floatRecip")
	asDoubles := func(vectors []string) []string {
		for _, v := range vectors {
			f.lanewise(d2, "VSCVTF", v, v)
		}
		return vectors
	}
	var y []string
	if len(vectors) == 2 {
		y = slices.Repeat(asDoubles([]string{f.broadcastArgument("c")}), 2)
	}
	f.alongVectors(&g, 4, vectors, func(pointers []string) {
		if y == nil {
			y = asDoubles(f.loadBatch(pointers[2], 2))
		}
		var z []string
		for i, x := range asDoubles(f.loadBatch(pointers[1], 2)) {
			product := f.fresh(d2, "VFMUL", y[i], x)
			quotient := f.fresh(d2, "VFMUL", recip, product)
			f.lanewise(d2, "VFRINTN", quotient, quotient)
			excess := f.copyOf(product) // what rounding added to the product
			f.lanewise(d2, "VFMLS", y[i], x, excess)
			f.lanewise(d2, "VFMLS", floatP, quotient, product)
			f.lanewise(d2, "VFSUB", excess, product, product)
			f.lanewise(d2, "VFCVTNS", product, product)
			f.addIfNegative(d2, product, p)
			z = append(z, product)
		}
		if add {
			for i, v := range f.loadBatch(pointers[0], 2) {
				f.addModulo(z[i], v, p)
			}
		}
		f.storeVectors(0, pointers[0], z...)
	})
}

// threeProducts sets z[i] to (a z[i] + b x[i] + c y[i]) / 2^32 mod p, for p < 2^31, in
// Montgomery's way. The upper half of the sum is below 3p/2, and is first brought below p. Less that
// of the multiple of p with the same lower half, it lies between -p and p.
func (f *file) threeProducts() {
	g := allGeneral()
	t := g.take()
	argument := func(name string) string { return f.broadcast(s4, f.Arg(name), t) }
	factors, p, inv, zero := []string{argument("a"), argument("b"), argument("c")}, argument("p"), argument("inv"), f.Vector()
	f.clear(zero)
	f.alongVectors(&g, 4, []string{"z", "x", "y"}, func(pointers []string) {
		sums := f.longProducts(f.loadSingles(0, pointers[0]), factors[0])
		for i := 1; i < len(factors); i++ {
			f.addLongProducts("VUMLAL", sums, f.loadSingles(0, pointers[i]), factors[i])
		}
		quotient, v := f.fresh(s4, "VUZP1", sums[1], sums[0]), f.fresh(s4, "VUZP2", sums[1], sums[0])
		f.lanewise(s4, "VMUL", inv, quotient, quotient)
		f.belowInSingles(v, p)
		f.lanewise(s4, "VSUB", f.highProducts(quotient, p), v, v)
		f.lanewise(s4, "VUMIN", f.fresh(s4, "VADD", p, v), v, v)
		f.storeSingles(0, pointers[0], v, zero)
	})
}
