package prime

import (
	"math/bits"

	"example.com/ffroots/internal/kernel/ntt"
)

// direct is the converter of a field that has the roots of unity itself, and so no basis.
type direct struct{ p uint64 }

func (direct) toResidues(s []uint64, _ int, x []uint64, _, _ int) { copy(s, x) }

func (c direct) fromResidues(z, s []uint64, _ int) {
	for i, v := range s[:len(z)] {
		z[i] = min(v, v-c.p)
	}
}

type wordConverter struct {
	k       *word
	basis   *basis
	weights []uint64
}

func (k *word) newConverter(b *basis) converter {
	if b == nil {
		return direct{k.p}
	}
	c := &wordConverter{k: k, basis: b}
	for _, weight := range b.weights {
		c.weights = append(c.weights, weight.Uint64())
	}
	return c.accelerated()
}

// The first primes are 2^50 - d with d < 2^36, so one fold brings a word below 2q.
func (c *wordConverter) toResidues(s []uint64, stride int, x []uint64, first, end int) {
	for j := first; j < end; j++ {
		residues, d := s[j*stride:][:len(x)], 1<<ntt.MaxBits-c.basis.primes[j].Q()
		for i, v := range x {
			residues[i] = v&(1<<ntt.MaxBits-1) + v>>ntt.MaxBits*d
		}
	}
}

// This is basis.gather and a dot product in one loop, which keeps all in registers.
func (c *wordConverter) fromResidues(z, s []uint64, stride int) {
	recips := c.basis.recips
	weights, last := c.weights[:len(recips)], c.weights[len(recips)]
	if len(recips) == 1 { // the weight is 1, and the sum fits a word
		for i, v := range s[:len(z)] {
			fraction, _ := bits.Mul64(v, recips[0])
			z[i] = c.k.reduceWord(v + (fraction+1<<(fractionBits-1))>>fractionBits*last)
		}
		return
	}
	for i := range z {
		var s1, s0 uint64
		sum, at := uint64(1)<<(fractionBits-1), i
		for j, recip := range recips {
			fraction, _ := bits.Mul64(s[at], recip)
			s1, s0 = addProduct(s1, s0, s[at], weights[j])
			sum, at = sum+fraction, at+stride
		}
		s1, s0 = addProduct(s1, s0, sum>>fractionBits, last)
		z[i] = c.k.reduceSum(0, s1, s0)
	}
}

// addProduct adds x y to a sum of two words.
func addProduct(s1, s0, x, y uint64) (_, _ uint64) {
	hi, lo := bits.Mul64(x, y)
	s0, carry := bits.Add64(s0, lo, 0)
	s1, _ = bits.Add64(s1, hi, carry)
	return s1, s0
}
