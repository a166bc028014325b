// Package ntt multiplies polynomials modulo primes of one word by
// number-theoretic transforms.
//
// A block is a polynomial modulo x^2h - w^2. A layer of butterflies splits it
// into its residues modulo x^h - w and x^h + w. Number the blocks so that block b
// splits into 2b and 2b+1, and block 0 is modulo x^n - 1: then w depends on b
// alone, and one table of twiddles serves every size. Block 1 is modulo x^n + 1,
// and every transform here starts from it; shape.go says why.
//
// Coefficients enter and leave in [0, 2q). The form and order of the values in
// between belong to the tier of kernels. Primes above 2^50 (full.go), residues that go
// in pairs (pairs.go) and complex ones (complex.go) have kernels of their own, whose
// coefficients are below q.
package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"example.com/ffroots/internal/kernel/cpu"
)

// MaxBits bounds the primes of the usual kernels, so that 4q fits in the 52 bits that IFMA multiplies.
const MaxBits = 50

// Prime is an odd prime q with its roots of unity. It is safe for concurrent use.
type Prime struct {
	modulus
	kernels *kernels
	adicity int    // 2^adicity divides q - 1 exactly
	root    uint64 // of order 2^adicity
	tables  tableCache
}

// modulus holds the constants that the kernels read.
type modulus struct {
	q     uint64
	inv   uint64  // 1/q mod 2^64
	float float64 // q
	recip float64 // 1/q
}

// NewPrime prepares the odd prime q.
func NewPrime(q uint64, features cpu.Features) *Prime {
	if q >= 1<<MaxBits {
		return newPrime(q, fullKernelsFor(q, features))
	}
	return newPrime(q, kernelsFor(features))
}

func newPrime(q uint64, k *kernels) *Prime {
	p := &Prime{
		modulus: modulus{q, InverseWord(q), float64(q), 1 / float64(q)},
		kernels: k,
		adicity: bits.TrailingZeros64(q - 1),
	}
	nonsquare := uint64(2)
	for p.pow(nonsquare, q/2) == 1 {
		nonsquare++
	}
	p.root = p.pow(nonsquare, q>>p.adicity)
	return p
}

// InverseWord returns 1/x mod 2^64 for odd x. Each Newton step doubles the bits that are right.
func InverseWord(x uint64) uint64 {
	inv := x
	for range 5 {
		inv *= 2 - x*inv
	}
	return inv
}

// Q returns the prime.
func (p *Prime) Q() uint64 { return p.q }

// MulMod returns x y mod q for x, y < q. It is for setting up, not for hot loops.
func (p *Prime) MulMod(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return bits.Rem64(hi, lo, p.q)
}

// InvMod returns 1/x mod q.
func (p *Prime) InvMod(x uint64) uint64 { return p.pow(x, p.q-2) }

func (p *Prime) pow(x, e uint64) uint64 {
	z := uint64(1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = p.MulMod(z, x)
		}
		x = p.MulMod(x, x)
	}
	return z
}

// crtAdicity is the power of two in the primes for Chinese remaindering.
const crtAdicity = 29

// crtPrimes keeps, for each set of kernels, the primes found so far, since all fields
// use the same ones. They are a few hundred at most, and package cache bounds their tables.
var crtPrimes struct {
	sync.Mutex
	found map[*kernels][]*Prime
}

// Primes returns the n largest primes below 2^MaxBits that are 1 mod 2^29.
func Primes(n int, features cpu.Features) []*Prime {
	crtPrimes.Lock()
	defer crtPrimes.Unlock()
	if crtPrimes.found == nil {
		crtPrimes.found = map[*kernels][]*Prime{}
	}
	found := crtPrimes.found[kernelsFor(features)]
	q := uint64(1<<MaxBits + 1)
	if len(found) > 0 {
		q = found[len(found)-1].q
	}
	for len(found) < n {
		q -= 1 << crtAdicity
		if new(big.Int).SetUint64(q).ProbablyPrime(0) { // exact below 2^64
			found = append(found, NewPrime(q, features))
		}
	}
	crtPrimes.found[kernelsFor(features)] = found
	return found[:n:n]
}
