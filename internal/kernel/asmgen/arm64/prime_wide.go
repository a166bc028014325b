package arm64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_wide", wideKernels) }

const (
	// maxWords is the widest prime for which the registers hold a factor and a row of a product.
	maxWords = 9
	// maxRoomyWords is the widest for which they hold a whole product and a whole sum too.
	maxRoomyWords = 4
)

// The registers of the loops. What these have no room for stays in the parameters.
const (
	wideX, wideY, wideCount = "R0", "R1", "R2"
	wideZ, wideXStep        = "R3", "R3" // no kernel needs both
	wideYStep               = "R4"
)

// The frame has an integer of 2w+1 words, and then -1/p.
const negInvWord = 2*maxWords + 1

// wideKernels writes the twins of prime/wide_go.go, unrolled for each width of a prime.wordModulus.
func wideKernels(f *file) {
	kernel := func(name, parameters string, body func(wide)) {
		f.Function(asm.Func{Name: name + "Wide", Params: parameters + ", m *wordModulus", Frame: 8 * (negInvWord + 1)}, func() {
			f.load("m", "R0")
			f.Op("MOVD", "wordModulus_negInv(R0)", "R1")
			f.Op("MOVD", "R1", local(8*negInvWord))
			f.Op("MOVD", "wordModulus_width(R0)", "R0")
			f.dispatch("R0", 2, maxWords, func(w int) { body(newWide(f, w)) })
		})
	}
	kernel("mul", "z, x, y []uint64, yStep int, add bool", wide.mul)
	kernel("square", "z []uint64, times int", wide.square)
	kernel("foldedStep", "z, factor []uint64, squarings int, c uint64", wide.foldedStep)
	kernel("execute", "z, x, y []uint64, program []run, xStep, yStep int", wide.execute)
	kernel("add", "z, x, y []uint64", wide.add)
	kernel("sub", "z, x, y []uint64", wide.sub)
}

// wide works on integers of w words.
type wide struct {
	*file
	w      int
	roomy  bool
	c, t   string   // the multiplier of a row, and a temporary
	factor []string // what a row multiplies: an operand, or the prime. Results are left here too.
	// digits has the register for each word of a product. Unless there is room, these repeat
	// after w+1, and a word goes to the frame when the rows have passed it.
	digits []string
	// upper is the upper w+1 words of a sum, if there is room. Otherwise they are in the frame.
	upper []string
}

func newWide(f *file, w int) wide {
	g := allGeneral()[5:]
	a := wide{file: f, w: w, roomy: w <= maxRoomyWords, c: g.take(), t: g.take(), factor: g.takeMany(w)}
	if a.roomy {
		a.digits, a.upper = g.takeMany(2*w), g.takeMany(w+1)
	} else {
		a.digits = slices.Repeat(g.takeMany(w+1), 2)[:2*w]
	}
	return a
}

func (a wide) low() []string  { return a.digits[:a.w] }
func (a wide) high() []string { return a.digits[a.w:] }

// spill puts registers in the frame, from word i on, and unspill gets them back. With room, they stay.
func (a wide) spill(i int, registers ...string) {
	if !a.roomy {
		a.storeWords(8+8*i, "RSP", registers...)
	}
}

func (a wide) unspill(i int, registers ...string) {
	if !a.roomy {
		a.loadWords(8+8*i, "RSP", registers...)
	}
}

func (a wide) loadPrime() {
	a.load("m", a.t)
	a.Op("ADD", "$wordModulus_words", a.t)
	a.loadWords(0, a.t, a.factor...)
}

// firstRow sets the window, which is a word longer, to c times the words.
func (a wide) firstRow(window []string, c string, words []string) {
	n := len(words)
	for i, word := range words {
		a.Op("MUL", c, word, window[i])
	}
	a.combineHalves(additions(), window[1:], window[1:], "UMULH", c, words[:n-1], a.t)
	a.Op("UMULH", c, words[n-1], window[n])
	if n > 1 {
		a.Op("ADC", "ZR", window[n])
	}
}

