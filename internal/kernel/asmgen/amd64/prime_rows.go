package amd64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_rows", rowKernels) }

// rowKernels writes the scalar kernels on integers of any length.
func rowKernels(f *file) {
	f.Function(asm.Func{Name: "addStripWide", Params: "t, x, y []uint64, negInv uint64"}, f.addStrip)
	f.Function(asm.Func{Name: "crossProductsWide", Params: "t, x []uint64"}, f.stripCrossProducts)
	f.Function(asm.Func{Name: "doubleAndAddSquaresWide", Params: "t, x []uint64"}, f.doubleAndAddAllSquares)
	f.Function(asm.Func{Name: "addMulRowADX", Params: "z, x []uint64, c uint64, carry *uint64"}, f.addMulRow)
	f.Function(asm.Func{Name: "mulMatrixADX", Params: "z, matrix, x []uint64, step int"}, f.mulMatrix)
}

// addStrip is the twin of prime.addStripGo, for a strip x of up to 8 words. R15 walks
// along t, and the window holds what the rows so far add to t from there on.
func (f *file) addStrip() {
	registers := []string{"CX", "R8", "R9", "R10", "R11", "R12", "R13", "R14"}
	f.load("t_base", "R15", "x_base", "SI", "y_base", "DI", "x_len", "AX")
	f.dispatch("AX", 1, len(registers), func(size int) {
		window := registers[:size]
		for _, register := range window {
			f.Op("XORL", register, register)
		}
		given, flush := f.NewLabel("given"), f.NewLabel("flush")
		f.Op("CMPQ", f.Arg("negInv"), "$0")
		f.Op("JEQ", given)
		f.countDown(f.Arg("y_len"), func() {
			f.Op("MOVQ", "(R15)", "DX")
			f.Op("ADDQ", window[0], "DX")
			f.Op("IMULQ", f.Arg("negInv"), "DX")
			f.Op("MOVQ", "DX", "(DI)")
			f.stripRow(window)
		})
		f.Op("JMP", flush)
		f.Place(given)
		f.countDown(f.Arg("y_len"), func() {
			f.Op("MOVQ", "(DI)", "DX")
			f.stripRow(window)
		})
		f.Place(flush)
		f.flushStrip(window)
	})
}

// stripRow adds DX times the strip, and the word of t, to the window. Each high half of a
// product lands in the register below its place, so the window slides with no moves.
func (f *file) stripRow(window []string) {
	f.Op("MOVQ", window[0], "BX")
	f.Op("XORL", "AX", "AX")
	f.Op("ADOXQ", "(R15)", "BX")
	below := "BX"
	for i, register := range window {
		f.Op("MULXQ", at(8*i, "SI"), "AX", register)
		f.Op("ADCXQ", "AX", below)
		if i+1 < len(window) {
			f.Op("ADOXQ", window[i+1], register)
		}
		below = register
	}
	f.Op("MOVL", "$0", "AX")
	f.Op("ADOXQ", "AX", below)
	f.Op("ADCXQ", "AX", below)
	f.Op("MOVQ", "BX", "(R15)")
	f.advance("$8", "R15", "DI")
}

// flushStrip adds the window to t, and carries as far as need be.
func (f *file) flushStrip(window []string) {
	add := "ADDQ"
	for i, register := range window {
		f.Op(add, at(8*i, "R15"), register)
		f.Op("MOVQ", register, at(8*i, "R15"))
		add = "ADCQ"
	}
	carry := f.NewLabel("carry")
	f.Place(carry)
	f.Op("ADCQ", "$0", at(8*len(window), "R15"))
	f.Op("LEAQ", "8(R15)", "R15")
	f.Op("JCS", carry)
}

// stripCrossProducts is adx.crossProducts for a strip x of 2 to 8 words, into t.
func (f *file) stripCrossProducts() {
	registers := []string{"CX", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}
	f.load("t_base", "SI", "x_base", "DI", "x_len", "AX")
	f.dispatch("AX", 2, len(registers)-1, func(size int) {
		adx{f, size, slices.Clone(registers[:size+1])}.crossProductsTo(words("SI", 0))
	})
}

// doubleAndAddAllSquares sets t to 2t plus the square of each word of x in its place. The doubling
// has one carry flag and the sum the other, so the loop must change neither.
func (f *file) doubleAndAddAllSquares() {
	loop, done := f.NewLabel("loop"), f.NewLabel("done")
	f.load("t_base", "DI", "x_base", "SI", "x_len", "CX")
	f.Op("XORL", "AX", "AX")
	f.Place(loop)
	f.Op("MOVQ", "(SI)", "DX")
	f.Op("MULXQ", "DX", "AX", "BX")
	for i, half := range []string{"AX", "BX"} {
		f.Op("MOVQ", at(8*i, "DI"), "R8")
		f.Op("ADCXQ", "R8", "R8")
		f.Op("ADOXQ", half, "R8")
		f.Op("MOVQ", "R8", at(8*i, "DI"))
	}
	f.Op("LEAQ", "8(SI)", "SI")
	f.Op("LEAQ", "16(DI)", "DI")
	f.Op("LEAQ", "-1(CX)", "CX")
	f.Op("JCXZQ", done)
	f.Op("JMP", loop)
	f.Place(done)
}

// addMulRow is for any length above 0. R8 carries from one group of words to the next.
func (f *file) addMulRow() {
	f.load("z_base", "DI", "z_len", "CX", "x_base", "SI", "c", "DX")
	f.Op("XORL", "R8", "R8")
	f.unrolled(func(i int) {
		if i == 0 {
			f.Op("XORL", "R9", "R9")
		}
		f.Op("MULXQ", at(8*i, "SI"), "AX", "BX")
		f.Op("ADCXQ", "R8", "AX")
		f.Op("ADOXQ", at(8*i, "DI"), "AX")
		f.Op("MOVQ", "AX", at(8*i, "DI"))
		f.Op("MOVQ", "BX", "R8")
	}, func(n int) {
		f.Op("ADCXQ", "R9", "R8")
		f.Op("ADOXQ", "R9", "R8")
		f.advance(imm(8*n), "DI", "SI")
	})
	f.load("carry", "AX")
	f.Op("MOVQ", "R8", "(AX)")
}

// mulMatrix keeps the sums of four rows in registers. Their columns are step words apart.
func (f *file) mulMatrix() {
	sums := []string{"R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15"}
	f.load("matrix_base", "SI")
	f.Op("SHLQ", "$3", f.Arg("step"))
	f.repeat(f.Arg("z_len"), imm(len(sums)), func() {
		for _, register := range sums {
			f.Op("XORL", register, register)
		}
		f.load("x_base", "DI", "x_len", "CX")
		f.repeat("CX", "$1", func() {
			f.Op("MOVQ", "(DI)", "DX")
			for i := 0; i < len(sums); i += 2 {
				f.Op("MULXQ", at(4*i, "SI"), "AX", "BX")
				f.Op("ADDQ", "AX", sums[i])
				f.Op("ADCQ", "BX", sums[i+1])
			}
			f.advance("$8", "DI")
			f.advance(f.Arg("step"), "SI")
		})
		f.load("z_base", "DI")
		for i, register := range sums {
			f.Op("MOVQ", register, at(8*i, "DI"))
		}
		f.advance("$64", f.Arg("z_base"))
	})
}
