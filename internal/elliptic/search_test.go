package elliptic

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCandidatesHoldEverySolution(t *testing.T) {
	source := rand.New(rand.NewPCG(8, 8))
	for range 200 {
		congruences := []congruence{{4, []int{source.IntN(4)}}}
		for _, l := range []int{3, 5, 7, 11} {
			a, b := 1+source.IntN(l/2), source.IntN(l)
			if options := [][]int{{b}, {a, l - a}, {0, a, l - a}}; source.IntN(3) > 0 {
				congruences = append(congruences, congruence{l, options[source.IntN(3)]})
			}
		}
		bound := 1 + source.Int64N(1<<source.IntN(12))
		all := newCandidates(congruences, big.NewInt(bound))
		sums := slices.Concat(all.take(1+10*source.Float64()), all.take(1+10*source.Float64()), all.takeRest())
		listed := map[int64]bool{}
		for i := range int(sums.size()) {
			listed[all.centre.Int64()+sums.value(i).Int64()] = true
		}
		for n := -bound; n <= bound; n++ {
			fails := func(c congruence) bool { return !c.holds(big.NewInt(n)) }
			if listed[n] == slices.ContainsFunc(congruences, fails) {
				t.Fatalf("%v, bound %d: %d is listed: %v", congruences, bound, n, listed[n])
			}
		}
	}
}

// For p = n^2 + 1, a twist of y^2 = x^3 + x has the group (Z/n)^2, and no point of it singles out the trace.
func TestSearchInGroupsOfSmallExponent(t *testing.T) {
	for _, n := range []int64{10, 16, 36, 256, 30030 * 4, 1<<20 + 12} {
		p := big.NewInt(n*n + 1)
		for !p.ProbablyPrime(0) {
			n += 2
			p.SetInt64(n*n + 1)
		}
		k, squares := parseField(t, p.String()), 0
		for a := range int64(24) {
			c := Short(k.FromInt64(a+1), k.Zero())
			got, err := c.search(alone.ring(c), newCandidates(nil, hasseBound(p)), alone.report)
			if err != nil {
				t.Fatal(err)
			}
			if checkTrace(t, c, got); got.Int64() == 2 {
				squares++
			}
		}
		if squares == 0 {
			t.Errorf("no curve over F_%v had n^2 points", p)
		}
	}
}

// Over F_(n^2), a supersingular curve can have the group (Z/(n - 1))^2 and its twist (Z/(n + 1))^2.
func TestSearchWhereBothGroupsAreSquares(t *testing.T) {
	for _, spec := range []string{"2^6", "2^24", "3^4", "3^12", "1019^2"} {
		k := parseField(t, spec)
		c := Short(k.One(), k.Zero())
		if isBinary(k) {
			c = Curve{k.Zero(), k.Zero(), k.One(), k.Zero(), k.Zero()}
		}
		bound := hasseBound(k.Order())
		want := liftTrace(new(big.Int), k.Characteristic(), k.Degree())
		got, err := c.search(alone.ring(c), newCandidates(nil, bound), alone.report)
		if err != nil || got.Cmp(want) != 0 || got.CmpAbs(bound) != 0 {
			t.Errorf("over %s: %v, %v; want %v", spec, got, err, want)
		}
	}
}

func TestWitnessOfSmallOrderIsGivenUp(t *testing.T) {
	k := parseField(t, "2^61-1")
	w := walk{witness: witness{Short(k.Zero(), k.One()), point{x: k.Zero(), y: k.One()}, 1}, patience: firstPatience, report: alone.report}
	all := newCandidates(nil, hasseBound(k.Order()))
	baby, giant := all.sides()
	if found := w.match(alone.ring(w.curve), all.centre, baby, giant); !w.gaveUp() || len(found) > 0 {
		t.Errorf("a point of order 3 went on to %d matches", len(found))
	}
}
