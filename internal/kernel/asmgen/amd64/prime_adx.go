package amd64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/field/prime/asm_adx", adxKernels) }

// maxWords is the widest prime whose row of a product fits in the registers.
const maxWords = 9

// adxKernels writes the scalar twins of prime/wide_go.go, unrolled for each width.
// The prime is a prime.wordModulus. SI and DI point to operands, AX, BX and DX are
// temporaries, and the loops keep their state in their parameters. The frame holds an
// integer of 2w+1 words: a product, or a sum of products.
func adxKernels(f *file) {
	kernel := func(name, parameters string, body func(adx)) {
		f.Function(asm.Func{Name: name + "Wide", Params: parameters + ", m *wordModulus", Frame: 8 * (2*maxWords + 1)}, func() {
			f.load("m", "AX")
			f.dispatch("wordModulus_width(AX)", 2, maxWords, func(w int) {
				body(adx{f, w, []string{"CX", "R8", "R9", "R10", "R11", "R12", "R13", "R14", "R15", "BP"}[:w+1]})
			})
		})
	}
	kernel("mul", "z, x, y []uint64, yStep int, add bool", adx.mul)
	kernel("square", "z []uint64, times int", adx.square)
	kernel("foldedStep", "z, factor []uint64, squarings int, c uint64", adx.foldedStep)
	kernel("execute", "z, x, y []uint64, program []run, xStep, yStep int", adx.execute)
	kernel("add", "z, x, y []uint64", adx.add)
	kernel("sub", "z, x, y []uint64", adx.sub)
}

// adx works on w words, in a window of w+1 registers.
type adx struct {
	*file
	w      int
	window []string
}

func primeWord(i int) string   { return "wordModulus_words+" + at(8*i, "SI") }
func negatedWord(i int) string { return "wordModulus_negated+" + at(8*i, "SI") }
func frameWord(i int) string   { return at(8*i, "SP") }

func words(pointer string, first int) func(int) string {
	return func(i int) string { return at(8*(first+i), pointer) }
}

// chain applies first, and then rest, to each word and its register.
func (a adx) chain(first, rest string, word func(int) string) {
	for i, register := range a.window[:a.w] {
		a.Op(first, word(i), register)
		first = rest
	}
}

func (a adx) fetch(word func(int) string) { a.chain("MOVQ", "MOVQ", word) }

func (a adx) store(word func(int) string) {
	for i, register := range a.window[:a.w] {
		a.Op("MOVQ", register, word(i))
	}
}

// firstRow sets the window to DX times the words, from word first on.
func (a adx) firstRow(word func(int) string, first int) {
	a.Op("MULXQ", word(first), a.window[first], a.window[first+1])
	for i, add := first+1, "ADDQ"; i < a.w; i, add = i+1, "ADCQ" {
		a.Op("MULXQ", word(i), "AX", a.window[i+1])
		a.Op(add, "AX", a.window[i])
	}
	if first+1 < a.w {
		a.Op("ADCQ", "$0", a.window[a.w])
	}
}

// addRow adds DX times the words, from word first on, to the window. The low halves go on
// one carry flag and the high halves on the other; both must be clear.
func (a adx) addRow(word func(int) string, first int) {
	for i := first; i < a.w; i++ {
		a.Op("MULXQ", word(i), "AX", "BX")
		a.Op("ADCXQ", "AX", a.window[i])
		a.Op("ADOXQ", "BX", a.window[i+1])
	}
	a.Op("ADCQ", "$0", a.window[a.w])
}

// row is addRow for a window whose top register is not yet in use.
func (a adx) row(word func(int) string, first int) {
	a.Op("XORL", a.window[a.w], a.window[a.w])
	a.addRow(word, first)
}

// slide moves the window up by a word, and returns the register that left it.
func (a adx) slide() string {
	copy(a.window, slices.Concat(a.window[1:], a.window[:1]))
	return a.window[a.w]
}

// productRows adds the rows of the product of the elements at SI and DI to the window, from
// row first on. The low half goes to the frame and the high half stays in the window.
func (a adx) productRows(first int) {
	for i := first; i < a.w; i++ {
		a.Op("MOVQ", at(8*i, "DI"), "DX")
		a.row(words("SI", 0), 0)
		a.Op("MOVQ", a.slide(), frameWord(i))
	}
}

// product multiplies the elements at SI and DI. The low half is left in the window and the
// high half in the frame.
func (a adx) product() {
	a.Op("MOVQ", "(DI)", "DX")
	a.firstRow(words("SI", 0), 0)
	a.Op("MOVQ", a.slide(), frameWord(0))
	a.productRows(1)
	a.store(words("SP", a.w))
	a.fetch(frameWord)
}

// montgomery divides by R the integer whose low half is the window and whose high half is in
// the frame. It leaves the result in the window and the carry flag, and the prime at SI.
func (a adx) montgomery() {
	a.load("m", "SI")
	for range a.w {
		a.Op("MOVQ", "wordModulus_negInv(SI)", "DX")
		a.Op("IMULQ", a.window[0], "DX")
		a.row(primeWord, 0)
		a.slide()
	}
	a.chain("ADDQ", "ADCQ", words("SP", a.w))
}

