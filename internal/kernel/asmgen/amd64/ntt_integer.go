package amd64

import (
	"fmt"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// This file has the loops of the AVX2 transforms on integers: those modulo the Goldilocks
// prime, those on pairs, and the complex ones. All take four words at a time, and have twiddles of one word.
//
// Their butterflies are long chains, and a processor looks only a few dozen instructions
// ahead. So they are written for a group of registers, whose instructions take turns.

// halves holds words so that VPMULUDQ can read either half: low is the words themselves,
// and high has the upper half of each twice.
type halves struct{ low, high group }

func (f *file) halvesOf(words group) halves { return halves{words, f.freshEach("VMOVSHDUP", words)} }

// spreadHalves loads each of the words at these offsets into all lanes of its own registers.
func (f *file) spreadHalves(base string, offsets ...int) (w halves) {
	for _, offset := range offsets {
		w.low = append(w.low, f.Fresh("VPBROADCASTQ", fmt.Sprint(offset, base)))
		w.high = append(w.high, f.Fresh("VPBROADCASTD", fmt.Sprint(offset+4, base)))
	}
	return w
}

// integerArithmetic is what differs between the transforms. All of it works in place.
type integerArithmetic interface {
	// setup loads the constants, given the address of q.
	setup(q string)
	forward(x, y group, w halves)
	inverse(x, y group, w halves)
	// These work on coefficients, and set x to x + y, x - y and x/2. They may destroy y.
	add(x, y group)
	sub(x, y group)
	halve(x group)
}

// integerLoops writes the fields of ntt.kernels that they have in common.
type integerLoops struct {
	*file
	integerArithmetic
	suffix string
	// roomy says that a butterfly leaves enough registers for the twiddles of two layers.
	roomy bool
}

func (t *integerLoops) writeLayers() {
	t.Struct("factor", "value, quotient uint64")
	for _, direction := range []string{"forward", "inverse"} {
		inverse := direction == "inverse"
		t.kernel(direction+"2", "x []uint64, w factor", func() { t.oneLayer(inverse) })
		t.kernel(direction+"4", "x []uint64, size, number int, t *twiddles", func() { t.twoLayers(inverse) })
		t.kernel(direction+"Tail", "x []uint64, number int, t *twiddles", func() { t.tail(inverse) })
	}
}

func (t *integerLoops) writeSums() {
	x := func() group { return t.freshEach("VMOVDQU", twoVectors("SI")) }
	t.coefficients("add", "z, x", func(z group) { t.add(z, x()) })
	t.coefficients("sub", "z, x", func(z group) { t.sub(z, x()) })
	t.coefficients("halve", "z", t.halve)
}

func (t *integerLoops) kernel(name, parameters string, body func()) {
	t.Function(asm.Func{Name: name + t.suffix, Params: parameters + ", m *modulus", Vectors: ymm}, func() {
		t.load("m", "AX")
		t.setup("modulus_q(AX)")
		body()
	})
}

func (t *integerLoops) butterflies(x, y group, w halves, inverse bool) {
	if inverse {
		t.inverse(x, y, w)
	} else {
		t.forward(x, y, w)
	}
}

// factorArg loads the parameter w.
func (t *integerLoops) factorArg() halves {
	t.Op("LEAQ", t.Arg("w_value"), "AX")
	return t.spreadHalves("(AX)", 0)
}

// loadTable points R8 at the twiddles, and sets R10 to 8 times the block's number.
func (f *file) loadTable() {
	f.load("t", "AX", "number", "R10")
	f.Op("MOVQ", "twiddles_values(AX)", "R8")
	f.Op("SHLQ", "$3", "R10")
}

func (t *integerLoops) oneLayer(inverse bool) {
	w := t.factorArg()
	t.load("x_base", "DI", "x_len", "CX")
	t.Op("LEAQ", "(DI)(CX*4)", "SI")
	t.repeat("CX", "$16", func() {
		addresses := group{"(DI)", "32(DI)", "(SI)", "32(SI)"}
		x := t.freshEach("VMOVDQU", addresses)
		t.butterflies(x[:2], x[2:], w, inverse)
		t.each("VMOVDQU", x, addresses)
		t.advance("$64", "DI", "SI")
	})
}

func (t *integerLoops) twoLayers(inverse bool) {
	t.loadTable()
	t.load("x_base", "DI", "x_len", "CX", "size", "R12")
	t.Op("LEAQ", "(R12)(R12*1)", "BX") // a quarter of a block, in bytes
	t.Op("LEAQ", "(BX)(BX*2)", "SI")
	outer := func() halves { return t.spreadHalves("(R8)(R10*1)", 0) }
	inner := func() halves { return t.spreadHalves("(R8)(R10*2)", 0, 8) }
	t.repeat("CX", "R12", func() {
		if t.roomy {
			outerHeld, innerHeld := outer(), inner()
			outer, inner = func() halves { return outerHeld }, func() halves { return innerHeld }
		}
		layer := func(x, y group, twiddles func() halves) func() {
			return func() { t.Scope(func() { t.butterflies(x, y, twiddles(), inverse) }) }
		}
		t.Op("MOVQ", "BX", "DX")
		t.repeat("DX", "$32", func() {
			addresses := group{"(DI)", "(DI)(BX*1)", "(DI)(BX*2)", "(DI)(SI*1)"}
			x := t.freshEach("VMOVDQU", addresses)
			inOrder(inverse, layer(x[:2], x[2:], outer), layer(group{x[0], x[2]}, group{x[1], x[3]}, inner))
			t.each("VMOVDQU", x, addresses)
			t.advance("$32", "DI")
		})
		t.advance("SI", "DI")
		t.advance("$8", "R10")
	})
}

// tail does the two layers of blocks of four words. A register takes the lower halves of
// two blocks, and another their upper halves. In the spectrum, four values modulo x - w
// are followed by the four modulo x + w.
func (t *integerLoops) tail(inverse bool) {
	t.loadTable()
	t.load("x_base", "DI", "x_len", "CX")
	t.repeat("CX", "$16", func() {
		all := group{t.Vector(), t.Vector(), t.Vector(), t.Vector()}
		x, y := all[:2], all[2:]
		coefficients := func() {
			for i, offset := range []int{0, 64, 16, 80} {
				low := "X" + all[i][1:]
				if inverse {
					t.Op("VMOVDQU", low, at(offset, "DI"))
					t.Op("VEXTRACTI128", "$1", all[i], at(offset+32, "DI"))
				} else {
					t.Op("VMOVDQU", at(offset, "DI"), low)
					t.Op("VINSERTI128", "$1", at(offset+32, "DI"), all[i], all[i])
				}
			}
		}
		first := func() {
			two := t.freshEach("VBROADCASTI128", group{"(R8)(R10*1)", "16(R8)(R10*1)"})
			t.each("VPERMILPD", group{"$0x0c"}, two, two)
			w := t.halvesOf(two)
			t.butterflies(x, y, w, inverse)
			t.freeEach(w.low, w.high)
		}
		exchange := func() {
			low := t.freshEach("VPUNPCKLQDQ", y, x)
			t.each("VPUNPCKHQDQ", y, x, y)
			t.freeEach(x)
			copy(x, low)
		}
		second := func() {
			four := group{"(R8)(R10*2)", "32(R8)(R10*2)"}
			w := halves{four, t.freshEach("VMOVSHDUP", four)}
			t.butterflies(x, y, w, inverse)
			t.freeEach(w.high)
		}
		spectrum := func() {
			if addresses := (group{"(DI)", "64(DI)", "32(DI)", "96(DI)"}); inverse {
				t.each("VMOVDQU", addresses, all)
			} else {
				t.each("VMOVDQU", all, addresses)
			}
		}
		inOrder(inverse, coefficients, first, exchange, second, spectrum)
		t.advance("$128", "DI")
		t.advance("$32", "R10")
	})
}

// coefficients writes a loop that updates z, two vectors at a time. If there is an x, it is at SI.
func (t *integerLoops) coefficients(name, vectors string, update func(z group)) {
	t.Function(asm.Func{Name: name + t.suffix, Params: vectors + " []uint64, q uint64", Vectors: ymm}, func() {
		t.Op("LEAQ", t.Arg("q"), "AX")
		t.setup("(AX)")
		t.load("z_base", "DI", "z_len", "CX")
		if vectors != "z" {
			t.load("x_base", "SI")
		}
		t.Op("XORL", "AX", "AX")
		t.Op("SHLQ", "$3", "CX")
		t.countUp("AX", 64, "CX", func() {
			z := t.freshEach("VMOVDQU", twoVectors("DI"))
			update(z)
			t.each("VMOVDQU", z, twoVectors("DI"))
		})
	})
}

// twoVectors returns the addresses of two vectors, at the offset AX from a pointer.
func twoVectors(pointer string) group {
	return group{"(" + pointer + ")(AX*1)", "32(" + pointer + ")(AX*1)"}
}

// pointwise writes a loop that sets z to a b, or to a b + c d, two vectors at a time.
// The body gets the pointers to the factors, and returns the result.
func (t *integerLoops) pointwise(terms int, body func(factors [][2]string) group) {
	t.load("z_base", "DI", "z_len", "CX", "a_base", "SI", "b_base", "DX")
	if terms == 2 {
		t.load("c_base", "R11", "d_base", "R12")
	}
	t.Op("XORL", "AX", "AX")
	t.repeat("CX", "$8", func() {
		t.each("VMOVDQU", body([][2]string{{"SI", "DX"}, {"R11", "R12"}}[:terms]), twoVectors("DI"))
		t.advance("$64", "AX")
	})
}

// writeProducts writes mul and mulAdd for an arithmetic whose values are multiplied one by one.
// Both functions multiply y: the first by values in memory, and the second by a twiddle.
func (t *integerLoops) writeProducts(multiplyBy func(y, addresses group), scale func(y group, w halves)) {
	write := func(terms int) {
		w := t.factorArg()
		t.pointwise(terms, func(factors [][2]string) (sum group) {
			for _, pointers := range factors {
				term := t.freshEach("VMOVDQU", twoVectors(pointers[0]))
				t.Scope(func() { multiplyBy(term, twoVectors(pointers[1])) })
				if sum == nil {
					sum = term
				} else {
					t.add(sum, term)
				}
			}
			scale(sum, w)
			return sum
		})
	}
	t.kernel("mul", "z, a, b []uint64, w factor", func() { write(1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", func() { write(2) })
}