// row adds c times the words to a window whose top register is not yet in use. Nothing carries out.
func (a wide) row(window []string, c string, words []string) {
	a.combineHalves(additions(), window, window, "MUL", c, words, a.t)
	a.endRow(window, c, words)
}

func (a wide) endRow(window []string, c string, words []string) {
	a.Op("ADC", "ZR", "ZR", window[len(words)])
	a.combineHalves(additions(), window[1:], window[1:], "UMULH", c, words, a.t)
}

// productRows multiplies the factor by the element at wideY. The first row is that of the caller's choice.
func (a wide) productRows(row func(window []string, c string, words []string)) {
	for i := range a.w {
		a.Op("MOVD", at(8*i, wideY), a.c)
		row(a.digits[i:], a.c, a.factor)
		a.spill(i, a.digits[i])
		row = a.row
	}
}

// product leaves the low half of that product in its registers, and the high half spilled.
func (a wide) product() {
	a.productRows(a.firstRow)
	a.spill(a.w, a.high()...)
	a.unspill(0, a.low()...)
}

// crossProducts sets words 1 to 2w-2 of a product, spilled, to the sum of the products of two
// different words of the factor.
func (a wide) crossProducts() {
	for i, row := 0, a.firstRow; i < a.w-1; i, row = i+1, a.row {
		row(a.digits[2*i+1:], a.factor[i], a.factor[i+1:])
		// The next row starts two words higher, so two words are complete.
		a.spill(2*i+1, a.digits[2*i+1:2*i+3]...)
	}
}

// squareProduct is product for the square of the factor. It doubles the cross products, and adds the squares.
func (a wide) squareProduct() {
	a.crossProducts()
	a.Op("MUL", a.factor[0], a.factor[0], a.digits[0])
	// The carry flag is taken, so the doubling hands on its bits in registers.
	add, bit, nextBit := additions(), "ZR", wideX
	for i := 1; i < 2*a.w; i++ {
		digit := a.digits[i]
		if !a.roomy && i > a.w {
			digit = a.digits[a.w]
		}
		doubled := bit
		if i < 2*a.w-1 {
			a.unspill(i, digit)
			a.Op("LSR", "$63", digit, nextBit)
			a.Op("ADD", shifted(digit, 1), bit, digit)
			doubled, bit, nextBit = digit, nextBit, []string{wideX, a.c}[i%2]
		}
		a.Op([]string{"MUL", "UMULH"}[i%2], a.factor[i/2], a.factor[i/2], a.t)
		a.Op(add.next(), a.t, doubled, digit)
		if i >= a.w {
			a.spill(i, digit)
		}
	}
}

// montgomery divides by R the integer whose low half is in its registers, and whose high half
// is spilled from the given ones. It returns a window with the result, but for the carry flag,
// and with a spare register on top. The factor becomes the prime.
func (a wide) montgomery(high []string, spare string) (window []string) {
	a.loadPrime()
	window = append(slices.Clone(a.low()), spare)
	for range a.w {
		a.Op("MOVD", local(8*negInvWord), a.c)
		a.Op("MUL", window[0], a.c)
		// The lowest word becomes 0, and so carries unless it was 0.
		a.Op("CMP", "$1", window[0])
		a.combineHalves(&chain{"ADCS", "ADCS"}, window[1:], window[1:], "MUL", a.c, a.factor[1:], a.t)
		a.endRow(window, a.c, a.factor)
		window = slices.Concat(window[1:], window[:1])
	}
	add := additions()
	for i, word := range window[:a.w] {
		addend := a.t
		if a.roomy {
			addend = high[i]
		}
		a.unspill(a.w+i, addend)
		a.Op(add.next(), addend, word)
	}
	return window
}

// reduceOnce replaces the prime in the factor by v mod p, for v < 2p in the words and the carry flag.
func (a wide) reduceOnce(words []string) {
	a.Op("ADC", "ZR", "ZR", a.c)
	a.combine(subtractions(), a.factor, words, a.factor)
	a.Op("SBCS", "ZR", a.c, a.c)
	for i, difference := range a.factor {
		a.Op("CSEL", "HS", difference, words[i], difference)
	}
}

