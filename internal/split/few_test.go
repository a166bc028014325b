package split

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/prime"
	"example.com/ffroots/internal/kernel/cpu"
)

const (
	goldilocks = "0xffffffff00000001"
	koalaBear  = "2130706433"
)

func randomVector(r *dense.Ring, n int, random *rand.Rand) []uint64 {
	x := r.Make(n)
	field.Random(r.K, x, random)
	return x
}

// withAwkwardRoots returns a polynomial of degree n with some simple roots, some repeated, and some
// that meet on the way down.
func (s *search) withAwkwardRoots(n, simple int, random *rand.Rand) []uint64 {
	roots := randomVector(s.Ring, simple+2, random)
	a, b := s.Coeff(roots, 0), s.Coeff(roots, 1)
	roots = slices.Concat(roots, a, s.Neg(a), slices.Repeat(b, 9), s.One(), s.Neg(s.One()))
	for _, l := range s.smoothPart().primes {
		roots = append(roots, s.Scale(b, s.rootOfUnity(l))...)
	}
	return s.Mul(s.FromRoots(roots), append(randomVector(s.Ring, n-s.Len(roots), random), s.K.One()...))
}

// checkAgainstGCD compares distinct roots with gcd(f, x^p - x).
func checkAgainstGCD(t *testing.T, r *dense.Ring, what string, roots, linearPart []uint64) {
	t.Helper()
	if !slices.Equal(r.FromRoots(roots), linearPart) {
		t.Fatalf("%s: got %d roots, want %d others", what, r.Len(roots), r.Degree(linearPart))
	}
}

// Each kind of descent runs here whether it pays or not.
func TestDescentsAgainstGCD(t *testing.T) {
	primes := []string{"2311", "2013265921", "2147483647", goldilocks, "411782264189299", "0x1b00000000000000000000001"}
	forEachPrime(t, primes, func(t *testing.T, r *dense.Ring, random *rand.Rand) {
		s := newSearch(r, factsOf(r.K))
		const n = 383
		f := s.withoutZero(factor{f: s.withAwkwardRoots(n, 5, random)}).f
		want := r.LinearPart(f)
		toPoints := s.planToPoints(n, 3*n, math.Inf(1), func(points int) float64 { return costOfValues(n, points) })
		for name, plan := range map[string]descentPlan{"to points": toPoints, "to a gcd": s.planToGCD(n)} {
			roots, _ := s.byDescent(f, plan, math.Inf(1))
			checkAgainstGCD(t, r, name, roots, want)
			if _, verdict := s.byDescent(f, plan, 1); verdict != areMany && len(plan.orders) > 0 {
				t.Errorf("%s: the way back ignores its budget", name)
			}
		}
		if toPoints.points > 0 {
			split := s.withoutZero(s.randomFactors(1, n)[0]).f
			roots, _ := s.tangentGraeffe(split, toPoints)
			if r.Len(roots) < n/2 || len(r.Rem(split, r.FromRoots(roots))) > 0 {
				t.Errorf("a round has %d roots of %d, or a wrong one", r.Len(roots), n)
			}
		}
	})
}

// These are long enough for Auto to choose a descent, and for a team to share it.
func TestAutoWithAnyNumberOfRoots(t *testing.T) {
	if testing.Short() {
		t.Skip("long polynomials")
	}
	team := par.NewTeam(2)
	defer team.Close()
	for _, c := range []struct {
		p string
		n int
	}{{goldilocks, 9000}, {koalaBear, 9000}, {"411782264189299", 1000}} {
		p, _ := new(big.Int).SetString(c.p, 0)
		r, random := dense.NewRing(context.Background(), prime.New(p, cpu.Best()), team), rand.New(rand.NewPCG(7, 8))
		s := newSearch(r, factsOf(r.K))
		if _, _, pays := s.planForFew(c.n); !pays {
			t.Fatalf("%v: no descent", c)
		}
		few := s.withAwkwardRoots(c.n, 3, random)
		checkAgainstGCD(t, r, "few", Auto(r, few), r.LinearPart(few))
		if few = r.Mul(few, r.X()); !slices.Equal(LinearPart(r, few), r.LinearPart(few)) {
			t.Errorf("%v: the linear parts differ", c)
		}
		for _, planted := range []int{c.n / 10, c.n - 30} {
			f := s.withAwkwardRoots(c.n, planted, random)
			checkAgainstGCD(t, r, "many", Auto(r, f), r.LinearPart(f))
		}
		// All these roots descend to a single zero.
		coset := r.Make(s.smoothCoset(c.n / 2))
		field.Powers(r.K, coset, s.rootOfUnity(r.Len(coset)))
		f := r.Mul(r.FromRoots(r.Scale(coset, randomVector(r, 1, random))), few[:(c.n-r.Len(coset))*r.W])
		checkAgainstGCD(t, r, "coset", Auto(r, f), r.LinearPart(f))
	}
}

// smoothCoset returns the largest power of 2 or of 3 that divides p - 1, up to a limit.
func (s *search) smoothCoset(limit int) (size int) {
	for _, l := range []int{2, 3} {
		for power := l; power <= limit && s.K.Order().Uint64()%uint64(power) == 1; power *= l {
			size = max(size, power)
		}
	}
	return size
}

// With over a hundred small primes in p - 1, the ways to share them out cannot all be tried.
func TestPlanningEndsWhereManyPrimesAreSmall(t *testing.T) {
	primorial := big.NewInt(1)
	for l := int64(2); l < 600; l++ {
		if big.NewInt(l).ProbablyPrime(0) {
			primorial.Mul(primorial, big.NewInt(l))
		}
	}
	p := new(big.Int).Add(primorial, big.NewInt(1))
	for !p.ProbablyPrime(0) {
		p.Add(p, primorial)
	}
	s := searchOver(p.String())
	const n = 1 << 20
	plan := s.planToPoints(n, n, math.Inf(1), func(points int) float64 { return costOfValues(n, points) })
	if order := product(append(plan.orders, plan.points)); order.Cmp(s.facts.units.order) != 0 {
		t.Errorf("the steps and the points come to %v, and not to p - 1", order)
	}
}

func TestProbeTellsManyRootsFromFew(t *testing.T) {
	s := searchOver(koalaBear)
	const n = 4096
	plan, _, _ := s.planForFew(n)
	if plan.probePoints == 0 {
		t.Fatal("no probe")
	}
	few := s.withAwkwardRoots(n, 3, rand.New(rand.NewPCG(1, 2)))
	if !s.descendPastProbe(s.newDescent(few, false), plan) {
		t.Error("few roots were taken for many")
	}
	if s.descendPastProbe(s.newDescent(s.randomFactors(1, n)[0].f, false), plan) {
		t.Error("many roots were taken for few")
	}
}
