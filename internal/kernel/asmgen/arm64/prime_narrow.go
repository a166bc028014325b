package arm64

import "example.com/ffroots/internal/kernel/asmgen/asm"

func init() {
	register("internal/field/prime/asm_narrow", func(f *file) {
		f.Function(asm.Func{Name: "narrowProductInVectors", Params: "job *narrowProduct", Vectors: neon}, f.narrowProduct)
	})
}

const (
	// narrowColumns is the width of a strip: four vectors of 32-bit sums.
	narrowColumns = 16
	// narrowRows is the most rows whose sums are in registers at once.
	narrowRows = 4
)

// narrowProduct does a prime.narrowProduct, a strip of columns at a time. The factors and
// the strip are copied to entries of 16 bits. If the number of terms is odd, a row of factors
// ends with a zero, and the row of the strip that it meets may hold anything.
func (f *file) narrowProduct() {
	g := allGeneral()
	job, column, last, t := g.take(), g.take(), g.take(), g.take()
	source, target, rows, count, pairs := g.take(), g.take(), g.take(), g.take(), g.take()
	field := func(name string) string { return "narrowProduct_" + name + "(" + job + ")" }
	fetch := func(name, register string) { f.Op("MOVD", field(name), register) }
	f.load("job", job)
	fetch("pairs", pairs)

	fetch("c", source)
	fetch("factors", target)
	fetch("rows", rows)
	f.countDown(rows, func() {
		fetch("terms", count)
		f.Op("AND", "$1", count, last)
		f.countDown(count, func() {
			f.Op("MOVD.P", at(8, source), t)
			f.Op("MOVH.P", t, at(2, target))
		})
		f.unless(func() { f.Op("MOVH.P", "ZR", at(2, target)) }, "CBZ", last)
	})

	scalars := f.vectors(narrowRows) // a lane of 16 bits must be in one of the first registers
	p, barrett, zero := f.broadcast(s4, field("p"), t), f.broadcast(s4, field("barrett"), t), f.Vector()
	f.clear(zero)
	fetch("columns", last)
	f.Op("SUB", imm(narrowColumns), last)
	f.overlapping(column, narrowColumns, last, func() {
		fetch("x", source)
		fetch("strip", target)
		fetch("stride", t)
		fetch("terms", count)
		f.advance(shifted(column, 3), source)
		f.countDown(count, func() {
			for i := range 2 {
				entries := f.loadHalves(64*i, source)
				f.storeVectors(i*vectorBytes, target, entries)
				f.Free(entries)
			}
			f.advance(shifted(t, 3), source)
			f.advance(imm(2*vectorBytes), target)
		})

		factors := g.takeMany(narrowRows)
		fetch("factors", factors[narrowRows-1])
		fetch("z", target)
		fetch("rows", rows)
		f.advance(shifted(column, 3), target)
		f.repeat(rows, imm(narrowRows), func() {
			f.Op("MOVD", factors[narrowRows-1], factors[0]) // where the last row ended
			for i := 1; i < narrowRows; i++ {
				f.Op("ADD", shifted(pairs, 2), factors[i-1], factors[i])
			}
			fetch("strip", source)
			f.Op("MOVD", pairs, count)
			f.Op("MOVD", imm(narrowRows), t)
			f.atMost(t, rows)
			f.dispatch(t, 1, narrowRows, func(n int) {
				sums := f.narrowSums(factors[:n], scalars, source, count)
				fetch("pitch", t)
				for i, sum := range sums {
					f.reduceSingles(sum, p, barrett)
					f.storeSingles(i%4*32, target, sum, zero)
					if i%4 == 3 {
						f.advance(shifted(t, 3), target)
					}
				}
			})
		})
	})
}

// narrowSums multiplies rows of factors by the strip, a pair of terms at a time. It returns four
// vectors for each row, and leaves the pointers at the ends of theirs.
func (f *file) narrowSums(factors, scalars []string, strip, pairs string) []string {
	sums := f.vectors(4 * len(factors))
	f.clear(sums...)
	f.countDown(pairs, func() {
		x := f.vectors(4)
		f.loadVectors(0, strip, x...)
		f.advance(imm(len(x)*vectorBytes), strip)
		for row, pointer := range factors {
			f.Op("FMOVS.P", at(4, pointer), float(scalars[row]))
		}
		for term := range 2 {
			for i, sum := range sums {
				h := half(i % 2)
				f.Op(h.name("VUMLAL"), lane(scalars[i/4], "H", term), h.halves(x[2*term+i%4/2]), s4(sum))
			}
		}
		f.Free(x...)
	})
	return sums
}

// reduceSingles reduces the lanes of v. Barrett's quotients, by floor(2^32 / p), are short by at most 1.
func (f *file) reduceSingles(v, p, barrett string) {
	quotient := f.highProducts(v, barrett)
	f.lanewise(s4, "VMLS", p, quotient, v)
	f.Free(quotient)
	f.belowInSingles(v, p)
}
