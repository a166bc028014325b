package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/field/prime/asm_narrow", narrowKernels) }

const (
	// narrowColumns is the width of a strip: two registers of 32-bit sums.
	narrowColumns = 16
	// narrowRows is the most rows whose sums are in registers at once.
	narrowRows = 4
)

// narrowKernels writes the kernels of prime/word_narrow_asm.go and word_vector_amd64.go.
func narrowKernels(f *file) {
	f.Function(asm.Func{
		Name:    "narrowProductInVectors",
		Doc:     "narrowProductInVectors does the job, a strip of columns at a time.",
		Params:  "job *narrowProduct",
		Vectors: ymm,
	}, f.narrowProduct)
	f.Function(asm.Func{
		Name:    "threeProductsAVX2",
		Doc:     "threeProductsAVX2 sets z[i] to (a z[i] + b x[i] + c y[i]) / 2^32 mod p, for p < 2^31.\nThe length of z is a positive multiple of 4.",
		Params:  "z, x, y []uint64, a, b, c, p, negInv uint64",
		Vectors: ymm,
	}, f.threeProducts)
	for _, name := range []string{"add", "sub"} {
		f.Function(asm.Func{
			Name:    name + "AVX2",
			Doc:     name + "AVX2 works modulo p < 2^63. The length of z is a positive multiple of 4.",
			Params:  "z, x, y []uint64, p uint64",
			Vectors: ymm,
		}, func() { f.addOrSubAVX2(name == "add") })
	}
}

// narrowProduct has the job in BX and the first column of the strip in R11.
func (f *file) narrowProduct() {
	f.load("job", "BX")
	f.Op("MOVQ", "narrowProduct_rows(BX)", "R12")
	f.Op("MOVQ", "narrowProduct_c(BX)", "SI")
	f.Op("MOVQ", "narrowProduct_factors(BX)", "DI")
	f.narrowFactors()

	f.Op("MOVQ", "narrowProduct_columns(BX)", "R13")
	f.Op("SUBQ", imm(narrowColumns), "R13")
	f.Op("XORL", "R11", "R11")
	f.overlapping("R11", narrowColumns, "R13", func() {
		f.Scope(f.narrowStrip)
		f.Op("MOVQ", "narrowProduct_rows(BX)", "R12")
		f.Op("MOVQ", "narrowProduct_factors(BX)", "R10")
		f.Op("MOVQ", "narrowProduct_z(BX)", "DI")
		f.Op("LEAQ", "(DI)(R11*8)", "DI")
		f.Op("MOVQ", "narrowProduct_pairs(BX)", "R8")
		f.Op("SHLQ", "$2", "R8")
		f.Op("LEAQ", "(R8)(R8*2)", "R9")
		f.repeat("R12", imm(narrowRows), func() {
			f.Op("MOVQ", imm(narrowRows), "AX")
			f.Op("CMPQ", "R12", "AX")
			f.Op("CMOVQLT", "R12", "AX")
			f.dispatch("AX", 1, narrowRows, f.narrowSums)
			f.Op("LEAQ", "(R10)(R8*4)", "R10")
		})
	})
}

// narrowFactors copies R12 rows of words from SI to 16-bit entries at DI. An odd row gets a zero at its end.
func (f *file) narrowFactors() {
	f.countDown("R12", func() {
		f.eachPairOfTerms(func(both bool) {
			f.Op("MOVL", "(SI)", "AX")
			f.advance("$8", "SI")
			if both {
				f.Op("MOVL", "(SI)", "DX")
				f.Op("SHLL", "$16", "DX")
				f.Op("ORL", "DX", "AX")
				f.advance("$8", "SI")
			}
			f.Op("MOVL", "AX", "(DI)")
			f.advance("$4", "DI")
		})
	})
}

// eachPairOfTerms runs body for each two terms, and then for the last if it is alone. It counts in CX.
func (f *file) eachPairOfTerms(body func(both bool)) {
	done := f.NewLabel("done")
	f.Op("MOVQ", "narrowProduct_terms(BX)", "CX")
	f.Op("DECQ", "CX")
	f.repeat("CX", "$2", func() { body(true) })
	f.Op("JLT", done)
	body(false)
	f.Place(done)
}

// narrowStrip packs the strip of x. A 32-bit lane gets the entries of two terms in one
// column. The even lanes of a register have four columns, and the odd ones the next four.
func (f *file) narrowStrip() {
	f.Op("MOVQ", "narrowProduct_x(BX)", "SI")
	f.Op("LEAQ", "(SI)(R11*8)", "SI")
	f.Op("MOVQ", "narrowProduct_strip(BX)", "DI")
	f.Op("MOVQ", "narrowProduct_stride(BX)", "DX")
	f.Op("SHLQ", "$3", "DX")
	v, second := f.Vector(), f.Vector()
	eightColumns := func(offset int, index, to string) {
		// The load is four bytes early, which puts its entries in the odd lanes.
		f.Op("VMOVDQU", at(offset+28, "SI")+index, to)
		f.Op("VPOR", at(offset, "SI")+index, to, to)
		f.Op("PREFETCHT0", at(offset+8*narrowColumns, "SI")+index)
	}
	f.eachPairOfTerms(func(both bool) {
		for half := range 2 {
			eightColumns(64*half, "", v)
			if both {
				eightColumns(64*half, "(DX*1)", second)
				f.Op("VPSLLD", "$16", second, second)
				f.Op("VPOR", second, v, v)
			}
			f.Op("VMOVDQU", v, at(32*half, "DI"))
		}
		f.Op("LEAQ", "(SI)(DX*2)", "SI")
		f.advance("$64", "DI")
	})
}

