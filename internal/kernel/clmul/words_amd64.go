//go:build !purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// NewKernels returns the best kernels that these features allow.
func NewKernels(features cpu.Features) Kernels {
	switch {
	case !features.Has(singleNeeds):
		return Kernels{}
	case !features.Has(cpu.VPCLMUL):
		return Kernels{widest: 2}
	case !features.Has(cpu.AVX512):
		return Kernels{widest: 4}
	}
	return Kernels{widest: 8}
}

// Digit returns the number of words, a power of two, that Block should take at a time for
// factors of n words, and the most words that it allows in a factor then.
func (k Kernels) Digit(n int) (digit, most int) {
	switch {
	case k.widest == 0:
		return 1, maxBlockGo
	case k.widest == 2 || n <= 6 || 8 < n && n <= 10: // wider digits would be mostly padding
		return 2, 16
	case k.widest == 4 || 8 < n && n <= 12:
		return 4, 24
	}
	return 8, 32
}

// Block has the contract of blockGo, for factors of whole digits within the limit of Digit.
func (k Kernels) Block(z, x, y []uint64, digit int) {
	switch digit {
	case 2:
		block2(&z[0], &x[0], &y[0], len(x)/2)
	case 4:
		block4(&z[0], &x[0], &y[0], len(x)/4)
	case 8:
		block8(&z[0], &x[0], &y[0], len(x)/8)
	default:
		blockGo(z, x, y)
	}
}

// Transform has the contract of transformGo, for n > 0.
func (k Kernels) Transform(a, b []uint64, n int, m *Matrix) {
	switch {
	case k.Portable():
		transformGo(a, b, n, m)
	case k.widest == 2 || n <= 4:
		transform2(&a[0], &b[0], (n+1)&^1, m)
	case k.widest == 4:
		transform4(&a[0], &b[0], (n+3)&^3, m)
	default:
		transform8(&a[0], &b[0], (n+7)&^7, m)
	}
}

// packWhole does the start of Pack, and returns the number of words of z that it did.
func (k Kernels) packWhole(z, x []uint64) int {
	n := len(x) / 64
	if k.Portable() || n == 0 {
		return 0
	}
	packAVX2(&z[:n][0], &x[0], n)
	return n
}

// unpackWhole does the start of Unpack, and returns the number of words of x that it did.
func (k Kernels) unpackWhole(z, x []uint64) int {
	n := len(z) / 64
	if k.Portable() || n == 0 {
		return 0
	}
	unpackAVX2(&z[0], &x[:n][0], n)
	return n
}
