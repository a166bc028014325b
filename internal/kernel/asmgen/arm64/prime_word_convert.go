package arm64

import (
	"fmt"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// These are the conversions of a prime of one word, which prime/word_convert_asm.go derives.
// Both take blocks of 8 words, of which the last may overlap the one before.

func init() {
	register("internal/field/prime/asm_word_convert", func(f *file) {
		f.Function(asm.Func{Name: "wordsToResidues", Params: "s, x, factors []uint64, stride int", Vectors: neon}, f.wordsToResidues)
		f.Function(asm.Func{Name: "wordsFromResidues", Params: "z, s []uint64, stride, primes int, t *fractionTable", Vectors: neon}, f.wordsFromResidues)
	})
}

const (
	maxWordPrimes = 4
	wordBlock     = 8
	// wordConstants points to the factors, or to the table.
	wordConstants = "R0"
)

// forWordBlocks writes body for each number of primes. The loop that body gets runs over the
// blocks, with a pointer into the given vector and one into the row of each prime.
func (f *file) forWordBlocks(vector, primes string, body func(primes int, loop func(func(block string, rows []string)))) {
	g := allGeneral()[1:]
	words, s, stride, index, last, block, rows := g.take(), g.take(), g.take(), g.take(), g.take(), g.take(), g.takeMany(maxWordPrimes)
	f.load(vector+"_base", words, vector+"_len", last, "s_base", s, "stride", stride, primes, index)
	f.Op("SUB", imm(wordBlock), last)
	f.dispatch(index, 1, maxWordPrimes, func(primes int) {
		body(primes, func(body func(string, []string)) {
			f.overlapping(index, wordBlock, last, func() {
				f.Op("ADD", shifted(index, 3), words, block)
				f.Op("ADD", shifted(index, 3), s, rows[0])
				for j := 1; j < primes; j++ {
					f.Op("ADD", shifted(stride, 3), rows[j-1], rows[j])
				}
				body(block, rows[:primes])
			})
		})
	})
}

// lowHalves returns vectors of 32-bit lanes with the low halves of the words, half as many.
func (f *file) lowHalves(words batch) (singles batch) {
	for i := 0; i < len(words); i += 2 {
		singles = append(singles, f.fresh(s4, "VUZP1", words[i+1], words[i]))
	}
	return singles
}

func (f *file) wordsToResidues() {
	mask := batch{f.broadcast(d2, "$(1<<50-1)", wordConstants)}
	f.load("factors_base", wordConstants)
	f.forWordBlocks("x", "factors_len", func(primes int, loop func(func(string, []string))) {
		var factors []string
		for j := range primes {
			factors = append(factors, f.broadcast(s4, at(8*j, wordConstants), "R26"))
		}
		loop(func(block string, rows []string) {
			low := f.loadBatch(block, 4)
			high := f.freshBatch(d2, "VUSHR", batch{"$50"}, low)
			f.forBatch(b16, "VAND", mask, low, low)
			f.forBatch(d2, "VSUB", high, low, low)
			high = f.lowHalves(high)
			f.forBatch(s4, "VSHL", batch{"$18"}, high, high)
			for j, row := range rows {
				residues := f.freshBatch(b16, "VMOV", low)
				for i, four := range high {
					f.addLongProducts("VUMLAL", residues[2*i:][:2], four, factors[j])
				}
				f.storeVectors(0, row, residues...)
				f.freeBatch(residues)
			}
		})
	})
}

// weightedSum is the registers of a sum of products with the weights. low has lanes of 32 bits.
type weightedSum struct {
	*file
	low, whole, fraction batch
}

// with loads entry j of a field of the prime.fractionTable, for body.
func (s weightedSum) with(name string, j int, body func(constant batch)) {
	v := s.Vector()
	s.Op("FMOVQ", fmt.Sprintf("(fractionTable_%s+%d)(%s)", name, 32*j, wordConstants), float(v))
	body(batch{v})
	s.Free(v)
}

// filled returns a batch with a field in each member.
func (s weightedSum) filled(name string) batch {
	b := batch(s.vectors(4))
	for _, v := range b {
		s.Op("FMOVQ", "fractionTable_"+name+"("+wordConstants+")", float(v))
	}
	return b
}

func (f *file) wordsFromResidues() {
	f.load("t", wordConstants)
	f.forWordBlocks("z", "primes", func(primes int, loop func(func(string, []string))) {
		loop(func(block string, rows []string) {
			s := weightedSum{file: f, low: f.vectors(2)}
			s.whole, s.fraction = s.filled("start"), s.filled("minusQuarter")
			c := s.filled("half")
			for j, row := range rows {
				y := f.loadBatch(row, 4)
				f.forBatch(d2, "VADD", y, c, c)
				s.add(y, j, false)
			}
			f.forBatch(d2, "VUSHR", batch{"$50"}, c, c)
			s.add(c, primes, true)
			f.storeVectors(0, block, s.remainder()...)
		})
	})
}

// multiplyLow combines the low halves of y times a field with those of the sum.
func (s weightedSum) multiplyLow(instruction string, y batch, name string, j int) {
	singles := s.lowHalves(y)
	s.with(name, j, func(w batch) { s.forBatch(s4, instruction, batch{lane(w[0], "S", 0)}, singles, s.low) })
	s.freeBatch(singles)
}

// add adds y times weight j, and frees y. The product of a small y goes to the fraction as a whole.
func (s weightedSum) add(y batch, j int, small bool) {
	s.multiplyLow([]string{"VMUL", "VMLA"}[min(j, 1)], y, "weights", j)
	s.forBatch(d2, "VSCVTF", y, y)
	if !small {
		s.with("errors", j, func(e batch) { s.forBatch(d2, "VFMLA", e, y, s.fraction) })
	}
	s.with("ratios", j, func(ratio batch) {
		if small {
			s.forBatch(d2, "VFMLA", ratio, y, s.fraction)
			return
		}
		k := s.freshBatch(d2, "VFMUL", ratio, y)
		s.forBatch(d2, "VFRINTN", k, k)
		s.forBatch(d2, "VFADD", k, s.whole, s.whole)
		s.forBatch(d2, "VFMLS", ratio, y, k)
		s.forBatch(d2, "VFSUB", k, s.fraction, s.fraction)
		s.freeBatch(k)
	})
	s.freeBatch(y)
}

// remainder returns the sum modulo p.
func (s weightedSum) remainder() batch {
	k := s.freshBatch(d2, "VFRINTN", s.fraction)
	s.forBatch(d2, "VFSUB", k, s.fraction, s.fraction)
	s.forBatch(d2, "VFADD", s.whole, k, k)
	s.multiplyLow("VMLS", k, "p", 0)

	r := s.filled("rounder")
	s.with("scale", 0, func(scale batch) { s.forBatch(d2, "VFMLA", scale, s.fraction, r) })
	s.forBatch(d2, "VSHL", batch{"$24"}, r, r)
	s.forBatch(s4, "VSUB", s.lowHalves(r), s.low, s.low)
	for i, v := range r {
		h := half(i % 2)
		s.Op(h.name("VUADDW"), h.singles(s.low[i/2]), d2(v), d2(v))
	}

	negative := s.fraction
	s.forBatch(b16, "VAND", r, negative, negative)
	s.forBatch(d2, "VCMLT", negative, negative)
	s.with("p", 0, func(p batch) { s.forBatch(b16, "VAND", p, negative, negative) })
	s.forBatch(d2, "VADD", negative, r, r)
	return r
}
