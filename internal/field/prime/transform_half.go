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
		if t = (&packed{words, words, inPairs{h.prime}}); h.complex {
			t.packing = asComplex{h.prime, shape}
		}
		h.packed[shape] = t
	}
	return t.on(ctx, team)
}

// packing puts residues in a spectrum, and takes them out.
type packing interface {
	// pack returns the words that x takes in the first row.
	pack(s, x []uint64) []uint64
	unpack(z, s []uint64, from int)
}

type inPairs struct{ prime *ntt.Prime }

func (c inPairs) pack(s, x []uint64) []uint64    { return c.prime.Pack(s, x) }
func (c inPairs) unpack(z, s []uint64, from int) { c.prime.Unpack(z, s, from) }

type asComplex struct {
	prime *ntt.Prime
	shape ntt.Shape
}

func (c asComplex) pack(s, x []uint64) []uint64    { return c.prime.PackComplex(s[:c.shape], x) }
func (c asComplex) unpack(z, s []uint64, from int) { c.prime.UnpackComplex(z, s[:c.shape], from) }

// packed is a transform with a packing. It wraps one whose elements are words, and which has
// nothing to convert.
type packed struct {
	field.Transform
	plan *plan // the same, for one goroutine
	packing
}

// newWordPlan returns the plan for a packed transform, as yet without primes.
func newWordPlan(shape ntt.Shape) *plan {
	return &plan{shape: shape, blocks: (2 * shape).Blocks(), converter: inPlace{}, width: 1, stride: int(shape)}
}

type inPlace struct{}

func (inPlace) toResidues([]uint64, int, []uint64, int, int) {}
func (inPlace) fromResidues([]uint64, []uint64, int)         {}

func (t *packed) on(ctx context.Context, team *par.Team) field.Transform {
	if shared := t.plan.on(ctx, team); shared != t.Transform {
		return &packed{shared, t.plan, t.packing}
	}
	return t
}

func (t *packed) Len() int              { return 2 * t.plan.Len() }
func (t *packed) Forward(s, x []uint64) { t.Transform.Forward(s, t.pack(s, x)) }

func (t *packed) Inverse(z, s []uint64, from int) {
	t.Transform.Inverse(nil, s, 0)
	t.unpack(z, s, from)
}

func (t *packed) Product(z, s, x, spectrum []uint64, from int) {
	t.Transform.Product(nil, s, t.pack(s, x), spectrum, 0)
	t.unpack(z, s, from)
}
