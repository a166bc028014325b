package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/kernel/clmul/asm_accumulate", accumulateKernels) }

// accumulator writes a twin of clmul.accumulateByPairs that goes by columns: column d is
// the sum of x[d-j] y[j] over the words j of y and over all terms, and adds to words
// d and d+1 of z. The registers are
//
//	DI, R14   z, and its number of words
//	SI, BX    the first x and y; AX and DX walk on from them
//	R8, R9    the steps of those walks, in bytes
//	R10       the number of terms
//	R11       the column
//	R12, R13  j, and the last j
type accumulator struct{ *file }

func accumulateKernels(f *file) {
	f.Function(asm.Func{
		Name:    "accumulateAVX512",
		Doc:     "accumulateAVX512 adds to z the unreduced sum of t, whose factors have these lengths.",
		Params:  "z *uint64, t *terms, xWords, yWords int",
		Vectors: zmm,
	}, accumulator{f}.byEightColumns)
}

// operands sets the registers that never change, except R14.
func (a accumulator) operands() {
	a.load("z", "DI", "t", "AX")
	a.firstTerm("x", "AX", "CX", "SI")
	a.firstTerm("y", "AX", "CX", "BX")
	a.Op("MOVQ", "terms_xTerm(AX)", "R8")
	a.Op("MOVQ", "terms_yTerm(AX)", "R9")
	a.Op("SHLQ", "$3", "R8")
	a.Op("SHLQ", "$3", "R9")
	a.Op("MOVQ", "terms_count(AX)", "R10")
}

// wordRange sets R12 and R13 to the first and the last j that meet so many columns from R11 on.
func (a accumulator) wordRange(columns int) {
	a.Op("XORL", "AX", "AX")
	a.Op("LEAQ", "1(R11)", "R12")
	a.Op("SUBQ", a.Arg("xWords"), "R12")
	a.Op("CMOVQLT", "AX", "R12")
	a.load("yWords", "R13")
	a.Op("DECQ", "R13")
	a.Op("LEAQ", at(columns-1, "R11"), "AX")
	a.Op("CMPQ", "AX", "R13")
	a.Op("CMOVQLT", "AX", "R13")
}

// eachWord runs body for each j of the range, which may be empty, with AX at
// x[R11-j], DX at y[j], and the number of terms in CX.
func (a accumulator) eachWord(body func()) {
	word, test := a.NewLabel("word"), a.NewLabel("test")
	a.Op("JMP", test)
	a.Place(word)
	a.Op("MOVQ", "R11", "AX")
	a.Op("SUBQ", "R12", "AX")
	a.Op("LEAQ", "(SI)(AX*8)", "AX")
	a.Op("LEAQ", "(BX)(R12*8)", "DX")
	a.Op("MOVQ", "R10", "CX")
	body()
	a.Op("INCQ", "R12")
	a.Place(test)
	a.Op("CMPQ", "R12", "R13")
	a.Op("JLE", word)
}

// byEightColumns sums the even and the odd columns apart, since each takes two words.
// Masks keep the loads inside x and the stores inside z.
func (a accumulator) byEightColumns() {
	const (
		even, odd       = "Z0", "Z1"
		x, y, product   = "Z2", "Z3", "Z4"
		columns         = "Z5" // the number of each lane's column
		oddBefore       = "Z6" // the odd columns of the block before
		lanes           = "Z7"
		xWords, zWords  = "Z8", "Z9"
		xorOfThree      = "$0x96" // as a truth table
		shifted, stored = x, y    // after the last term
	)
	a.operands()
	a.load("xWords", "R14")
	a.Op("VPBROADCASTQ", "R14", xWords)
	a.Op("ADDQ", a.Arg("yWords"), "R14")
	a.Op("VPBROADCASTQ", "R14", zWords)
	a.laneNumbers(lanes)
	a.Op("XORL", "R11", "R11")
	a.clearAVX(oddBefore)
	a.countUp("R11", 8, "R14", func() {
		a.wordRange(8)
		a.Op("VPBROADCASTQ", "R11", columns)
		a.Op("VPADDQ", lanes, columns, columns)
		a.clearAVX(even, odd)
		a.eachWord(func() {
			a.Op("VPBROADCASTQ", "R12", x)
			a.Op("VPSUBQ", x, columns, x)
			a.Op("VPCMPUQ", "$1", xWords, x, "K1")
			a.eachTerm(func() {
				a.Op("VMOVDQU64.Z", "(AX)", "K1", x)
				a.Op("VPBROADCASTQ", "(DX)", y)
				a.Op("VPCLMULQDQ", "$0x00", y, x, product)
				a.Op("VPCLMULQDQ", "$0x01", y, x, x)
				a.Op("VPXORQ", product, even, even)
				a.Op("VPXORQ", x, odd, odd)
			})
		})
		a.Op("VALIGNQ", "$7", oddBefore, odd, shifted)
		a.Op("VMOVDQA64", odd, oddBefore)
		a.Op("VPCMPUQ", "$1", zWords, columns, "K1")
		a.Op("VMOVDQU64.Z", "(DI)(R11*8)", "K1", stored)
		a.Op("VPTERNLOGQ", xorOfThree, stored, shifted, even)
		a.Op("VMOVDQU64", even, "K1", "(DI)(R11*8)")
	})
}
