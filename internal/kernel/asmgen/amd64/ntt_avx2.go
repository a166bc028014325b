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
// are at most 2, as the coefficients are. Five more layers make them 2.75, 3.68, 4.66, 5.95 and 7.33.
// So one layer in six must reduce. The last but one does, and a spectrum is at most 2.75.
//
// A pointwise product is then at most 3.34, a sum of two is 6.68, and their scaling leaves 3/2.
//
// Back, all values are at most 2 between passes. Two layers turn four of them into a sum of
// all four, which is reduced, a sum of two products, at most 1 each, and two products.
//
// A processor that shares its core with another thread is bound by the number of instructions,
// so no value is ever copied.

func init() {
	register("internal/kernel/ntt/asm_avx2", func(f *file) { (&floatTransformer{file: f}).write() })
}

// reducingSizes has a bit for each size of block whose forward layer reduces, above the tails.
// They are five layers apart, since a pass of two layers reduces in its first one. That does not
// move the lowest, as such passes end at the tails, and so take blocks of 256 and never of 512.
const reducingSizes = 1<<8 | 1<<13 | 1<<18 | 1<<23 | 1<<28

// floatTransformer writes the fields of ntt.kernels for AVX2.
type floatTransformer struct {
	*file
	q, recip string
}

func (t *floatTransformer) write() {
	t.Struct("factor", "value, quotient uint64")
	for _, direction := range []string{"forward", "inverse"} {
		inverse := direction == "inverse"
		t.kernel(direction+"2", "x []uint64, w factor", func() { t.oneLayer(inverse) })
		t.kernel(direction+"4", "x []uint64, size, number int, t *twiddles", func() { t.twoLayers(inverse) })
		t.kernel(direction+"Tail", "x []uint64, number int, t *twiddles", func() { t.tail(inverse) })
	}
	t.kernel("mul", "z, a, b []uint64, w factor", func() { t.pointwise(1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", func() { t.pointwise(2) })
	t.kernel("enter", "x []uint64", t.enter)
	t.kernel("leave", "x []uint64", t.leave)
	coefficientKernels(t.file, "AVX2", ymm, 4, func(x, bound string) {
		difference := t.Fresh("VPSUBQ", bound, x)
		t.Op("VBLENDVPD", difference, x, difference, x)
		t.Free(difference)
	})
}

func (t *floatTransformer) kernel(name, parameters string, body func()) {
	t.Function(asm.Func{Name: name + "AVX2", Params: parameters + ", m *modulus", Vectors: ymm}, func() {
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

// bySize writes a loop with reductions, and for the way forward one without, which is taken
// unless the size has one of the given bits.
func (t *floatTransformer) bySize(inverse bool, size string, sizes int, loop func(reduce bool)) {
	if !inverse {
		t.Op("TESTQ", imm(sizes), size)
		t.Op("JNE", "reducing")
		t.Scope(func() { loop(false) })
		t.Op("JMP", "done")
		t.Place("reducing")
		defer t.Place("done")
	}
	loop(true)
}

func (t *floatTransformer) oneLayer(inverse bool) {
	w := group{t.Fresh("VBROADCASTSD", t.Arg("w_value"))}
	t.load("x_base", "DI", "x_len", "CX")
	t.Op("LEAQ", "(DI)(CX*4)", "SI")
	t.bySize(inverse, "CX", reducingSizes, func(reduce bool) {
		t.repeat("CX", "$32", func() {
			t.update(append(consecutive("(SI)", 4), consecutive("(DI)", 4)...), func(v group) {
				x, y := v[4:], v[:4]
				inOrder(inverse, t.reducing(reduce, x), func() { t.butterflies(x, y, w, inverse) })
			})
			t.advance("$128", "DI", "SI")
		})
	})
}

// reducing returns the step that reduces x, if that is wanted.
func (t *floatTransformer) reducing(wanted bool, x group) func() {
	return func() {
		if wanted {
			t.reduce(x...)
		}
	}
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

// twoLayers takes two vectors from each quarter, so that one's layer fills the waits of the other's.
func (t *floatTransformer) twoLayers(inverse bool) {
	t.loadTable()
	t.load("x_base", "DI", "x_len", "CX", "size", "R12")
	t.Op("LEAQ", "(R12)(R12*1)", "BX") // a quarter of a block, in bytes
	t.Op("LEAQ", "(BX)(BX*2)", "SI")
	var addresses group
	for i := range 8 {
		addresses = append(addresses, at(i/4*32, "DI")+[]string{"", "(BX*1)", "(BX*2)", "(SI*1)"}[i%4])
	}
	t.bySize(inverse, "R12", reducingSizes|reducingSizes<<1, func(reduce bool) {
		t.repeat("CX", "R12", func() {
			w := t.freshEach("VBROADCASTSD", group{"(R8)(R10*1)", "(R8)(R10*2)", "8(R8)(R10*2)"})
			t.Op("MOVQ", "BX", "DX")
			t.repeat("DX", "$64", func() {
				t.update(addresses, func(x group) {
					inOrder(inverse,
						eachBlock(x, func(_ int, x group) { t.outerLayer(x, w[:1], inverse, reduce) }),
						eachBlock(x, func(_ int, x group) { t.innerLayer(x, w[1:], inverse) }))
				})
				t.advance("$64", "DI")
			})
			t.advance("SI", "DI")
			t.advance("$8", "R10")
		})
	})
}

// eachBlock returns the step that calls layer for every four registers of x.
func eachBlock(x group, layer func(i int, x group)) func() {
	return func() {
		for i := range len(x) / 4 {
			layer(i, x[4*i:][:4])
		}
	}
}

// tail keeps two blocks of 16 in registers through their four layers. The first two layers pair
// whole registers. Before each of the others, neighbours exchange lanes, and never change back.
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
		inOrder(inverse, t.reducing(true, group{x[0], x[2]}), func() { t.innerLayer(x, w, inverse) })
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

// convert writes a loop that replaces the vectors of x by what change returns for their addresses.
func (t *floatTransformer) convert(change func(addresses group) group) {
	t.load("x_base", "DI", "x_len", "CX")
	t.repeat("CX", "$32", func() {
		addresses := consecutive("(DI)", 8)
		t.each("VMOVUPD", change(addresses), addresses)
		t.advance("$256", "DI")
	})
}

func (t *floatTransformer) enter() {
	offset := t.mantissaOffset()
	t.convert(func(addresses group) group {
		x := t.freshEach("VORPD", addresses, offset)
		t.each("VSUBPD", offset, x, x)
		return x
	})
}

func (t *floatTransformer) leave() {
	offset := t.mantissaOffset()
	positive := t.freshEach("VADDPD", offset, group{t.q})
	t.convert(func(addresses group) group {
		x := t.freshEach("VMOVUPD", addresses)
		t.reduce(x...)
		t.each("VADDPD", positive, x, x)
		t.each("VXORPD", offset, x, x)
		return x
	})
}
