package amd64

import (
	"fmt"
	"math/bits"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// twiddle is the registers of an ntt.factor.
type twiddle struct{ value, quotient string }

// transformer writes the fields of ntt.kernels for IFMA. These are the loops around its butterflies.
type transformer struct {
	*ifmaButterflies
	lanes, tailVectors int
}

func transformKernels(f *file) {
	f.Struct("factor", "value, quotient uint64")
	t := &transformer{&ifmaButterflies{file: f}, 8, 8}
	for _, direction := range []string{"forward", "inverse"} {
		t.kernel(direction+"2", "x []uint64, w factor", func() { t.oneLayer(direction == "inverse") })
		t.kernel(direction+"4", "x []uint64, size, number int, t *twiddles", func() { t.twoLayers(direction == "inverse") })
		t.kernel(direction+"Tail", "x []uint64, number int, t *twiddles", func() { t.tail(direction == "inverse") })
	}
	t.kernel("mul", "z, a, b []uint64, w factor", func() { t.pointwise(false) })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", func() { t.pointwise(true) })
	coefficientKernels(f, "IFMA", zmm, t.lanes, t.below)
}

func (t *transformer) kernel(name, parameters string, body func()) {
	t.Function(asm.Func{Name: name + "IFMA", Params: parameters + ", m *modulus", Vectors: zmm}, func() {
		t.load("m", "AX")
		t.setup()
		body()
	})
}

func (t *transformer) factorArg() twiddle {
	t.Op("LEAQ", t.Arg("w_value"), "AX")
	return twiddle{t.spread("(AX)", 1), t.spread("8(AX)", 1)}
}

// loadTables points R8 and R9 at the twiddles, and sets R10 to 8 times the block's number.
func (t *transformer) loadTables() {
	t.load("t", "AX", "number", "R10", "x_base", "DI", "x_len", "CX")
	t.Op("MOVQ", "twiddles_values(AX)", "R8")
	t.Op("MOVQ", "twiddles_quotients(AX)", "R9")
	t.Op("SHLQ", "$3", "R10")
}

// twiddles loads n twiddles of the blocks that lie the given number of layers below
// the current one, from the given one on. Beyond three layers, R11 must be 16 R10.
func (t *transformer) twiddles(layer, first, n int) twiddle {
	index := fmt.Sprintf("(R%d*%d)", 10+layer/4, 1<<(layer%4))
	return twiddle{t.spread(at(8*first, "R8")+index, n), t.spread(at(8*first, "R9")+index, n)}
}

func (t *transformer) butterfly(x, y string, w twiddle, inverse bool) {
	if inverse {
		t.inverse(x, y, w)
	} else {
		t.forward(x, y, w)
	}
}

func (t *transformer) oneLayer(inverse bool) {
	w := t.factorArg()
	t.load("x_base", "DI", "x_len", "CX")
	t.Op("LEAQ", "(DI)(CX*4)", "SI")
	t.repeat("CX", imm(2*t.lanes), func() {
		t.update([]string{"(DI)", "(SI)"}, func(x group) { t.butterfly(x[0], x[1], w, inverse) })
		t.advance(imm(8*t.lanes), "DI", "SI")
	})
}

func (t *transformer) twoLayers(inverse bool) {
	t.loadTables()
	t.load("size", "R12")
	t.Op("LEAQ", "(R12)(R12*1)", "BX") // a quarter of a block, in bytes
	t.Op("LEAQ", "(BX)(BX*2)", "SI")
	// A butterfly is a long chain, so take as many side by side as the registers allow.
	const unroll = 4
	var addresses []string
	for i := range 4 * unroll {
		addresses = append(addresses, at(i/4*8*t.lanes, "DI")+[]string{"", "(BX*1)", "(BX*2)", "(SI*1)"}[i%4])
	}
	t.repeat("CX", "R12", func() {
		outer, left, right := t.twiddles(0, 0, 1), t.twiddles(1, 0, 1), t.twiddles(1, 1, 1)
		t.Op("MOVQ", "BX", "DX")
		t.repeat("DX", imm(8*t.lanes*unroll), func() {
			t.update(addresses, func(x group) {
				for _, isOuter := range []bool{!inverse, inverse} {
					for x := range slices.Chunk(x, 4) {
						if isOuter {
							t.butterfly(x[0], x[2], outer, inverse)
							t.butterfly(x[1], x[3], outer, inverse)
						} else {
							t.butterfly(x[0], x[1], left, inverse)
							t.butterfly(x[2], x[3], right, inverse)
						}
					}
				}
			})
			t.advance(imm(8*t.lanes*unroll), "DI")
		})
		t.advance("SI", "DI")
		t.advance("$8", "R10")
	})
}

// tail takes two blocks at a time, to have enough butterflies side by side, unless there is only one.
func (t *transformer) tail(inverse bool) {
	t.loadTables()
	t.Op("CMPQ", "CX", imm(t.tailVectors*t.lanes))
	t.Op("JEQ", "single")
	t.tailLoop(inverse, 2)
	t.Op("JMP", "done")
	t.Place("single")
	t.tailLoop(inverse, 1)
	t.Place("done")
}

// tailLoop keeps blocks in registers through all their layers. The first layers pair
// whole registers; for the rest, neighbours exchange lanes and never change back.
func (t *transformer) tailLoop(inverse bool, blocks int) {
	points := t.tailVectors * t.lanes
	across, layers := bits.Len(uint(t.tailVectors-1)), bits.Len(uint(points-1))
	var addresses []string
	for i := range blocks * t.tailVectors {
		addresses = append(addresses, at(8*t.lanes*i, "DI"))
	}
	layer := func(x []string, l int) {
		size := max(t.tailVectors>>l, 2)
		for from := 0; from < len(x); from += size {
			group, distinct := x[from:from+size], 1<<max(l-across+1, 0)
			w := t.twiddles(l, from/size*distinct, distinct)
			if l >= across && !inverse {
				group[0], group[1] = t.shuffle(group[0], group[1], false)
			}
			for i := range size / 2 {
				t.butterfly(group[i], group[i+size/2], w, inverse)
			}
			if l >= across && inverse {
				group[0], group[1] = t.shuffle(group[0], group[1], true)
			}
			t.Free(w.value, w.quotient)
		}
	}
	t.repeat("CX", imm(blocks*points), func() {
		t.Op("IMUL3Q", "$16", "R10", "R11")
		t.update(addresses, func(x group) {
			for l := range layers {
				if inverse {
					l = layers - 1 - l
				}
				layer(x, l)
			}
		})
		t.advance(imm(8*blocks*points), "DI")
		t.advance(imm(8*blocks), "R10")
	})
}

func (t *transformer) pointwise(two bool) {
	w := t.factorArg()
	t.load("z_base", "DI", "z_len", "CX", "a_base", "R8", "b_base", "R9")
	if two {
		t.load("c_base", "R10", "d_base", "R11")
	}
	term := func(a, b string) string {
		return t.product(t.Fresh("VMOVUPD", a+"(AX*1)"), t.Fresh("VMOVUPD", b+"(AX*1)"))
	}
	t.Op("XORL", "AX", "AX")
	t.repeat("CX", imm(t.lanes), func() {
		sum := term("(R8)", "(R9)")
		if two {
			t.add(sum, term("(R10)", "(R11)"))
		}
		t.scale(sum, w)
		t.Op("VMOVUPD", sum, "(DI)(AX*1)")
		t.advance(imm(8*t.lanes), "AX")
	})
}
