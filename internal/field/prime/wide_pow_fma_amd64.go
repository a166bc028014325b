//go:build !purego

package prime

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/base/scratch"
)

// wideChained takes powers by a residueChain. That pays for primes beyond the unrolled kernels;
// see BenchmarkWide. A power modulo a prime that folds is faster still without it.
type wideChained struct {
	wideFMA
	chain par.Lazy[*residueChain]
}

// minChainBits is the length of an exponent from which a chain pays for its conversions.
const minChainBits = 16

// chainFor returns the arithmetic for a chain with this exponent, or nil if it does not pay.
func (k *wideChained) chainFor(e *big.Int) *residueChain {
	if e.BitLen() < minChainBits {
		return nil
	}
	return k.chain.Get(k.newResidueChain)
}

func (k *wideChained) Pow(z, x []uint64, e *big.Int) {
	var c *residueChain
	if !k.folds() {
		c = k.chainFor(e)
	}
	if c == nil {
		k.wide.Pow(z, x, e)
		return
	}
	var space scratch.Stack
	defer space.Release(space.Mark())
	power := c.enter(&space, x)
	raise(power, c.enter(&space, k.one), e, func(z, factor []uint64, squarings int) {
		for range squarings {
			c.mulAdd(z, z, z, c.zero)
		}
		if len(factor) > 0 {
			c.mulAdd(z, z, factor, c.zero)
		}
	})
	c.leave(&space, z, power)
}

// Lucas takes the steps of field.Lucas.
func (k *wideChained) Lucas(z, first []uint64, n *big.Int) {
	c := k.chainFor(n)
	if c == nil {
		k.wide.Lucas(z, first, n)
		return
	}
	var space scratch.Stack
	defer space.Release(space.Mark())
	two := space.Temp(len(k.p))
	k.Add(two, k.one, k.one)
	pair := [2][]uint64{c.enter(&space, two), c.enter(&space, first)}
	var negated [2][]uint64
	for i, start := range pair {
		negated[i] = slices.Clone(start)
		clear(negated[i][:c.h])
		for j := c.h; j < 2*c.h; j++ {
			negated[i][j] ^= 1 << 63
		}
	}
	for i := n.BitLen() - 1; i >= 0; i-- {
		a, b := pair[n.Bit(i)], pair[1-n.Bit(i)]
		c.mulAdd(b, a, b, negated[1])
		c.mulAdd(a, a, a, negated[0])
	}
	c.leave(&space, z, pair[0], pair[1])
}
