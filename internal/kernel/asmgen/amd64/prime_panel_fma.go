package amd64

import (
	"math"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_panel", panelKernels) }

// The kernels of prime/panel_asm.go, which has their method, and of the files that it names.
// Each takes from 1 to panelVectors vectors of 4 numbers, and a plane has room for the most.
const (
	panelVectors   = 4
	panelPlaneSize = 32 * panelVectors
)

// panel writes a kernel for so many vectors.
type panel struct {
	*file
	vectors int
}

func panelKernels(f *file) {
	kernel := func(name, parameters string, maxVectors int, body func(panel)) {
		f.Function(asm.Func{Name: name, Params: parameters + ", vectors int", Vectors: ymm}, func() {
			f.load("vectors", "AX")
			f.dispatch("AX", 1, maxVectors, func(vectors int) { body(panel{f, vectors}) })
		})
	}
	kernel("sumRowsFMA", "job *rowSums, z, first, x *uint64", panelVectors, panel.sumRows)
	kernel("cutLimbsFMA", "planes, x []uint64, cuts []limbCut, width int", panelVectors, panel.cutLimbs)
	kernel("joinResiduesFMA", "z, s, planes []uint64, stride int, t *joiner", panelVectors, panel.joinResidues)
	kernel("extendFMA", "z, first, c, table *uint64, terms int, lanes *chainLanes, anchor float64, fraction *float64", chainVectors, panel.extend)
	f.Function(asm.Func{Name: "scaledProductsFMA", Params: "z, a, b, d *uint64, lanes []chainLanes", Vectors: ymm}, panel{f, 1}.scaledProducts)
}

// fresh runs an instruction into a new register for each vector.
func (p panel) fresh(name string, operands ...string) (vectors []string) {
	for range p.vectors {
		vectors = append(vectors, p.Fresh(name, operands...))
	}
	return vectors
}

func (p panel) zeros() (vectors []string) {
	for range p.vectors {
		vectors = append(vectors, p.Vector())
	}
	p.clearAVX(vectors...)
	return vectors
}

// word spreads a word of memory over a new register.
func (p panel) word(address string) string { return p.Fresh("VBROADCASTSD", address) }

func (p panel) double(name string, value float64) string {
	return p.word(p.Constant(name, math.Float64bits(value)))
}

// addTerms adds to the sums the products of the -CX > 0 doubles before R9 with the planes
// from AX on, which are step bytes apart. Each term waits for the one before, so a narrow
// panel takes every other term into a second set of sums.
func (p panel) addTerms(high, low []string, anchor, step string) {
	term := func(high, low []string) {
		factor := p.word("(R9)(CX*8)")
		for i := range p.vectors {
			rest := p.Fresh("VMOVAPD", high[i])
			p.Op("VFMADD231PD", at(32*i, "AX"), factor, high[i])
			p.Op("VSUBPD", high[i], rest, rest)
			p.Op("VFMADD231PD", at(32*i, "AX"), factor, rest)
			p.Op("VADDPD", rest, low[i], low[i])
			p.Free(rest)
		}
		p.Free(factor)
		p.advance(step, "AX")
		p.Op("INCQ", "CX")
	}
	loop := p.NewLabel("term")
	if 2*p.vectors > panelVectors {
		p.Place(loop)
		term(high, low)
		p.Op("JNE", loop)
		return
	}
	p.Scope(func() {
		otherHigh, otherLow, done := p.fresh("VMOVAPD", anchor), p.zeros(), p.NewLabel("added")
		p.Place(loop)
		term(high, low)
		p.Op("JEQ", done)
		term(otherHigh, otherLow)
		p.Op("JNE", loop)
		p.Place(done)
		for i := range p.vectors {
			p.Op("VSUBPD", anchor, otherHigh[i], otherHigh[i])
			p.Op("VADDPD", otherHigh[i], high[i], high[i])
			p.Op("VADDPD", otherLow[i], low[i], low[i])
		}
	})
}

// reduceSum leaves in high the whole sum, less the nearest multiple of q, which may be in memory.
func (p panel) reduceSum(high, low, anchor, rounder, q, reciprocal string) {
	p.Op("VSUBPD", anchor, high, high)
	quotient := p.Fresh("VADDPD", low, high)
	p.Op("VFMADD132PD", reciprocal, rounder, quotient)
	p.Op("VSUBPD", rounder, quotient, quotient)
	p.Op("VFNMADD231PD", q, quotient, high)
	p.Op("VADDPD", low, high, high)
	p.Free(quotient)
}

// sumRows has the job at R8 and the modulus of the row at BX.
func (p panel) sumRows() {
	p.load("job", "R8", "z", "DI", "first", "R10", "x", "SI")
	field := func(name string) string { return "rowSums_" + name + "(R8)" }
	modulus := func(name string) string { return p.word("rowModulus_" + name + "(BX)") }
	for _, pair := range [][2]string{{"c", "R9"}, {"moduli", "BX"}, {"rows", "R11"}, {"termStep", "R12"}, {"terms", "R13"}} {
		p.Op("MOVQ", field(pair[0]), pair[1])
	}
	p.Op("LEAQ", "(R9)(R13*8)", "R9")
	p.Op("NEGQ", "R13")
	anchor, flip, rounder := p.word(field("anchor")), p.word(field("flip")), p.double("rounder", 3<<51)
	p.countDown("R11", func() {
		high, start := p.fresh("VMOVAPD", anchor), modulus("start")
		var low []string
		for i := range p.vectors {
			low = append(low, p.Fresh("VADDPD", at(32*i, "R10"), start))
		}
		p.Free(start)
		p.Op("MOVQ", "SI", "AX")
		p.Op("MOVQ", "R13", "CX")
		p.addTerms(high, low, anchor, "R12")

		q, reciprocal, bias := modulus("q"), modulus("reciprocal"), modulus("bias")
		for i, sum := range high {
			p.reduceSum(sum, low[i], anchor, rounder, q, reciprocal)
			p.Op("VADDPD", bias, sum, sum)
			p.Op("VXORPD", flip, sum, sum)
			p.Op("VMOVUPD", sum, at(32*i, "DI"))
		}
		for _, pair := range [][2]string{{"z", "DI"}, {"first", "R10"}, {"x", "SI"}, {"c", "R9"}, {"modulus", "BX"}} {
			p.advance(field(pair[0]+"Step"), pair[1])
		}
	})
}

// elementSize prepares for fourElements, from the words in an element.
func (p panel) elementSize(width string) {
	p.Op("MOVQ", width, "BX")
	p.Op("SHLQ", "$3", "BX")
	p.Op("LEAQ", "(BX)(BX*2)", "R13")
}

// fourElements are the addresses of a word in four elements, from AX on.
var fourElements = [4]string{"(AX)", "(AX)(BX*1)", "(AX)(BX*2)", "(AX)(R13*1)"}

// toNextElements moves AX on from vector i, unless that is the last.
func (p panel) toNextElements(i int) {
	if i+1 < p.vectors {
		p.Op("LEAQ", "(AX)(BX*4)", "AX")
	}
}

func (p panel) cutLimbs() {
	p.load("planes_base", "DI", "x_base", "SI", "cuts_base", "R9", "cuts_len", "CX")
	p.elementSize(p.Arg("width"))
	exponent := p.double("twoTo52", 1<<52)
	p.countDown("CX", func() {
		shift, mask, bias := p.word("limbCut_shift(R9)"), p.word("limbCut_mask(R9)"), p.word("limbCut_bias(R9)")
		p.Op("MOVQ", "limbCut_offset(R9)", "AX")
		p.advance("SI", "AX")
		for i := range p.vectors {
			limb, upper := p.Vector(), p.Vector()
			for j, pair := range []string{lowerHalf(limb), lowerHalf(upper)} {
				p.Op("VMOVQ", fourElements[2*j], pair)
				p.Op("VMOVHPS", fourElements[2*j+1], pair, pair)
			}
			p.Op("VINSERTI128", "$1", lowerHalf(upper), limb, limb)
			p.Op("VPSRLVQ", shift, limb, limb)
			p.Op("VPAND", mask, limb, limb)
			p.Op("VPOR", exponent, limb, limb)
			p.Op("VSUBPD", bias, limb, limb)
			p.Op("VMOVUPD", limb, at(32*i, "DI"))
			p.Free(limb, upper)
			p.toNextElements(i)
		}
		p.advance("$limbCut__size", "R9")
		p.advance(imm(panelPlaneSize), "DI")
	})
}

func joinerField(name string) string  { return "joiner_" + name + "(R8)" }
func joinerLength(name string) string { return "(joiner_" + name + "+8)(R8)" }

// joinResidues has the joiner at R8. The planes, from R10 on, are the y_j, then Q, then c, and
// then, from R14 on, the high and the low part of each column.
func (p panel) joinResidues() {
	p.load("t", "R8", "planes_base", "R10")
	p.Scope(p.centreResidues)
	p.Scope(p.sumColumns)
	p.Scope(func() { p.carryColumns(p.lastQuotients()) })
	p.storeElements()
}

func (p panel) centreResidues() {
	p.load("s_base", "SI", "stride", "R12")
	p.Op("MOVQ", joinerField("residues"), "R9")
	p.Op("MOVQ", joinerLength("residues"), "CX")
	p.Op("MOVQ", "R10", "R14")
	flip, multiples := p.word(joinerField("flip")), [][]string{p.zeros(), p.zeros()}
	p.countDown("CX", func() {
		bias := p.word("joinedResidue_bias(R9)")
		factors := []string{p.word("joinedResidue_share(R9)"), p.word("joinedResidue_reciprocal(R9)")}
		for i := range p.vectors {
			y := p.Fresh("VXORPD", at(32*i, "SI"), flip)
			p.Op("VSUBPD", bias, y, y)
			p.Op("VMOVUPD", y, at(32*i, "R14"))
			for j, factor := range factors {
				p.Op("VFMADD231PD", factor, y, multiples[j][i])
			}
			p.Free(y)
		}
		p.Op("LEAQ", "(SI)(R12*8)", "SI")
		p.advance("$joinedResidue__size", "R9")
		p.advance(imm(panelPlaneSize), "R14")
	})
	for j, plane := range multiples {
		for i, v := range plane {
			p.Op("VROUNDPD", "$0", v, v)
			p.Op("VMOVUPD", v, at(j*panelPlaneSize+32*i, "R14"))
		}
	}
	p.advance(imm(2*panelPlaneSize), "R14")
}

// sumColumns leaves DI at the end of the columns.
func (p panel) sumColumns() {
	p.Op("MOVQ", joinerField("weights"), "R9")
	p.Op("MOVQ", joinerLength("limbs"), "R11")
	p.Op("MOVQ", joinerLength("residues"), "R13")
	p.Op("MOVQ", "R14", "DI")
	anchor, rounder := p.word(joinerField("anchor")), p.double("rounder", 3<<51)
	p.countDown("R11", func() {
		high, low, weight := p.fresh("VMOVAPD", anchor), p.fresh("VMOVAPD", rounder), p.word("(R9)")
		for i, sum := range low {
			p.Op("VFMADD231PD", at(32*i-panelPlaneSize, "R14"), weight, sum)
		}
		p.Op("LEAQ", "16(R9)(R13*8)", "R9")
		p.Op("MOVQ", "R10", "AX")
		p.Op("MOVQ", "R13", "CX")
		p.Op("NOTQ", "CX")
		p.addTerms(high, low, anchor, imm(panelPlaneSize))
		for i := range p.vectors {
			p.Op("VMOVUPD", high[i], at(32*i, "DI"))
			p.Op("VMOVUPD", low[i], at(panelPlaneSize+32*i, "DI"))
		}
		p.advance(imm(2*panelPlaneSize), "DI")
	})
}

// lastQuotients estimates from the two columns before DI how many p are left.
func (p panel) lastQuotients() (quotients []string) {
	for i := range p.vectors {
		quotients = append(quotients, p.Fresh("VMOVUPD", at(32*i-2*panelPlaneSize, "DI")))
	}
	p.Scope(func() {
		anchor, rounder := p.word(joinerField("anchor")), p.double("rounder", 3<<51)
		inverseBase, reciprocal, slack := p.word(joinerField("inverseBase")), p.word(joinerField("reciprocal")), p.word(joinerField("slack"))
		for i, top := range quotients {
			p.Op("VSUBPD", anchor, top, top)
			part := p.Fresh("VSUBPD", at(32*i-4*panelPlaneSize, "DI"), anchor)
			p.Op("VFNMADD231PD", inverseBase, part, top)
			p.Op("VSUBPD", at(32*i-panelPlaneSize, "DI"), rounder, part)
			p.Op("VSUBPD", part, top, top)
			p.Op("VFMADD213PD", slack, reciprocal, top)
			p.Op("VROUNDPD", "$1", top, top)
			p.Free(part)
		}
	})
	return quotients
}

// carryColumns takes those multiples of p off the columns, and packs their bits into planes of
// words. These take the place of the y_j; the first is for the zeros below the lowest word.
func (p panel) carryColumns(quotients []string) {
	again, next, done := p.NewLabel("again"), p.NewLabel("next"), p.NewLabel("done")
	p.Place(again)
	carries, words := p.zeros(), p.zeros()
	p.Op("MOVQ", joinerField("limbs"), "R9")
	p.Op("MOVQ", joinerLength("limbs"), "CX")
	p.Op("MOVQ", "R14", "SI")
	p.Op("MOVQ", "R10", "DI")
	p.countDown("CX", func() {
		limb, place := p.word("joinedLimb_prime(R9)"), p.word("joinedLimb_place(R9)")
		for i, carry := range carries {
			sum := p.Fresh("VMOVUPD", at(panelPlaneSize+32*i, "SI"))
			p.Op("VFNMADD231PD", limb, quotients[i], sum)
			p.Op("VPADDQ", carry, sum, sum)
			p.Op("VMOVUPD", at(32*i, "SI"), carry)
			p.Op("VPSLLVQ", joinerField("highShift"), carry, carry)
			p.Op("VPSUBQ", joinerField("excess"), carry, carry)
			part := p.Fresh("VPSRLVQ", joinerField("limbBits"), sum)
			p.Op("VPADDQ", part, carry, carry)
			p.Op("VPAND", joinerField("mask"), sum, sum)
			p.Op("VMOVUPD", sum, at(panelPlaneSize+32*i, "DI"))
			p.Op("VPSLLVQ", place, sum, sum)
			p.Op("VPOR", sum, words[i], words[i])
			p.Free(sum, part)
		}
		p.Free(limb, place)
		p.Op("CMPQ", "joinedLimb_room(R9)", "$0")
		p.Op("JLT", next)
		p.Scope(func() {
			room := p.word("joinedLimb_room(R9)")
			for i, word := range words {
				p.Op("VMOVUPD", word, at(32*i, "DI"))
				p.Op("VMOVUPD", at(panelPlaneSize+32*i, "DI"), word)
				p.Op("VPSRLVQ", room, word, word)
			}
			p.advance(imm(panelPlaneSize), "DI")
		})
		p.Place(next)
		p.advance("$joinedLimb__size", "R9")
		p.advance(imm(2*panelPlaneSize), "SI")
	})
	signs := p.Fresh("VMOVAPD", carries[0])
	for i, word := range words {
		p.Op("VMOVUPD", word, at(32*i, "DI"))
		if i > 0 {
			p.Op("VPOR", carries[i], signs, signs)
		}
	}
	p.Op("VTESTPD", signs, signs)
	p.Op("JEQ", done)
	one := p.double("one", 1)
	for i, carry := range carries {
		p.Op("VANDPD", one, carry, carry)
		p.Op("VSUBPD", carry, quotients[i], quotients[i])
	}
	p.Op("JMP", again)
	p.Place(done)
}

// storeElements writes two words of each element at a time. The last two may overlap those before.
func (p panel) storeElements() {
	p.elementSize(joinerField("width"))
	p.load("z_base", "DI")
	p.Op("LEAQ", "-16(BX)", "R12")
	p.Op("XORL", "CX", "CX")
	p.overlapping("CX", 16, "R12", func() {
		p.Op("IMUL3Q", imm(panelPlaneSize/8), "CX", "SI")
		p.advance("R10", "SI")
		p.Op("LEAQ", "(DI)(CX*1)", "AX")
		for i := range p.vectors {
			first := p.Fresh("VMOVUPD", at(panelPlaneSize+32*i, "SI"))
			for j, unpack := range []string{"VPUNPCKLQDQ", "VPUNPCKHQDQ"} {
				pairs := p.Fresh(unpack, at(2*panelPlaneSize+32*i, "SI"), first)
				p.Op("VMOVDQU", lowerHalf(pairs), fourElements[j])
				p.Op("VEXTRACTI128", "$1", pairs, fourElements[j+2])
				p.Free(pairs)
			}
			p.Free(first)
			p.toNextElements(i)
		}
	})
}
