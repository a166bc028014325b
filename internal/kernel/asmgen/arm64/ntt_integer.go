package arm64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// This file has the loops of the transforms on integers: those modulo the Goldilocks prime, those
// on pairs, and the complex ones. All take two words at a time, have twiddles of one word, and leave every
// value where their portable twins do.

// halves is the lower and the upper halves of twiddles, in the form that an arithmetic wants.
type halves struct{ low, high batch }

// digits returns the halves of the words of x, for products that widen.
func (f *file) digits(x batch) halves {
	return halves{f.freshBatch(s2, "VXTN", x.as(d2)), f.freshBatch(s2, "VSHRN", batch{"$32"}, x.as(d2))}
}

// integerArithmetic is what differs between the transforms. All of it works in place.
type integerArithmetic interface {
	// setup loads the constants, given the register that holds q.
	setup(q string)
	// halvesOf takes twiddles apart, and frees their registers.
	halvesOf(words batch) halves
	forward(x, y batch, w halves)
	inverse(x, y batch, w halves)
	// These work on coefficients, and set x to x + y, x - y and x/2. They may destroy y.
	add(x, y batch)
	sub(x, y batch)
	halve(x batch)
}

// integerLoops writes the fields of ntt.kernels that they have in common.
type integerLoops struct {
	*file
	integerArithmetic
	suffix string
	// held is four consecutive registers, for the loads and stores that need such.
	held batch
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
	t.coefficients("add", "z, x", func(z batch) { t.add(z, t.next("R1", 4)) })
	t.coefficients("sub", "z, x", func(z batch) { t.sub(z, t.next("R1", 4)) })
	t.coefficients("halve", "z", t.halve)
}

// kernel writes a function whose body finds the modulus in R10.
func (t *integerLoops) kernel(name, parameters string, body func()) {
	t.Function(asm.Func{Name: name + t.suffix, Params: parameters + ", m *modulus", Vectors: neon}, func() {
		t.held = t.vectors(4)
		t.load("m", "R10")
		t.Op("MOVD", "modulus_q(R10)", "R9")
		t.setup("R9")
		body()
	})
}

// next loads n vectors from a pointer, which moves on.
func (t *integerLoops) next(pointer string, n int) batch {
	x := t.loadBatch(pointer, n)
	t.advance(imm(16*n), pointer)
	return x
}

// put stores vectors at a pointer, which moves on.
func (t *integerLoops) put(pointer string, x batch) {
	t.storeVectors(0, pointer, x...)
	t.advance(imm(16*len(x)), pointer)
}

func (t *integerLoops) butterflies(x, y batch, w halves, inverse bool) {
	if inverse {
		t.inverse(x, y, w)
	} else {
		t.forward(x, y, w)
	}
}

// factorArg loads the parameter w.
func (t *integerLoops) factorArg() halves {
	t.load("w_value", "R9")
	return t.halvesOf(t.freshBatch(d2, "VDUP", batch{"R9"}))
}

// loadTable points R7 at the twiddle of the block's number, and R8 at that of twice the number.
func (t *integerLoops) loadTable() {
	t.load("t", "R7", "number", "R9")
	t.Op("MOVD", "twiddles_values(R7)", "R7")
	t.Op("ADD", "R9<<4", "R7", "R8")
	t.Op("ADD", "R9<<3", "R7", "R7")
}

// nextTwiddles loads n twiddles from a pointer that moves on, each for all lanes.
func (t *integerLoops) nextTwiddles(pointer string, n int) halves {
	words := t.vectors(n)
	for _, v := range words {
		t.Op("VLD1R.P", at(8, pointer), list(d2(v)))
	}
	return t.halvesOf(words)
}

func (t *integerLoops) oneLayer(inverse bool) {
	w := t.factorArg()
	t.load("x_base", "R0", "x_len", "R4")
	t.Op("ADD", "R4<<2", "R0", "R1")
	x, y := t.held, batch(t.vectors(4))
	t.repeat("R4", "$16", func() {
		t.loadVectors(0, "R0", x...)
		t.loadVectors(0, "R1", y...)
		t.butterflies(x, y, w, inverse)
		t.put("R0", x)
		t.put("R1", y)
	})
}

// twoSteps runs the steps in order for a forward transform, and else the second first.
func twoSteps(inverse bool, first, second func()) {
	if inverse {
		first, second = second, first
	}
	first()
	second()
}

