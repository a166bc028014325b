//go:build !purego

package ntt

import "example.com/ffroots/internal/kernel/cpu"

func fullKernelsFor(q uint64, features cpu.Features) *kernels {
	if q == Goldilocks && features.Has(cpu.AVX2) {
		return &goldilocksKernels
	}
	return &fullKernels
}

func pairKernelsFor(features cpu.Features) *kernels {
	if features.Has(cpu.AVX2) {
		return &avx2PairKernels
	}
	return &goPairKernels
}

var goldilocksKernels = func() kernels {
	k := fullKernels.withSums(addGoldilocks, subGoldilocks, halveFull)
	k.forward2, k.forward4, k.forwardTail = forward2Goldilocks, forward4Goldilocks, forwardTailGoldilocks
	k.inverse2, k.inverse4, k.inverseTail = inverse2Goldilocks, inverse4Goldilocks, inverseTailGoldilocks
	k.mul, k.mulAdd = mulGoldilocks, mulAddGoldilocks
	return k
}()

var avx2PairKernels = func() kernels {
	k := goPairKernels.withSums(addPairsAVX2, subPairsAVX2, halvePairs)
	k.forward2, k.forward4, k.forwardTail = forward2PairsAVX2, forward4PairsAVX2, forwardTailPairsAVX2
	k.inverse2, k.inverse4, k.inverseTail = inverse2PairsAVX2, inverse4PairsAVX2, inverseTailPairsAVX2
	k.pairs = &pairKernels{mulPairsAVX2, mulAddPairsAVX2, packPairsAVX2, unpackPairsAVX2}
	return k
}()
