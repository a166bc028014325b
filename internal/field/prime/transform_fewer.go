package prime

// Longer shapes and centred residues can do with one prime fewer in a basis. Both matter most for
// a small p, where that halves the work: without them, a product of two polynomials of degree 10,000
// modulo 65521 is just beyond one prime.

import (
	"math/big"

	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// twoPairsWork is the time that transform_twopairs.go takes, in that of one prime of a basis.
// It is from BenchmarkOwnRoots, on AMD Zen 3.
const twoPairsWork = 1.3

// cheapestPlan returns one of at least this shape's length. A longer shape with fewer or larger
// blocks has less growth, and may need fewer primes. The caller holds the lock of the cache.
func (k *common) cheapestPlan(shape ntt.Shape) prepared {
	own := &k.cache.own
	if own.serves(shape) {
		return k.newPlan(shape)
	}
	best := shape
	for len(shape.Blocks()) > 1 {
		if shape = ntt.ShapeFor(int(shape) + 1); !own.serves(shape) && k.work(shape) < k.work(best) {
			best = shape
		}
	}
	if k.takesTwoPairs(best) {
		return k.newTwoPairs(best)
	}
	return k.newPlan(best)
}

// work estimates the time of a transform, in points of one prime of a basis.
func (k *common) work(shape ntt.Shape) float64 {
	if k.takesTwoPairs(shape) {
		return twoPairsWork * float64(shape)
	}
	size, _ := k.fewestPrimes(shape)
	return float64(size) * float64(shape)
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
