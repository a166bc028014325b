//go:build (amd64 || arm64) && !purego

package prime

import "math/bits"

// doublesBound is the limit on p for products in floating point.
const doublesBound = 1 << 50

// Both architectures have kernels for wordSums with these holders.
const (
	twoWords holder = iota + 1 // in scalar registers
	threeWords
	oneLane // of 64 bits, in vectors, for p < 2^32
	twoLanes
)

// maxLaneTerms keeps the quotient of a sum by p below 2^48, where the kernels with lanes can
// estimate it with doubles.
const maxLaneTerms = 1 << 16

func (k *word) fitsLanes(terms int) bool { return k.lazy > 0 && terms <= maxLaneTerms }

func (k *word) laneKernel(terms int) sumsKernel {
	if uint64(terms) <= k.lazy {
		return sumsKernel{oneLane, 8}
	}
	return sumsKernel{twoLanes, 8}
}

func (k *word) scalarKernel(results, terms int) sumsKernel {
	switch {
	case k.shift < 2 || bits.Len(uint(terms-1)) > 2*int(k.shift):
		return sumsKernel{threeWords, 3}
	case results <= 9 && (results+2)/3*3 < (results+3)/4*4: // groups of three waste less
		return sumsKernel{twoWords, 3}
	}
	return sumsKernel{twoWords, 4}
}
