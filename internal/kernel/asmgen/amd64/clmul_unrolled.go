package amd64

import (
	"fmt"
	"strings"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/kernel/clmul/asm_unrolled", unrolledKernels) }

// maxUnrolledResidue is clmul.maxUnrolled.
const maxUnrolledResidue = 9

// unrolledSummer writes the kernel for sums of residues of w > 2 words, a residue at a time.
// Its scalar registers are those of wordSummer.
//
// Karatsuba's identity serves every two words i < j:
//
//	x_i y_j + x_j y_i = (x_i + x_j)(y_i + y_j) + x_i y_i + x_j y_j.
//
// So a term takes w (w + 1)/2 products. Those of sums go into column i + j. The diagonal
// ones x_i y_i are summed apart, and added to their w columns only after the last term.
// A register holds x_i and y_i side by side, so that one instruction forms both sums.
//
// With products on 256 bits, the upper halves of the registers compute the next sum as well.
// That one waits in the frame, with R14 set, until the first has been reduced.
type unrolledSummer struct {
	*file
	w                  int
	set                asm.Registers
	diagonals, columns []string // registers, or places in the frame if those are too few
}

// The first w vector registers hold the words of a term, and later of the quotient.
const unrolledProduct, unrolledColumn, unrolledCarry = "X13", "X14", "X15"

// sized returns the register of the set that has the number of v.
func (s unrolledSummer) sized(v string) string { return s.set.Prefix + v[1:] }

func unrolledKernels(f *file) {
	const w = maxUnrolledResidue
	f.Function(asm.Func{
		Name:    "unrolledSums",
		Doc:     "unrolledSums computes sums of residues of 3 to maxUnrolled words, two at once if inTwos.",
		Params:  "s *sums, a *aligned, width int, inTwos bool",
		Vectors: ymm,
		Frame:   8*4*w + 32*3*w + 32,
	}, func() {
		f.load("s", "R12", "a", "R13", "width", "R14")
		f.sumsOperands()
		f.Op("MOVQ", "sums_yStep(R12)", "R11")
		f.Op("SHLQ", "$3", "R11")
		f.Op("LEAQ", at(8*4*w+31, "SP"), "R15") // the sums that have no register
		f.Op("ANDQ", "$-32", "R15")
		f.dispatch("R14", 3, w, func(w int) { newUnrolledSummer(f, w, xmm).write() })
	})
}

func newUnrolledSummer(f *file, w int, set asm.Registers) unrolledSummer {
	const registers = 13
	used := w
	next := func() string {
		used++
		if used <= registers {
			return set.At(used - 1)
		}
		return at(32*(used-1-registers), "R15")
	}
	s := unrolledSummer{file: f, w: w, set: set, columns: make([]string, 2*w-1)}
	for range w {
		s.diagonals = append(s.diagonals, next())
	}
	for d := 1; d < 2*w-2; d++ { // the first and the last have only a diagonal product
		s.columns[d] = next()
	}
	return s
}

// word is the place of word i of the unreduced sum. Those of the sum that waits follow.
func (s unrolledSummer) word(i int) string { return at(8*i, "SP") }

func (s unrolledSummer) write() {
	s.Op("XORL", "R14", "R14")
	s.repeat("R10", imm(s.w), func() {
		waiting, square, alone, reduce := s.NewLabel("waiting"), s.NewLabel("square"), s.NewLabel("alone"), s.NewLabel("reduce")
		s.Op("BTRL", "$0", "R14")
		s.Op("JCS", waiting)
		s.Op("CMPB", "sums_square(R12)", "$0")
		s.Op("JNE", square)
		s.Op("CMPB", s.Arg("inTwos"), "$0")
		s.Op("JEQ", alone)
		s.Op("CMPQ", "R10", imm(s.w))
		s.Op("JEQ", alone)
		newUnrolledSummer(s.file, s.w, ymm).sum()
		s.Op("INCL", "R14")
		s.Op("JMP", reduce)
		s.Place(waiting)
		for i := range 2 * s.w {
			s.Op("MOVQ", s.word(2*s.w+i), "CX")
			s.Op("MOVQ", "CX", s.word(i))
		}
		s.Op("JMP", reduce)
		s.Place(alone)
		s.sum()
		s.Op("JMP", reduce)
		s.Place(square)
		s.square()
		s.Place(reduce)
		s.reduce()
		s.advance(imm(8*s.w), "SI", "DI")
		s.advance("R11", "BX")
	})
}

func (s unrolledSummer) square() {
	for i := range s.w {
		s.Op("VMOVQ", at(8*i, "SI"), unrolledProduct)
		s.clmul(unrolledProduct, unrolledProduct, 0, unrolledProduct, 0)
		s.Op("VMOVDQU", unrolledProduct, s.word(2*i))
	}
}

func (s unrolledSummer) sum() {
	result := s.sized(unrolledColumn)
	s.clearAVX(result)
	for _, sum := range append(s.columns[1:2*s.w-2:2*s.w-2], s.diagonals...) {
		s.Op("VMOVDQU", result, sum)
	}
	s.startTerms()
	s.eachTerm(s.addTerm)

	window := s.set.At(0) // the sum of the diagonals that belong to a column
	s.clearAVX(window)
	for d, column := range s.columns {
		s.xor(window, s.diagonals[d%s.w])
		s.Op("VMOVDQA", window, result)
		if column != "" {
			s.xor(result, column)
		}
		s.carry(d == 0)
		s.storeWord(unrolledColumn, d)
	}
	s.storeWord(unrolledCarry, 2*s.w-1)
}

// storeWord makes the lower word of v, in each half of the set, word i of a sum.
func (s unrolledSummer) storeWord(v string, i int) {
	s.Op("VMOVQ", v, s.word(i))
	if s.set == ymm {
		s.Op("VEXTRACTI128", "$1", s.sized(v), unrolledProduct)
		s.Op("VMOVQ", unrolledProduct, s.word(2*s.w+i))
	}
}

// carry adds the upper word of the column before to this one, and keeps that of this one.
func (s unrolledSummer) carry(isFirst bool) {
	product, column, carry := s.sized(unrolledProduct), s.sized(unrolledColumn), s.sized(unrolledCarry)
	s.Op("VPSRLDQ", "$8", column, product)
	if !isFirst {
		s.xor(column, carry)
	}
	s.Op("VMOVDQA", product, carry)
}

// loadTerm puts x_i and y_i in register i.
func (s unrolledSummer) loadTerm() {
	x, y := s.sized(unrolledProduct), s.sized(unrolledColumn)
	for i := 0; i < s.w; i += 2 {
		first := min(i, s.w-2) // an odd last word is loaded with the one before
		s.Op("VMOVDQU", at(8*first, "AX"), unrolledProduct)
		s.Op("VMOVDQU", at(8*first, "DX"), unrolledColumn)
		if s.set == ymm {
			s.Op("VINSERTI128", "$1", at(8*(s.w+first), "AX"), x, x)
			s.Op("VINSERTI128", "$1", at(8*first, "DX")+"(R11*1)", y, y)
		}
		if first == i {
			s.Op("VPUNPCKLQDQ", y, x, s.set.At(first))
		}
		s.Op("VPUNPCKHQDQ", y, x, s.set.At(first+1))
	}
}

func (s unrolledSummer) addTerm() {
	s.loadTerm()
	for i, diagonal := range s.diagonals {
		s.clmul(s.sized(unrolledColumn), s.set.At(i), 0, s.set.At(i), 1)
		s.addColumnTo(diagonal)
	}
	for d := 1; d < 2*s.w-2; d++ {
		s.columnOf(max(d-s.w+1, 0), (d+1)/2, func(z string, i int) {
			s.Op("VPXOR", s.set.At(i), s.set.At(d-i), z)
			s.clmul(z, z, 0, z, 1)
		})
		s.addColumnTo(s.columns[d])
	}
}

// columnOf sets unrolledColumn to the sum of the products for first <= i < end.
func (s unrolledSummer) columnOf(first, end int, product func(z string, i int)) {
	column, part := s.sized(unrolledColumn), s.sized(unrolledProduct)
	product(column, first)
	for i := first + 1; i < end; i++ {
		product(part, i)
		s.xor(column, part)
	}
}

func (s unrolledSummer) addColumnTo(sum string) {
	column := s.sized(unrolledColumn)
	if strings.HasPrefix(sum, s.set.Prefix) {
		s.xor(sum, column)
		return
	}
	s.xor(column, sum)
	s.Op("VMOVDQU", column, sum)
}

// reduce is Barrett's, in one version for each length of the tail that is worth it.
func (s unrolledSummer) reduce() {
	s.Op("VMOVQ", s.word(s.w-1), unrolledColumn)
	for i := range s.w {
		s.Op("VPSRLVQ", "aligned_rest(R13)", unrolledColumn, xmm.At(i))
		s.Op("VMOVQ", s.word(s.w+i), unrolledColumn)
		s.Op("VPSLLVQ", "aligned_shift(R13)", unrolledColumn, unrolledProduct)
		s.xor(xmm.At(i), unrolledProduct)
	}
	reduced := s.NewLabel("reduced")
	for tailWords := 1; tailWords < 3; tailWords++ {
		longer := s.NewLabel("longer")
		s.Op("CMPQ", "aligned_words(R13)", imm(tailWords))
		s.Op("JGT", longer)
		s.quotient(tailWords)
		s.remainder(tailWords)
		s.Op("JMP", reduced)
		s.Place(longer)
	}
	s.quotient(s.w)
	s.remainder(s.w)
	s.Place(reduced)

	store := s.NewLabel("store")
	s.Op("CMPB", "sums_add(R12)", "$0")
	s.Op("JEQ", store)
	for i := range s.w {
		s.Op("VMOVQ", at(8*i, "DI"), unrolledProduct)
		s.xor(xmm.At(i), unrolledProduct)
	}
	s.Place(store)
	for i := range s.w {
		s.Op("VMOVQ", xmm.At(i), at(8*i, "DI"))
	}
}

// quotient adds to the upper half h of the sum the upper half of h times the inverse.
// It may change h_i after column i, since the later columns need only higher words.
func (s unrolledSummer) quotient(words int) {
	for i := -1; i < words-1; i++ {
		s.columnOf(i+1, words, func(z string, j int) {
			s.clmul(z, xmm.At(s.w+i-j), 0, fmt.Sprintf("aligned_inverse+%d(R13)", 8*j), 0)
		})
		s.carry(i < 0)
		if i >= 0 {
			s.xor(xmm.At(i), unrolledColumn)
		}
	}
	s.xor(xmm.At(words-1), unrolledCarry)
}

// remainder replaces the quotient by the lower half of the sum plus its product with the
// tail. It goes down, since column i needs only the words up to i.
func (s unrolledSummer) remainder(words int) {
	for i := s.w - 1; i >= 0; i-- {
		s.columnOf(0, min(words, i+1), func(z string, j int) {
			s.clmul(z, xmm.At(i-j), 0, fmt.Sprintf("aligned_plainTail+%d(R13)", 8*j), 0)
		})
		s.Op("VMOVQ", s.word(i), xmm.At(i))
		s.xor(xmm.At(i), unrolledColumn)
		if i < s.w-1 {
			s.Op("VPSRLDQ", "$8", unrolledColumn, unrolledColumn)
			s.xor(xmm.At(i+1), unrolledColumn)
		}
	}
	top := xmm.At(s.w - 1)
	s.Op("VPAND", "aligned_topMask(R13)", top, top)
}