// narrowSums multiplies so many rows of factors, from R10 on, by the strip, and stores the
// residues at DI, which moves on. R8 and R9 are the bytes in one and three such rows.
func (f *file) narrowSums(rows int) {
	var sums []string
	for range 2 * rows {
		sums = append(sums, f.Vector())
	}
	f.clearAVX(sums...)
	f.Op("MOVQ", "R10", "AX")
	f.Op("MOVQ", "narrowProduct_strip(BX)", "SI")
	f.Op("MOVQ", "narrowProduct_pairs(BX)", "CX")
	f.Scope(func() {
		f.countDown("CX", func() {
			x := []string{f.Fresh("VMOVDQU", "(SI)"), f.Fresh("VMOVDQU", "32(SI)")}
			factor, product := f.Vector(), f.Vector()
			for row, address := range []string{"(AX)", "(AX)(R8*1)", "(AX)(R8*2)", "(AX)(R9*1)"}[:rows] {
				f.Op("VPBROADCASTD", address, factor)
				for half, entries := range x {
					f.Op("VPMADDWD", entries, factor, product)
					f.Op("VPADDD", product, sums[2*row+half], sums[2*row+half])
				}
			}
			f.advance("$4", "AX")
			f.advance("$64", "SI")
		})
	})

	p, barrett := f.Fresh("VPBROADCASTD", "narrowProduct_p(BX)"), f.Fresh("VPBROADCASTD", "narrowProduct_barrett(BX)")
	low := f.Fresh("VPBROADCASTQ", f.Constant("lowHalf", 1<<32-1))
	even, odd := f.Vector(), f.Vector()
	f.Op("MOVQ", "narrowProduct_pitch(BX)", "DX")
	for i, sum := range sums {
		// Barrett's quotients are short by at most 1.
		f.Op("VPSRLQ", "$32", sum, odd)
		f.Op("VPMULUDQ", barrett, sum, even)
		f.Op("VPMULUDQ", barrett, odd, odd)
		f.Op("VPSRLQ", "$32", even, even)
		f.Op("VPBLENDD", "$0xaa", odd, even, even)
		f.Op("VPMULLD", p, even, even)
		f.Op("VPSUBD", even, sum, sum)
		f.Op("VPSUBD", p, sum, even)
		f.Op("VPMINUD", even, sum, sum)
		f.Op("VPAND", low, sum, even)
		f.Op("VPSRLQ", "$32", sum, odd)
		f.Op("VMOVDQU", even, at(64*(i%2), "DI"))
		f.Op("VMOVDQU", odd, at(64*(i%2)+32, "DI"))
		if i%2 == 1 {
			f.Op("LEAQ", "(DI)(DX*8)", "DI")
		}
	}
}

// eachFourWords runs body with AX at each fourth index of z, x and y, which are in DI, SI and DX.
func (f *file) eachFourWords(body func(z, x, y string)) {
	f.load("z_base", "DI", "z_len", "CX", "x_base", "SI", "y_base", "DX")
	f.Op("XORL", "AX", "AX")
	f.countUp("AX", 4, "CX", func() { body("(DI)(AX*8)", "(SI)(AX*8)", "(DX)(AX*8)") })
}

// threeProducts reduces in Montgomery's way. The sum is below 2^33 p, and is brought below 2^32 p
// by its upper half. So the result is below 2p.
func (f *file) threeProducts() {
	argument := func(name string) string { return f.Fresh("VPBROADCASTQ", f.Arg(name)) }
	a, b, c, p, negInv := argument("a"), argument("b"), argument("c"), argument("p"), argument("negInv")
	upperP := f.Fresh("VPSLLQ", "$32", p)
	f.eachFourWords(func(z, x, y string) {
		sum, t := f.Fresh("VPMULUDQ", z, a), f.Fresh("VPMULUDQ", x, b)
		f.Op("VPADDQ", t, sum, sum)
		f.Op("VPMULUDQ", y, c, t)
		f.Op("VPADDQ", t, sum, sum)
		f.Op("VPMULUDQ", negInv, sum, t)
		f.Op("VPMINUD", f.Fresh("VPSUBD", upperP, sum), sum, sum)
		f.Op("VPMULUDQ", p, t, t)
		f.Op("VPADDQ", t, sum, sum)
		f.Op("VPSRLQ", "$32", sum, sum)
		f.Op("VPSUBD", p, sum, t)
		f.Op("VPMINUD", t, sum, sum)
		f.Op("VMOVDQU", sum, z)
	})
}

// addOrSubAVX2 forms x + y - p or x - y, and adds p where that is negative.
func (f *file) addOrSubAVX2(add bool) {
	p := f.Fresh("VPBROADCASTQ", f.Arg("p"))
	f.eachFourWords(func(z, x, y string) {
		v := f.Fresh("VMOVDQU", x)
		if add {
			f.Op("VPADDQ", y, v, v)
			f.Op("VPSUBQ", p, v, v)
		} else {
			f.Op("VPSUBQ", y, v, v)
		}
		f.Op("VBLENDVPD", v, f.Fresh("VPADDQ", p, v), v, v)
		f.Op("VMOVDQU", v, z)
	})
}
