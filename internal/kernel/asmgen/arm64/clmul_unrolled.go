package arm64

import (
	"slices"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

func init() { register("internal/kernel/clmul/asm_unrolled", unrolledKernels) }

// maxUnrolledResidue is clmul.maxUnrolled.
const maxUnrolledResidue = 9

// unrolledSummer writes the kernel for sums of residues of w > 1 words, a residue at a time.
// Column d is the sum of the products of words i and j with i + j = d. All stay in registers.
type unrolledSummer struct {
	*file
	w    int
	by   shifts
	zero string
}

func unrolledKernels(f *file) {
	f.Function(asm.Func{
		Name:    "unrolledSums",
		Doc:     "unrolledSums computes sums of residues of 2 to maxUnrolled words.",
		Params:  sumsParams + ", width int",
		Vectors: neon,
	}, func() {
		s := unrolledSummer{file: f, by: f.shiftsToWords(), zero: f.zeros()}
		f.sumsOperands()
		f.load("width", sumsSpare)
		f.dispatch(sumsSpare, 2, maxUnrolledResidue, func(w int) {
			s.w = w
			f.repeat(sumsLeft, imm(w), s.result)
		})
	})
}

func (s unrolledSummer) result() {
	columns := s.vectors(2*s.w - 1)
	square, summed := s.NewLabel("square"), s.NewLabel("summed")
	s.clear(columns...)
	s.Op("MOVBU", "sums_square("+sumsBase+")", sumsSpare)
	s.Op("CBNZ", sumsSpare, square)
	s.Scope(func() {
		s.eachTerm(func() {
			s.Op("MOVD", termY, nextAt)
			s.addProduct(columns, 0, s.fetch(termX, s.w), s.w)
		})
	})
	s.Op("B", summed)
	s.Place(square)
	s.Scope(func() {
		x := s.fetch(sumsX, s.w)
		for i := range s.w {
			s.pmull(i%2, x[i/2], x[i/2], columns[2*i])
		}
	})
	s.Place(summed)
	s.putSum(s.w, s.reduce(s.join(columns)))
	s.Op("MOVD", "sums_yStep("+sumsBase+")", sumsSpare)
	s.after(sumsY, sumsSpare, sumsY)
}

// addProduct adds to the columns, which start at first, their part of the product of the
// residue x and so many words from nextAt on.
func (s unrolledSummer) addProduct(columns []string, first int, x []string, words int) {
	y := s.Vector()
	for j := range words {
		s.Op("VLD1R.P", at(8, nextAt), list(d2(y)))
		for i := max(first-j, 0); i < s.w && i+j-first < len(columns); i++ {
			s.addCarryless(&columns[i+j-first], i%2, x[i/2], y)
		}
	}
	s.Free(y)
}

// join turns columns into words. The even columns become the result, and the odd ones are freed.
func (s unrolledSummer) join(columns []string) (words []string) {
	below := s.zero
	for two := range slices.Chunk(columns, 2) {
		above := s.zero
		if len(two) == 2 {
			above = two[1]
		}
		if above != below {
			s.addStraddling(two[0], below, above)
		}
		words, below = append(words, two[0]), above
	}
	if len(columns)%2 == 0 {
		top := s.Vector()
		s.straddle(below, s.zero, top)
		words = append(words, top)
	}
	for i := 1; i < len(columns); i += 2 {
		s.Free(columns[i])
	}
	return words
}

// window returns a new vector with words i and i + 1 of x. Those past its end are zero.
func (s unrolledSummer) window(x []string, i int) string {
	x = append(slices.Clone(x), s.zero, s.zero)
	z := s.Vector()
	if i%2 == 0 {
		s.lanewise(b16, "VMOV", x[i/2], z)
	} else {
		s.straddle(x[i/2], x[i/2+1], z)
	}
	return z
}

// reduce is Barrett's, in one version for each length of the tail that is worth it. If w is
// odd, the last word of a vector of residues is never used.
func (s unrolledSummer) reduce(sum []string) []string {
	z, quotient := sum[:(s.w+1)/2], []string(nil)
	for i := range z {
		low, high := s.window(sum, s.w-1+2*i), s.window(sum, s.w+2*i)
		quotient = append(quotient, s.joinShifted(low, high, s.by))
		s.Free(low, high)
	}
	s.Free(sum[len(z):]...)
	s.Op("MOVD", ofModulus("words"), sumsSpare)
	reduced := s.NewLabel("reduced")
	for words := 1; words < min(s.w, 3); words++ {
		s.Op("CMP", imm(words), sumsSpare)
		s.unless(func() {
			s.subtractMultiple(z, quotient, words)
			s.Op("B", reduced)
		}, "BGT")
	}
	s.subtractMultiple(z, quotient, s.w)
	s.Place(reduced)

	mask := s.twice(ofModulus("topMask"), sumsSpare)
	if s.w%2 == 0 {
		s.Op("MOVD", "$-1", sumsSpare)
		s.Op("VMOV", sumsSpare, lane(mask, "D", 0))
	}
	s.lanewise(b16, "VAND", mask, z[len(z)-1], z[len(z)-1])
	return z
}

// subtractMultiple turns the upper half of the sum into the quotient, and z into the
// remainder but for its mask. The inverse and the tail have so many words.
func (s unrolledSummer) subtractMultiple(z, quotient []string, words int) {
	// product returns the words of so many columns of the quotient times a polynomial of the modulus.
	product := func(field string, first, count int) []string {
		columns := make([]string, count)
		s.Op("ADD", "$aligned_"+field, modulus, nextAt)
		s.addProduct(columns, first, quotient, words)
		return s.join(columns)
	}
	s.Scope(func() {
		upper := product("inverse", s.w-1, words)
		for i := 0; i < words; i += 2 {
			s.xor(quotient[i/2], s.window(upper, i+1))
		}
	})
	s.Scope(func() {
		for i, v := range product("plainTail", 0, s.w)[:len(z)] {
			s.xor(z[i], v)
		}
	})
}
