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

// maxWordPrimes is the size of the largest basis for a prime of one word.
const maxWordPrimes = 4

type wordConverter struct {
	k       *word
	basis   *basis
	weights []uint64
	scaled  [maxWordPrimes + 1]uint64 // the weights in Montgomery's form
}

func (k *word) newConverter(b *basis) converter {
	if b == nil {
		return direct{k.p}
	}
	c := &wordConverter{k: k, basis: b}
	for j, weight := range b.weights {
		c.scaled[j] = k.reduce(weight.Uint64(), 0)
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

// The primes are so near 2^50 that the sum of the y/2^50 is within 2^-11 of that of the y/q.
// It rounds to the same c, since basisSize leaves a margin of a hundredth.
func (c *wordConverter) fromResidues(z, s []uint64, stride int) {
	const half = 1 << (ntt.MaxBits - 1)
	primes, p, inv, w := len(c.basis.primes), c.k.p, c.k.inv, &c.scaled
	row := func(j int) []uint64 { return s[min(j, primes-1)*stride:][:len(z)] }
	y0, y1, y2, y3, last := row(0), row(1), row(2), row(3), w[primes]
	if p == 2 { // the weights are odd, and there is no Montgomery's form
		for i := range z {
			sum := uint64(half)
			for j := range primes {
				sum += s[j*stride+i]
			}
			z[i] = (sum + sum>>ntt.MaxBits) & 1
		}
		return
	}
	for i := range z {
		sum := half + y0[i]
		hi, lo := bits.Mul64(y0[i], w[0])
		if primes > 1 {
			sum += y1[i]
			hi, lo = addProduct(hi, lo, y1[i], w[1])
		}
		if primes > 2 {
			sum += y2[i]
			hi, lo = addProduct(hi, lo, y2[i], w[2])
		}
		if primes > 3 {
			sum += y3[i]
			hi, lo = addProduct(hi, lo, y3[i], w[3])
		}
		hi, lo = addProduct(hi, lo, sum>>ntt.MaxBits, last)
		cancel, _ := bits.Mul64(lo*inv, p)
		z[i] = subMod(hi, cancel, p)
	}
}

// addProduct adds x y to a sum of two words.
func addProduct(s1, s0, x, y uint64) (_, _ uint64) {
	hi, lo := bits.Mul64(x, y)
	s0, carry := bits.Add64(s0, lo, 0)
	s1, _ = bits.Add64(s1, hi, carry)
	return s1, s0
}
