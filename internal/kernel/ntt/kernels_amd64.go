//go:build !purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

func kernelsFor(features cpu.Features) *kernels {
	switch {
	case features.Has(cpu.AVX512 | cpu.IFMA):
		return &ifmaKernels
	case features.Has(cpu.AVX2 | cpu.FMA):
		return &avx2Kernels
	}
	return &goKernels
}

// The IFMA kernels are Harvey's butterflies with products of 52 bits. Values stay below 4q on the
// way forward and below 2q on the way back.
var ifmaKernels = kernels{
	factor: func(w, q uint64) factor {
		return factor{w, shoupFactor(w, q).quotient >> 12}
	},
	productShift: 52,
	tailPoints:   64,
	enter:        unchanged,
	leave:        unchanged,
	forward2:     forward2IFMA,
	inverse2:     inverse2IFMA,
	forward4:     forward4IFMA,
	inverse4:     inverse4IFMA,
	forwardTail:  forwardTailIFMA,
	inverseTail:  inverseTailIFMA,
	mul:          mulIFMA,
	mulAdd:       mulAddIFMA,
	add:          addIFMA,
	sub:          subIFMA,
	fold:         foldIFMA,
	unfold:       unfoldIFMA,
	reflect:      reflect,
}

// The AVX2 kernels hold integers in doubles; their generator argues the bounds.
var avx2Kernels = kernels{
	factor:          floatFactor,
	oneWordTwiddles: true,
	productShift:    0,
	tailPoints:      16,
	begin:           beginAVX2,
	end:             endAVX2,
	forward4:        forward4AVX2,
	inverse4:        inverse4AVX2,
	forwardTail:     forwardTailAVX2,
	inverseTail:     inverseTailAVX2,
	mul:             mulAVX2,
	mulAdd:          mulAddAVX2,
	add:             addAVX2,
	sub:             subAVX2,
	fold:            foldAVX2,
	unfold:          unfoldAVX2,
	reflect:         reflectAVX2,
}

// reflectAVX2 leaves the seven coefficients in the middle to reflect, which skips the one before them.
func reflectAVX2(x []uint64, q uint64) {
	middle := len(x) / 2
	exchangeNegatedAVX2(x[1:middle-3], x[middle+4:], q)
	reflect(x[middle-4:middle+4], q)
}
