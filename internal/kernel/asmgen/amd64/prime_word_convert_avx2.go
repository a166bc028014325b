package amd64

import (
	"fmt"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// These are the conversions of a prime of one word. word_convert_asm.go in package prime
// derives them. Both take blocks of 8 words, of which the last may overlap the one before.

func init() {
	register("internal/field/prime/asm_word_convert", func(f *file) {
		f.wordsToResidues()
		f.wordsFromResidues()
	})
}

const maxWordPrimes = 4

// residueRows are the addresses of the current block in the row of each prime.
var residueRows = [maxWordPrimes]string{"(R8)(AX*8)", "(R9)(AX*8)", "(R10)(AX*8)", "(R11)(AX*8)"}

// forWordBlocks points DI at the given vector and residueRows at s, and writes body for each
// number of primes. The loop that body gets runs over the blocks.
func (f *file) forWordBlocks(vector, primes string, body func(primes int, loop func(func()))) {
	f.load(vector+"_base", "DI", vector+"_len", "CX", "s_base", "R8", "stride", "DX", primes, "BX")
	for j := 1; j < maxWordPrimes; j++ {
		f.Op("LEAQ", fmt.Sprintf("(R%d)(DX*8)", 7+j), fmt.Sprint("R", 8+j))
	}
	f.Op("SUBQ", "$8", "CX")
	f.Op("XORL", "AX", "AX")
	f.dispatch("BX", 1, maxWordPrimes, func(primes int) {
		body(primes, func(block func()) { f.overlapping("AX", 8, "CX", block) })
	})
}

func (f *file) wordsToResidues() {
	f.Function(asm.Func{Name: "wordsToResidues", Params: "s, x, factors []uint64, stride int", Vectors: ymm}, func() {
		f.load("factors_base", "SI")
		mask := group{f.Fresh("VPBROADCASTQ", f.Constant("lowBits", 1<<50-1))}
		f.forWordBlocks("x", "factors_len", func(primes int, loop func(func())) {
			var factors group
			for j := range primes {
				factors = append(factors, f.Fresh("VPBROADCASTQ", at(8*j, "SI")))
			}
			loop(func() {
				low := f.freshEach("VMOVDQU", consecutive("(DI)(AX*8)", 2))
				high := f.freshEach("VPSRLQ", group{"$50"}, low)
				f.each("VPAND", mask, low, low)
				f.each("VPSUBQ", high, low, low)
				f.each("VPSLLQ", group{"$18"}, high, high)
				for j, factor := range factors {
					residues := f.freshEach("VPMULUDQ", group{factor}, high)
					f.each("VPADDQ", low, residues, residues)
					f.each("VMOVDQU", residues, consecutive(residueRows[j], 2))
					f.freeEach(residues)
				}
			})
		})
	})
}

// weightedSum is the registers of a sum of products with the weights.
type weightedSum struct{ low, whole, fraction group }

func (f *file) wordsFromResidues() {
	f.Function(asm.Func{Name: "wordsFromResidues", Params: "z, s []uint64, stride, primes int, t *fractionTable", Vectors: ymm}, func() {
		f.load("t", "SI")
		offset := f.mantissaOffset()
		f.forWordBlocks("z", "primes", func(primes int, loop func(func())) {
			loop(func() {
				sum := weightedSum{f.vectors(2), f.vectors(2), f.vectors(2)}
				f.each("VMOVUPD", fractionField("minusQuarter"), sum.fraction)
				c := f.vectors(2)
				for j := range primes {
					y := f.freshEach("VMOVDQU", consecutive(residueRows[j], 2))
					if j == 0 {
						f.each("VPADDQ", fractionField("half"), y, c)
					} else {
						f.each("VPADDQ", y, c, c)
					}
					f.addWeighted(sum, y, offset, j, false)
				}
				f.each("VPSRLQ", group{"$50"}, c, c)
				f.addWeighted(sum, c, offset, primes, true)
				f.each("VMOVDQU", f.remainderOf(sum), consecutive("(DI)(AX*8)", 2))
			})
		})
	})
}

func fractionField(name string) group { return group{"fractionTable_" + name + "(SI)"} }

// addWeighted adds y times weight j to the sum, which weight 0 starts, and frees y. The product
// of a small y goes to the fraction as a whole.
func (f *file) addWeighted(sum weightedSum, y, offset group, j int, small bool) {
	weight := func(name string) group { return group{fmt.Sprintf("fractionTable_%s+%d(SI)", name, 32*j)} }
	k, whole := f.vectors(len(y)), sum.whole
	if j == 0 {
		f.each("VPMULUDQ", weight("weights"), y, sum.low)
		whole = fractionField("start")
	} else {
		f.each("VPMULUDQ", weight("weights"), y, k)
		f.each("VPADDQ", k, sum.low, sum.low)
	}
	f.each("VORPD", offset, y, y)
	f.each("VSUBPD", offset, y, y)
	if small {
		f.each("VFMADD231PD", weight("ratios"), y, sum.fraction)
	} else {
		f.each("VMULPD", weight("ratios"), y, k)
		f.each("VFMADD231PD", weight("errors"), y, sum.fraction)
		f.each("VROUNDPD", group{"$8"}, k, k)
		f.each("VFMSUB132PD", weight("ratios"), k, y)
		f.each("VADDPD", whole, k, sum.whole)
		f.each("VADDPD", y, sum.fraction, sum.fraction)
	}
	f.freeEach(k, y)
}

// remainderOf returns the sum modulo p.
func (f *file) remainderOf(sum weightedSum) group {
	k := f.freshEach("VROUNDPD", group{"$8"}, sum.fraction)
	f.each("VSUBPD", k, sum.fraction, sum.fraction)
	f.each("VADDPD", sum.whole, k, k)
	f.each("VPMULUDQ", fractionField("p"), k, k)
	f.each("VPSUBQ", k, sum.low, sum.low)

	r := sum.whole
	f.each("VMOVUPD", fractionField("rounder"), r)
	f.each("VFMADD231PD", fractionField("scale"), sum.fraction, r)
	f.each("VPSLLQ", group{"$24"}, r, r)
	f.each("VPSUBQ", r, sum.low, sum.low)
	f.each("VPAND", fractionField("lowHalf"), sum.low, sum.low)
	f.each("VPADDQ", sum.low, r, r)

	negative := sum.fraction
	f.each("VANDPD", r, negative, negative)
	f.each("VPADDQ", fractionField("p"), r, k)
	f.each("VBLENDVPD", negative, k, r, r)
	return r
}
