//go:build (amd64 || arm64) && !purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

// The kernels of both architectures have the same names. They need AVX2 or NEON.

func fullKernelsFor(q uint64, features cpu.Features) *kernels {
	if q == Goldilocks && features.HasVectors() {
		return &goldilocksKernels
	}
	return &fullKernels
}

func pairKernelsFor(features cpu.Features) *kernels {
	if features.HasVectors() {
		return &vectorPairKernels
	}
	return &goPairKernels
}

func complexKernelsFor(features cpu.Features) *kernels {
	if features.HasVectors() {
		return &vectorComplexKernels
	}
	return &goComplexKernels
}

var goldilocksKernels = func() kernels {
	k := fullKernels.withSums(addGoldilocks, subGoldilocks, halveGoldilocks)
	k.forward2, k.forward4, k.forwardTail = forward2Goldilocks, forward4Goldilocks, forwardTailGoldilocks
	k.inverse2, k.inverse4, k.inverseTail = inverse2Goldilocks, inverse4Goldilocks, inverseTailGoldilocks
	k.mul, k.mulAdd = mulGoldilocks, mulAddGoldilocks
	return k
}()

var vectorPairKernels = func() kernels {
	k := goPairKernels.withSums(addPairVectors, subPairVectors, halvePairVectors)
	k.forward2, k.forward4, k.forwardTail = forward2PairVectors, forward4PairVectors, forwardTailPairVectors
	k.inverse2, k.inverse4, k.inverseTail = inverse2PairVectors, inverse4PairVectors, inverseTailPairVectors
	k.pairs = &pairKernels{mulPairVectors, mulAddPairVectors, packPairVectors, unpackPairVectors}
	return k
}()

var vectorComplexKernels = func() kernels {
	k := goComplexKernels
	k.forward2, k.forward4, k.forwardTail = forward2ComplexVectors, forward4ComplexVectors, forwardTailComplexVectors
	k.inverse2, k.inverse4, k.inverseTail = inverse2ComplexVectors, inverse4ComplexVectors, inverseTailComplexVectors
	k.mul, k.mulAdd = mulComplexVectors, mulAddComplexVectors
	k.complex = &complexKernels{joinPartVectors, takePartVectors}
	return k
}()
