package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/field/extension/asm_entries", entryKernels) }

// narrowLanes is the number of 16-bit entries in a register.
const narrowLanes = 16

func entryKernels(f *file) {
	f.Function(asm.Func{
		Name:    "narrowInVectors",
		Doc:     "narrowInVectors is narrowGo, for at least narrowLanes entries.",
		Params:  "z []byte, x []uint64",
		Vectors: ymm,
	}, f.narrowEntries)
	f.Function(asm.Func{
		Name:    "widenInVectors",
		Doc:     "widenInVectors is widenGo, for at least narrowLanes entries.",
		Params:  "z []uint64, x []byte, p uint64",
		Vectors: ymm,
	}, f.widenEntries)
	f.Function(asm.Func{
		Name:    "sumEntries",
		Doc:     "sumEntries sets a run of entries of z to those of start plus the sum s, below 2p.",
		Params:  "z, start, x, y *byte, coords int, s *entrySum",
		Vectors: ymm,
	}, f.sumEntries)
}

// narrowEntries packs twice. That works within each half of a register, so a permutation
// must bring the pairs of entries back in order.
func (f *file) narrowEntries() {
	low, high, order := f.Vector(), f.Vector(), f.Vector()
	f.load("z_base", "DI", "x_base", "SI", "x_len", "CX")
	f.Op("SUBQ", imm(narrowLanes), "CX")
	f.Op("XORL", "AX", "AX")
	f.Op("VPMOVZXBD", f.Constant("order", 0x0703060205010400), order)
	f.overlapping("AX", narrowLanes, "CX", func() {
		f.Op("VMOVDQU", "(SI)(AX*8)", low)
		f.Op("VMOVDQU", "64(SI)(AX*8)", high)
		f.Op("VPACKUSDW", "32(SI)(AX*8)", low, low)
		f.Op("VPACKUSDW", "96(SI)(AX*8)", high, high)
		f.Op("VPACKUSDW", high, low, low)
		f.Op("VPERMD", low, order, low)
		f.Op("VMOVDQU", low, "(DI)(AX*2)")
	})
}

func (f *file) widenEntries() {
	x, lessP := f.Vector(), f.Vector()
	f.load("z_base", "DI", "z_len", "CX", "x_base", "SI")
	p := f.Fresh("VPBROADCASTQ", f.Arg("p"))
	f.Op("SUBQ", imm(narrowLanes), "CX")
	f.Op("XORL", "AX", "AX")
	f.overlapping("AX", narrowLanes, "CX", func() {
		for i := range narrowLanes / 4 {
			f.Op("VPMOVZXWQ", at(8*i, "SI")+"(AX*2)", x)
			f.Op("VPSUBW", p, x, lessP)
			f.Op("VPMINUW", lessP, x, x)
			f.Op("VMOVDQU", x, at(32*i, "DI")+"(AX*8)")
		}
	})
}

// sumEntries has the entrySum in R12. SI and BX are at a term, and AX and DX walk on from
// them by R8 and R9 bytes, through its coordinates.
func (f *file) sumEntries() {
	const registerBytes = 2 * narrowLanes
	f.load("s", "R12", "start", "AX", "x", "SI", "y", "BX", "coords", "R11")
	sums := []string{f.Fresh("VMOVDQU", "(AX)"), f.Fresh("VMOVDQU", at(registerBytes, "AX"))}
	p := f.Fresh("VPBROADCASTW", "entrySum_p(R12)")
	reciprocal := f.Fresh("VPBROADCASTW", "entrySum_reciprocal(R12)")
	x, t := f.Vector(), f.Vector()
	f.Op("MOVQ", "entrySum_xCoord(R12)", "R8")
	f.Op("MOVQ", "entrySum_yCoord(R12)", "R9")
	f.Op("MOVQ", "entrySum_terms(R12)", "R10")
	f.countDown("R10", func() {
		f.Op("MOVQ", "SI", "AX")
		f.Op("MOVQ", "BX", "DX")
		f.Op("MOVQ", "R11", "CX")
		f.eachTerm(func() {
			f.Op("VPBROADCASTW", "(AX)", x)
			for i, sum := range sums {
				f.Op("VPMULLW", at(i*registerBytes, "DX"), x, t)
				f.Op("VPADDW", t, sum, sum)
			}
		})
		for _, sum := range sums {
			f.Op("VPMULHUW", reciprocal, sum, t)
			f.Op("VPMULLW", p, t, t)
			f.Op("VPSUBW", t, sum, sum)
		}
		f.advance("entrySum_xTerm(R12)", "SI")
		f.advance("entrySum_yTerm(R12)", "BX")
	})
	f.load("z", "DI")
	for i, sum := range sums {
		f.Op("VMOVDQU", sum, at(i*registerBytes, "DI"))
	}
}
