package dense

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// bench is a ring under test. Its oracles use the field's schoolbook product alone.
type bench struct {
	*Ring
	t      *testing.T
	random *rand.Rand
}

// forEachRing tries the measured crossovers, and tiny ones that send small
// operands down every path.
func forEachRing(t *testing.T, test func(r bench)) {
	const never = 1 << 20
	settings := map[string]field.Crossovers{
		"transforms": {Karatsuba: 2, Transform: 3, Modulus: 3, Newton: 3, HalfGCD: 4},
		"karatsuba":  {Karatsuba: 3, Transform: never, Modulus: never, Newton: 5, HalfGCD: 9},
		"short":      {Short: 80, Karatsuba: never, Transform: never, Modulus: never, Newton: never, HalfGCD: never},
	}
	for _, text := range []string{"2", "7", "998244353", "18446744073709551557", "170141183460469231731687303715884105727"} {
		p, _ := new(big.Int).SetString(text, 10)
		k := prime.New(p, cpu.Best())
		settings["measured"] = k.Crossovers()
		for name, cross := range settings {
			t.Run(fmt.Sprintf("%dbits/%s", p.BitLen(), name), func(t *testing.T) {
				r := NewRing(context.Background(), k, nil)
				r.cross = cross
				if name == "short" { // the measured crossovers have the field's own steps
					r.short = (*vectorSteps)(r)
				}
				test(bench{r, t, rand.New(rand.NewPCG(3, 4))})
				if r.Mark() != 0 {
					t.Error("scratch was not released")
				}
			})
		}
	}
}

// lengths returns pairs of lengths: all the small ones, and others around blocks and crossovers.
func (r bench) lengths() (pairs [][2]int) {
	for i := range 36 {
		pairs = append(pairs, [2]int{i / 6, i % 6})
	}
	pairs = append(pairs, [2]int{65, 65}, [2]int{129, 64}, [2]int{400, 5}, [2]int{193, 129})
	if testing.Short() {
		return pairs
	}
	for _, n := range []int{r.cross.Short, r.cross.Karatsuba, r.cross.Transform, r.cross.Modulus, r.cross.Newton, r.cross.HalfGCD} {
		if 0 < n && n < 1000 {
			pairs = append(pairs, [2]int{2 * n, n - 1}, [2]int{2*n + 1, n}, [2]int{n + 2, n + 1})
		}
	}
	for range 6 {
		pairs = append(pairs, [2]int{r.random.IntN(500 / r.W), r.random.IntN(300 / r.W)})
	}
	return pairs
}

func (r bench) poly(n int) []uint64 {
	f := r.Make(n)
	field.Random(r.K, f, r.random)
	for n > 0 && field.IsZero(r.Lead(f)) {
		field.Random(r.K, r.Lead(f), r.random)
	}
	return f
}

func (r bench) slowMul(f, g []uint64) []uint64 {
	z := make([]uint64, len(f)+len(g))
	if len(f) > 0 && len(g) > 0 {
		r.K.Convolve(z, f, g, 0)
	}
	return r.Trim(z)
}

func (r bench) slowRem(f, g []uint64) []uint64 {
	f, g = slices.Clone(f), r.Neg(r.Monic(g))
	for len(f) >= len(g) {
		r.K.AddMul(f[len(f)-len(g):], g, slices.Clone(r.Lead(f)))
		f = r.Trim(f)
	}
	return f
}

func (r bench) same(what string, size [2]int, got, want []uint64) {
	r.t.Helper()
	if !slices.Equal(got, want) {
		r.t.Fatalf("%s is wrong at lengths %v", what, size)
	}
}

func TestMulAgainstSchoolbook(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range r.lengths() {
			f, g := r.poly(size[0]), r.poly(size[1])
			want := r.slowMul(f, g)
			r.same("Mul", size, r.Mul(f, g), want)
			r.same("square", size, r.Mul(f, f), r.slowMul(f, f))
			r.same("MulLow", size, r.MulLow(f, g, size[1]), r.Low(want, size[1]))
			from, n := r.random.IntN(size[0]+size[1]+1), r.random.IntN(size[0]+2)
			window := r.poly(n)
			r.MulInto(window, f, g, from)
			r.same("MulInto", size, r.Trim(window), r.Low(r.High(want, from), n))
			if from, n = min(size[0], size[1])-1, max(size[0]-size[1], size[1]-size[0])+1; from >= 0 {
				window = r.poly(n)
				r.MulInto(window, f, g, from)
				r.same("the middle product", size, r.Trim(window), r.Low(r.High(want, from), n))
			}
		}
	})
}

