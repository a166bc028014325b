package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() { register("internal/field/prime/asm_twopairs", (*file).fromTwoPairs) }

// fromTwoPairs writes the twin of twoPairs.unpackGo, for a positive multiple of four residues.
func (f *file) fromTwoPairs() {
	f.Function(asm.Func{Name: "fromTwoPairs", Params: "z, s []uint64, from int, t *twoPairs", Vectors: neon}, func() {
		f.load("z_base", "R0", "z_len", "R4", "s_base", "R1", "from", "R9", "t", "R10")
		f.Op("ADD", "R9<<2", "R1", "R1")
		f.Op("MOVD", "twoPairs_stride(R10)", "R9")
		f.Op("ADD", "R9<<3", "R1", "R2")
		spread := func(field string) string {
			f.Op("MOVD", "twoPairs_"+field+"(R10)", "R9")
			return f.fresh(s4, "VDUP", "R9")
		}
		weights, p, negInv := []string{spread("weights"), spread("weights+8"), spread("weights+16")}, spread("p"), spread("negInv")
		y0, y1, first, last := f.Vector(), f.Vector(), f.Vector(), f.Vector()
		widening := func(instruction, x, y string) {
			f.lanewise(s2, instruction, x, y, d2(first))
			f.lanewise(s4, instruction+"2", x, y, d2(last))
		}
		f.repeat("R4", "$4", func() {
			f.Op("VLD1.P", "16(R1)", list(s4(y0)))
			f.Op("VLD1.P", "16(R2)", list(s4(y1)))
			c := f.fresh(s4, "VURSHR", "$31", f.fresh(s4, "VADD", y0, y1))
			widening("VUMULL", weights[0], y0)
			widening("VUMLAL", weights[1], y1)
			widening("VUMLAL", weights[2], c)
			widening("VUMLAL", p, f.fresh(s4, "VMUL", negInv, f.fresh(s4, "VUZP1", last, first)))
			sum := f.fresh(s4, "VUZP2", last, first)
			f.lanewise(s4, "VUMIN", f.fresh(s4, "VSUB", p, sum), sum, sum)
			f.storeVectors(0, "R0", f.fresh(d2, "VUXTL", s2(sum)), f.fresh(d2, "VUXTL2", s4(sum)))
			f.advance("$32", "R0")
		})
	})
}
