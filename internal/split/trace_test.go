package split

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/binary"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// extensionRing returns the polynomials over a field of order p^degree.
func extensionRing(p string, degree int) *dense.Ring {
	char, _ := new(big.Int).SetString(p, 0)
	base, src := prime.New(char, cpu.Best()), rand.NewPCG(3, 4)
	for m := append(field.Make(base, degree), base.One()...); ; {
		field.Random(base, m[:min(degree, 12)*base.Width()], src)
		if p == "2" && binary.Irreducible(m) {
			return dense.NewRing(context.Background(), binary.New(m, cpu.Best()), nil)
		}
		if p != "2" && extension.Irreducible(base, m) {
			return dense.NewRing(context.Background(), extension.New(base, m), nil)
		}
	}
}

// asSet sorts a vector and drops its repeats.
func asSet(r *dense.Ring, x []uint64) []uint64 {
	return slices.Concat(slices.CompactFunc(slices.SortedFunc(slices.Chunk(x, r.W), r.K.Cmp), slices.Equal)...)
}

func checkTraces(t *testing.T, r *dense.Ring, f, want []uint64) {
	t.Helper()
	want = asSet(r, want)
	got := byTraces(r, f, allRoots)
	if len(got) != len(want) || !slices.Equal(asSet(r, got), want) {
		t.Fatalf("degree %d: %d roots that are not the %d wanted", r.Degree(f), r.Len(got), r.Len(want))
	}
	team := par.NewTeam(3)
	defer team.Close()
	shared := dense.NewRing(r.Ctx, r.K, team)
	if !slices.Equal(byTraces(shared, f, allRoots), got) {
		t.Fatalf("degree %d: the roots depend on the number of workers", r.Degree(f))
	}
	one := byTraces(r, f, oneRoot)
	if len(one) != min(len(want), r.W) || !slices.Equal(asSet(r, slices.Concat(want, one)), want) {
		t.Fatalf("degree %d: %v is not one of the roots", r.Degree(f), one)
	}
}

func TestTracesAgainstSearch(t *testing.T) {
	src := rand.NewPCG(5, 6)
	for p, degrees := range map[string][]int{"2": {2, 3, 7}, "3": {2, 4}, "5": {3}, "17": {2}} {
		for _, degree := range degrees {
			r := extensionRing(p, degree)
			all := r.Make(int(r.K.Order().Int64()))
			for i := range r.Len(all) {
				r.K.SetIndex(r.Coeff(all, i), big.NewInt(int64(i)))
			}
			checkTraces(t, r, r.FromRoots(all), all)
			for n := range 20 {
				f := r.Make(n)
				field.Random(r.K, f, src)
				f = append(f, r.K.One()...)
				var want []uint64
				for a := range slices.Chunk(all, r.W) {
					if field.IsZero(r.Eval(f, a)) {
						want = append(want, a...)
					}
				}
				checkTraces(t, r, f, want)
			}
		}
	}
}

type extensionCase struct {
	p         string
	degree, n int
}

func TestTracesFindPlantedRoots(t *testing.T) {
	cases := []extensionCase{{"2", 32, 70}, {"2", 65, 12}, {"3", 20, 16}, {"101", 3, 70}, {"0x1fffffffffffffff", 2, 24}}
	if !testing.Short() {
		cases = append(cases, []extensionCase{{"2", 20, 900}, {"2", 233, 20}, {"2", 100, 134}, {"3", 7, 300}, {"7", 9, 40}, {"3", 70, 5},
			{"65537", 5, 100}, {"0x7fffffffffffffffffffffffffffffff", 3, 12}}...)
	}
	for _, c := range cases {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			r := extensionRing(c.p, c.degree)
			k, roots := r.K, r.Make(c.n)
			field.Random(k, roots, rand.NewPCG(7, 8))
			checkTraces(t, r, r.Mul(r.FromRoots(roots), r.FromRoots(roots[:3*r.W])), roots)

			for i := range c.n {
				k.SetIndex(r.Coeff(roots, i), big.NewInt(int64(i)))
			}
			checkTraces(t, r, r.FromRoots(roots), roots)

			// On the grid of the (u + v z)/c, where z has trace 0, the first trace
			// gives no root a value of its own.
			z, image := r.Make(1), r.Make(1)
			k.SetIndex(z, k.Characteristic())
			r.K.Frobenius(image, z)
			k.Sub(z, z, image)
			roots = r.Make(12)
			for i := range 12 {
				k.SetUint64(r.Coeff(roots, i), uint64(i/4))
				k.AddMul(r.Coeff(roots, i), z, field.Uint64(k, uint64(i%4)))
			}
			k.Scale(roots, roots, r.Inv(firstMultiplier(k)))
			checkTraces(t, r, r.FromRoots(roots), roots)
		})
	}
}

func BenchmarkTraces(b *testing.B) {
	for _, c := range []extensionCase{{"2", 32, 500}, {"2", 128, 100}, {"2", 233, 100}, {"2", 64, 10000},
		{"2", 31, 4}, {"3", 19, 4}, {"3", 100, 20},
		{"3", 20, 300}, {"101", 6, 300}, {"0x1fffffffffffffff", 2, 500}} {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			r := extensionRing(c.p, c.degree)
			roots := r.Make(c.n)
			field.Random(r.K, roots, rand.NewPCG(7, 8))
			f := r.FromRoots(roots)
			for b.Loop() {
				byTraces(r, f, allRoots)
			}
		})
	}
}

func TestTracesWhetherOrNotTheConjugatesAreKept(t *testing.T) {
	const degree = 64
	r, src := extensionRing("3", degree), rand.NewPCG(1, 2)
	longestKept := maxKeptWords/degree/r.W - 1
	for _, n := range []int{longestKept, longestKept + 1} {
		roots := r.Make(n - 1)
		field.Random(r.K, roots, src)
		f := r.FromRoots(slices.Concat(roots, roots[:r.W]))
		checkTraces(t, r, f, asSet(r, roots))
	}
}
