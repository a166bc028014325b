package arm64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() {
	register("internal/field/prime/asm_strips", func(f *file) {
		f.Function(asm.Func{Name: "addStripWide", Params: "t, x, y []uint64, negInv uint64"}, f.addStrip)
		f.Function(asm.Func{Name: "crossProductsWide", Params: "t, x []uint64"}, f.stripCrossProducts)
		f.Function(asm.Func{Name: "doubleAndAddSquaresWide", Params: "t, x []uint64"}, f.doubleAndAddSquares)
	})
}

// maxStrip is the most words in a strip.
const maxStrip = 8

// addStrip is the twin of prime.addStripGo. The window holds what the rows so far add to t,
// from the word that sum points to.
func (f *file) addStrip() {
	g := allGeneral()
	sum, y, rows, negInv := g.take(), g.take(), g.take(), g.take()
	word, c, t, top := g.take(), g.take(), g.take(), g.take()
	f.load("t_base", sum, "x_base", t, "x_len", c, "y_base", y, "y_len", rows, "negInv", negInv)
	f.dispatch(c, 1, maxStrip, func(size int) {
		g := g
		strip, window := g.takeMany(size), g.takeMany(size)
		f.loadWords(0, t, strip...)
		f.zero(window...)
		// The word of t starts the chain of the high halves. That writes each sum a register
		// lower, so the window slides with no moves.
		eachRow := func(findMultiplier func()) {
			f.countDown(rows, func() {
				f.Op("MOVD", at(0, sum), word)
				findMultiplier()
				f.combineHalves(additions(), window, window, "MUL", c, strip, t)
				f.Op("ADC", "ZR", "ZR", top)
				add := additions()
				f.Op(add.next(), window[0], word)
				f.combineHalves(add, window, append(slices.Clone(window[1:]), top), "UMULH", c, strip, t)
				f.Op("MOVD.P", word, at(8, sum))
			})
		}
		f.either(func() {
			eachRow(func() { f.Op("MOVD.P", at(8, y), c) })
		}, func() {
			eachRow(func() {
				f.Op("ADD", window[0], word, c)
				f.Op("MUL", negInv, c)
				f.Op("MOVD.P", c, at(8, y))
			})
		}, "CBNZ", negInv)

		f.loadWords(0, sum, strip...)
		f.combine(additions(), window, window, strip)
		f.storeWords(0, sum, window...)
		f.advance(imm(8*size), sum)
	})
	carry := f.NewLabel("carry")
	f.Place(carry)
	f.Op("MOVD", at(0, sum), word)
	f.Op("ADCS", "ZR", word)
	f.Op("MOVD.P", word, at(8, sum))
	f.Op("BCS", carry)
}

// stripCrossProducts is wide.crossProducts for a strip x of at least two words, into t.
func (f *file) stripCrossProducts() {
	f.load("x_len", "R0")
	f.dispatch("R0", 2, maxStrip, func(size int) {
		g := allGeneral()
		a := wide{file: f, w: size, roomy: true, t: g.take(), factor: g.takeMany(size), digits: g.takeMany(2 * size)}
		f.load("x_base", a.t)
		f.loadWords(0, a.t, a.factor...)
		a.crossProducts()
		f.load("t_base", a.t)
		f.storeWords(8, a.t, a.digits[1:2*size-1]...)
	})
}

// doubleAndAddSquares sets t to 2t plus the square of each word of x in its place.
func (f *file) doubleAndAddSquares() {
	g := allGeneral()
	t, x, left, word, half := g.take(), g.take(), g.take(), g.take(), g.take()
	sum, bits := g.takeMany(2), g.takeMany(2) // what the doubling shifts into each word
	f.load("t_base", t, "x_base", x, "x_len", left)
	f.Op("ADDS", "ZR", "ZR", bits[0]) // which clears the carry flag too
	f.countDown(left, func() {
		f.Op("MOVD.P", at(8, x), word)
		f.loadWords(0, t, sum...)
		for i, product := range []string{"MUL", "UMULH"} {
			f.Op("LSR", "$63", sum[i], bits[1-i])
			f.Op("ADD", shifted(sum[i], 1), bits[i], sum[i])
			f.Op(product, word, word, half)
			f.Op("ADCS", half, sum[i])
		}
		f.storeWords(0, t, sum...)
		f.advance("$16", t)
	})
}
