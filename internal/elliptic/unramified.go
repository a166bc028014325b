package elliptic

import (
	"context"
	"math/big"
	"math/bits"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
)

// unramified is Z_q for q = 2^n: the polynomials over the 2-adic integers modulo a^n - tail(a), which is
// the modulus of F_q if read modulo 2.
//
// An element is one big.Int, with a slot of words for each coefficient. Coefficients are not negative and
// far smaller than their slots. So elements are added, and halved if they are even, as integers.
type unramified struct {
	ctx     context.Context
	n, slot int
	tail    []int // the degrees of its terms, whose coefficients are 1
}

// newUnramified returns the ring above k, for precisions of up to so many bits.
func newUnramified(ctx context.Context, k *fp.Field, precision int) *unramified {
	z := &unramified{ctx: ctx, n: k.Degree()}
	z.slot = z.productSlot(precision)
	for i, c := range k.Modulus()[:z.n] {
		if c.Sign() != 0 {
			z.tail = append(z.tail, i)
		}
	}
	return z
}

// productSlot returns the words that hold a coefficient of a product, at this precision.
func (z *unramified) productSlot(precision int) int {
	return (2*precision+bits.Len(uint(z.n)))/bits.UintSize + 1
}

// element returns the one with these coefficients.
func (z *unramified) element(coefficients []*big.Int) *big.Int {
	x := make([]big.Word, z.n*z.slot)
	for i, c := range coefficients {
		copy(x[i*z.slot:], c.Bits())
	}
	return new(big.Int).SetBits(x)
}

// repack returns n coefficients modulo 2^precision, moved to slots of another size.
func (z *unramified) repack(x []big.Word, from, to, precision int) *big.Int {
	packed, top := make([]big.Word, z.n*to), precision/bits.UintSize
	for i := 0; i < z.n && i*from < len(x); i++ {
		slot := packed[i*to:][:top+1]
		copy(slot, x[i*from:])
		slot[top] &= 1<<(precision%bits.UintSize) - 1
	}
	return new(big.Int).SetBits(packed)
}

// mul returns x y modulo 2^precision, by Kronecker's substitution.
func (z *unramified) mul(x, y *big.Int, precision int) *big.Int {
	par.Poll(z.ctx)
	slot, used := z.productSlot(precision), precision/bits.UintSize+1
	u := z.repack(x.Bits(), z.slot, slot, precision)
	v := u
	if x != y {
		v = z.repack(y.Bits(), z.slot, slot, precision)
	}
	product := make([]big.Word, 2*z.n*slot)
	copy(product, new(big.Int).Mul(u, v).Bits())
	for i := z.n - 2; i >= 0; i-- {
		high := product[(z.n+i)*slot:][:used]
		for _, degree := range z.tail {
			low, carry := product[(i+degree)*slot:][:used], uint(0)
			for j, word := range high {
				var sum uint
				sum, carry = bits.Add(uint(low[j]), uint(word), carry)
				low[j] = big.Word(sum)
			}
		}
	}
	return z.repack(product, slot, z.slot, precision)
}

// inverseRoot returns the 1/sqrt(c) that is 1 mod 4, modulo 2^precision, for c = 1 mod 8. Newton's step
// r (3 - c r^2)/2 takes it from k bits to 2k - 1.
func (z *unramified) inverseRoot(c *big.Int, precision int) *big.Int {
	if precision <= 2 {
		return big.NewInt(1)
	}
	r, finer := z.inverseRoot(c, precision/2+1), precision+1
	product := z.mul(c, z.mul(r, r, finer), finer)
	// Adding 2^finer to each coefficient keeps the difference from being negative.
	ones := make([]big.Word, z.n*z.slot)
	for i := range z.n {
		ones[i*z.slot] = 1
	}
	factor := new(big.Int).SetBits(ones)
	factor.Lsh(factor, uint(finer)).Add(factor, big.NewInt(3)).Sub(factor, product)
	return z.mul(r, factor.Rsh(factor, 1), precision)
}

// basisTraces returns the traces of 1, a, ..., a^(n-1), by Newton's identities.
func (z *unramified) basisTraces() []*big.Int {
	traces := []*big.Int{big.NewInt(int64(z.n))}
	for k := 1; k < z.n; k++ {
		sum := new(big.Int)
		for _, degree := range z.tail {
			if i := z.n - degree; i < k {
				sum.Add(sum, traces[k-i])
			} else if i == k {
				sum.Add(sum, big.NewInt(int64(k)))
			}
		}
		traces = append(traces, sum)
	}
	return traces
}

// logNorm returns the logarithm of the norm of x = 1 mod 4, modulo 2^precision. The ring must allow
// logPrecision of that.
//
// It is the trace of log x. The series is taken for x^(2^s), which is 1 mod 2^(s+2), and so has few terms.
func (z *unramified) logNorm(x *big.Int, precision int) *big.Int {
	s, working := logPrecision(precision)
	for range s {
		x = z.mul(x, x, working)
	}
	u, traces := new(big.Int).Sub(x, big.NewInt(1)), z.basisTraces()
	sum, term := new(big.Int), new(big.Int)
	for k, power := int64(1), u; power.Sign() != 0; k, power = k+1, z.mul(power, u, working) {
		trace, coefficients := new(big.Int), power.Bits()
		for i := 0; i*z.slot < len(coefficients); i++ {
			c := new(big.Int).SetBits(coefficients[i*z.slot : min((i+1)*z.slot, len(coefficients))])
			trace.Add(trace, term.Mul(c, traces[i]))
		}
		sum.Add(sum, quotient(trace, big.NewInt((k%2*2-1)*k), working))
	}
	return quotient(sum, new(big.Int).Lsh(big.NewInt(1), uint(s)), precision)
}

// logPrecision returns the s of logNorm, and the precision at which it works: the divisions by
// 2^s and by the number of a term lose bits.
func logPrecision(precision int) (s, working int) {
	s = 1 << (bits.Len(uint(precision)) / 2)
	return s, precision + s + bits.Len(uint(precision)) + 2
}

// quotient returns a/b modulo 2^precision, if that is a 2-adic integer.
func quotient(a, b *big.Int, precision int) *big.Int {
	twos, m := b.TrailingZeroBits(), new(big.Int).Lsh(big.NewInt(1), uint(precision))
	inverse := new(big.Int).Rsh(b, twos)
	inverse.ModInverse(inverse, m)
	return inverse.Mul(inverse, new(big.Int).Rsh(a, twos)).Mod(inverse, m)
}

// exponential returns exp x modulo 2^precision, for an integer x = 0 mod 4. The term x^k/k! is a multiple
// of 2^(k+1). Horner's rule takes the sum times a factorial.
func exponential(x *big.Int, precision int) *big.Int {
	sum, factorial := big.NewInt(1), big.NewInt(1)
	m := new(big.Int).Lsh(big.NewInt(1), uint(2*precision))
	for k := precision; k > 0; k-- {
		factorial.Mul(factorial, big.NewInt(int64(k)))
		sum.Mul(sum, x).Add(sum, factorial).Mod(sum, m)
	}
	return quotient(sum, factorial, precision)
}
