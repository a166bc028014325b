package arm64

import (
	"math/bits"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_panel", panelKernels) }

// The kernels of prime/panel_asm.go, which has their method, and of the files that it names. What
// those call a vector is four numbers, and so two registers. A plane has room for panelVectors.
const (
	panelVectors = 4
	planeBytes   = 2 * vectorBytes * panelVectors
)

// panel writes a kernel for so many registers. A copy of it is a scope for general registers.
type panel struct {
	*file
	general
	size int
	t    string // a temporary
}

func panelKernels(f *file) {
	kernel := func(name, parameters string, body func(panel)) {
		f.Function(asm.Func{Name: name, Params: parameters + ", vectors int", Vectors: neon}, func() {
			f.load("vectors", "R0")
			f.dispatch("R0", 1, panelVectors, func(vectors int) { body(panel{f, allGeneral()[1:], 2 * vectors, "R0"}) })
		})
	}
	kernel("sumRowsFMA", "job *rowSums, z, first, x *uint64", panel.sumRows)
	kernel("cutLimbsFMA", "planes, x []uint64, cuts []limbCut, width int", panel.cutLimbs)
	kernel("joinResiduesFMA", "z, s, planes []uint64, stride int, t *joiner", panel.joinResidues)
}

func (p panel) op(name string, operands ...batch) { p.forBatch(d2, name, operands...) }

// fetch returns a new general register with a word of memory.
func (p *panel) fetch(address string) string {
	register := p.take()
	p.Op("MOVD", address, register)
	return register
}

// word returns a field of the struct at the pointer, in both lanes of a new register.
func (p panel) word(field, pointer string) batch {
	v := p.Vector()
	p.Op("ADD", "$"+field, pointer, p.t)
	p.Op("VLD1R", at(0, p.t), list(d2(v)))
	return batch{v}
}

// rightShift is word for a distance, which VUSHL takes with a minus sign.
func (p panel) rightShift(field, pointer string) batch {
	p.Op("MOVD", field+"("+pointer+")", p.t)
	p.Op("NEG", p.t, p.t)
	return batch{p.fresh(d2, "VDUP", p.t)}
}

func (p panel) double(x float64) batch { return batch{p.broadcastDouble(x, p.t)} }

func (p panel) copies(v batch) batch { return p.freshBatch(b16, "VMOV", slices.Repeat(v, p.size)) }

func (p panel) zeros() batch {
	z := p.vectors(p.size)
	p.clear(z...)
	return z
}

func (p panel) plane(offset int, pointer string) batch {
	x := p.vectors(p.size)
	p.loadVectors(offset, pointer, x...)
	return x
}

// inParts runs body on up to four registers of the panel at a time, and gives it the first.
func (p panel) inParts(body func(part panel, first int)) {
	for first := 0; first < p.size; first += 4 {
		part := p
		part.size = min(4, p.size-first)
		p.Scope(func() { body(part, first) })
	}
}

// addTerms adds to the sums the products of doubles with planes, which are step bytes apart.
// It moves both pointers on, and counts the terms down.
func (p panel) addTerms(high, low batch, doubles, planes, step, terms string) {
	p.Scope(func() {
		p.countDown(terms, func() {
			scalar := p.Vector()
			p.Op("FMOVD.P", at(8, doubles), float(scalar))
			factor := batch{lane(scalar, "D", 0)}
			p.inParts(func(p panel, first int) {
				high, low := high[first:][:p.size], low[first:][:p.size]
				x, rest := p.plane(first*vectorBytes, planes), p.freshBatch(b16, "VMOV", high)
				p.op("VFMLA", factor, x, high)
				p.op("VFSUB", high, rest, rest)
				p.op("VFMLA", factor, x, rest)
				p.op("VFADD", rest, low, low)
			})
			p.advance(step, planes)
		})
	})
}

func (p panel) sumRows() {
	job, z, first, x := p.fetch(p.Arg("job")), p.fetch(p.Arg("z")), p.fetch(p.Arg("first")), p.fetch(p.Arg("x"))
	field := func(name string) string { return p.fetch("rowSums_" + name + "(" + job + ")") }
	c, modulus, rows, terms, termStep := field("c"), field("moduli"), field("rows"), field("terms"), field("termStep")
	pointers := []string{z, first, x, c, modulus}
	steps := []string{field("zStep"), field("firstStep"), field("xStep"), field("cStep"), field("modulusStep")}
	anchor, flip := p.word("rowSums_anchor", job), p.word("rowSums_flip", job)
	p.countDown(rows, func() {
		constant := func(name string) batch { return p.word("rowModulus_"+name, modulus) }
		high, low, start := p.copies(anchor), p.plane(0, first), constant("start")
		p.op("VFADD", start, low, low)
		p.addTerms(high, low, p.fetch(c), p.fetch(x), termStep, p.fetch(terms))

		q, reciprocal, bias := constant("q"), constant("reciprocal"), constant("bias")
		p.op("VFSUB", anchor, high, high)
		quotient := p.freshBatch(d2, "VFADD", low, high)
		p.op("VFMUL", reciprocal, quotient, quotient)
		p.op("VFRINTN", quotient, quotient)
		p.op("VFMLS", q, quotient, high)
		p.op("VFADD", low, high, high)
		p.op("VFADD", bias, high, high)
		p.forBatch(b16, "VEOR", flip, high, high)
		p.storeVectors(0, z, high...)
		for i, pointer := range pointers {
			p.advance(steps[i], pointer)
		}
	})
}

func (p panel) cutLimbs() {
	plane, x, cut, cuts := p.fetch(p.Arg("planes_base")), p.fetch(p.Arg("x_base")), p.fetch(p.Arg("cuts_base")), p.fetch(p.Arg("cuts_len"))
	elementBytes, exponent := p.fetch(p.Arg("width")), p.double(1<<52)
	p.Op("LSL", "$3", elementBytes)
	p.countDown(cuts, func() {
		word, limbs := p.fetch("limbCut_offset("+cut+")"), batch(p.vectors(p.size))
		p.advance(x, word)
		for _, v := range limbs {
			p.Op("FMOVD", at(0, word), float(v))
			p.advance(elementBytes, word)
			p.Op("VLD1", at(0, word), lane(v, "D", 1))
			p.advance(elementBytes, word)
		}
		p.op("VUSHL", p.rightShift("limbCut_shift", cut), limbs, limbs)
		p.forBatch(b16, "VAND", p.word("limbCut_mask", cut), limbs, limbs)
		p.forBatch(b16, "VORR", exponent, limbs, limbs)
		p.op("VFSUB", p.word("limbCut_bias", cut), limbs, limbs)
		p.storeVectors(0, plane, limbs...)
		p.advance("$limbCut__size", cut)
		p.advance(imm(planeBytes), plane)
	})
}

// joining is a panel with the pointers of joinResidues. The planes are the y_j, then Q, then c,
// and then, from columns to end, the high and the low part of each column.
type joining struct {
	panel
	joiner, planes, columns, end string
}

func (j joining) field(name string) string   { return "joiner_" + name + "(" + j.joiner + ")" }
func (j joining) length(name string) string  { return "(joiner_" + name + "+8)(" + j.joiner + ")" }
func (j joining) constant(name string) batch { return j.word("joiner_"+name, j.joiner) }

func (p panel) joinResidues() {
	j := joining{joiner: p.fetch(p.Arg("t")), planes: p.fetch(p.Arg("planes_base")), columns: p.take(), end: p.take()}
	j.panel = p
	p.Scope(j.centreResidues)
	p.Scope(j.sumColumns)
	p.inParts(func(part panel, first int) {
		j := j
		j.panel = part
		j.carryColumns(first*vectorBytes, j.lastQuotients(first*vectorBytes))
	})
	j.storeElements()
}

func (j joining) centreResidues() {
	s, stride := j.fetch(j.Arg("s_base")), j.fetch(j.Arg("stride"))
	residue, residues := j.fetch(j.field("residues")), j.fetch(j.length("residues"))
	j.Op("MOVD", j.planes, j.columns)
	flip, multiples := j.constant("flip"), []batch{j.zeros(), j.zeros()}
	j.countDown(residues, func() {
		y := j.plane(0, s)
		j.forBatch(b16, "VEOR", flip, y, y)
		j.op("VFSUB", j.word("joinedResidue_bias", residue), y, y)
		j.storeVectors(0, j.columns, y...)
		j.op("VFMLA", j.word("joinedResidue_share", residue), y, multiples[0])
		j.op("VFMLA", j.word("joinedResidue_reciprocal", residue), y, multiples[1])
		j.advance(shifted(stride, 3), s)
		j.advance("$joinedResidue__size", residue)
		j.advance(imm(planeBytes), j.columns)
	})
	for _, plane := range multiples {
		j.op("VFRINTN", plane, plane)
		j.storeVectors(0, j.columns, plane...)
		j.advance(imm(planeBytes), j.columns)
	}
}

func (j joining) sumColumns() {
	weight, limbs, terms := j.fetch(j.field("weights")), j.fetch(j.length("limbs")), j.fetch(j.length("residues"))
	j.advance("$1", terms)
	j.Op("MOVD", j.columns, j.end)
	anchor, rounder := j.constant("anchor"), j.double(3<<51)
	j.countDown(limbs, func() {
		high, low := j.copies(anchor), j.copies(rounder)
		j.Scope(func() { j.op("VFMLA", j.word("0", weight), j.plane(-planeBytes, j.columns), low) })
		j.advance("$8", weight)
		j.addTerms(high, low, weight, j.fetch(j.planes), imm(planeBytes), j.fetch(terms))
		j.storeVectors(0, j.end, high...)
		j.storeVectors(planeBytes, j.end, low...)
		j.advance(imm(2*planeBytes), j.end)
	})
}

// lastQuotients estimates from the two top columns how many p are left. The part of the panel
// starts at the offset.
func (j joining) lastQuotients(offset int) batch {
	quotients := j.copies(j.constant("slack"))
	j.Scope(func() {
		anchor := j.constant("anchor")
		top, low, below := j.plane(offset-2*planeBytes, j.end), j.plane(offset-planeBytes, j.end), j.plane(offset-4*planeBytes, j.end)
		j.op("VFSUB", anchor, top, top)
		j.op("VFSUB", anchor, below, below)
		j.op("VFMLA", j.constant("inverseBase"), below, top)
		j.op("VFSUB", j.double(3<<51), low, low)
		j.op("VFADD", low, top, top)
		j.op("VFMLA", j.constant("reciprocal"), top, quotients)
		j.op("VFRINTM", quotients, quotients)
	})
	return quotients
}

// carryColumns takes those multiples of p off the columns, and packs their bits into planes of
// words. These take the place of the y_j; the first is for the zeros below the lowest word.
func (j joining) carryColumns(offset int, quotients batch) {
	highShift, excess, mask := j.constant("highShift"), j.constant("excess"), j.constant("mask")
	limbBits, again := j.rightShift("joiner_limbBits", j.joiner), j.NewLabel("again")
	j.Place(again)
	carries, words := j.zeros(), j.zeros()
	limb, limbs, column, plane := j.fetch(j.field("limbs")), j.fetch(j.length("limbs")), j.fetch(j.columns), j.fetch(j.planes)
	j.countDown(limbs, func() {
		sum := j.plane(offset+planeBytes, column)
		j.op("VFMLS", j.word("joinedLimb_prime", limb), quotients, sum)
		j.op("VADD", carries, sum, sum)
		part := j.plane(offset, column)
		j.op("VUSHL", highShift, part, part)
		j.op("VSUB", excess, part, part)
		j.op("VUSHL", limbBits, sum, carries)
		j.op("VADD", part, carries, carries)
		j.forBatch(b16, "VAND", mask, sum, sum)
		j.op("VUSHL", j.word("joinedLimb_place", limb), sum, part)
		j.forBatch(b16, "VORR", part, words, words)
		j.Op("MOVD", "joinedLimb_room("+limb+")", j.t)
		j.unless(func() {
			j.storeVectors(offset, plane, words...)
			j.op("VUSHL", j.rightShift("joinedLimb_room", limb), sum, words)
			j.advance(imm(planeBytes), plane)
		}, "TBNZ", "$63", j.t)
		j.advance("$joinedLimb__size", limb)
		j.advance(imm(2*planeBytes), column)
		j.freeBatch(sum, part)
	})
	j.storeVectors(offset, plane, words...)

	// The last carry is -1 where the result is negative, and otherwise 0.
	signs := j.freshBatch(d2, "VSCVTF", carries)
	j.op("VFADD", signs, quotients, quotients)
	for _, carry := range carries[1:] {
		j.lanewise(b16, "VORR", carry, carries[0], carries[0])
	}
	j.Op("VXTN", d2(carries[0]), s2(carries[0]))
	j.Op("VMOV", lane(carries[0], "D", 0), j.t)
	j.Op("CBNZ", j.t, again)
}

// storeElements writes two words of each element at a time. The last two may overlap those before.
func (j joining) storeElements() {
	z, width := j.fetch(j.Arg("z_base")), j.fetch(j.field("width"))
	index, last, plane, word := j.take(), j.take(), j.take(), j.take()
	j.Op("SUB", "$2", width, last)
	j.overlapping(index, 2, last, func() {
		j.Op("ADD", shifted(index, bits.TrailingZeros(planeBytes)), j.planes, plane)
		j.Op("ADD", shifted(index, 3), z, word)
		first, second := j.plane(planeBytes, plane), j.plane(2*planeBytes, plane)
		for i := range first {
			j.exchange(d2, &first[i], &second[i])
			for _, v := range []string{first[i], second[i]} {
				j.storeVectors(0, word, v)
				j.advance(shifted(width, 3), word)
			}
		}
	})
}
