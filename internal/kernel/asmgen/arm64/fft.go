package arm64

import (
	"math/bits"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() {
	register("internal/kernel/fft/asm_neon", func(f *file) {
		complexes{f, "Single", s4, 4}.kernels()
		complexes{f, "Double", d2, 8}.kernels()
	})
}

// complexes writes the twins of fft/kernels_go.go for one precision.
type complexes struct {
	*file
	name    string // the end of the names of the functions
	arrange func(string) string
	bytes   int // in a number
}

// cell is a vector of real parts and one of imaginary parts.
type cell struct{ re, im string }

const cellBytes = 2 * vectorBytes

func (f complexes) lanes() int                         { return vectorBytes / f.bytes }
func (f complexes) single() bool                       { return f.bytes == 4 }
func (f complexes) op(name string, operands ...string) { f.lanewise(f.arrange, name, operands...) }

func (f complexes) kernels() {
	function := func(name, params string, body func()) {
		f.Function(asm.Func{Name: name + f.name, Params: params, Vectors: neon}, body)
	}
	const level = "s []uint64, w *twiddles, node"
	for i, direction := range []string{"forward", "inverse"} {
		inverse := i == 1
		function(direction+"Once", level+", block int", func() { f.levels(1, inverse) })
		function(direction+"Twice", level+", block int", func() { f.levels(2, inverse) })
		function(direction+"Pairs", level+" int", func() { f.pairs(inverse) })
	}
	function("mul", "z, a, b []uint64", func() { f.pointwise("a", "b") })
	function("mulAdd", "z, a, b, c, d []uint64", func() { f.pointwise("a", "b", "c", "d") })
	function("toFloats", "z, x []uint64, m *modulus", f.toFloats)
	function("toResidues", "z, x []uint64, m *modulus", f.toResidues)
}

func (f complexes) loadCell(offset int, base string) cell {
	c := cell{f.Vector(), f.Vector()}
	f.loadVectors(offset, base, c.re, c.im)
	return c
}

// multiply sets z to x y, or adds that if first is VFMLA and not VFMUL. z is neither factor.
func (f complexes) multiply(first string, z, x, y cell, conjugateY bool) {
	toReal, toImaginary := "VFMLS", "VFMLA"
	if conjugateY {
		toReal, toImaginary = toImaginary, toReal
	}
	f.op(first, y.re, x.re, z.re)
	f.op(first, y.re, x.im, z.im)
	f.op(toReal, y.im, x.im, z.re)
	f.op(toImaginary, y.im, x.re, z.im)
}

// butterfly takes (a, b) to (a + w b, a - w b), or in the inverse to (a + b, (a - b) / w).
func (f complexes) butterfly(a, b, w cell, inverse bool) {
	t := cell{f.Vector(), f.Vector()}
	addAndSubtract := func(x, difference cell) {
		f.op("VFSUB", x.re, a.re, difference.re)
		f.op("VFSUB", x.im, a.im, difference.im)
		f.op("VFADD", x.re, a.re, a.re)
		f.op("VFADD", x.im, a.im, a.im)
	}
	if inverse {
		addAndSubtract(b, t)
		f.multiply("VFMUL", b, t, w, true)
	} else {
		f.multiply("VFMUL", t, b, w, false)
		addAndSubtract(t, b)
	}
	f.Free(t.re, t.im)
}

// twiddlePointers returns pointers to the cosine and the sine of the first descendant of the
// node, on each of so many levels.
func (f complexes) twiddlePointers(g *general, levels int) (pointers []cell) {
	table, node, suffix := g.take(), g.take(), ""
	if f.single() {
		suffix = f.name
	}
	f.load("w", table, "node", node)
	for level := range levels {
		pointer := func(name string) string {
			register := g.take()
			f.Op("MOVD", "twiddles_"+name+suffix+"("+table+")", register)
			f.advance(shifted(node, bits.TrailingZeros(uint(f.bytes))+level), register)
			return register
		}
		pointers = append(pointers, cell{pointer("cos"), pointer("sin")})
	}
	return pointers
}

// nextTwiddles loads so many, each into its share of the lanes, and steps the pointers.
func (f complexes) nextTwiddles(pointers cell, count int) cell {
	part := func(pointer string) string {
		v, source := f.Vector(), at(count*f.bytes, pointer)
		switch count {
		case 1:
			f.Op("VLD1R.P", source, list(f.arrange(v)))
		case f.lanes():
			f.Op("FMOVQ.P", source, float(v))
		default:
			f.Op("FMOVD.P", source, float(v))
			f.op("VZIP1", v, v, v)
		}
		return v
	}
	return cell{part(pointers.re), part(pointers.im)}
}

// levels takes one or two. It cuts each block in two or four parts.
func (f complexes) levels(count int, inverse bool) {
	g := allGeneral()
	twiddles := f.twiddlePointers(&g, count)
	f.eachBlock(&g, "s", "block", 1<<count, func(parts []string, eachStep func(bytes int, body func())) {
		type step struct {
			a, b int
			w    cell
		}
		outer := f.nextTwiddles(twiddles[0], 1)
		steps := []step{{0, 1, outer}}
		if count == 2 {
			steps = []step{{0, 2, outer}, {1, 3, outer}, {0, 1, f.nextTwiddles(twiddles[1], 1)}, {2, 3, f.nextTwiddles(twiddles[1], 1)}}
		}
		if inverse {
			slices.Reverse(steps)
		}
		// A part has at least two cells, which hide each other's latency.
		eachStep(2*cellBytes, func() {
			var cells [2][]cell
			for _, part := range parts {
				cells[0], cells[1] = append(cells[0], f.loadCell(0, part)), append(cells[1], f.loadCell(cellBytes, part))
			}
			for _, s := range steps {
				for _, c := range cells {
					f.butterfly(c[s.a], c[s.b], s.w, inverse)
				}
			}
			for i, part := range parts {
				f.storeVectors(0, part, cells[0][i].re, cells[0][i].im, cells[1][i].re, cells[1][i].im)
			}
		})
	})
}

// pairs takes four pairs of cells at a time, since each is one long chain of dependencies.
// Between levels the cells of a pair exchange lanes, so that the partners in the next
// butterfly again have the same lane.
func (f complexes) pairs(inverse bool) {
	const atOnce = 4 // a plan has at least fft.MinLen / 2 points
	g := allGeneral()
	levels := []int{0, 1, 2}[:bits.Len(uint(f.lanes()))]
	twiddles, s, words := f.twiddlePointers(&g, len(levels)), g.take(), g.take()
	if inverse {
		slices.Reverse(levels)
	}
	exchange := func(a, b *cell, level int) {
		if arrange := []func(string) string{nil, d2, s4}[level]; arrange != nil {
			f.exchange(arrange, &a.re, &b.re)
			f.exchange(arrange, &a.im, &b.im)
		}
	}
	f.load("s_base", s, "s_len", words)
	f.repeat(words, imm(2*atOnce*cellBytes/8), func() {
		var cells []cell
		for i := range 2 * atOnce {
			cells = append(cells, f.loadCell(i*cellBytes, s))
		}
		for _, level := range levels {
			for two := range slices.Chunk(cells, 2) {
				w := f.nextTwiddles(twiddles[level], 1<<level)
				if !inverse {
					exchange(&two[0], &two[1], level)
				}
				f.butterfly(two[0], two[1], w, inverse)
				if inverse {
					exchange(&two[0], &two[1], level)
				}
				f.Free(w.re, w.im)
			}
		}
		for i, c := range cells {
			f.storeVectors(i*cellBytes, s, c.re, c.im)
		}
		f.advance(imm(len(cells)*cellBytes), s)
	})
}

// pointwise sets z to the sum of the products of the operands, taken two by two.
func (f complexes) pointwise(operands ...string) {
	g := allGeneral()
	f.alongVectors(&g, cellBytes/8, append([]string{"z"}, operands...), func(pointers []string) {
		sum, first := cell{f.Vector(), f.Vector()}, "VFMUL"
		for two := range slices.Chunk(pointers[1:], 2) {
			f.multiply(first, sum, f.loadCell(0, two[0]), f.loadCell(0, two[1]), false)
			first = "VFMLA"
		}
		f.storeVectors(0, pointers[0], sum.re, sum.im)
	})
}

// The conversions have z in R0, x in R1, a count in R2 and the fft.modulus in R3.

func (f complexes) integerConstant(name string) string {
	return f.broadcast(f.arrange, "modulus_"+name+"(R3)", "R4")
}

func (f complexes) floatConstant(name string) string {
	if !f.single() {
		return f.integerConstant(name)
	}
	v := f.Vector()
	f.Op("FMOVD", "modulus_"+name+"(R3)", float(v))
	f.Op("FCVTDS", float(v), float(v))
	f.op("VDUP", lane(v, "S", 0), v)
	return v
}

func (f complexes) toFloats() {
	f.load("z_base", "R0", "x_base", "R1", "x_len", "R2", "m", "R3")
	p, half := f.integerConstant("p"), f.integerConstant("half")
	f.repeat("R2", imm(f.lanes()), func() {
		var v string
		if f.single() {
			v = f.loadSingles(0, "R1")
		} else {
			v = f.loadVector(0, "R1")
		}
		excess := f.fresh(f.arrange, "VCMHI", half, v)
		f.lanewise(b16, "VAND", p, excess, excess)
		f.op("VSUB", excess, v, v)
		f.op("VSCVTF", v, v)
		f.storeVectors(0, "R0", v)
		f.advance(imm(8*f.lanes()), "R1")
		f.advance(imm(cellBytes), "R0")
	})
}

// toResidues rounds, takes off the multiple of p that is nearest or all but, and adds p if that was too much.
func (f complexes) toResidues() {
	f.load("z_base", "R0", "x_base", "R1", "z_len", "R2", "m", "R3")
	p, reciprocal, scale := f.floatConstant("float"), f.floatConstant("reciprocal"), f.floatConstant("scale")
	integerP, zero := f.integerConstant("p"), f.Vector()
	f.clear(zero)
	f.repeat("R2", imm(f.lanes()), func() {
		v := f.loadVector(0, "R1")
		f.op("VFMUL", scale, v, v)
		f.op("VFRINTN", v, v)
		quotient := f.fresh(f.arrange, "VFMUL", reciprocal, v)
		f.op("VFRINTN", quotient, quotient)
		f.op("VFMLS", p, quotient, v)
		f.op("VFCVTNS", v, v)
		f.addIfNegative(f.arrange, v, integerP)
		if f.single() {
			f.storeSingles(0, "R0", v, zero)
		} else {
			f.storeVectors(0, "R0", v)
		}
		f.advance(imm(cellBytes), "R1")
		f.advance(imm(8*f.lanes()), "R0")
	})
}
