package prime

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/kernel/cpu"
)

// The integers are random, nearly as large as the basis allows, or near the multiples of p/4,
// where the vector kernels decide on a sign. The residues take both of their values below 2q.
func TestWordConvertersAgainstIntegers(t *testing.T) {
	const n, stride = 75, 96
	random := rand.New(rand.NewPCG(3, 4))
	primes := []*big.Int{big.NewInt(2), big.NewInt(3)}
	for _, bits := range []int{17, 26, 32, 33, 50, 53, 60, 62, 63} {
		primes = append(primes, nearestPrime(bits, -1), nearestPrime(bits, 1))
	}
	for _, p := range append(primes, nearestPrime(64, -1)) {
		for size := (2*p.BitLen() + 57) / 50; size <= 4; size++ {
			for _, tier := range cpu.Tiers() {
				b := newBasis(p, size, tier)
				c, product := New(p, tier).(representation).newConverter(b), big.NewInt(1)
				for _, prime := range b.primes {
					product.Mul(product, new(big.Int).SetUint64(prime.Q()))
				}
				s, got, want := make([]uint64, size*stride), make([]uint64, n), make([]uint64, n)
				for i := range want {
					v := new(big.Int).Mul(product, big.NewInt([]int64{-495, 495, random.Int64N(990) - 495, 0}[i%4]))
					if v.Quo(v, big.NewInt(1000)); i%3 > 0 {
						quarters := new(big.Int).Mul(p, big.NewInt(random.Int64N(4)))
						v.Sub(v, new(big.Int).Mod(v, p)).Add(v, quarters.Rsh(quarters, 2)).Add(v, big.NewInt(random.Int64N(3)-1))
					}
					want[i] = new(big.Int).Mod(v, p).Uint64()
					for j, prime := range b.primes {
						residue := new(big.Int).Mod(v, new(big.Int).SetUint64(prime.Q())).Uint64()
						s[j*stride+i] = prime.MulMod(residue, b.scales[j]) + random.Uint64N(2)*prime.Q()
					}
				}
				if c.fromResidues(got, s, stride); !slices.Equal(got, want) {
					t.Fatalf("p = %v, %d primes, on %v: got %v, want %v", p, size, tier, got, want)
				}
				c.toResidues(s, stride, want, 0, size)
				for j, prime := range b.primes {
					for i, v := range want {
						if residue := s[j*stride+i]; residue >= 2*prime.Q() || residue%prime.Q() != v%prime.Q() {
							t.Fatalf("p = %v, on %v: %d has the residue %d modulo %d", p, tier, v, residue, prime.Q())
						}
					}
				}
			}
		}
	}
}
