package amd64

import (
	"fmt"
	"math"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// The AVX2 transforms hold signed integers in 4 lanes of doubles. To multiply x and y modulo q,
// round their product to h. A fused multiply-add gives the rest x y - h exactly, and another
// gives h - k q exactly, where k is h/q rounded to an integer. The sum of the two is the result.
//
// Count sizes in units of 2^50, so that q is below 1 and a double holds any integer up to 8. Three
// roundings, of h, of 1/q and of their product, each add at most |x y|/8 to the ideal bound of 1/2.
// A twiddle is below 1/2. If the other factor is at most Y, and P is Y rounded up to a power of
// two, then the first and the last rounding add only P/32 each, and the result is at most
//
//	1/2 + Y/16 + P/16,   which is 3/4, 1 and 3/2 for Y = 2, 4 and 8.
//
// Forward, a butterfly adds that to its other operand. If it reduces that operand first, its results
// are at most 2. Five more layers make them 2.75, 3.68, 4.66, 5.95 and 7.33, so one layer in six must
// reduce. Coefficients enter at most 1, which leaves room for six. The last layer but one reduces,
// so that a spectrum is at most 2.75.
//
// A pointwise product is then at most 3.34, a sum of two is 6.68, and their scaling leaves 3/2.
//
// Back, all values are at most 2 between passes. Two layers turn four of them into a sum of
// all four, which is reduced, a sum of two products, at most 1 each, and two products.
//
// A processor that shares its core with another thread is bound by the number of instructions,
// so a butterfly copies no value.

func init() {
	register("internal/kernel/ntt/asm_avx2", func(f *file) { (&floatTransformer{file: f}).write() })
}

// reducingSizes has a bit for each size of block whose forward layer reduces, above the tails.
// Passes of two layers start at even powers of two, and evenPowers has a bit for each.
const reducingSizes, evenPowers = 1<<8 | 1<<14 | 1<<20 | 1<<26, 0x5555_5555

// floatTransformer writes the fields of ntt.kernels for AVX2.
type floatTransformer struct {
	*file
	q, recip string
}

func (t *floatTransformer) write() {
	t.Struct("factor", "value, quotient uint64")
	for _, direction := range []string{"forward", "inverse"} {
		inverse := direction == "inverse"
		t.kernel(direction+"4", "x []uint64, size, number int, t *twiddles", 0, func() { t.twoLayers(inverse) })
		t.kernel(direction+"Tail", "x []uint64, number int, t *twiddles", 0, func() { t.tail(inverse) })
	}
	t.kernel("mul", "z, a, b []uint64, w factor", 0, func() { t.pointwise(1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", 0, func() { t.pointwise(2) })
	t.kernel("begin", "x []uint64, half bool, t *twiddles", shiftsFrame, t.begin)
	t.kernel("end", "x []uint64, t *twiddles", shiftsFrame, t.end)
	coefficientKernels(t.file, "AVX2", ymm, 4, t.below)
	t.exchangeNegated()
}

// below takes the integers x < 2 bound to x mod bound.
func (t *floatTransformer) below(x, bound string) {
	difference := t.Fresh("VPSUBQ", bound, x)
	t.Op("VBLENDVPD", difference, x, difference, x)
	t.Free(difference)
}

// exchangeNegated writes the loop of reflect: x and y each become the other, reversed and negated.
func (t *floatTransformer) exchangeNegated() {
	t.Function(asm.Func{Name: "exchangeNegatedAVX2", Params: "x, y []uint64, q uint64", Vectors: ymm}, func() {
		twoQ := t.Fresh("VPBROADCASTQ", t.Arg("q"))
		t.Op("VPADDQ", twoQ, twoQ, twoQ)
		t.load("x_base", "DI", "x_len", "CX", "y_base", "SI")
		t.repeat("CX", "$4", func() {
			addresses := group{"(DI)", "-32(SI)(CX*8)"}
			x := t.freshEach("VPERMQ", group{"$0x1b"}, addresses)
			t.each("VPSUBQ", x, group{twoQ}, x)
			t.below(x[0], twoQ)
			t.below(x[1], twoQ)
			t.each("VMOVDQU", group{x[1], x[0]}, addresses)
			t.advance("$32", "DI")
		})
	})
}

func (t *floatTransformer) kernel(name, parameters string, frame int, body func()) {
	t.Function(asm.Func{Name: name + "AVX2", Params: parameters + ", m *modulus", Vectors: ymm, Frame: frame}, func() {
		t.load("m", "AX")
		t.q, t.recip = t.Fresh("VBROADCASTSD", "modulus_float(AX)"), t.Fresh("VBROADCASTSD", "modulus_recip(AX)")
		body()
	})
}

// reduce takes the nearest multiple of q from each of x.
func (t *floatTransformer) reduce(x ...string) {
	for _, v := range x {
		k := t.Fresh("VMULPD", t.recip, v)
		t.Op("VROUNDPD", "$8", k, k)
		t.Op("VFNMADD231PD", t.q, k, v)
		t.Free(k)
	}
}

// times sets z to x w modulo q, and destroys x. w may be in memory.
func (t *floatTransformer) times(z, x, w group) {
	t.each("VMULPD", w, x, z)
	t.each("VFMSUB132PD", w, z, x)
	t.reduce(z...)
	t.each("VADDPD", x, z, z)
}

func (t *floatTransformer) butterflies(x, y, w group, inverse bool) {
	var temporary group
	if inverse {
		temporary = t.freshEach("VSUBPD", y, x)
		t.each("VADDPD", y, x, x)
		t.times(y, temporary, w)
	} else {
		temporary = t.vectors(len(x))
		t.times(temporary, y, w)
		t.each("VSUBPD", temporary, x, y)
		t.each("VADDPD", temporary, x, x)
	}
	t.freeEach(temporary)
}

// byBits writes body for true, which runs if the operand has a bit of the mask, and for false.
func (f *file) byBits(test, operand string, mask int, body func(set bool)) {
	set, done := f.NewLabel("set"), f.NewLabel("done")
	f.Op(test, imm(mask), operand)
	f.Op("JNE", set)
	f.Scope(func() { body(false) })
	f.Op("JMP", done)
	f.Place(set)
	f.Scope(func() { body(true) })
	f.Place(done)
}

// outerLayer is the first layer of the block whose quarters are x, and innerLayer the second.
func (t *floatTransformer) outerLayer(x, w group, inverse, reduce bool) {
	if reduce && !inverse {
		t.reduce(x[:2]...)
	}
	t.butterflies(x[:2], x[2:], w, inverse)
	if inverse {
		t.reduce(x[0])
	}
}

func (t *floatTransformer) innerLayer(x, w group, inverse bool) {
	t.butterflies(group{x[0], x[2]}, group{x[1], x[3]}, w, inverse)
}

// quarters prepares the addresses of two vectors in each quarter of the block at DI, and returns
// them. One vector's layer fills the waits of the other's. BX is a quarter, in bytes, and SI three.
func (t *floatTransformer) quarters(size string) (addresses group) {
	t.Op("LEAQ", "("+size+")("+size+"*1)", "BX")
	t.Op("LEAQ", "(BX)(BX*2)", "SI")
	for i := range 8 {
		addresses = append(addresses, at(i/4*32, "DI")+[]string{"", "(BX*1)", "(BX*2)", "(SI*1)"}[i%4])
	}
	return addresses
}

// alongQuarters runs body until DI has passed the first quarter.
func (t *floatTransformer) alongQuarters(body func()) {
	t.Op("MOVQ", "BX", "DX")
	t.repeat("DX", "$64", func() {
		t.Scope(body)
		t.advance("$64", "DI")
	})
}

// bothLayers takes the registers of quarters through two layers, with these three twiddles.
func (t *floatTransformer) bothLayers(x, w group, inverse, reduce bool) {
	inOrder(inverse,
		eachBlock(x, func(_ int, x group) { t.outerLayer(x, w[:1], inverse, reduce) }),
		eachBlock(x, func(_ int, x group) { t.innerLayer(x, w[1:], inverse) }))
}

func (t *floatTransformer) twoLayers(inverse bool) {
	t.loadTable()
	t.load("x_base", "DI", "x_len", "CX", "size", "R12")
	addresses := t.quarters("R12")
	loop := func(reduce bool) {
		t.repeat("CX", "R12", func() {
			w := t.freshEach("VBROADCASTSD", group{"(R8)(R10*1)", "(R8)(R10*2)", "8(R8)(R10*2)"})
			t.alongQuarters(func() { t.update(addresses, func(x group) { t.bothLayers(x, w, inverse, reduce) }) })
			t.advance("SI", "DI")
			t.advance("$8", "R10")
		})
	}
	if inverse {
		loop(true)
	} else {
		t.byBits("TESTQ", "R12", reducingSizes, loop)
	}
}

// eachBlock returns the step that calls layer for every four registers of x.
func eachBlock(x group, layer func(i int, x group)) func() {
	return func() {
		for i := range len(x) / 4 {
			layer(i, x[4*i:][:4])
		}
	}
}

// tail takes two blocks of 16 at a time. Their first two layers pair whole registers. Before each of
// the others, neighbours exchange lanes, and never change back. All four layers would be a longer
// chain than a processor looks ahead, so they take two passes.
func (t *floatTransformer) tail(inverse bool) {
	// twiddles returns the addresses of count runs of twiddles, for the layer of block i.
	twiddles := func(i, layer, count int) (addresses group) {
		for j := range count {
			addresses = append(addresses, fmt.Sprintf("%d(R8)(R10*%d)", (8*i+8*j/count)<<layer, 1<<layer))
		}
		return addresses
	}
	first := func(i int, x group) {
		w := t.freshEach("VBROADCASTSD", twiddles(i, 0, 1))
		t.outerLayer(x, w, inverse, false)
		t.freeEach(w)
	}
	second := func(i int, x group) {
		w := t.freshEach("VBROADCASTSD", twiddles(i, 1, 2))
		t.innerLayer(x, w, inverse)
		t.freeEach(w)
	}
	third := func(i int, x group) {
		w := t.freshEach("VBROADCASTF128", twiddles(i, 2, 2))
		t.each("VPERMILPD", group{"$0x0c"}, w, w)
		inOrder(inverse, func() { t.reduce(x[0], x[2]) }, func() { t.innerLayer(x, w, inverse) })
		t.freeEach(w)
	}
	fourth := func(i int, x group) { t.innerLayer(x, twiddles(i, 3, 2), inverse) }
	pass := func(steps func(x group) []func()) func() {
		return func() {
			t.loadTable()
			t.load("x_base", "DI", "x_len", "CX")
			t.repeat("CX", "$32", func() {
				t.update(consecutive("(DI)", 8), func(x group) { inOrder(inverse, steps(x)...) })
				t.advance("$256", "DI")
				t.advance("$16", "R10")
			})
		}
	}
	inOrder(inverse,
		pass(func(x group) []func() {
			return []func(){eachBlock(x, first), eachBlock(x, second), func() { t.exchangeHalves(x) }}
		}),
		pass(func(x group) []func() {
			return []func(){eachBlock(x, third), func() { t.exchangeLanes(x) }, eachBlock(x, fourth)}
		}))
}

// exchangeHalves moves the lower halves of every two registers to the first, and the upper
// halves to the second. exchangeLanes does so within the halves. Each is its own inverse.
func (t *floatTransformer) exchangeHalves(x group) {
	for pair := range slices.Chunk(x, 2) {
		low := t.Fresh("VINSERTF128", "$1", "X"+pair[1][1:], pair[0])
		t.Op("VPERM2F128", "$0x31", pair[1], pair[0], pair[1])
		t.Free(pair[0])
		pair[0] = low
	}
}

func (t *floatTransformer) exchangeLanes(x group) {
	for pair := range slices.Chunk(x, 2) {
		low := t.Fresh("VUNPCKLPD", pair[1], pair[0])
		t.Op("VUNPCKHPD", pair[1], pair[0], pair[1])
		t.Free(pair[0])
		pair[0] = low
	}
}

// pointwise writes mul, or for two terms mulAdd.
func (t *floatTransformer) pointwise(terms int) {
	w := group{t.Fresh("VBROADCASTSD", t.Arg("w_value"))}
	t.load("z_base", "DI", "z_len", "CX", "a_base", "R8", "b_base", "R9")
	pointers := []string{"DI", "R8", "R9"}
	if terms == 2 {
		t.load("c_base", "R10", "d_base", "R11")
		pointers = append(pointers, "R10", "R11")
	}
	product := func(a, b string) group {
		x, z := t.freshEach("VMOVUPD", consecutive(a, 4)), t.vectors(4)
		t.times(z, x, consecutive(b, 4))
		t.freeEach(x)
		return z
	}
	t.repeat("CX", "$16", func() {
		sum := product("(R8)", "(R9)")
		if terms == 2 {
			second := product("(R10)", "(R11)")
			t.each("VADDPD", second, sum, sum)
			t.freeEach(second)
		}
		z := t.vectors(4)
		t.times(z, sum, w)
		t.each("VMOVUPD", z, consecutive("(DI)", 4))
		t.advance("$128", pointers...)
	})
}

// mantissaOffset returns 2^52 in all lanes. An integer n < 2^52 is the mantissa of the double 2^52 + n.
func (f *file) mantissaOffset() group {
	return group{f.Fresh("VBROADCASTSD", f.Constant("offset", math.Float64bits(1<<52)))}
}

// onWholeBlock writes the loops of begin or end. The body gets the addresses of quarters and
// the twiddles: those of block 1, or of blocks 1 to 3 if there are two layers.
func (t *floatTransformer) onWholeBlock(body func(addresses, w group)) {
	t.load("t", "AX", "x_base", "DI", "x_len", "CX")
	t.Op("MOVQ", "twiddles_values(AX)", "R8")
	addresses := t.quarters("CX")
	t.byBits("TESTQ", "CX", evenPowers, func(twoLayers bool) {
		twiddles := group{"8(R8)", "16(R8)", "24(R8)"}
		if !twoLayers {
			twiddles = twiddles[:1]
		}
		w := t.freshEach("VBROADCASTSD", twiddles)
		t.alongQuarters(func() { body(addresses, w) })
	})
}

// shiftsFrame has room for a vector on its own boundary.
const shiftsFrame = 64

// shifts returns 2^52 and 2^52 + q, which turn an integer below 2q into a double at most q in size.
// The registers are all taken, so they are in memory.
func (t *floatTransformer) shifts() (offset, centre group) {
	bits := math.Float64bits(1 << 52)
	offset, centre = group{t.Constant("offsets", bits, bits, bits, bits)}, group{"(R9)"}
	t.Op("LEAQ", "31(SP)", "R9")
	t.Op("ANDQ", "$-32", "R9")
	sum := t.freshEach("VADDPD", offset, group{t.q})
	t.each("VMOVUPD", sum, centre)
	t.freeEach(sum)
	return offset, centre
}

func (t *floatTransformer) begin() {
	offset, centre := t.shifts()
	t.byBits("TESTB", t.Arg("half"), 1, func(half bool) {
		t.onWholeBlock(func(addresses, w group) {
			x := t.vectors(len(addresses))
			for i, v := range x {
				if half && i%4 >= 2 { // the first layer is a copy
					t.Op("VMOVAPD", x[i-2], v)
					continue
				}
				t.Op("VMOVUPD", addresses[i], v)
				t.Op("VORPD", offset[0], v, v)
				t.Op("VSUBPD", centre[0], v, v)
			}
			if !half {
				eachBlock(x, func(_ int, x group) { t.outerLayer(x, w[:1], false, false) })()
			}
			if len(w) > 1 {
				eachBlock(x, func(_ int, x group) { t.innerLayer(x, w[1:], false) })()
			}
			t.each("VMOVUPD", x, addresses)
		})
	})
}

func (t *floatTransformer) end() {
	offset, centre := t.shifts()
	t.onWholeBlock(func(addresses, w group) {
		t.update(addresses, func(x group) {
			if len(w) > 1 {
				eachBlock(x, func(_ int, x group) { t.innerLayer(x, w[1:], true) })()
			}
			eachBlock(x, func(_ int, x group) { t.butterflies(x[:2], x[2:], w[:1], true) })()
			t.reduce(x...)
			t.each("VADDPD", centre, x, x)
			t.each("VXORPD", offset, x, x)
		})
	})
}
