package ntt

import "math/bits"

// kernels is one tier's loops. Lengths are multiples of MinBlock/2, and
// the first vector sets the length.
type kernels struct {
	factor       func(w, q uint64) factor
	productShift uint64 // mul and mulAdd divide by 2 to this power
	tailPoints   int
	// oneWordTwiddles says that the two words of a factor are equal, so a table needs only one.
	oneWordTwiddles bool
	pairs           *pairKernels    // nil unless a word holds two coefficients
	complex         *complexKernels // nil unless it holds a complex number

	// enter converts coefficients to the tier's form, and leave converts them back.
	enter, leave func(x []uint64, m *modulus)
	// One layer on a single block.
	forward2, inverse2 func(x []uint64, w factor, m *modulus)
	// A tier may have these in place of the four above. begin is enter and the first one or two layers
	// of block 1, so that an even number is left. With half, it takes the upper half to be zero.
	begin func(x []uint64, half bool, t *twiddles, m *modulus)
	end   func(x []uint64, t *twiddles, m *modulus)
	// Two layers on consecutive blocks of the given size, the first of that number.
	forward4, inverse4 func(x []uint64, size, number int, t *twiddles, m *modulus)
	// All layers on consecutive blocks of tailPoints.
	forwardTail, inverseTail func(x []uint64, number int, t *twiddles, m *modulus)

	mul    func(z, a, b []uint64, scale factor, m *modulus)
	mulAdd func(z, a, b, c, d []uint64, scale factor, m *modulus)

	// The rest work on coefficients. add and sub set z to z + x and z - x. With r the
	// residue of x modulo x^len(z) + 1, fold sets z to 2z + r and unfold to (z - r)/2.
	add, sub, fold, unfold func(z, x []uint64, q uint64)
	// reflect replaces f(1/x) by f(x), modulo x^len(x) + 1.
	reflect func(x []uint64, q uint64)
}

// oddLayers reports whether an odd number of layers lies between a block and its tails.
func (k *kernels) oddLayers(size int) bool {
	return (bits.Len(uint(size))-bits.Len(uint(k.tailPoints)))%2 == 1
}

// firstLayers returns how many layers of a whole block come before its halves part ways.
func (k *kernels) firstLayers(size int) int {
	switch {
	case k.begin != nil && !k.oddLayers(size):
		return 2
	case size > MinBlock:
		return 1
	}
	return 0
}

func unchanged([]uint64, *modulus) {}