func TestDivisionUndoesProduct(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range r.lengths() {
			q, g := r.poly(size[0]), r.poly(size[1]+1)
			rem := r.Trim(r.poly(size[1] + 1)[:size[1]*r.W])
			f := r.Add(r.slowMul(q, g), rem)
			gotQ, gotRem := r.DivMod(f, g)
			r.same("quotient", size, gotQ, q)
			r.same("remainder", size, gotRem, rem)
			r.same("Div", size, r.Div(f, g), q)
			r.same("Reduce", size, r.NewModulus(g).Reduce(f), rem)
		}
	})
}

func TestModulusAgainstLongDivision(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range r.lengths() {
			f := r.poly(size[1] + 1)
			m := r.NewModulus(f)
			a, b := r.slowRem(r.poly(size[0]), f), r.poly(size[1])
			want := r.slowRem(r.slowMul(a, b), f)
			r.same("Mul", size, m.Mul(a, b), want)
			r.same("MulBy", size, m.MulBy(a, m.Multiplier(b)), want)
			e := big.NewInt(r.random.Int64N(1 << (size[0] % 15)))
			for _, base := range [][]uint64{a, r.X(), r.Linear(r.poly(1))} {
				want := r.slowRem(r.One(), f)
				for i := e.BitLen() - 1; i >= 0; i-- {
					if want = r.slowRem(r.slowMul(want, want), f); e.Bit(i) == 1 {
						want = r.slowRem(r.slowMul(want, base), f)
					}
				}
				r.same("Pow", size, m.Pow(base, e), want)
			}
		}
	})
}

func TestGCDAgainstEuclid(t *testing.T) {
	forEachRing(t, func(r bench) {
		for i, size := range r.lengths() {
			common := r.poly(1 + i%4*size[1]/5)
			f, g := r.slowMul(r.poly(size[0]), common), r.slowMul(r.poly(size[1]), common)
			if i%3 == 0 && len(f) > 0 { // gaps make long quotients
				clear(f[r.Len(f)/3*r.W : len(f)-r.W])
			}
			a, b, steps := f, g, 0
			for ; len(b) > 0; steps++ {
				a, b = b, r.slowRem(a, b)
			}
			r.same("LastRemainder", size, r.LastRemainder(f, g, func([]uint64) { steps-- }), a)
			r.same("GCD", size, r.GCD(f, g), r.Monic(a))
			d, s, u := r.XGCD(f, g)
			r.same("XGCD", size, d, r.Monic(a))
			r.same("Bezout's identity", size, r.Add(r.slowMul(s, f), r.slowMul(u, g)), d)
			if steps != 0 || r.Degree(s) > max(r.Degree(g)-r.Len(d), 0) {
				t.Fatalf("lengths %v: %d quotients unseen, cofactor of degree %d", size, steps, r.Degree(s))
			}
		}
	})
}

func TestSeriesAndRoots(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range r.lengths() {
			n := size[1]
			unit := slices.Concat(r.poly(1), r.poly(size[0]))
			r.same("InvSeries", size, r.Low(r.slowMul(r.InvSeries(unit, n), unit), n), r.Low(r.One(), n))

			roots, u := r.poly(n), r.poly(1)
			f, shifted, sums, power, value := r.One(), r.One(), r.Make(n+1), r.Make(n+1), r.One()
			for i := range n {
				root := r.Coeff(roots, i)
				f = r.slowMul(f, r.Linear(r.Neg(root)))
				difference := r.Coeff(r.Sub(u, r.Trim(root)), 0)
				shifted = r.slowMul(shifted, r.Linear(difference))
				r.K.Mul(value, value, difference)
				field.Powers(r.K, power, root)
				r.K.Add(sums, sums, power)
			}
			r.same("FromRoots", size, r.FromRoots(roots), f)
			r.same("Shift", size, r.Shift(f, u), shifted)
			r.same("Eval", size, r.Eval(f, u), value)
			r.same("PowerSums", size, r.PowerSums(r.Scale(f, u), n+1), sums)
			if r.CharacteristicAbove(n) {
				r.same("FromPowerSums", size, r.FromPowerSums(sums[r.W:]), f)
			}
		}
	})
}
