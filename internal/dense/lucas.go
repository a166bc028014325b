package dense

import (
	"math/big"

	"example.com/ffroots/internal/field"
)

// Lucas returns V_n and V_(n+1) modulo f, of degree at least 1, for the sequence
// V_j = z^j + z^-j with V_1 = first. It takes two squarings' time for each bit of n:
// V_(2j) = V_j^2 - 2 and V_(2j+1) = V_j V_(j+1) - V_1 share a transform.
func (m *Modulus) Lucas(first []uint64, n *big.Int) (v, next []uint64) {
	r := m.r
	defer r.Release(r.Mark())
	chain := m.newChain(2 * n.BitLen())
	two, first := chain.enter(field.Uint64(r.K, 2)), chain.enter(first)
	pair := [2][]uint64{r.Make(m.n), r.Make(m.n)}
	copy(pair[0], two)
	copy(pair[1], first)
	for i := n.BitLen() - 1; i >= 0; i-- {
		a, b := pair[n.Bit(i)], pair[1-n.Bit(i)]
		chain.squareAndProduct(a, b)
		r.K.Sub(a[:len(two)], a, two)
		r.K.Sub(b[:len(first)], b, first)
	}
	return chain.leave(pair[0]), chain.leave(pair[1])
}
