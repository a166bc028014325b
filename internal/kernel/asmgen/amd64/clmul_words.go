package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/kernel/clmul/asm_words", carrylessWordKernels) }

// carrylessWordKernels writes the kernels of clmul.Kernels that take any number of words.
func carrylessWordKernels(f *file) {
	kernel := func(name, doc, params string, body func()) {
		f.Function(asm.Func{Name: name, Doc: name + " " + doc, Params: params, Vectors: ymm}, body)
	}
	kernel("xorWords", "is xorGo for n words.", "z, x, y *uint64, n int", f.xorWords)
	kernel("addHalves", "is halvesGo, for sums of h words and factors of h + rest.", "z, x, y *uint64, h, rest int", f.addHalves)
	kernel("foldMiddle", "is foldGo, for a middle of 2 h words and a z of 3 h + rest.", "z, middle *uint64, h, rest int", f.foldMiddle)
	kernel("funnelWords", "is funnelGo for n words of z.", "z, x *uint64, n int, down uint64", f.funnelWords)
	kernel("squareWords", "is squareGo for n > 0 words of x.", "z, x *uint64, n int", f.squareWords)
	kernel("addRow", "is addRowGo for n words of x.", "z, x *uint64, n int, c uint64", f.addCarrylessRow)
	kernel("packAVX2", "is packGo for n > 0 full words of z.", "z, x *uint64, n int", f.packBits)
	kernel("unpackAVX2", "is unpackGo for n > 0 full words of x.", "z, x *uint64, n int", f.unpackBits)
}

// span is some words at the index AX of several vectors.
type span struct {
	*file
	vectors asm.Registers
	move    string
}

// read loads register i from the vector at base, so many bytes further on.
func (s span) read(i int, offset int, base string) string {
	s.Op(s.move, at(offset, base)+"(AX*8)", s.vectors.At(i))
	return s.vectors.At(i)
}

// add adds the words of the vectors at the bases to v. It uses register 5.
func (s span) add(v string, bases ...string) string {
	for _, base := range bases {
		s.Op("VPXOR", s.read(5, 0, base), v, v)
	}
	return v
}

func (s span) write(v, base string) { s.Op(s.move, v, "("+base+")(AX*8)") }

// spans covers the words from AX up to the limit, by fours and then by two and by one. It uses R14.
func (f *file) spans(limit string, body func(span)) {
	loop, test := f.NewLabel("loop"), f.NewLabel("test")
	f.Op("LEAQ", at(-3, limit), "R14")
	f.Op("JMP", test)
	f.Place(loop)
	body(span{f, ymm, "VMOVDQU"})
	f.Op("ADDQ", "$4", "AX")
	f.Place(test)
	f.Op("CMPQ", "AX", "R14")
	f.Op("JLT", loop)
	for i, move := range []string{"VMOVDQU", "VMOVQ"} {
		words, skip := 2-i, f.NewLabel("skip")
		f.Op("LEAQ", at(words, "AX"), "R14")
		f.Op("CMPQ", "R14", limit)
		f.Op("JGT", skip)
		body(span{f, xmm, move})
		f.Op("MOVQ", "R14", "AX")
		f.Place(skip)
	}
}

func (f *file) xorWords() {
	f.load("z", "DI", "x", "SI", "y", "DX", "n", "CX")
	f.Op("XORL", "AX", "AX")
	f.spans("CX", func(s span) { s.write(s.add(s.read(0, 0, "SI"), "DX"), "DI") })
}

func (f *file) addHalves() {
	f.load("z", "DI", "x", "SI", "y", "DX", "h", "CX", "rest", "BX")
	f.Op("LEAQ", "(DI)(CX*8)", "R8")
	f.Op("LEAQ", "(SI)(CX*8)", "R9")
	f.Op("LEAQ", "(DX)(CX*8)", "R10")
	f.Op("XORL", "AX", "AX")
	f.spans("BX", func(s span) {
		s.write(s.add(s.read(0, 0, "SI"), "R9"), "DI")
		s.write(s.add(s.read(0, 0, "DX"), "R10"), "R8")
	})
	f.spans("CX", func(s span) {
		s.write(s.read(0, 0, "SI"), "DI")
		s.write(s.read(0, 0, "DX"), "R8")
	})
}

func (f *file) foldMiddle() {
	const z0, z1, z2, z3, middle0, middle1 = "DI", "R8", "R9", "R10", "SI", "DX"
	f.load("z", z0, "middle", middle0, "h", "CX", "rest", "BX")
	for _, next := range [][2]string{{z0, z1}, {z1, z2}, {z2, z3}, {middle0, middle1}} {
		f.Op("LEAQ", "("+next[0]+")(CX*8)", next[1])
	}
	f.Op("XORL", "AX", "AX")
	fold := func(limit string, upperTerms ...string) {
		f.spans(limit, func(s span) {
			shared, lower := s.add(s.read(0, 0, z1), z2), s.add(s.read(1, 0, z0), middle0)
			s.Op("VPXOR", shared, lower, lower)
			s.write(s.add(shared, upperTerms...), z2)
			s.write(lower, z1)
		})
	}
	fold("BX", middle1, z3)
	fold("CX", middle1)
}

