package prime

// Two ways to do with one prime fewer in a basis. Both matter most for a small p, where that
// halves the work: a product of degree 10,000 modulo 65521 is just beyond one prime without them.

import (
	"math/big"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// cheapestShape returns a shape of at least the given one's length. A longer shape with fewer or
// larger blocks has less growth, and may need fewer primes. The caller holds the lock of the cache.
func (k *common) cheapestShape(shape ntt.Shape) ntt.Shape {
	work := func(s ntt.Shape) int {
		size, _ := k.fewestPrimes(s)
		return int(s) * size
	}
	best := shape
	for len(shape.Blocks()) > 1 {
		if shape = ntt.ShapeFor(int(shape) + 1); !k.cache.own.serves(shape) && work(shape) < work(best) {
			best = shape
		}
	}
	return best
}

// fewestPrimes returns the size of the basis for a shape. Residues between -p/2 and p/2 have
// products that are four times smaller, and are to be used if that leaves a single prime.
func (k *common) fewestPrimes(shape ntt.Shape) (size int, centre bool) {
	size = basisSize(k.order, shape)
	if size == 2 && basisSize(new(big.Int).Rsh(k.order, 1), shape) == 1 {
		return 1, true
	}
	return size, false
}

// centred is the converter for such residues. On the way back the usual one minds the signs already.
type centred struct {
	converter
	p, q     uint64
	features cpu.Features
}

func (c centred) toResidues(s []uint64, _ int, x []uint64, _, _ int) {
	half, shift := c.p/2, c.q-c.p
	s = centreInLanes(s[:len(x)], x, half, shift, c.features)
	for i, v := range x[:len(s)] {
		s[i] = v + shift&-((half-v)>>63)
	}
}
