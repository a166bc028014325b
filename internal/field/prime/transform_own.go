package prime

// Transforms modulo p itself, for a prime of one word that has the roots of unity. They need
// no Chinese remaindering, and a half or a third of the memory.

import (
	"context"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// longOwn is the length from which the portable kernels on full words and on pairs are
// taken for the memory's sake, although others may be faster.
const longOwn = 1 << 18

// ownRoots is p as a prime of package ntt, in each form that it has. The lock of the
// planCache guards it.
type ownRoots struct {
	words, pairs *ntt.Prime
	// The least shapes, in coefficients, for which each is to be used.
	leastWords, leastPairs ntt.Shape
	pairPlans              map[ntt.Shape]*plan
}

func (k *common) newOwnRoots() (own ownRoots) {
	p, size := k.order.Uint64(), k.order.BitLen()
	if size > 64 || p%(2*ntt.MinBlock) != 1 {
		return own
	}
	own.words = ntt.NewPrime(p, k.features)
	ifma, vectors := k.features.Has(cpu.AVX512|cpu.IFMA), k.features.Has(cpu.AVX2) || k.features.Has(cpu.NEON)
	switch {
	case size <= ntt.MaxPairBits && !ifma:
		own.pairs, own.pairPlans = ntt.NewPairPrime(p, k.features), map[ntt.Shape]*plan{}
		if !vectors {
			own.leastPairs = longOwn
		}
	case size > ntt.MaxBits && (ifma || vectors && p != ntt.Goldilocks):
		own.leastWords = longOwn
	}
	return own
}

// serves reports whether a transform of this shape, with a word for each residue, is to be modulo p.
func (own *ownRoots) serves(shape ntt.Shape) bool {
	return own.words != nil && shape >= own.leastWords && own.words.Supports(shape)
}

// ownConverter returns the converter for the transforms that serves allows.
func (k *common) ownConverter() converter {
	if k.order.BitLen() > ntt.MaxBits {
		return reduced{}
	}
	return k.self.newConverter(nil)
}

// reduced is the converter for kernels that leave their coefficients below p.
type reduced struct{ direct }

func (reduced) fromResidues(z, s []uint64, _ int) { copy(z, s) }

// pairTransform returns a transform on pairs for n coefficients, or nil.
func (own *ownRoots) pairTransform(ctx context.Context, n int, team *par.Team) field.Transform {
	shape := ntt.ShapeFor((n + 1) / 2)
	if own.pairs == nil || ntt.ShapeFor(n) < own.leastPairs || !own.pairs.Supports(shape) {
		return nil
	}
	p := own.pairPlans[shape]
	if p == nil {
		p = &plan{shape: shape, primes: []ntt.Plan{own.pairs.NewPlan(shape, 1)}, converter: inPlace{}, width: 1, stride: int(shape)}
		p.blocks = (2 * shape).Blocks()
		own.pairPlans[shape] = p
	}
	return inPairs{p.on(ctx, team), own.pairs}
}

// inPairs is a transform with two residues in each word. It puts them in the spectrum and takes
// them out itself, so the transform that it wraps, whose elements are words, has nothing to convert.
type inPairs struct {
	field.Transform
	prime *ntt.Prime
}

type inPlace struct{}

func (inPlace) toResidues([]uint64, int, []uint64, int, int) {}
func (inPlace) fromResidues([]uint64, []uint64, int)         {}

func (t inPairs) Len() int              { return 2 * t.Transform.Len() }
func (t inPairs) Forward(s, x []uint64) { t.Transform.Forward(s, t.prime.Pack(s, x)) }

func (t inPairs) Inverse(z, s []uint64, from int) {
	t.Transform.Inverse(nil, s, 0)
	t.prime.Unpack(z, s, from)
}

func (t inPairs) Product(z, s, x, spectrum []uint64, from int) {
	t.Transform.Product(nil, s, t.prime.Pack(s, x), spectrum, 0)
	t.prime.Unpack(z, s, from)
}
