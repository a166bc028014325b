//go:build !purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

func kernelsFor(features cpu.Features) *kernels {
	if features.Has(cpu.NEON) {
		return &neonKernels
	}
	return &goKernels
}

// The NEON kernels hold integers in doubles, as those for AVX2 do.
var neonKernels = kernels{
	factor: floatFactor, oneWordTwiddles: true, tailPoints: 16,
	begin: beginNEON, end: endNEON,
	forward4: forward4NEON, forwardTail: forwardTailNEON,
	inverse4: inverse4NEON, inverseTail: inverseTailNEON,
	mul: mulNEON, mulAdd: mulAddNEON, reflect: reflect,
}.withSums(addNEON, subNEON, halveNEON)