func (t *integerLoops) twoLayers(inverse bool) {
	t.loadTable()
	t.load("x_base", "R3", "x_len", "R4", "size", "R5")
	quarters := []string{"R0", "R1", "R2", "R3"}
	x := append(slices.Clone(t.held), t.vectors(4)...) // quarter i is x[i] and x[i+4]
	pick := func(i, j int) batch { return batch{x[i], x[j], x[i+4], x[j+4]} }
	t.repeat("R4", "R5", func() {
		outer, inner := t.nextTwiddles("R7", 1), t.nextTwiddles("R8", 2)
		t.Op("MOVD", "R3", "R0") // the last quarter has moved on to the next block
		for i, quarter := range quarters[1:] {
			t.Op("ADD", "R5<<1", quarters[i], quarter)
		}
		t.Op("MOVD", "R5", "R6")
		t.repeat("R6", "$16", func() {
			for i, quarter := range quarters {
				t.loadVectors(0, quarter, x[i], x[i+4])
			}
			twoSteps(inverse,
				func() { t.butterflies(pick(0, 1), pick(2, 3), outer, inverse) },
				func() { t.butterflies(pick(0, 2), pick(1, 3), inner, inverse) })
			for i, quarter := range quarters {
				t.put(quarter, batch{x[i], x[i+4]})
			}
		})
	})
}

// tail does the two layers of blocks of four words. Register i takes word i of two blocks.
func (t *integerLoops) tail(inverse bool) {
	t.loadTable()
	t.load("x_base", "R0", "x_len", "R4")
	x := t.held
	t.repeat("R4", "$8", func() {
		t.Op("VLD4", "(R0)", list(x.as(d2)...))
		outer, four := t.halvesOf(t.next("R7", 1)), t.next("R8", 2)
		inner := t.halvesOf(batch{t.fresh(d2, "VUZP1", four[1], four[0]), t.fresh(d2, "VUZP2", four[1], four[0])})
		twoSteps(inverse,
			func() { t.butterflies(x[:2], x[2:], outer, inverse) },
			func() { t.butterflies(batch{x[0], x[2]}, batch{x[1], x[3]}, inner, inverse) })
		t.Op("VST4.P", list(x.as(d2)...), "64(R0)")
	})
}

// coefficients writes a loop that updates z, eight words at a time. If there is an x, it is at R1.
func (t *integerLoops) coefficients(name, vectors string, update func(z batch)) {
	t.Function(asm.Func{Name: name + t.suffix, Params: vectors + " []uint64, q uint64", Vectors: neon}, func() {
		t.load("z_base", "R0", "z_len", "R4", "q", "R9")
		if vectors != "z" {
			t.load("x_base", "R1")
		}
		t.setup("R9")
		z := t.vectors(4)
		t.repeat("R4", "$8", func() {
			t.loadVectors(0, "R0", z...)
			update(z)
			t.put("R0", z)
		})
	})
}

// pointwise writes a loop that sets z to a b, or to a b + c d, so many words at a time. The body
// gets the pointers to the factors, and moves them on; so it does with R0, which points to z.
func (t *integerLoops) pointwise(terms, words int, body func(factors [][2]string)) {
	t.load("z_base", "R0", "z_len", "R4", "a_base", "R1", "b_base", "R2")
	if terms == 2 {
		t.load("c_base", "R5", "d_base", "R6")
	}
	t.repeat("R4", imm(words), func() { body([][2]string{{"R1", "R2"}, {"R5", "R6"}}[:terms]) })
}

// writeProducts writes mul and mulAdd for an arithmetic whose values are multiplied one by one.
// Both functions multiply y: the first by values, which it may destroy, and the second by a twiddle.
func (t *integerLoops) writeProducts(multiplyBy func(y, b batch), scale func(y batch, w halves)) {
	const vectors = 2
	write := func(terms int) {
		w := t.factorArg()
		t.pointwise(terms, 2*vectors, func(factors [][2]string) {
			var sum batch
			for i, pointers := range factors {
				term := t.next(pointers[0], vectors)
				t.Scope(func() { multiplyBy(term, t.next(pointers[1], vectors)) })
				if i == 0 {
					sum = term
				} else {
					t.add(sum, term)
				}
			}
			scale(sum, w)
			t.put("R0", sum)
		})
	}
	t.kernel("mul", "z, a, b []uint64, w factor", func() { write(1) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", func() { write(2) })
}
