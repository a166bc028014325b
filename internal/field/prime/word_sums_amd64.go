//go:build !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

const (
	oneLimb = twoLanes + 1 + iota // of 52 bits, in IFMA
	twoLimbs
)

// wordExtras is what the kernels of this architecture need beyond the reducer.
type wordExtras struct {
	ifma *limbModulus // nil without IFMA
}

// The reduction of IFMA is long. By BenchmarkShortSquare on AMD Zen 4, one limb beats scalar
// code from someResults on, and two limbs from manyResults on.
const someResults, manyResults = 7, 11

// kernelFor returns the fastest kernel for so many sums, of up to so many terms.
func (k *word) kernelFor(results, terms int) sumsKernel {
	inLimbs := k.ifma != nil && terms <= maxWordTerms
	switch {
	case k.fitsLanes(terms) && k.features.Has(cpu.AVX2|cpu.FMA):
		return k.laneKernel(terms)
	case inLimbs && k.p < smallBound && results >= someResults:
		return sumsKernel{oneLimb, 8}
	case inLimbs && results >= manyResults:
		return sumsKernel{twoLimbs, 8}
	case !k.features.Has(mulxNeeds):
		return portableSums
	}
	return k.scalarKernel(results, terms)
}

func (k *word) sums(kernel sumsKernel, job *wordSums) {
	switch kernel.holder {
	case oneLane:
		oneLaneSumsAVX2(job, &k.reducer)
	case twoLanes:
		twoLaneSumsAVX2(job, &k.reducer)
	case oneLimb:
		oneLimbSumsIFMA(job, k.ifma)
	case twoLimbs:
		twoLimbSumsIFMA(job, k.ifma)
	case twoWords:
		if kernel.group == 3 {
			twoWordTriplesMULX(job, &k.reducer)
		} else {
			twoWordSumsMULX(job, &k.reducer)
		}
	case threeWords:
		threeWordSumsMULX(job, &k.reducer)
	default:
		k.sumsGo(job)
	}
}
