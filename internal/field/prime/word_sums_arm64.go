//go:build !purego

package prime

import "example.com/ffroots/internal/kernel/cpu"

type wordExtras struct{}

// kernelFor returns the fastest kernel for so many sums, of up to so many terms.
func (k *word) kernelFor(results, terms int) sumsKernel {
	switch {
	case !k.features.Has(cpu.NEON):
		return portableSums
	case k.fitsLanes(terms):
		return k.laneKernel(terms)
	}
	return k.scalarKernel(results, terms)
}

func (k *word) sums(kernel sumsKernel, job *wordSums) {
	switch kernel {
	case sumsKernel{oneLane, 8}:
		oneLaneSumsNEON(job, &k.reducer)
	case sumsKernel{twoLanes, 8}:
		twoLaneSumsNEON(job, &k.reducer)
	case sumsKernel{twoWords, 3}:
		twoWordTriplesARM(job, &k.reducer)
	case sumsKernel{twoWords, 4}:
		twoWordSumsARM(job, &k.reducer)
	case sumsKernel{threeWords, 3}:
		threeWordSumsARM(job, &k.reducer)
	default:
		k.sumsGo(job)
	}
}