// spare returns a register that is free once a product is complete.
func (a wide) spare() string {
	if a.roomy {
		return a.upper[0]
	}
	return a.digits[a.w]
}

// reduceProduct sets the factor to the product over R, modulo p.
func (a wide) reduceProduct() { a.reduceOnce(a.montgomery(a.high(), a.spare())) }

// elementwise runs body for each element of z, and stores the factor there.
func (a wide) elementwise(yStep string, body func()) {
	a.load("z_base", wideZ, "z_len", wideCount, "x_base", wideX, "y_base", wideY)
	a.repeat(wideCount, imm(a.w), func() {
		body()
		a.storeWords(0, wideZ, a.factor...)
		a.advance(imm(8*a.w), wideZ, wideX)
		a.advance(yStep, wideY)
	})
}

func (a wide) mul() {
	a.load("yStep", wideYStep)
	a.elementwise(shifted(wideYStep, 3), func() {
		a.loadWords(0, wideX, a.factor...)
		a.product()
		a.reduceProduct()
		a.Op("MOVBU", a.Arg("add"), a.t)
		a.unless(func() { a.addElement(wideZ) }, "CBZ", a.t)
	})
}

// addElement adds the element at the pointer to the factor, modulo p.
func (a wide) addElement(pointer string) {
	a.loadWords(0, pointer, a.low()...)
	a.combine(additions(), a.low(), a.low(), a.factor)
	a.loadPrime()
	a.reduceOnce(a.low())
}

func (a wide) add() {
	a.elementwise(imm(8*a.w), func() {
		a.loadWords(0, wideX, a.factor...)
		a.addElement(wideY)
	})
}

func (a wide) sub() {
	a.elementwise(imm(8*a.w), func() {
		a.loadWords(0, wideX, a.low()...)
		a.loadWords(0, wideY, a.factor...)
		a.combine(subtractions(), a.low(), a.low(), a.factor)
		a.loadPrime()
		for _, word := range a.factor {
			a.Op("CSEL", "LO", word, "ZR", word)
		}
		a.combine(additions(), a.factor, a.low(), a.factor)
	})
}

// inPlace runs body with the element z in the factor, and the parameter count in wideCount.
func (a wide) inPlace(count string, body func()) {
	a.load("z_base", wideZ, count, wideCount)
	a.loadWords(0, wideZ, a.factor...)
	body()
	a.storeWords(0, wideZ, a.factor...)
}

func (a wide) square() {
	a.inPlace("times", func() {
		a.countDown(wideCount, func() {
			a.squareProduct()
			a.reduceProduct()
		})
	})
}

func (a wide) foldedStep() {
	a.inPlace("squarings", func() {
		a.unless(func() {
			a.countDown(wideCount, func() {
				a.squareProduct()
				a.fold()
			})
		}, "CBZ", wideCount)
		a.load("factor_base", wideY, "factor_len", wideCount)
		a.unless(func() {
			a.product()
			a.fold()
		}, "CBZ", wideCount)
	})
}

// fold sets the factor to the low half of a product plus c times the high half, folded again until
// it is below R. If the second fold carries, it leaves less than 2^126, so the third stops in word 1.
func (a wide) fold() {
	high, top := a.factor, a.spare()
	if a.roomy {
		high = a.high()
	}
	a.unspill(a.w, high...)
	a.load("c", a.c)
	a.row(append(slices.Clone(a.low()), top), a.c, high)
	a.Op("MUL", a.c, top, a.t)
	a.Op("UMULH", a.c, top)
	a.combine(additions(), a.factor, a.low(), append([]string{a.t, top}, slices.Repeat([]string{"ZR"}, a.w)...))
	a.unless(func() { a.combine(additions(), a.factor[:2], a.factor, []string{a.c, "ZR"}) }, "BCC")
}

