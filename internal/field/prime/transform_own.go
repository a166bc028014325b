package prime

// Transforms modulo p itself, for a prime of one word that has the roots of unity. They need
// no Chinese remaindering, and a half or a third of the memory.

import "example.com/ffroots/internal/kernel/ntt"

// longOwn is the length from which two transforms are taken for the memory's sake, although
// others may be faster: Goldilocks' beside IFMA, and those on half words in portable Go.
const longOwn = 1 << 18

// ownRoots is p as a prime of package ntt, in each form that it has. The lock of the
// planCache guards it.
type ownRoots struct {
	words      *ntt.Prime
	leastWords ntt.Shape // from which it is to be used
	halfWords
}

func (k *common) newOwnRoots() (own ownRoots) {
	p, size := k.order.Uint64(), k.order.BitLen()
	own.halfWords = k.newHalfWords()
	if size > 64 || p%(2*ntt.MinBlock) != 1 {
		return own
	}
	if size > ntt.MaxBits && p != ntt.Goldilocks && k.features.HasVectors() {
		return own // it has only the portable kernels, and three smaller primes are twice as fast
	}
	own.words = ntt.NewPrime(p, k.features)
	if p == ntt.Goldilocks && k.features.Has(ifmaNeeds) {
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
