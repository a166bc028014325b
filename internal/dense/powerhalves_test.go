package dense

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// slowPowerOfX returns x^e mod f by schoolbook products.
func (r bench) slowPowerOfX(e *big.Int, f []uint64) []uint64 {
	z := r.One()
	for i := e.BitLen() - 1; i >= 0; i-- {
		if z = r.slowMul(z, z); e.Bit(i) == 1 {
			z = r.slowMul(z, r.X())
		}
		z = r.slowRem(z, f)
	}
	return z
}

// The degrees and the bits have both parities, and some moduli are not monic or are multiples of x.
func TestPowerByHalvesAgainstSchoolbook(t *testing.T) {
	forEachRing(t, func(r bench) {
		r.Team = par.NewTeam(2)
		defer r.Team.Close()
		for _, n := range []int{2, 3, 4, 5, 8, 15, 16, 17} {
			f := r.poly(n + 1)
			clear(f[:n%3*r.W])
			for _, small := range []int{0, 1, n - 1, n, 2*n + 1, 0b1011001110} {
				e := big.NewInt(int64(small))
				r.same("powerByHalves", [2]int{n, small}, r.powerByHalves(e, f, nil), r.slowPowerOfX(e, f))
			}
		}
	})
}

// The exponents lie on both sides of minHalvedBits, and the moduli are short or not by the crossovers.
func TestPowersOfXWithATeam(t *testing.T) {
	forEachRing(t, func(r bench) {
		r.cross.SharedShort, r.cross.SharedPower, r.Team = 0, 2, par.NewTeam(3)
		defer r.Team.Close()
		f := r.poly(10)
		for _, bits := range []int{minHalvedBits - 1, minHalvedBits} {
			e := new(big.Int).SetUint64(r.random.Uint64()>>(64-bits) | 1<<(bits-1))
			r.same("PowerOfX", [2]int{9, bits}, r.PowerOfX(e, f), r.slowPowerOfX(e, f))
		}
	})
}

// Squarings take the bits for which there is no memory. The modulus divides x^period - 1, so the
// answer is a small power.
func TestPowerByHalvesBeyondItsMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("takes 32 MiB")
	}
	const period = 257
	team := par.NewTeam(2)
	defer team.Close()
	k := prime.New(new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1)), cpu.Best())
	r := bench{NewRing(context.Background(), k, team), t, nil}
	r.cross.SharedPower = 2
	f := r.Make(period)
	r.Fill(f, k.One())
	e := new(big.Int).Exp(big.NewInt(3), big.NewInt(5200), nil)
	if !r.halvesPay(f) || e.BitLen() <= maxHalvedWords/len(f) {
		t.Fatal("the power does not reach the limit")
	}
	want := r.slowPowerOfX(new(big.Int).Mod(e, big.NewInt(period)), f)
	r.same("PowerOfX", [2]int{period, e.BitLen()}, r.PowerOfX(e, f), want)
}

// BenchmarkPowerByHalves times x^p mod f for one worker, and for two by either method.
func BenchmarkPowerByHalves(b *testing.B) {
	for _, size := range [][2]uint{{127, 128}, {127, 500}, {521, 24}, {521, 100}, {1279, 24}} {
		p := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), size[0]), big.NewInt(1))
		for _, method := range []struct {
			name                 string
			workers, sharedPower int
		}{{"alone", 1, 0}, {"squarings", 2, 0}, {"halves", 2, 2}} {
			b.Run(fmt.Sprintf("%dbits/%d/%s", size[0], size[1], method.name), func(b *testing.B) {
				r := OpenRing(context.Background(), prime.New(p, cpu.Best()), method.workers)
				defer r.Close()
				r.cross.SharedPower = method.sharedPower
				f := r.Make(int(size[1]) + 1)
				field.Random(r.K, f, rand.NewPCG(1, 2))
				for b.Loop() {
					r.PowerOfX(p, f)
				}
			})
		}
	}
}
