//go:build !purego

package prime

import (
	"example.com/ffroots/internal/kernel/cpu"
	"example.com/ffroots/internal/kernel/ntt"
)

// These methods do the end of a vector operation in the four lanes of AVX2, if they can, and
// return the start of z that is left. The caller's own loop, their twin, does that.

// leftByLanes returns how many elements a kernel leaves, which are all unless it suits p.
func (k *word) leftByLanes(z []uint64, suits bool) int {
	if len(z) < minLaneVector || !suits || !k.features.Has(cpu.AVX2|cpu.FMA) {
		return len(z)
	}
	return len(z) % 4
}

func (k *word) addInLanes(z, x, y []uint64) []uint64 {
	left := k.leftByLanes(z, true)
	switch x, y = x[left:len(z)], y[left:len(z)]; {
	case left == len(z):
	case k.p < 1<<63:
		addAVX2(z[left:], x, y, k.p)
	default:
		addFullAVX2(z[left:], x, y, k.p)
	}
	return z[:left]
}

func (k *word) subInLanes(z, x, y []uint64) []uint64 {
	left := k.leftByLanes(z, true)
	switch x, y = x[left:len(z)], y[left:len(z)]; {
	case left == len(z):
	case k.p < 1<<63:
		subAVX2(z[left:], x, y, k.p)
	default:
		subFullAVX2(z[left:], x, y, k.p)
	}
	return z[:left]
}

// leftByProducts is leftByLanes for the primes that have products in lanes.
func (k *word) leftByProducts(z []uint64) int {
	return k.leftByLanes(z, k.p < doublesBound || k.p == ntt.Goldilocks)
}

func (k *word) mulInLanes(z, x, y []uint64) []uint64 {
	left := k.leftByProducts(z)
	switch x, y = x[left:len(z)], y[left:len(z)]; {
	case left == len(z):
	case k.p < doublesBound:
		mulDoubles(z[left:], x, y, &k.reducer)
	default:
		mulGoldilocks(z[left:], x, y, &k.reducer)
	}
	return z[:left]
}

// scaleInLanes and addMulInLanes take their factor both as it is and in Montgomery's form.
func (k *word) scaleInLanes(z, x []uint64, plain, montgomery uint64) []uint64 {
	left := k.leftByProducts(z)
	switch {
	case left == len(z):
	case k.p < threeProductsBound:
		k.threeProductsInLanes(z, x, x, 0, montgomery, 0)
	case k.p < doublesBound:
		scaleDoubles(z[left:], x[left:len(z)], plain, &k.reducer)
	default:
		scaleGoldilocks(z[left:], x[left:len(z)], montgomery, &k.reducer)
	}
	return z[:left]
}

func (k *word) addMulInLanes(z, x []uint64, plain, montgomery uint64) []uint64 {
	left := k.leftByProducts(z)
	switch {
	case left == len(z):
	case k.p < threeProductsBound:
		k.threeProductsInLanes(z, x, x, k.base, montgomery, 0)
	case k.p < doublesBound:
		addMulDoubles(z[left:], x[left:len(z)], plain, &k.reducer)
	default:
		addMulGoldilocks(z[left:], x[left:len(z)], montgomery, &k.reducer)
	}
	return z[:left]
}

// threeProductsInLanes sets z[i] to (a z[i] + b x[i] + c y[i]) / 2^64, for odd p.
func (k *word) threeProductsInLanes(z, x, y []uint64, a, b, c uint64) []uint64 {
	left := k.leftByLanes(z, k.p < threeProductsBound)
	if left < len(z) {
		// The kernel divides by 2^32 only.
		p, inv := k.p, k.inv
		a, b, c = montgomery(a, 1<<32, p, inv), montgomery(b, 1<<32, p, inv), montgomery(c, 1<<32, p, inv)
		threeProductsAVX2(z[left:], x[left:len(z)], y[left:len(z)], a, b, c, p, -inv)
	}
	return z[:left]
}
