package arm64

import (
	"math/bits"
	"strconv"
)

// repeat runs body, takes step from the counter, and goes on while that is positive.
func (f *file) repeat(counter, step string, body func()) {
	loop := f.NewLabel("loop")
	f.Place(loop)
	body()
	f.Op("SUBS", step, counter)
	f.Op("BGT", loop)
}

// countDown runs body counter > 0 times. It leaves the flags alone, so a carry can cross it.
func (f *file) countDown(counter string, body func()) {
	loop := f.NewLabel("loop")
	f.Place(loop)
	body()
	f.Op("SUB", "$1", counter)
	f.Op("CBNZ", counter, loop)
}

// unless runs body if the branch, with these operands before its label, is not taken.
func (f *file) unless(body func(), branch string, operands ...string) {
	skip := f.NewLabel("skip")
	f.Op(branch, append(operands, skip)...)
	body()
	f.Place(skip)
}

// either is unless, with another body for a branch that is taken.
func (f *file) either(notTaken, taken func(), branch string, operands ...string) {
	done := f.NewLabel("done")
	f.unless(func() {
		notTaken()
		f.Op("B", done)
	}, branch, operands...)
	taken()
	f.Place(done)
}

// dispatch writes body for each size from first to last, and runs the one that the register names.
func (f *file) dispatch(register string, first, last int, body func(size int)) {
	done := f.NewLabel("done")
	label := func(size int) string { return done + "size" + strconv.Itoa(size) }
	for size := first; size <= last; size++ {
		f.Op("CMP", imm(size), register)
		f.Op("BEQ", label(size))
	}
	f.Op("UNDEF")
	for size := first; size <= last; size++ {
		f.Place(label(size))
		f.Scope(func() { body(size) })
		f.Op("B", done)
	}
	f.Place(done)
}

// alongVectors runs body with a pointer into each of the slices that the parameters name, so
// many words at a time. The first slice is not empty, and sets the length.
func (f *file) alongVectors(g *general, words int, names []string, body func(pointers []string)) {
	pointers, left := g.takeMany(len(names)), g.take()
	for i, name := range names {
		f.load(name+"_base", pointers[i])
	}
	f.load(names[0]+"_len", left)
	f.repeat(left, imm(words), func() {
		f.Scope(func() { body(pointers) })
		f.advance(imm(8*words), pointers...)
	})
}

// eachBlock cuts a slice into blocks, and each of those into a power of two of parts. The
// parameters that it names are the slice and the words in a block. It runs body for each block,
// with a pointer to each part. That must call eachStep, which takes them along their parts.
func (f *file) eachBlock(g *general, slice, size string, count int, body func(parts []string, eachStep func(bytes int, body func()))) {
	parts, words, block, partBytes, left := g.takeMany(count), g.take(), g.take(), g.take(), g.take()
	f.load(slice+"_base", parts[count-1], slice+"_len", words, size, block)
	f.Op("LSL", imm(3-bits.TrailingZeros(uint(count))), block, partBytes)
	f.repeat(words, block, func() {
		f.Op("MOVD", parts[count-1], parts[0]) // where the last block ended
		for i := 1; i < count; i++ {
			f.Op("ADD", partBytes, parts[i-1], parts[i])
		}
		body(parts, func(bytes int, body func()) {
			f.Op("MOVD", partBytes, left)
			f.repeat(left, imm(bytes), func() {
				f.Scope(body)
				f.advance(imm(bytes), parts...)
			})
		})
	})
}

// overlapping runs body with the index at 0, step, 2 step, and so on. Its final value is last,
// however near that is to the one before.
func (f *file) overlapping(index string, step int, last string, body func()) {
	loop := f.NewLabel("loop")
	f.zero(index)
	f.Place(loop)
	body()
	f.Op("CMP", last, index)
	f.unless(func() {
		f.advance(imm(step), index)
		f.atMost(index, last)
		f.Op("B", loop)
	}, "BGE")
}

// atMost lowers the signed x to the limit.
func (f *file) atMost(x, limit string) {
	f.Op("CMP", limit, x)
	f.Op("CSEL", "GT", limit, x, x)
}
