package arm64

import "strconv"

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
