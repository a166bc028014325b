package arm64

// scalarSums holds size sums of two or three words in general registers.
type scalarSums struct {
	*file
	words, size int
	sums        [][]string // the lowest word first
	run         []string   // the words of a term, and later the constants of the reduction
	c, lo, hi   string
}

func (s *scalarSums) count() int { return s.size }

func (s *scalarSums) setup(g general) {
	for range s.size {
		s.sums = append(s.sums, g.takeMany(s.words))
	}
	s.run, s.c, s.lo, s.hi = g.takeMany(4), g.take(), g.take(), g.take()
}

func (s *scalarSums) start() {
	for _, sum := range s.sums {
		s.zero(sum...)
	}
}

// add adds x y to sum i.
func (s *scalarSums) add(i int, x, y string) {
	s.Op("MUL", x, y, s.lo)
	s.Op("UMULH", x, y, s.hi)
	s.accumulate(s.sums[i], []string{s.lo, s.hi, "ZR"})
}

// accumulate adds x to a sum that has room. The last word sets no flags, so more units can add it.
func (s *scalarSums) accumulate(sum, x []string) {
	last := s.words - 1
	s.combine(additions(), sum[:last], sum, x)
	s.Op("ADC", x[last], sum[last])
}

func (s *scalarSums) term() {
	s.Op("MOVD.P", at(8, sumsScalar), s.c)
	s.loadWords(0, sumsRun, s.run[:s.size]...)
	for i := range s.size {
		s.add(i, s.c, s.run[i])
	}
}

// In sum i, x_(h+a) meets x_(h+b) for a + b = i - odd.
func (s *scalarSums) corner(odd int) {
	x := s.run[:s.size-odd]
	s.loadWords(0, sumsRun, x...)
	for a := range x {
		for b := a + 1; a+b < len(x); b++ {
			s.add(a+b+odd, x[a], x[b])
		}
	}
	for _, sum := range s.sums {
		s.accumulate(sum, sum)
	}
	for a := 0; 2*a < len(x); a++ {
		s.add(2*a+odd, x[a], x[a])
	}
}

func (s *scalarSums) finish() {
	if s.words == 2 {
		s.finishTwoWords()
	} else {
		s.finishThreeWords()
	}
	var results []string
	for _, sum := range s.sums {
		results = append(results, sum[0])
	}
	s.storeWords(0, sumsRun, results...)
}

// constants loads fields of the prime.reducer.
func (s *scalarSums) constants(names ...string) []string {
	for i, name := range names {
		s.Op("MOVD", primeField(name), s.run[i])
	}
	return s.run
}

// finishTwoWords is word.reduceSum for p < 2^62.
func (s *scalarSums) finishTwoWords() {
	k := s.constants("p", "base", "baseQuotient", "barrett")
	p, base, baseQuotient, barrett, twice := k[0], k[1], k[2], k[3], s.c
	s.Op("ADD", p, p, twice)
	for _, sum := range s.sums {
		low, high := sum[0], sum[1]
		s.Op("UMULH", baseQuotient, high, s.hi)
		s.Op("UMULH", barrett, low, s.lo)
		s.Op("MADD", base, low, high, low)
		s.Op("ADD", s.hi, s.lo)
		s.Op("MSUB", p, low, s.lo, low)
		s.below(low, twice, s.lo)
		s.below(low, p, s.lo)
	}
}

// finishThreeWords shifts each sum left like p, and takes word.reduceShifted twice.
func (s *scalarSums) finishThreeWords() {
	k := s.constants("p", "recip", "shift")
	divisor, recip, shift, back := k[0], k[1], k[2], k[3]
	s.unless(func() {
		s.Op("LSL", shift, divisor)
		s.Op("NEG", shift, back) // distances count modulo 64
		for _, sum := range s.sums {
			for i := 2; i > 0; i-- {
				s.Op("LSR", back, sum[i-1], s.lo)
				s.Op("LSL", shift, sum[i])
				s.Op("ORR", s.lo, sum[i])
			}
			s.Op("LSL", shift, sum[0])
		}
	}, "CBZ", shift)
	for _, i := range []int{1, 0} {
		for _, sum := range s.sums {
			s.divideStep(sum[i+1], sum[i], divisor, recip)
		}
	}
	for _, sum := range s.sums {
		s.Op("LSR", shift, sum[0])
	}
}

// divideStep replaces low by the remainder of (high, low), for high below the divisor.
func (s *scalarSums) divideStep(high, low, divisor, recip string) {
	s.Op("MUL", recip, high, s.lo)
	s.Op("UMULH", recip, high, s.hi)
	s.combine(additions(), []string{s.lo, s.hi}, []string{s.lo, s.hi}, []string{low, high})
	s.Op("MSUB", divisor, low, s.hi, s.hi)
	s.Op("SUB", divisor, s.hi, low)
	s.Op("CMP", low, s.lo)
	s.Op("CSEL", "LO", s.hi, low, low)
	s.below(low, divisor, s.lo)
}
