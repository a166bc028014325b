package elliptic

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/dense"
)

var alone = job{context.Background(), nil, func(float64) {}}

// generalCurve returns a simplified curve whose j is neither 0 nor 1728.
func generalCurve(t testing.TB, spec string, source *rand.Rand) Curve {
	for k := parseField(t, spec); ; {
		if c := randomCurve(k, source, 0).simplified(); !c.j().IsZero() && !c.j().Equal(k.FromInt64(1728)) {
			return c
		}
	}
}

func (c congruence) holds(t *big.Int) bool { return slices.Contains(c.residues, residue(t, c.modulus)) }

func tableUpTo(r *dense.Ring, last int) (table []modularPolynomial) {
	r.OverPrimeField(func(base *dense.Ring) { table = extendTable(base, nil, last, alone.report) })
	return table
}

// Over fields so small, all that is rare happens: repeated roots, scalar Frobenius, supersingular
// curves, and isogenous curves with j = 0 or 1728.
func TestCongruencesHold(t *testing.T) {
	source := rand.New(rand.NewPCG(4, 4))
	exact, several, useless := 0, 0, 0
	for _, spec := range []string{"53", "109", "1009", "7^3", "13^2", "23^2", "3^5", "2^7", "2^8"} {
		for i := range 24 {
			c := generalCurve(t, spec, source)
			r, want := alone.ring(c), bruteForce(c)
			s := sea{curve: c, prices: pricesIn(c.field())}
			known := c.firstCongruences(r)
			if last := min(s.prices.lastLevel, 47); last >= firstLevel {
				path := newPath(r, c, last)
				for _, phi := range tableUpTo(r, last) {
					// With a bit worth everything or nothing, signs and cycles are always or never looked for.
					next, err := s.congruence(r, path.follow(r, phi), []float64{math.Inf(1), 1e-9}[i%3/2])
					switch {
					case err != nil:
						t.Fatalf("%v over %s, l = %d: %v", c, spec, phi.l, err)
					case len(next.residues) == 0:
						useless++
						continue
					case len(next.residues) == 1:
						exact++
					default:
						several++
					}
					known = append(known, next)
				}
			}
			for _, next := range known {
				if !next.holds(want) {
					t.Fatalf("%v over %s has the trace %v, against %v", c, spec, want, next)
				}
			}
		}
	}
	if exact < 5*useless || several < exact/2 || useless == 0 {
		t.Errorf("%d primes were exact, %d left several residues, and %d were of no use", exact, several, useless)
	}
}

func TestSEAEqualsSearch(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 5))
	for _, spec := range []string{"2^31-1", "2^48-59", "2^56-5", "65521^3", "(2^24-3)^2", "11^13"} {
		for i := range 6 {
			c := generalCurve(t, spec, source)
			want, err := c.search(alone.ring(c), newCandidates(nil, hasseBound(c.field().Order())), alone.report)
			if err != nil {
				t.Fatal(err)
			}
			// A dearer search makes for more primes.
			prices := pricesIn(c.field())
			prices.step *= math.Pow(8, float64(i))
			if got, err := c.sea(alone, prices); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%v over %s: %v, %v; want %v", c, spec, got, err, want)
			}
		}
	}
}

func TestTableIsTheSameHoweverItIsMade(t *testing.T) {
	ring := func(workers int) *dense.Ring {
		team := par.NewTeam(workers)
		t.Cleanup(team.Close)
		return job{ctx: context.Background(), team: team}.ring(generalCurve(t, "2^89-1", rand.New(rand.NewPCG(6, 6))))
	}
	want, r := tableUpTo(ring(1), 61), ring(3)
	tableUpTo(r, 30)
	if got := tableUpTo(r, 61); !slices.EqualFunc(got, want, func(a, b modularPolynomial) bool {
		return a.l == b.l && slices.EqualFunc(a.sums, b.sums, slices.Equal)
	}) {
		t.Error("a table made in two parts by three goroutines differs from one made at once")
	}
}

func TestCycleLengthsAreFound(t *testing.T) {
	source := rand.New(rand.NewPCG(7, 7))
	for range 10 {
		c := generalCurve(t, "2^31-1", source)
		r := alone.ring(c)
		for _, phi := range tableUpTo(r, 23) {
			mod := r.NewModulus(newPath(r, c, phi.l).follow(r, phi).start)
			frobenius, order := mod.QthPowerOfX(), 1
			for power := frobenius; !slices.Equal(power, r.X()); order++ {
				power = mod.Compose(power, frobenius)
			}
			for limit := 2; limit <= phi.l+1; limit++ {
				if got := frobeniusOrder(r, mod, frobenius, limit); min(got, limit+1) != min(order, limit+1) {
					t.Fatalf("l = %d, limit %d: order %d, want %d", phi.l, limit, got, order)
				}
			}
		}
	}
}