// execute runs a program. The low half of its sum is in the registers of a product's, or spilled.
func (a wide) execute() {
	a.load("xStep", wideXStep, "yStep", wideYStep)
	start, next, complete := a.NewLabel("sum"), a.NewLabel("run"), a.NewLabel("complete")
	a.Place(start)
	if a.roomy {
		a.zero(slices.Concat(a.low(), a.upper)...)
	}
	a.spill(0, slices.Repeat([]string{"ZR"}, 2*a.w+1)...)

	a.Place(next)
	a.load("program_base", a.t, "x_base", wideX, "y_base", wideY)
	for i, pointer := range []string{wideX, wideY} {
		a.Op("MOVW", at(4*i, a.t), a.c)
		a.advance(shifted(a.c, 3), pointer)
	}
	a.Op("MOVW", at(8, a.t), wideCount)
	a.unless(func() { a.countDown(wideCount, a.addTerm) }, "CBZ", wideCount)

	a.load("program_base", a.t, "program_len", wideCount)
	a.Op("MOVW", at(12, a.t), wideX)
	a.advance("$16", a.t)
	a.Op("SUB", "$1", wideCount)
	a.Op("MOVD", a.t, a.Arg("program_base"))
	a.Op("MOVD", wideCount, a.Arg("program_len"))
	a.Op("TBZ", "$63", wideX, complete)
	a.Op("CMP", "$const_doubleSum", wideX)
	a.Op("BNE", next)
	a.doubleSum()
	a.Op("B", next)

	a.Place(complete)
	a.unspill(0, a.low()...)
	window := a.montgomery(a.upper, a.digits[a.w])
	top := window[a.w]
	if a.roomy {
		top = a.upper[a.w]
	}
	a.unspill(2*a.w, top)
	a.Op("ADC", "ZR", top, window[a.w])
	a.reduceByEstimate(window)
	a.load("z_base", a.t)
	a.advance(shifted(wideX, 3), a.t)
	a.storeWords(0, a.t, window[:a.w]...)
	a.Op("CBNZ", wideCount, start)
}

// addTerm adds the product of the elements at wideX and wideY to the sum, and moves them on.
func (a wide) addTerm() {
	a.loadWords(0, wideX, a.factor...)
	a.unspill(0, a.low()...)
	a.productRows(a.row)
	upper := a.upper
	if !a.roomy {
		upper = append(slices.Clone(a.factor), a.c)
	}
	a.unspill(a.w, upper...)
	a.combine(additions(), upper, upper, append(slices.Clone(a.high()), "ZR"))
	a.spill(a.w, upper...)
	a.advance(shifted(wideXStep, 3), wideX)
	a.advance(shifted(wideYStep, 3), wideY)
}

func (a wide) doubleSum() {
	sum := slices.Concat(a.low(), a.upper)
	if !a.roomy {
		sum = slices.Concat(a.factor, a.digits[:a.w+1])
	}
	a.unspill(0, sum...)
	a.combine(additions(), sum, sum, sum)
	a.spill(0, sum...)
}

// reduceByEstimate reduces the w+1 words of the window modulo p, as prime.wordModulus describes.
func (a wide) reduceByEstimate(window []string) {
	top, prime := window[a.w], append(slices.Clone(a.factor), "ZR")
	a.load("m", a.c)
	a.Op("MOVD", "wordModulus_reciprocal("+a.c+")", a.c)
	a.unless(func() {
		a.Op("EXTR", "$32", window[a.w-1], top, a.t)
		a.Op("UMULH", a.t, a.c)
		a.combineHalves(subtractions(), window, window, "MUL", a.c, a.factor, a.t)
		a.Op("SBC", "ZR", top)
		a.combineHalves(subtractions(), window[1:], window[1:], "UMULH", a.c, a.factor, a.t)
	}, "CBZ", a.c)

	compare := a.NewLabel("compare")
	a.Place(compare)
	a.combine(subtractions(), slices.Repeat([]string{a.t}, a.w+1), window, prime)
	a.unless(func() {
		a.combine(subtractions(), window, window, prime)
		a.Op("B", compare)
	}, "BCC")
}
