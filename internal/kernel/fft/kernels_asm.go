//go:build (amd64 || arm64) && !purego

package fft

import "example.com/ffroots/internal/kernel/cpu"

const vectorWords = 1 << vectorWordBits

var (
	singles = kernels{
		lanes: 2 * vectorWords, laneBits: vectorWordBits + 1, cellWords: 2 * vectorWords,
		rounding: singleRounding, twiddleError: singleTwiddleError,
		forwardOnce: forwardOnceSingle, forwardTwice: forwardTwiceSingle, forwardPairs: forwardPairsSingle,
		inverseOnce: inverseOnceSingle, inverseTwice: inverseTwiceSingle, inversePairs: inversePairsSingle,
		mul: mulSingle, mulAdd: mulAddSingle, toFloats: toFloatsSingle, toResidues: toResiduesSingle,
	}
	doubles = kernels{
		lanes: vectorWords, laneBits: vectorWordBits, cellWords: 2 * vectorWords,
		rounding: doubleRounding, twiddleError: doubleTwiddleError,
		forwardOnce: forwardOnceDouble, forwardTwice: forwardTwiceDouble, forwardPairs: forwardPairsDouble,
		inverseOnce: inverseOnceDouble, inverseTwice: inverseTwiceDouble, inversePairs: inversePairsDouble,
		mul: mulDouble, mulAdd: mulAddDouble, toFloats: toFloatsDouble, toResidues: toResiduesDouble,
	}
)

// kernelsFor returns the kernels that the features allow, the fastest first.
func kernelsFor(features cpu.Features) []*kernels {
	if features.HasFusedVectors() {
		return []*kernels{&singles, &doubles}
	}
	return []*kernels{&portable}
}
