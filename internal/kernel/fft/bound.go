package fft

// Why rounding gives the right integers. The argument is that of Percival, "Rapid multiplication
// modulo the sum and difference of highly composite numbers". Write |x| for the Euclidean norm,
// n for the number of points, and u for the relative error of one rounding.
//
// A level takes a complex product, which is off by at most sqrt(5) u with or without fused
// operations, with a twiddle that has an error of its own, and a sum, which is off by u. Call
// the total e. Then, to first order:
//
//   - A forward level is sqrt(2) times a unitary map. So the spectrum of x has the norm
//     sqrt(n) |x|, and its error is at most e log n times that.
//   - By the inequality of Cauchy and Schwarz, the sizes of the pointwise products add up to at
//     most n |x| |y|, and those of their errors to 2 e log n times that.
//   - In the inverse transform each point reaches each coefficient along one path, with factors
//     of size 1. That adds e log n again, and the exact division by n ends it.
//
// So a coefficient of x y is off by at most 3 e log n |x| |y|, however far the product wraps
// around. One more level, 3 e, is ample for the roundings of the pointwise products and their sum,
// which come to less than 6 u, and for the higher orders, since 3 e log n is below 2^-16.

import "math/bits"

const (
	doubleRounding, singleRounding = 0x1p-53, 0x1p-24

	// These are multiples of u. Both parts of a twiddle are below 1, so rounding moves each by u/2
	// at most. A test measures the error of every node.
	doubleTwiddleError, singleTwiddleError = 0.75, 0.75
	sumAndProductError                     = 3.24 // 1 + sqrt(5), rounded up
)

// errorBound returns the most by which a coefficient of a sum of two products can be off.
func (k *kernels) errorBound(p uint64, length int) float64 {
	levels := bits.Len(uint(length / 2)) // log n + 1
	perLevel := (sumAndProductError + k.twiddleError) * k.rounding
	largest := float64(p / 2)
	norms := float64(length) * largest * largest // |x| |y|
	perProduct := 3 * perLevel * float64(levels) * norms
	return 2 * perProduct
}

// exact reports whether such a sum is sure to be rounded to the right integers.
func (k *kernels) exact(p uint64, length int) bool { return k.errorBound(p, length) < 0.5 }
