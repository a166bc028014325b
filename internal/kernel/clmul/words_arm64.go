//go:build !purego

package clmul

import "example.com/ffroots/internal/kernel/cpu"

// NewKernels returns the best kernels that these features allow.
func NewKernels(features cpu.Features) Kernels { return Kernels{widest: 2 * Products(features)} }

// Digit returns the number of words that Block should take at a time, and the most words
// that it allows in a factor.
func (k Kernels) Digit(int) (digit, most int) {
	if k.Portable() {
		return 1, maxBlockGo
	}
	return 2, 12
}

// Block has the contract of blockGo, for factors of whole digits within the limit of Digit.
func (k Kernels) Block(z, x, y []uint64, digit int) {
	if digit == 1 {
		blockGo(z, x, y)
		return
	}
	block2(&z[0], &x[0], &y[0], len(x)/2)
}

// Transform has the contract of transformGo, for n > 0.
func (k Kernels) Transform(a, b []uint64, n int, m *Matrix) {
	if k.Portable() {
		transformGo(a, b, n, m)
		return
	}
	transform2(&a[0], &b[0], (n+1)&^1, m)
}

func (Kernels) packWhole(_, _ []uint64) int   { return 0 }
func (Kernels) unpackWhole(_, _ []uint64) int { return 0 }
