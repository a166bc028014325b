//go:build (amd64 || arm64) && !purego

package prime

import (
	"math"
	"math/big"

	"example.com/ffroots/internal/kernel/ntt"
)

// Chinese remaindering (basis.go) ends with r = v mod p, for a sum v of residues y times
// weights w. Vectors have no product of whole words, so r is put together from its two ends.
//
// The top comes from v/p, the sum of the y (w/p). Hold each ratio w/p, between -1/2 and 1/2, as
// a double and its error. A fused multiply-add then parts each term into an integer and a
// fraction, and gives v/p = k + f with f between -1/4 and 3/4 and right to 2^-48. So r = v - k p
// is within 2^17 of f p. The low half of r needs only the low halves of y, w, k and p. Last, p
// is added if r is negative, which is so if f is below 1/4 and r has its top bit set.
//
// The multiple c is found as wordConverter does. The primes are 2^50 - d with d = j 2^29 - 1, so
// the fold of its toResidues takes one product of half words.

// wordBlock is the number of elements that the kernels take at a time.
const wordBlock = 8

// inLanes is a word for each lane of the longest vector.
type inLanes [4]uint64

func wordInLanes(x uint64) inLanes    { return inLanes{x, x, x, x} }
func doubleInLanes(x float64) inLanes { return wordInLanes(math.Float64bits(x)) }

// fractionTable is the constants of wordsFromResidues.
type fractionTable struct {
	weights, ratios, errors [maxWordPrimes + 1]inLanes
	// start plus k lies between 2^52 and 2^53, so the low half of that double is that of k.
	start        inLanes
	minusQuarter inLanes // the kernel holds f - 1/4, which can be rounded off
	half         inLanes // 2^49
	// The mantissa of (f - 1/4) scale + rounder ends in (f p - 2^31)/2^24.
	scale, rounder inLanes
	p, lowHalf     inLanes
}

// fractionConverter leaves vectors that are shorter than a block to the scalar converter.
type fractionConverter struct {
	table   fractionTable
	scalar  *wordConverter
	factors []uint64 // j 2^11, for each prime
}

func (c *wordConverter) accelerated() converter {
	if !c.k.features.HasFusedVectors() {
		return c
	}
	fast := &fractionConverter{scalar: c}
	for _, prime := range c.basis.primes {
		fast.factors = append(fast.factors, (1<<ntt.MaxBits+1-prime.Q())>>18)
	}
	t, p, start := &fast.table, c.k.p, float64(1<<52)
	for j, w := range c.weights {
		signed := new(big.Int).SetUint64(w)
		if j < len(c.basis.primes) && w > p/2 {
			signed.Sub(signed, c.k.order)
			w, start = w-p, start+1<<50
		}
		exact := new(big.Float).SetPrec(128).SetInt(signed)
		ratio, _ := exact.Quo(exact, new(big.Float).SetUint64(p)).Float64()
		rest, _ := exact.Sub(exact, big.NewFloat(ratio)).Float64()
		t.weights[j], t.ratios[j], t.errors[j] = wordInLanes(w), doubleInLanes(ratio), doubleInLanes(rest)
	}
	t.start, t.minusQuarter, t.half = doubleInLanes(start), doubleInLanes(-0.25), wordInLanes(1<<(ntt.MaxBits-1))
	t.scale, t.rounder = doubleInLanes(float64(p)/(1<<24)), doubleInLanes(float64(3<<51+p>>26-1<<7))
	t.p, t.lowHalf = wordInLanes(p), wordInLanes(1<<32-1)
	return fast
}

func (c *fractionConverter) toResidues(s []uint64, stride int, x []uint64, first, end int) {
	if len(x) < wordBlock || first == end {
		c.scalar.toResidues(s, stride, x, first, end)
		return
	}
	wordsToResidues(s[first*stride:(end-1)*stride+len(x)], x, c.factors[first:end], stride)
}

func (c *fractionConverter) fromResidues(z, s []uint64, stride int) {
	if len(z) < wordBlock {
		c.scalar.fromResidues(z, s, stride)
		return
	}
	primes := len(c.factors)
	wordsFromResidues(z, s[:(primes-1)*stride+len(z)], stride, primes, &c.table)
}