// reduceOnce takes p from the window and the carry flag, unless they are below it.
func (a adx) reduceOnce() {
	a.Op("MOVL", "$0", "AX")
	a.Op("ADCQ", "AX", "AX")
	a.store(frameWord)
	a.chain("SUBQ", "SBBQ", primeWord)
	a.Op("SBBQ", "$0", "AX")
	a.chain("CMOVQCS", "CMOVQCS", frameWord)
}

// reduceByEstimate reduces all w+1 words of the window modulo p, as prime.wordModulus describes.
func (a adx) reduceByEstimate() {
	top := a.window[a.w]
	compare, done := a.NewLabel("compare"), a.NewLabel("reduced")
	a.Op("CMPQ", "wordModulus_reciprocal(SI)", "$0")
	a.Op("JEQ", compare)
	a.Op("MOVQ", a.window[a.w-1], "AX")
	a.Op("SHRQ", "$32", "AX")
	a.Op("RORXQ", "$32", top, "DX")
	a.Op("ORQ", "AX", "DX")
	a.Op("MULXQ", "wordModulus_reciprocal(SI)", "AX", "DX")
	a.Op("SUBQ", "DX", top)
	a.Op("XORL", "AX", "AX")
	a.addRow(negatedWord, 0)

	a.Place(compare)
	for i, subtract := 0, "SUBQ"; i < a.w; i, subtract = i+1, "SBBQ" {
		a.Op("MOVQ", a.window[i], "AX")
		a.Op(subtract, primeWord(i), "AX")
	}
	a.Op("SBBQ", "$0", top)
	a.Op("JCS", done)
	a.chain("SUBQ", "SBBQ", primeWord)
	a.Op("JMP", compare)
	a.Place(done)
}

// elementwise runs body, which leaves a result in the window, for each element of z.
func (a adx) elementwise(body func()) {
	a.repeat(a.Arg("z_len"), imm(a.w), func() {
		body()
		a.load("z_base", "DI")
		a.store(words("DI", 0))
		a.advance(imm(8*a.w), a.Arg("z_base"))
	})
}

func (a adx) mul() {
	a.Op("SHLQ", "$3", a.Arg("yStep"))
	a.elementwise(func() {
		a.load("x_base", "SI", "y_base", "DI", "yStep", "AX")
		a.advance("AX", a.Arg("y_base"))
		a.advance(imm(8*a.w), a.Arg("x_base"))
		a.product()
		a.montgomery()
		a.reduceOnce()

		done := a.NewLabel("product")
		a.Op("CMPB", a.Arg("add"), "$0")
		a.Op("JEQ", done)
		a.load("z_base", "DI")
		a.chain("ADDQ", "ADCQ", words("DI", 0))
		a.reduceOnce()
		a.Place(done)
	})
}

func (a adx) square() {
	a.load("z_base", "DI")
	a.countDown(a.Arg("times"), func() {
		a.crossProducts()
		a.doubleAndAddSquares()
		a.montgomery()
		a.reduceOnce()
		a.store(words("DI", 0))
	})
}

func (a adx) foldedStep() {
	squared, done := a.NewLabel("squared"), a.NewLabel("multiplied")
	a.load("z_base", "DI")
	a.Op("CMPQ", a.Arg("squarings"), "$0")
	a.Op("JEQ", squared)
	a.countDown(a.Arg("squarings"), func() {
		a.crossProducts()
		a.doubleAndAddSquares()
		a.fold()
	})
	a.Place(squared)
	a.Op("CMPQ", a.Arg("factor_len"), "$0")
	a.Op("JEQ", done)
	a.load("factor_base", "SI")
	a.product()
	a.fold()
	a.Place(done)
}

// fold writes to DI the low half of a product plus c times the high half, folded again until it
// is below R. If the second fold carries, it leaves less than 2^126, so the third stops in word 1.
func (a adx) fold() {
	a.load("c", "DX")
	a.row(words("SP", a.w), 0)
	a.Op("MULXQ", a.window[a.w], "AX", "BX")
	a.chain("ADDQ", "ADCQ", func(i int) string { return []string{"AX", "BX", "$0"}[min(i, 2)] })
	done := a.NewLabel("folded")
	a.Op("JCC", done)
	a.Op("ADDQ", "DX", a.window[0])
	a.Op("ADCQ", "$0", a.window[1])
	a.Place(done)
	a.store(words("DI", 0))
}

// crossProducts writes to words 1 to 2w-2 of the frame the sum of the products of two
// different words of the element at DI.
func (a adx) crossProducts() { a.crossProductsTo(frameWord) }

