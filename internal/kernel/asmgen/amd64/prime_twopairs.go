package amd64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/field/prime/asm_twopairs", (*file).fromTwoPairs) }

// fromTwoPairs writes the twin of twoPairs.unpackGo, for a positive multiple of four residues.
func (f *file) fromTwoPairs() {
	f.Function(asm.Func{Name: "fromTwoPairs", Params: "z, s []uint64, from int, t *twoPairs", Vectors: ymm}, func() {
		f.load("z_base", "DI", "z_len", "CX", "s_base", "SI", "from", "DX", "t", "AX")
		f.Op("LEAQ", "(SI)(DX*4)", "SI")
		f.Op("MOVQ", "twoPairs_stride(AX)", "DX")
		weights := f.freshEach("VPBROADCASTQ", group{"twoPairs_weights(AX)", "twoPairs_weights+8(AX)", "twoPairs_weights+16(AX)"})
		p, negInv := f.Fresh("VPBROADCASTQ", "twoPairs_p(AX)"), f.Fresh("VPBROADCASTQ", "twoPairs_negInv(AX)")
		half := f.Fresh("VPBROADCASTQ", f.Constant("half", 1<<30))
		f.repeat("CX", "$4", func() {
			y := f.freshEach("VPMOVZXDQ", group{"(SI)", "(SI)(DX*8)"})
			sum, c := y[0], f.Fresh("VPADDQ", y[0], y[1])
			f.Op("VPADDQ", half, c, c)
			f.Op("VPSRLQ", "$31", c, c)
			f.each("VPMULUDQ", weights, append(y, c), append(y, c))
			f.Op("VPADDQ", y[1], sum, sum)
			f.Op("VPADDQ", c, sum, sum)
			f.Op("VPMULUDQ", negInv, sum, c)
			f.Op("VPMULUDQ", p, c, c)
			f.Op("VPADDQ", c, sum, sum)
			f.Op("VPSRLQ", "$32", sum, sum)
			f.Op("VPMINUD", f.Fresh("VPSUBD", p, sum), sum, sum)
			f.Op("VMOVDQU", sum, "(DI)")
			f.advance("$16", "SI")
			f.advance("$32", "DI")
		})
	})
}
