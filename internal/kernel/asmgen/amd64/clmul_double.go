package amd64

import (
	"fmt"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/kernel/clmul/asm_double", doubleSumKernels) }

// doubleSummer writes the kernels for residues of two words that need no masks. A residue fills
// 128 bits of a register, and a block of several registers walks down the terms together.
// A term takes Karatsuba's three products. The scalar registers are those of wordSummer.
type doubleSummer struct {
	*file
	paired bool // each residue of z has its own residue of y
}

// doubleBlock is the most registers of results in a block. Each has three sums, which leaves four.
const doubleBlock = 4

func doubleSumKernels(f *file) {
	for _, set := range []asm.Registers{xmm, ymm} {
		for _, shape := range []sumShape{scaledSums, pairedSums} {
			s := doubleSummer{f, shape == pairedSums}
			name := fmt.Sprint(shape.name, "Doubles", 64*wordsIn(set))
			doc := fmt.Sprintf("%s is %s2 on registers of %d bits.", name, shape.name, 64*wordsIn(set))
			f.Function(asm.Func{Name: name, Doc: doc, Params: "s *sums, a *aligned", Vectors: set}, func() {
				f.load("s", "R12", "a", "R13")
				f.sumsOperands()
				s.blocks(set, doubleBlock)
				s.blocks(set, 1)
				if set == ymm {
					s.blocks(xmm, 1)
				}
			})
		}
	}
}

// blocks computes blocks of so many registers for as long as they fit in z.
func (s doubleSummer) blocks(set asm.Registers, registers int) {
	words, bytes := registers*wordsIn(set), 8*wordsIn(set)
	again, shorter := s.NewLabel("block"), s.NewLabel("shorter")
	s.Place(again)
	s.Op("CMPQ", "R10", imm(words))
	s.Op("JLT", shorter)
	for i := range 3 * registers {
		s.clearAVX(set.At(i))
	}
	s.startTerms()
	s.eachTerm(func() {
		for i := range registers {
			s.addTerm(set, i, i*bytes)
		}
	})
	for i := range registers {
		s.finish(set, i, at(i*bytes, "DI"))
	}
	s.advance(imm(8*words), "SI", "DI")
	if s.paired {
		s.advance(imm(8*words), "BX")
	}
	s.Op("SUBQ", imm(words), "R10")
	s.Op("JMP", again)
	s.Place(shorter)
}

// sumsOf returns the three sums of register i of a block, and spares the registers that are left.
func sumsOf(set asm.Registers, i int) (low, high, middle string) {
	return set.At(3 * i), set.At(3*i + 1), set.At(3*i + 2)
}

func spares(set asm.Registers) (a, b, c, d string) {
	return set.At(12), set.At(13), set.At(14), set.At(15)
}

// everyResidue fills z with copies of the two words at an address.
func (s doubleSummer) everyResidue(set asm.Registers, address, z string) {
	if set == xmm {
		s.Op("VMOVDQU", address, z)
	} else {
		s.Op("VBROADCASTI128", address, z)
	}
}

// addTerm has the sum of a residue's two words in the upper one. VMOVDDUP copies the lower
// word there, and from memory it leaves the port of the shuffles to the products.
func (s doubleSummer) addTerm(set asm.Registers, i, offset int) {
	low, high, middle := sumsOf(set, i)
	x, y, ySum, product := spares(set)
	switch {
	case s.paired:
		s.Op("VMOVDQU", at(offset, "DX"), y)
		s.Op("VMOVDDUP", at(offset, "DX"), ySum)
		s.xor(ySum, y)
	case i == 0:
		s.everyResidue(set, "(DX)", y)
		s.Op("VPBROADCASTQ", "(DX)", ySum)
		s.xor(ySum, y)
	}
	s.Op("VMOVDQU", at(offset, "AX"), x)
	for word, sum := range []string{low, high} {
		s.clmul(product, x, word, y, word)
		s.xor(sum, product)
	}
	s.Op("VMOVDDUP", at(offset, "AX"), product)
	s.xor(x, product)
	s.clmul(product, x, 1, ySum, 1)
	s.xor(middle, product)
}

// finish reduces the sums of register i, and stores them or adds them.
func (s doubleSummer) finish(set asm.Registers, i int, address string) {
	low, high, middle := sumsOf(set, i)
	constant, part, _, _ := spares(set)
	s.xor(middle, low)
	s.xor(middle, high)
	s.addMoved(low, "VPSLLDQ", middle, part)
	s.addMoved(high, "VPSRLDQ", middle, part)

	// The upper half of the sum, from a^k on, is the first estimate of the quotient.
	s.Op("VPALIGNR", "$8", low, high, middle)
	s.Op("VPBROADCASTQ", "aligned_rest(R13)", constant)
	s.Op("VPSRLVQ", constant, middle, middle)
	s.Op("VPBROADCASTQ", "aligned_shift(R13)", constant)
	s.Op("VPSLLVQ", constant, high, high)
	s.xor(high, middle)

	long, reduced, store := s.NewLabel("long"), s.NewLabel("reduced"), s.NewLabel("store")
	s.Op("CMPQ", "aligned_words(R13)", "$1")
	s.Op("JGT", long)
	s.barrett(set, i, false)
	s.Op("JMP", reduced)
	s.Place(long)
	s.barrett(set, i, true)
	s.Place(reduced)

	s.Op("VPBROADCASTQ", "aligned_topMask(R13)", constant)
	s.Op("VPAND", low, constant, part)
	s.Op("VPBLENDD", "$0xcc", part, low, low)
	s.Op("CMPB", "sums_add(R12)", "$0")
	s.Op("JEQ", store)
	s.xor(low, address)
	s.Place(store)
	s.Op("VMOVDQU", low, address)
}

// addMoved adds to z a word of x, which the shift moves to the other half. It overwrites spare.
func (s doubleSummer) addMoved(z, shift, x, spare string) {
	s.Op(shift, "$8", x, spare)
	s.xor(z, spare)
}

// barrett corrects the quotient and adds its product with the tail to the lower half of the sum.
// The tail and the inverse have two words if they are long, and otherwise one.
func (s doubleSummer) barrett(set asm.Registers, i int, long bool) {
	low, quotient, mixed := sumsOf(set, i)
	constant, part, _, _ := spares(set)
	multiplyBy := func(field string) {
		s.everyResidue(set, "aligned_"+field+"(R13)", constant)
		s.clmul(mixed, quotient, 1, constant, 0)
		if long {
			s.clmul(part, quotient, 0, constant, 1)
			s.xor(mixed, part)
		}
	}
	multiplyBy("inverse")
	if long {
		s.clmul(part, quotient, 1, constant, 1)
		s.xor(quotient, part)
	}
	s.addMoved(quotient, "VPSRLDQ", mixed, part)
	multiplyBy("plainTail")
	s.clmul(part, quotient, 0, constant, 0)
	s.xor(low, part)
	s.addMoved(low, "VPSLLDQ", mixed, part)
}
