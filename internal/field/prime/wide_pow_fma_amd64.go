//go:build !purego

package prime

import (
	"math/big"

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
const minChainBits = 64

func (k *wideChained) Pow(z, x []uint64, e *big.Int) {
	if k.folds() || e.BitLen() < minChainBits {
		k.wide.Pow(z, x, e)
		return
	}
	c := k.chain.Get(k.newResidueChain)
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
	if n.BitLen() < minChainBits {
		k.wide.Lucas(z, first, n)
		return
	}
	c := k.chain.Get(k.newResidueChain)
	var space scratch.Stack
	defer space.Release(space.Mark())
	two := space.Temp(len(k.p))
	k.Add(two, k.one, k.one)
	pair := [2][]uint64{c.enter(&space, two), c.enter(&space, first)}
	minusTwo, minusFirst := c.subtrahend(&space, pair[0]), c.subtrahend(&space, pair[1])
	for i := n.BitLen() - 1; i >= 0; i-- {
		a, b := pair[n.Bit(i)], pair[1-n.Bit(i)]
		c.mulAdd(b, a, b, minusFirst)
		c.mulAdd(a, a, a, minusTwo)
	}
	c.leave(&space, z, pair[0], pair[1])
}
