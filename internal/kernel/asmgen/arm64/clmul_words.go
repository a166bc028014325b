package arm64

import (
	"fmt"
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// These are the kernels behind clmul.Kernels, for polynomials of any number of words.

func init() { register("internal/kernel/clmul/asm_words", carrylessWordKernels) }

// maxBlockDigits is the most digits in a factor of block2: four vectors for each leave eight.
const maxBlockDigits = 6

func carrylessWordKernels(f *file) {
	kernel := func(name, doc, params string, body func()) {
		f.Function(asm.Func{Name: name, Doc: name + " " + doc, Params: params, Vectors: neon}, body)
	}
	kernel("xorWords", "is xorGo for n words.", "z, x, y *uint64, n int", f.xorWords)
	kernel("addHalves", "is halvesGo, for sums of h words and factors of h + rest.", "z, x, y *uint64, h, rest int", f.addHalves)
	kernel("foldMiddle", "is foldGo, for a middle of 2 h words and a z of 3 h + rest.", "z, middle *uint64, h, rest int", f.foldMiddle)
	kernel("funnelWords", "is funnelGo for n words of z.", "z, x *uint64, n int, down uint64", f.funnelWords)
	kernel("squareWords", "is squareGo for n > 0 words of x.", "z, x *uint64, n int", f.squareWords)
	kernel("addRow", "is addRowGo for n words of x.", "z, x *uint64, n int, c uint64", f.addCarrylessRow)
	kernel("transform2", "is transformGo for n words, a positive multiple of 2.", "a, b *uint64, n int, m *Matrix", f.transformPair)
	kernel("block2", fmt.Sprintf("sets z to x y, for factors of 1 <= n <= %d digits of 2 words.", maxBlockDigits), "z, x, y *uint64, n int", func() {
		f.load("z", "R0", "x", "R1", "y", "R2", "n", "R3")
		f.dispatch("R3", 1, maxBlockDigits, f.carrylessBlock)
	})
}

// walk runs body on blocks of the words that the counter has, and moves the pointers past each.
func (f *file) walk(counter string, pointers []string, body func(n int)) {
	f.inBlocks(counter, []int{4, 2, 1}, func(n int) {
		body(n)
		f.advance(imm(8*n), pointers...)
	})
}

// sumOf returns new vectors with the sum of n words from each base.
func (f *file) sumOf(n int, bases ...string) []string {
	sum := f.fetch(bases[0], n)
	for _, base := range bases[1:] {
		f.addFetched(sum, base, n)
	}
	return sum
}

// after sets z to the address that lies as many words after base as the register has.
func (f *file) after(base, words, z string) { f.Op("ADD", words+"<<3", base, z) }

func (f *file) xorWords() {
	f.load("z", "R0", "x", "R1", "y", "R2", "n", "R3")
	f.walk("R3", []string{"R0", "R1", "R2"}, func(n int) { f.put("R0", n, f.sumOf(n, "R1", "R2")) })
}

func (f *file) addHalves() {
	const xSum, x, y, h, rest, ySum, xUpper, yUpper = "R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7"
	f.load("z", xSum, "x", x, "y", y, "h", h, "rest", rest)
	f.after(xSum, h, ySum)
	f.after(x, h, xUpper)
	f.after(y, h, yUpper)
	f.Op("SUB", rest, h)
	f.walk(rest, []string{xSum, ySum, x, y, xUpper, yUpper}, func(n int) {
		f.put(xSum, n, f.sumOf(n, x, xUpper))
		f.put(ySum, n, f.sumOf(n, y, yUpper))
	})
	f.walk(h, []string{xSum, ySum, x, y}, func(n int) {
		f.put(xSum, n, f.fetch(x, n))
		f.put(ySum, n, f.fetch(y, n))
	})
}

func (f *file) foldMiddle() {
	const h, rest = "R6", "R7"
	z, middle := []string{"R0", "R1", "R2", "R3"}, []string{"R4", "R5"} // their parts of h words
	f.load("z", z[0], "middle", middle[0], "h", h, "rest", rest)
	for i := range 3 {
		f.after(z[i], h, z[i+1])
	}
	f.after(middle[0], h, middle[1])
	f.Op("SUB", rest, h)
	fold := func(counter string, addedToUpper ...string) {
		f.walk(counter, slices.Concat(z, middle), func(n int) {
			shared, lower, upper := f.sumOf(n, z[1], z[2]), f.sumOf(n, z[0], middle[0]), f.sumOf(n, addedToUpper...)
			for i, v := range shared {
				f.xor(lower[i], v)
				f.xor(upper[i], v)
			}
			f.put(z[1], n, lower)
			f.put(z[2], n, upper)
		})
	}
	fold(rest, middle[1], z[3])
	fold(h, middle[1])
}

// shifts is the distances for joinShifted. A negative one is to the right.
type shifts struct{ up, down string }

// joinShifted returns a new vector, low >> down + high << up. It overwrites neither.
// A shift by a whole word gives zero.
func (f *file) joinShifted(low, high string, by shifts) string {
	z, part := f.fresh(d2, "VUSHL", by.down, low), f.fresh(d2, "VUSHL", by.up, high)
	f.xor(z, part)
	f.Free(part)
	return z
}

// shiftsDown returns the shifts that divide by a^down. It overwrites that register.
func (f *file) shiftsDown(down string) (by shifts) {
	f.Op("NEG", down, down)
	by.down = f.fresh(d2, "VDUP", down)
	f.Op("ADD", "$64", down)
	by.up = f.fresh(d2, "VDUP", down)
	return by
}

func (f *file) funnelWords() {
	const z, x, next = "R0", "R1", "R4"
	f.load("z", z, "x", x, "n", "R2", "down", "R3")
	f.Op("ADD", "$8", x, next)
	by := f.shiftsDown("R3")
	f.walk("R2", []string{z, x, next}, func(n int) {
		sum, low, high := f.fetch(z, n), f.fetch(x, n), f.fetch(next, n)
		for i, v := range sum {
			f.xor(v, f.joinShifted(low[i], high[i], by))
		}
		f.put(z, n, sum)
	})
}

func (f *file) squareWords() {
	f.load("z", "R0", "x", "R1", "n", "R2")
	f.walk("R2", []string{"R1"}, func(n int) {
		f.put("R0", 2*n, f.spread(f.fetch("R1", n), n))
		f.advance(imm(16*n), "R0")
	})
}

// spread returns the square of n words, in new vectors.
func (f *file) spread(x []string, n int) []string {
	square := make([]string, n)
	for i := range square {
		f.addCarryless(&square[i], i%2, x[i/2], x[i/2])
	}
	return square
}

// timesWords returns a new vector with the next two words of the sum of the x[i] c[i], where
// each c has one word in both lanes. The upper word of carry goes into them, and is renewed.
func (f *file) timesWords(x, c []string, carry string) string {
	var even, odd string
	for i := range x {
		f.addCarryless(&even, 0, x[i], c[i])
		f.addCarryless(&odd, 1, x[i], c[i])
	}
	f.addStraddling(even, carry, odd)
	f.lanewise(b16, "VMOV", odd, carry)
	f.Free(odd)
	return even
}

func (f *file) addCarrylessRow() {
	const z, x = "R0", "R1"
	f.load("z", z, "x", x, "n", "R2")
	c, carry := []string{f.twice(f.Arg("c"), "R3")}, f.zeros()
	f.walk("R2", []string{z, x}, func(n int) {
		sum, words := f.fetch(z, n), f.fetch(x, n)
		for i, v := range sum {
			product := f.timesWords(words[i:i+1], c, carry)
			f.xor(v, product)
			if n == 1 {
				f.lanewise(b16, "VMOV", product, carry)
			}
		}
		f.put(z, n, sum)
	})
	last := f.fetch(z, 1)
	f.addStraddling(last[0], carry, carry)
	f.put(z, 1, last)
}

func (f *file) transformPair() {
	column := []string{"R0", "R1"}
	f.load("a", column[0], "b", column[1], "n", "R2", "m", "R3")
	var matrix []string
	for i := range 4 {
		matrix = append(matrix, f.twice(at(8*i, "R3"), "R4"))
	}
	carries := []string{f.zeros(), f.zeros()}
	f.repeat("R2", "$2", func() {
		old := slices.Concat(f.fetch(column[0], 2), f.fetch(column[1], 2))
		for i, pointer := range column {
			f.put(pointer, 2, []string{f.timesWords(old, matrix[2*i:], carries[i])})
		}
		f.advance("$16", column...)
	})
}

// carrylessBlock multiplies factors of n digits, a column at a time. Two digits take three
// products by Karatsuba's identity, and a column needs its corrections only once.
func (f *file) carrylessBlock(n int) {
	withSums := func(base string) (digits, sums []string) {
		digits, sums = f.fetch(base, 2*n), f.vectors(n)
		for i, digit := range digits {
			f.straddle(digit, digit, sums[i])
			f.xor(sums[i], digit)
		}
		return digits, sums
	}
	x, xSums := withSums("R1")
	y, ySums := withSums("R2")
	zero := f.zeros()
	lastHigh, lastMiddle := "", zero
	for k := range 2*n - 1 {
		var low, high, middle string
		for i := max(k-n+1, 0); i <= min(k, n-1); i++ {
			f.addCarryless(&low, 0, x[i], y[k-i])
			f.addCarryless(&high, 1, x[i], y[k-i])
			f.addCarryless(&middle, 0, xSums[i], ySums[k-i])
		}
		f.xor(middle, low, high)
		f.addStraddling(low, lastMiddle, middle)
		if k > 0 {
			f.xor(low, lastHigh)
			f.Free(lastHigh, lastMiddle)
		}
		f.storeVectors(16*k, "R0", low)
		f.Free(low)
		lastHigh, lastMiddle = high, middle
	}
	f.addStraddling(lastHigh, lastMiddle, zero)
	f.storeVectors(16*(2*n-1), "R0", lastHigh)
}