func (a adx) crossProductsTo(word func(int) string) {
	for i := range a.w - 1 {
		a.Op("MOVQ", at(8*i, "DI"), "DX")
		if i == 0 {
			a.firstRow(words("DI", 0), 1)
		} else {
			a.row(words("DI", 0), i+1)
		}
		// The next row starts two words higher, so two words are complete.
		a.Op("MOVQ", a.window[i+1], word(2*i+1))
		a.Op("MOVQ", a.window[i+2], word(2*i+2))
		a.slide()
	}
}

// doubleAndAddSquares completes the square, with its low half in the window.
func (a adx) doubleAndAddSquares() {
	spare, last := a.window[a.w], 2*a.w-1
	a.Op("MOVQ", "(DI)", "DX")
	a.Op("MULXQ", "DX", a.window[0], "BX")
	a.Op("XORL", spare, spare)
	for i := 1; i <= last; i++ {
		register, half := a.window[min(i, a.w)], "BX"
		if i%2 == 0 {
			a.Op("MOVQ", at(4*i, "DI"), "DX")
			a.Op("MULXQ", "DX", "AX", "BX")
			half = "AX"
		}
		if i < last {
			a.Op("MOVQ", frameWord(i), register)
		} else {
			a.Op("MOVL", "$0", register)
		}
		a.Op("ADCXQ", register, register)
		a.Op("ADOXQ", half, register)
		if i >= a.w {
			a.Op("MOVQ", register, frameWord(i))
		}
	}
}

// execute runs a program. Its sum is the frame.
func (a adx) execute() {
	a.Op("SHLQ", "$3", a.Arg("xStep"))
	a.Op("SHLQ", "$3", a.Arg("yStep"))
	a.countDown(a.Arg("program_len"), func() {
		a.Op("XORL", "AX", "AX")
		for i := range 2*a.w + 1 {
			a.Op("MOVQ", "AX", frameWord(i))
		}
		next, complete := a.NewLabel("run"), a.NewLabel("complete")
		a.Place(next)
		a.addProducts()
		a.load("program_base", "AX")
		a.advance("$16", a.Arg("program_base"))
		a.Op("MOVLQSX", "12(AX)", "DI")
		a.Op("TESTQ", "DI", "DI")
		a.Op("JGE", complete)
		a.Op("DECQ", a.Arg("program_len"))
		a.Op("CMPQ", "DI", "$const_doubleSum")
		a.Op("JNE", next)
		for i, add := 0, "ADDQ"; i <= 2*a.w; i, add = i+1, "ADCQ" {
			a.Op("MOVQ", frameWord(i), "AX")
			a.Op(add, "AX", "AX")
			a.Op("MOVQ", "AX", frameWord(i))
		}
		a.Op("JMP", next)

		a.Place(complete)
		a.fetch(frameWord)
		a.montgomery()
		a.Op("MOVQ", frameWord(2*a.w), a.window[a.w])
		a.Op("ADCQ", "$0", a.window[a.w])
		a.reduceByEstimate()
		a.Op("SHLQ", "$3", "DI")
		a.advance(a.Arg("z_base"), "DI")
		a.store(words("DI", 0))
	})
}

// addProducts adds the terms of the current run to the frame.
func (a adx) addProducts() {
	a.load("program_base", "AX")
	for i, operand := range [][2]string{{"x_base", "SI"}, {"y_base", "DI"}} {
		a.Op("MOVLQSX", at(4*i, "AX"), operand[1])
		a.Op("SHLQ", "$3", operand[1])
		a.advance(a.Arg(operand[0]), operand[1])
	}
	terms := "BP"
	if slices.Contains(a.window, terms) {
		terms = a.Arg("program_cap") // a word that nothing else needs
	}
	a.Op("MOVL", "8(AX)", "AX")
	a.Op("MOVQ", "AX", terms)
	done := a.NewLabel("added")
	a.Op("TESTQ", "AX", "AX")
	a.Op("JEQ", done)
	a.countDown(terms, func() {
		a.fetch(frameWord)
		a.productRows(0)
		a.chain("ADDQ", "ADCQ", words("SP", a.w))
		a.store(words("SP", a.w))
		a.Op("ADCQ", "$0", frameWord(2*a.w))
		a.advance(a.Arg("xStep"), "SI")
		a.advance(a.Arg("yStep"), "DI")
	})
	a.Place(done)
}

// additive loops over the elements, with x op y in the window.
func (a adx) additive(first, rest string, body func()) {
	a.load("m", "SI", "x_base", "BX", "y_base", "DX")
	a.elementwise(func() {
		a.fetch(words("BX", 0))
		a.chain(first, rest, words("DX", 0))
		body()
		a.advance(imm(8*a.w), "BX", "DX")
	})
}

func (a adx) add() { a.additive("ADDQ", "ADCQ", a.reduceOnce) }

func (a adx) sub() {
	a.additive("SUBQ", "SBBQ", func() {
		a.Op("SBBQ", "AX", "AX")
		a.store(frameWord)
		a.chain("ADDQ", "ADCQ", primeWord)
		a.Op("TESTQ", "AX", "AX")
		a.chain("CMOVQEQ", "CMOVQEQ", frameWord)
	})
}
