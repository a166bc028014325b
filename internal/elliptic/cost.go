package elliptic

import (
	"math"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/field/raw"
)

// prices holds the times of operations in one field, in nanoseconds.
type prices struct {
	bits    float64 // of q
	product float64 // of two elements, in a vector
}

func pricesIn(k *fp.Field) prices {
	w := float64((*raw.Field)(k).Arith().Width())
	return prices{float64(k.Order().BitLen()), 2 + 1.2*w*w}
}

// intervalBits is the logarithm of the length of Hasse's interval.
func (p prices) intervalBits() float64 { return p.bits/2 + 2 }

// sieve is the time of a few multiples of a point.
func (p prices) sieve() float64 { return 5 * p.bits * (200 + 100*p.product) }

// search is the time of a search among 2^bits candidates.
func (p prices) search(bits float64) float64 {
	if bits > maxCandidateBits {
		return math.Inf(1)
	}
	baby, giant := searchSteps(math.Exp2(bits))
	return (baby + giant) * (20 + 4*p.product)
}
