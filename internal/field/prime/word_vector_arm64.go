//go:build !purego

package prime

import "math"

// These methods do the end of a vector operation with NEON, four elements at a time, if they
// can. They return the start of z that is left, for the caller's own loop, which is their twin.

// inLanes returns the part of z that is left, and the part for a kernel that needs p below the bound.
func (k *word) inLanes(z []uint64, bound uint64) (left, taken []uint64) {
	if len(z) < minLaneVector || k.p >= bound || !k.features.HasVectors() {
		return z, nil
	}
	return z[:len(z)%4], z[len(z)%4:]
}

func (k *word) addInLanes(z, x, y []uint64) []uint64 {
	left, taken := k.inLanes(z, math.MaxUint64)
	if taken != nil {
		addNEON(taken, x[len(left):len(z)], y[len(left):len(z)], k.p)
	}
	return left
}

func (k *word) subInLanes(z, x, y []uint64) []uint64 {
	left, taken := k.inLanes(z, math.MaxUint64)
	if taken != nil {
		subNEON(taken, x[len(left):len(z)], y[len(left):len(z)], k.p)
	}
	return left
}

func (k *word) mulInLanes(z, x, y []uint64) []uint64 {
	left, taken := k.inLanes(z, doublesBound)
	if taken != nil {
		mulNEON(taken, x[len(left):len(z)], y[len(left):len(z)], &k.reducer)
	}
	return left
}

// scaleInLanes and addMulInLanes take their factor both as it is and in Montgomery's form.
func (k *word) scaleInLanes(z, x []uint64, plain, _ uint64) []uint64 {
	left, taken := k.inLanes(z, doublesBound)
	if taken != nil {
		scaleNEON(taken, x[len(left):len(z)], plain, &k.reducer)
	}
	return left
}

func (k *word) addMulInLanes(z, x []uint64, plain, montgomery uint64) []uint64 {
	if k.p < threeProductsBound {
		return k.threeProductsInLanes(z, x, x, k.base, montgomery, 0)
	}
	left, taken := k.inLanes(z, doublesBound)
	if taken != nil {
		addMulNEON(taken, x[len(left):len(z)], plain, &k.reducer)
	}
	return left
}

// threeProductsInLanes sets z[i] to (a z[i] + b x[i] + c y[i]) / 2^64, for odd p.
func (k *word) threeProductsInLanes(z, x, y []uint64, a, b, c uint64) []uint64 {
	left, taken := k.inLanes(z, threeProductsBound)
	if taken != nil {
		halfway := func(c uint64) uint64 { return montgomery(c, 1<<32, k.p, k.inv) } // the kernel divides by 2^32
		threeProductsNEON(taken, x[len(left):len(z)], y[len(left):len(z)], halfway(a), halfway(b), halfway(c), k.p, k.inv)
	}
	return left
}
