package split

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/extension"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

// In small fields, symmetric and repeated roots are common.
func TestFormulasAgainstTrial(t *testing.T) {
	five := prime.New(big.NewInt(5), cpu.Best())
	seven := prime.New(big.NewInt(7), cpu.Best())
	fields := []field.Field{five, seven, extension.New(five, []uint64{3, 0, 1}), extension.New(seven, []uint64{1, 0, 1})}
	for _, p := range []int64{11, 13, 19} {
		fields = append(fields, prime.New(big.NewInt(p), cpu.Best()))
	}
	for _, k := range fields {
		r, q := dense.NewRing(t.Context(), k, nil), int(k.Order().Int64())
		elements := r.Make(q)
		for i := range q {
			k.SetIndex(r.Coeff(elements, i), big.NewInt(int64(i)))
		}
		formulas, stride := newFormulas(k), 1
		if q > 25 || testing.Short() && q > 7 {
			stride = 4*q + 1
		}
		for i := 0; i < q*q*q; i += stride {
			a, b, c, d := r.Coeff(elements, i%q), r.Coeff(elements, i/q%q), r.Coeff(elements, i/q/q), r.Coeff(elements, i%3)
			for _, f := range [][]uint64{slices.Concat(a, b, c, k.One()), slices.Concat(a, b, c, d, k.One())} {
				mark := r.Mark()
				if solver := newClosedSolver(r, formulas); solver.solve(f) {
					if want := zerosAmong(r, f, elements); !slices.Equal(inOrder(r, solver.roots), want) {
						t.Fatalf("q = %d: %v has the roots %v, not %v", q, f, want, solver.roots)
					}
				} else if r.Degree(f) == 3 {
					t.Fatalf("q = %d: no formula for %v", q, f)
				}
				r.Release(mark)
			}
		}
	}
}

func zerosAmong(r *dense.Ring, f, points []uint64) (zeros []uint64) {
	for a := range slices.Chunk(points, r.W) {
		if field.IsZero(r.Eval(f, a)) {
			zeros = append(zeros, a...)
		}
	}
	return zeros
}

// pollsOf counts how often some work polls, which each modular product of a wide field does.
func pollsOf(k field.Field, work func(r *dense.Ring)) (polls int) {
	work(dense.NewRing(watcher{context.Background(), func() { polls++ }}, k, nil))
	return polls
}

func TestSmallRootsTakeNoMoreStepsThanRandomOnes(t *testing.T) {
	k := prime.New(primeWithSmallSquares(110), cpu.Best())
	r := dense.NewRing(t.Context(), k, nil)
	for _, n := range []int{9, 40} {
		small, random := r.Integers(n), r.Make(n)
		field.Random(k, random, rand.NewPCG(1, 2))
		checkAuto(t, r, r.FromRoots(small), small)
		ofSmall := pollsOf(k, func(r *dense.Ring) { Auto(r, r.FromRoots(small)) })
		ofRandom := pollsOf(k, func(r *dense.Ring) { Auto(r, r.FromRoots(random)) })
		if ofSmall > 3*ofRandom {
			t.Errorf("degree %d: %d steps for small roots, %d for random ones", n, ofSmall, ofRandom)
		}
	}
}

// oneByLegendre is what AutoOne does if there is no character but the quadratic one, on known
// roots: it follows the smaller class through the shifts 0, 1, 2, ..., and stops at a zero.
func oneByLegendre(p *big.Int, roots []*big.Int, shortDegree int) *big.Int {
	var u big.Int
	shifted := func(a *big.Int) *big.Int { return new(big.Int).Mod(new(big.Int).Add(a, &u), p) }
	for len(roots) > shortDegree {
		classes := map[int][]*big.Int{}
		for _, a := range roots {
			symbol := big.Jacobi(shifted(a), p)
			classes[symbol] = append(classes[symbol], a)
		}
		if roots = classes[1]; len(roots) == 0 || 0 < len(classes[-1]) && len(classes[-1]) < len(roots) {
			roots = classes[-1]
		}
		u.Add(&u, big.NewInt(1))
		for _, a := range roots {
			if shifted(a).Sign() == 0 {
				return a
			}
		}
	}
	return slices.MinFunc(roots, (*big.Int).Cmp)
}

func TestOneSkipsOnlyIdleShifts(t *testing.T) {
	for _, bound := range []int64{37, 80} {
		p := primeWithSmallSquares(bound)
		k := prime.New(p, cpu.Best())
		r := dense.NewRing(t.Context(), k, nil)
		s := newSearch(r, factsOf(k))
		// The roots are (first + step i)/denominator.
		for _, c := range []struct{ first, step, denominator, n int64 }{
			{1, 1, 1, 14}, {3, 2, 1, 13}, {-5, -1, 1, 15}, {-20, -1, 1, 13}, {1, 2, 2, 13}, {1, 1, 3, 14}, {-9, -2, 2, 13},
		} {
			var roots []*big.Int
			vector := r.Make(int(c.n))
			for i := range c.n {
				a := new(big.Int).ModInverse(big.NewInt(c.denominator), p)
				roots = append(roots, a.Mod(a.Mul(a, big.NewInt(c.first+c.step*i)), p))
				k.SetIndex(r.Coeff(vector, int(i)), a)
			}
			want := oneByLegendre(p, roots, s.shortDegree())
			if got := k.Index(AutoOne(r, r.FromRoots(vector))); got.Cmp(want) != 0 {
				t.Errorf("p = %v, %v: got %v, want %v", p, c, got, want)
			}
		}
	}
}

// A poor round of Graeffe's method leaves few collisions or many, from repeated roots, and
// perhaps from simple roots that meet these or each other.
func TestGraeffeWithRepeatedRoots(t *testing.T) {
	forEachPrime(t, []string{"12289", "0x1b00000000000000000000001"}, func(t *testing.T, r *dense.Ring, random *rand.Rand) {
		for _, c := range []struct{ repeated, mult, opposite, rootless int }{
			{1, 2, 0, 30}, {1, 2, 1, 30}, {1, 40, 0, 0}, {1, 40, 1, 0}, {2, 1, 2, 30}, {3, 5, 0, 20},
			{4, 3, 0, 30}, {5, 20, 0, 2}, {2, 150, 1, 30}, {33, 2, 0, 30},
		} {
			roots := r.Make(c.repeated + 1)
			field.Random(r.K, roots, random)
			factors := slices.Repeat([][]uint64{r.FromRoots(roots[r.W:])}, c.mult)
			opposites := r.Neg(roots[r.W:])[:c.opposite*r.W]
			factors = append(factors, r.FromRoots(roots[:r.W]), r.FromRoots(opposites), rootlessOfDegree(r, c.rootless, random))
			f, want := r.Product(factors), inOrder(r, append(roots, opposites...))
			checkAuto(t, r, f, want)

			s := newSearch(r, factsOf(r.K)) // at the shift 0, where opposites collide
			if got := s.solvedInSteps(factor{f: f}); !slices.Equal(inOrder(r, got), want) {
				t.Fatalf("%+v: got %v, want %v", c, got, want)
			}
		}
	})
}

func rootlessOfDegree(r *dense.Ring, n int, random *rand.Rand) []uint64 {
	for {
		f := r.Make(n)
		field.Random(r.K, f, random)
		if f = append(f, r.K.One()...); r.Degree(r.LinearPart(f)) == 0 {
			return f
		}
	}
}
