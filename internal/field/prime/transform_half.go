package prime

// Transforms with two residues in each word, for a prime below 2^31. They go in pairs if p - 1
// is a multiple of a large power of two, and as complex numbers if p + 1 is.

import (
	"context"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/ntt"
)

const (
	// Up to shortFloats points, a transform in floating point is faster, where it is exact.
	shortFloats = 1 << 13
	// minHalfWordLen is the least number of coefficients.
	minHalfWordLen = 2 * ntt.MinBlock
)

// halfWords keeps these transforms for a field.
type halfWords struct {
	prime   *ntt.Prime // nil if there are none
	complex bool
	least   ntt.Shape // in coefficients, from which they are to be used
	packed  map[ntt.Shape]*packed
}

func (k *common) newHalfWords() (h halfWords) {
	switch p := k.order.Uint64(); {
	case k.order.BitLen() > ntt.MaxPairBits || k.features.Has(ifmaNeeds):
		return h
	case (p-1)%minHalfWordLen == 0:
		h.prime = ntt.NewPairPrime(p, k.features)
	case (p+1)%(2*minHalfWordLen) == 0:
		h.prime, h.complex = ntt.NewComplexPrime(p, k.features), true
	default:
		return h
	}
	h.packed = map[ntt.Shape]*packed{}
	if !k.features.HasVectors() {
		h.least = longOwn
	}
	return h
}

// halfWordTransform returns one for n coefficients, or nil. The caller holds the lock of the cache.
func (k *common) halfWordTransform(ctx context.Context, n int, team *par.Team) field.Transform {
	h, shape := &k.cache.own.halfWords, ntt.ShapeFor((n+1)/2)
	if h.prime == nil || ntt.ShapeFor(n) < h.least {
		return nil
	}
	if !h.complex {
		if !h.prime.Supports(shape) {
			return nil
		}
		return h.transform(ctx, shape, team)
	}
	whole := ntt.Shape(powerOfTwoFrom(int(shape)))
	if !h.prime.Supports(whole) {
		return nil
	}
	if short := ntt.Shape(powerOfTwoFrom(int(shape - whole/2))); short <= whole/4 {
		return newTwoBlocks(k.self, h.transform(ctx, whole/2, team), h.transform(ctx, short, team))
	}
	return h.transform(ctx, whole, team)
}

// transform returns the one whose spectrum has this shape.
func (h *halfWords) transform(ctx context.Context, shape ntt.Shape, team *par.Team) field.Transform {
	t := h.packed[shape]
	if t == nil {
		words := newWordPlan(shape)
		words.primes = []ntt.Plan{h.prime.NewPlan(shape, 1)}
		t = &packed{words, words, inPairs{h.prime}}
		if h.complex {
			t.packing = asComplex{h.prime, shape}
		}
		h.packed[shape] = t
	}
	return t.on(ctx, team)
}

// inPairs and asComplex are the two packings.
type inPairs struct{ prime *ntt.Prime }

func (c inPairs) pack(s, x []uint64) []uint64    { return c.prime.Pack(s, x) }
func (c inPairs) unpack(z, s []uint64, from int) { c.prime.Unpack(z, s, from) }

type asComplex struct {
	prime *ntt.Prime
	shape ntt.Shape
}

func (c asComplex) pack(s, x []uint64) []uint64    { return c.prime.PackComplex(s[:c.shape], x) }
func (c asComplex) unpack(z, s []uint64, from int) { c.prime.UnpackComplex(z, s[:c.shape], from) }
