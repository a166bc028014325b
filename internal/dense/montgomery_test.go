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

// forEachMeasuredRing is forEachRing for tests on long polynomials.
func forEachMeasuredRing(t *testing.T, test func(r bench)) {
	for _, text := range []string{"7", "65521", "998244353", "18446744073709551557", "170141183460469231731687303715884105727"} {
		p, _ := new(big.Int).SetString(text, 10)
		t.Run(fmt.Sprint(p.BitLen(), "bits"), func(t *testing.T) {
			test(bench{NewRing(context.Background(), prime.New(p, cpu.Best()), nil), t, rand.New(rand.NewPCG(5, 6))})
		})
	}
}

// forEachTeam is forEachMeasuredRing without a team, and for the widest field also with one.
func forEachTeam(t *testing.T, test func(r bench)) {
	forEachMeasuredRing(t, func(r bench) {
		test(r)
		for members := 2; r.W > 1 && members <= 4; members += 2 {
			team := par.NewTeam(members)
			defer team.Close()
			test(bench{NewRing(r.Ctx, r.K, team), r.t, r.random})
		}
	})
}

// The degrees give radices of one to five binomials, with and without room for a factor x + u.
func TestMontgomeryAgainstBarrett(t *testing.T) {
	forEachTeam(t, func(r bench) {
		for _, n := range []int{255, 256, 384, 513, 700, 896, 959, 961, 1024, 1400} {
			mark := r.Mark()
			var m *Modulus
			var g *montgomery
			for range 100 { // in a tiny field, f often has a factor in common with R
				m = r.NewModulus(r.poly(n + 1))
				if g = m.layOutRadix(); g == nil || g.prepare() {
					break
				}
			}
			if g == nil {
				if n > 512 {
					r.t.Errorf("no radix for degree %d", n)
				}
				continue
			}
			for _, length := range []int{0, 1, n / 2, n} {
				a, b, u, size := r.poly(length), r.poly(n), r.poly(1), [2]int{length, n}
				x, y := g.enter(a), g.enter(b)
				r.same("enter and leave", size, g.leave(x), a)
				g.squareAndProduct(x, y)
				a, b = m.Sqr(a), m.Mul(a, b)
				r.same("the square", size, g.leave(x), a)
				r.same("the product", size, g.leave(y), b)
				x, a = g.mulInto(x, x, y, u), m.Mul(m.Mul(a, b), r.Linear(u))
				x, a = g.mulInto(x, x, x, r.Make(1)), m.Mul(m.Sqr(a), r.X())
				r.same("products with a linear factor", size, g.leave(x), a)
			}
			r.Release(mark)
		}
	})
}

// The second modulus has the factor 1 + x^128 of the radix, so it must keep to Barrett's division.
func TestLongPowersAgainstSingleProducts(t *testing.T) {
	forEachTeam(t, func(r bench) {
		e := new(big.Int).SetUint64(0xb504_f333_f9de_6484)
		common := append(append(r.One(), r.Make(127)...), r.One()...)
		for _, f := range [][]uint64{r.poly(445), r.Mul(r.poly(317), common)} {
			m, size := r.NewModulus(f), [2]int{r.Len(f), e.BitLen()}
			for _, a := range [][]uint64{r.Linear(r.poly(1)), r.poly(400), nil} {
				want := r.One()
				for i := e.BitLen() - 1; i >= 0; i-- {
					if want = m.Sqr(want); e.Bit(i) == 1 {
						want = m.Mul(want, a)
					}
				}
				r.same("Pow", size, m.Pow(a, e), want)
			}
			// V_e is x^e + x^-e.
			if inverse, ok := r.InvMod(r.X(), f); ok {
				v, _ := m.Lucas(r.Add(r.X(), inverse), e)
				r.same("Lucas", size, v, r.Add(m.Pow(r.X(), e), m.Pow(inverse, e)))
			}
		}
	})
}

// BenchmarkPower times a squaring by each method, and what Montgomery's takes once.
func BenchmarkPower(b *testing.B) {
	p := big.NewInt(1<<60 - 3677)
	r := NewRing(context.Background(), prime.New(p, cpu.Best()), nil)
	for _, n := range []int{250, 600, 833, 1000, 10000, 30000} {
		f := r.Make(n + 1)
		field.Random(r.K, f, rand.NewPCG(1, 2))
		m := r.NewModulus(f)
		setUp := func() (g *montgomery, z []uint64) {
			g = m.layOutRadix()
			g.prepare()
			return g, g.enter(f[:n/2])
		}
		g, z := setUp()
		for name, chain := range map[string]chain{"Barrett": m, "Montgomery": g} {
			b.Run(fmt.Sprint(n, "/", name), func(b *testing.B) {
				for b.Loop() {
					chain.mulInto(z, z, z, nil)
				}
			})
		}
		b.Run(fmt.Sprint(n, "/setup"), func(b *testing.B) {
			for b.Loop() {
				mark := r.Mark()
				g, z := setUp()
				g.leave(z)
				r.Release(mark)
			}
		})
	}
}