func (f *file) funnelWords() {
	const down, up = "X6", "X7"
	f.load("z", "DI", "x", "SI", "n", "CX", "down", "DX")
	f.Op("VMOVQ", "DX", down)
	f.Op("NEGQ", "DX")
	f.Op("ADDQ", "$64", "DX")
	f.Op("VMOVQ", "DX", up)
	f.Op("XORL", "AX", "AX")
	f.spans("CX", func(s span) {
		low, high := s.read(0, 0, "SI"), s.read(1, 8, "SI")
		s.Op("VPSRLQ", down, low, low)
		s.Op("VPSLLQ", up, high, high)
		s.Op("VPXOR", high, low, low)
		s.write(s.add(low, "DI"), "DI")
	})
}

func (f *file) squareWords() {
	f.load("z", "DI", "x", "SI", "n", "CX")
	f.countDown("CX", func() {
		f.Op("VMOVQ", "(SI)", "X0")
		f.Op("VPCLMULQDQ", "$0", "X0", "X0", "X0")
		f.Op("VMOVDQU", "X0", "(DI)")
		f.advance("$8", "SI")
		f.advance("$16", "DI")
	})
}

// addCarrylessRow takes two words at a time. Their second product belongs a word higher than the first.
func (f *file) addCarrylessRow() {
	const c, odd, even, x, carry = "X0", "X1", "X2", "X3", "X4"
	last, top, done := f.NewLabel("last"), f.NewLabel("top"), f.NewLabel("done")
	f.load("z", "DI", "x", "SI", "n", "CX")
	f.Op("VMOVQ", f.Arg("c"), c)
	f.clearAVX(carry)
	addEven := func() {
		f.Op("VPCLMULQDQ", "$0x00", c, x, even)
		f.Op("VPXOR", "(DI)", even, even)
		f.Op("VPXOR", carry, even, even)
	}
	f.Op("DECQ", "CX")
	f.Op("JLE", last)
	f.repeat("CX", "$2", func() {
		f.Op("VMOVDQU", "(SI)", x)
		addEven()
		f.Op("VPCLMULQDQ", "$0x01", c, x, odd)
		f.Op("VPSRLDQ", "$8", odd, carry)
		f.Op("VPSLLDQ", "$8", odd, odd)
		f.Op("VPXOR", odd, even, even)
		f.Op("VMOVDQU", even, "(DI)")
		f.advance("$16", "SI", "DI")
	})
	f.Place(last)
	f.Op("JNE", top)
	f.Op("VMOVQ", "(SI)", x)
	addEven()
	f.Op("VMOVDQU", even, "(DI)")
	f.Op("JMP", done)
	f.Place(top)
	f.Op("VMOVQ", carry, "AX")
	f.Op("XORQ", "AX", "(DI)")
	f.Place(done)
}

// packBits gathers in lane j the bits 4 i + j, and then joins the lanes.
func (f *file) packBits() {
	f.load("z", "DI", "x", "SI", "n", "CX")
	f.countDown("CX", func() {
		f.Op("VMOVDQU", "(SI)", "Y0")
		for i := 1; i < 16; i++ {
			f.Op("VMOVDQU", at(32*i, "SI"), "Y1")
			f.Op("VPSLLQ", imm(4*i), "Y1", "Y1")
			f.Op("VPOR", "Y1", "Y0", "Y0")
		}
		f.Op("VPSLLVQ", f.Constant("lanes", 0, 1, 2, 3), "Y0", "Y0")
		f.Op("VEXTRACTI128", "$1", "Y0", "X1")
		f.Op("VPOR", "X1", "X0", "X0")
		f.Op("VPSRLDQ", "$8", "X0", "X1")
		f.Op("VPOR", "X1", "X0", "X0")
		f.Op("VMOVQ", "X0", "(DI)")
		f.advance("$512", "SI")
		f.advance("$8", "DI")
	})
}

func (f *file) unpackBits() {
	f.load("z", "DI", "x", "SI", "n", "CX")
	f.Op("VPBROADCASTQ", f.Constant("one", 1), "Y2")
	f.countDown("CX", func() {
		f.Op("VPBROADCASTQ", "(SI)", "Y0")
		f.Op("VPSRLVQ", f.Constant("lanes", 0, 1, 2, 3), "Y0", "Y0")
		for i := range 16 {
			f.Op("VPSRLQ", imm(4*i), "Y0", "Y1")
			f.Op("VPAND", "Y2", "Y1", "Y1")
			f.Op("VMOVDQU", "Y1", at(32*i, "DI"))
		}
		f.advance("$8", "SI")
		f.advance("$512", "DI")
	})
}
