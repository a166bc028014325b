package arm64

// laneSums holds eight sums for p < 2^32 in lanes of 64 bits. If they may not fit they are
// split: the lanes wrap around, and as many more add up the upper halves of the products.
//
// Either way a sum is 2^32 H + L, with H and L below 2^48 and a quotient by p below 2^48.
// Doubles estimate that quotient within 0.6. The remainder that it leaves of 2^32 H is below
// 2^49 in size, so a fused product finds it exactly.
type laneSums struct {
	*file
	split                  bool
	sums, uppers           []string
	p, float, recip, radix string // radix is 2^32, as a double
}

const sumVectors = 4

func (s *laneSums) count() int { return 2 * sumVectors }

func (s *laneSums) setup(g general) {
	t := g.take()
	field := func(name string) string { return s.broadcast(d2, primeField(name), t) }
	s.p, s.float, s.recip = field("p"), field("float"), field("floatRecip")
	s.radix = s.broadcastDouble(1<<32, t)
	s.sums, s.uppers = s.vectors(sumVectors), s.vectors(sumVectors)
}

func (s *laneSums) start() {
	s.clear(s.sums...)
	if s.split {
		s.clear(s.uppers...)
	}
}

func (s *laneSums) term() {
	scalar, run, product := s.Vector(), s.vectors(sumVectors), s.Vector()
	s.Op("FMOVD.P", at(8, sumsScalar), float(scalar))
	s.loadVectors(0, sumsRun, run...)
	for i, sum := range s.sums {
		// Four residues fit in a vector, of which an instruction multiplies either half.
		four, h, factor := run[i&^1], half(i%2), lane(scalar, "S", 0)
		if h == 0 {
			s.lanewise(s4, "VUZP1", run[i+1], four, four)
		}
		if !s.split {
			s.Op(h.name("VUMLAL"), factor, h.singles(four), d2(sum))
			continue
		}
		s.Op(h.name("VUMULL"), factor, h.singles(four), d2(product))
		s.lanewise(d2, "VADD", product, sum, sum)
		s.lanewise(d2, "VUSRA", "$32", product, s.uppers[i])
	}
}

func (s *laneSums) finish() {
	for i, low := range s.sums {
		high := s.uppers[i]
		if !s.split {
			s.lanewise(d2, "VUSHR", "$32", low, high)
		}
		t := s.fresh(d2, "VSHL", "$32", high)
		s.lanewise(d2, "VSUB", t, low, low)
		s.lanewise(d2, "VSCVTF", low, low)
		s.lanewise(d2, "VSCVTF", high, high)
		s.lanewise(d2, "VFMUL", s.radix, high, high)
		s.lanewise(d2, "VFADD", high, low, t)
		s.lanewise(d2, "VFMUL", s.recip, t, t)
		s.lanewise(d2, "VFRINTN", t, t)
		s.lanewise(d2, "VFMLS", s.float, t, high)
		s.lanewise(d2, "VFADD", high, low, low)
		s.lanewise(d2, "VFCVTNS", low, low)
		s.addIfNegative(d2, low, s.p)
		s.Free(t)
	}
	s.storeVectors(0, sumsRun, s.sums...)
}
