package elliptic

// A curve with j = 0 or 1728 has a cube or a fourth root of unity among its automorphisms. If it is
// ordinary, Frobenius is then an integer (t + v sqrt(-D))/2 of norm q, with D = 3 or 4. Those rings
// have unique factorisation, so it is a power of a prime above p, times one of six or four units.

import "math/big"

// tracesWithAutomorphisms returns the candidates for such a curve over the field of order q = p^degree.
// In characteristic 2 and 3, where 0 = 1728, the curve is supersingular.
func tracesWithAutomorphisms(p, q *big.Int, degree int, d int64) []*big.Int {
	if p.BitLen() <= 2 || big.Jacobi(big.NewInt(-d), p) < 0 {
		return supersingularTraces(p, q)
	}
	t := liftTrace(cornacchia(p, d), p, degree)
	v := new(big.Int).Lsh(q, 2)
	v.Sub(v, new(big.Int).Mul(t, t)).Div(v, big.NewInt(d)).Sqrt(v)
	if d == 4 {
		return withOpposites(t, v.Lsh(v, 1))
	}
	sum := v.Mul(v, big.NewInt(3)).Add(v, t).Rsh(v, 1)
	return withOpposites(t, sum, new(big.Int).Sub(t, sum))
}

// cornacchia returns a t with t^2 + d v^2 = 4p for some v, where d is 3 or 4 and -d is a square
// modulo the prime p. It is the first remainder below 2 sqrt(p) in Euclid's algorithm on 2p and
// a root of -d modulo 4p.
func cornacchia(p *big.Int, d int64) *big.Int {
	b := new(big.Int).ModSqrt(big.NewInt(-d), p)
	if int64(b.Bit(0)) != d%2 {
		b.Sub(p, b)
	}
	a, bound := new(big.Int).Lsh(p, 1), hasseBound(p)
	for b.Cmp(bound) > 0 {
		a, b = b, a.Mod(a, b)
	}
	return b
}
