package curves

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
)

// firstIfShort returns the values, or in a short run the first.
func firstIfShort[T any](values ...T) []T {
	if testing.Short() {
		return values[:1]
	}
	return values
}

// TestFamilies has the curves of BenchmarkStructure. Their counts keep to the bound from their
// components, and their x-values of points to the list for an exceptional curve.
func TestFamilies(t *testing.T) {
	for _, spec := range firstIfShort("53", "27", "64") {
		maker := builder{must(fp.Parse(spec)), 6, rand.New(rand.NewPCG(4, 12))}
		all := slices.Collect(maker.k.Elements())
		for _, family := range families {
			c := must(Parse(maker.k, family.text(maker)))
			checkSweep(t, Sweep{}, c, all)
			points, _ := bruteForce(c, all)
			components, q := checkComponents(t, c), float64(len(all))
			if sigma, deviation := weilBound(c.ring(), components, q); math.Abs(float64(len(points))/q-float64(sigma)) > deviation {
				t.Errorf("%s over %s: %d points, sigma %d, deviation %v", family.name, spec, len(points), sigma, deviation)
			}
			xs, found, err := c.ring().Abscissas(c.f)
			isListed := func(p Point) bool {
				return slices.ContainsFunc(xs, func(x []uint64) bool { return newElem(c.k, x).Equal(p.X) })
			}
			if err != nil || found != (sigmaOf(components) == 0) || found && len(slices.DeleteFunc(points, isListed)) > 0 {
				t.Errorf("%s over %s: %v, %v, %v", family.name, spec, xs, found, err)
			}
		}
	}
}

// TestWeilBoundIsMet has curves with as many points as their genus allows, and lines that all meet.
func TestWeilBoundIsMet(t *testing.T) {
	for _, test := range []struct {
		field, text string
		slack       float64 // in points
	}{
		{"64", "y^8 + y = x^9", 19}, {"49", "y^2 = x^7 + x", 52}, {"81", "y^9 + y = x^2", 84},
		{"31", "x*y = 1", 2}, {"31", "y*(y - x)*(y + x - 1)*(y - 2*x - 5)", 11}, {"31", "(x^3 - x)^2 + (y^3 - y)^2", 9},
	} {
		c := mustCurve(test.field, test.text)
		points, _ := bruteForce(c, slices.Collect(c.k.Elements()))
		q := float64(c.k.Order().Int64())
		sigma, deviation := weilBound(c.ring(), must(c.Components(t.Context())), q)
		if slack := deviation*q - math.Abs(float64(len(points))-float64(sigma)*q); slack < 0 || slack > test.slack+1e-6 {
			t.Errorf("%+v: the bound has %v points to spare", test, slack)
		}
	}
}

// TestCountsInPowersOfY has strides that share all, some or none of their factors with q - 1 and
// with p, on both sides of where residues are counted. The fibres vanish, drop and have the root 0.
func TestCountsInPowersOfY(t *testing.T) {
	for _, spec := range []string{"37", "25", "16"} {
		for _, l := range firstIfShort(12, 3, 4, 5, 6, 15, 18, 24, 35, 36) {
			for _, text := range []string{"Y = x^2 + x", "x*Y^4 + (x + 1)*Y + x^2 + 1", "(x + 1)*(x*Y^2 + Y + x^3)"} {
				c := mustCurve(spec, strings.ReplaceAll(text, "Y", fmt.Sprintf("(y^%d)", l)))
				if _, want := bruteForce(c, slices.Collect(c.k.Elements())); !sameProjection(must(c.Projection(t.Context())), want) {
					t.Errorf("%v over %s: want %v", c, spec, want)
				}
			}
		}
	}
}

func TestForms(t *testing.T) {
	for _, spec := range []string{"263", "2^9"} {
		k := must(fp.Parse(spec))
		for _, text := range []string{"3", "x^2", "y", "x*y*(x + y)^2", "x^7 + y^7", "x^2 + x*y + y^2", "x*(x^2 + x*y + y^2)"} {
			c := must(Parse(k, text))
			for _, first := range []int64{0, 1, 7, 8} { // 0 is first, absent, just absent or last
				interval := must(Interval(at(k, first), big.NewInt(k.Order().Int64()-7)))
				got := must(Sweep{Strip: interval}.Projection(t.Context(), c))
				if want := must(Sweep{Strip: must(List(values(interval)...))}.Projection(t.Context(), c)); !sameProjection(got, want) {
					t.Errorf("%s over %s from %d: %v, want %v", text, spec, first, got, want)
				}
			}
		}
	}
	// The order of this field is 1 modulo 6 and 3 modulo 4.
	k := must(fp.Parse("2^61-1"))
	for text, lines := range map[string]int64{"x^6 - y^6": 6, "x*y*(x^4 + y^4)": 2, "x^600 + y^600": 0} {
		c, want := must(Parse(k, text)), times(lines, k.FromInt64(-1).Index())
		want.Add(want, big.NewInt(1))
		estimate, evidence, err := sampler(RandomSample, 0.1).Count(t.Context(), c, 0.1)
		if count := must(c.Count(t.Context())); err != nil || count.Cmp(want) != 0 || estimate.Cmp(want) != 0 || evidence != (Evidence{2, 0}) {
			t.Errorf("%s: %v and %v, %v, %v; want %v", text, count, estimate, evidence, err, want)
		}
	}
	if got := fmt.Sprint(collect(must(Parse(k, "x^600 + y^600")).Points(t.Context()))); got != "[{0 0}]" {
		t.Errorf("points %s", got)
	}
}

// TestExceptionalCurvesOfHighDegree has norms of u - av, whose points are where u = v = 0.
func TestExceptionalCurvesOfHighDegree(t *testing.T) {
	maker := builder{k: must(fp.Parse("2^31-1")), random: rand.New(rand.NewPCG(4, 13))}
	for _, test := range []struct {
		s          int
		u, v, want string
	}{
		{41, "(x - 2)", "(y + x - 5)", "[{2 3}]"},
		{23, "(x + y)", "1", "[]"},
		{13, "(y - x^2)", "(y - 3*x + 2)", "[{1 1} {2 4}]"},
		{3, "(x - y^9)", "(y^2 - 2*y)", "[{0 0} {512 2}]"},
		{2, "(y - x^20)", "(x^2 - x)", "[{0 0} {1 1}]"},
	} {
		c := must(Parse(maker.k, maker.norm(test.s, test.u, test.v)))
		points := collect(c.Points(t.Context()))
		count, evidence, err := sampler(RandomSample, 0.1).Count(t.Context(), c, 0.1)
		if fmt.Sprint(points) != test.want || err != nil || count.Int64() != int64(len(points)) || evidence.Delta != 0 {
			t.Errorf("%+v: %v, %v, %v, %v", test, points, count, evidence, err)
		}
		point, err := c.RandomPoint(t.Context(), maker.random)
		if errors.Is(err, ErrNoPoint) != (len(points) == 0) || err == nil && !c.Eval(point.X, point.Y).IsZero() {
			t.Errorf("%+v: drew %v, %v", test, point, err)
		}
	}
}

// A sweep gives up on the structure of this curve, and would take days. It has no point, since -1 is
// no square and (-2)^257 is not -1.
func TestEstimateBeyondTheExceptionalLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("factors a polynomial of degree 514")
	}
	c := mustCurve("2^31-1", "((x*y)^257 + 1)^2 + (x*y + 2)^2")
	count, evidence, err := sampler(RandomSample, 0.1).Count(t.Context(), c, 0.1)
	if err != nil || count.Sign() != 0 || evidence != (Evidence{1, 0}) {
		t.Errorf("%v, %v, %v", count, evidence, err)
	}
}

// TestWaysToEstimate has each way, at sizes where the fixed sample is long or does not exist.
func TestWaysToEstimate(t *testing.T) {
	const delta = 1e-4
	for _, test := range []struct {
		way, field, text string
		epsilon          float64
		least, most      int64 // fibres
		sigma            int64 // if the field is too large for an exact count
	}{
		{"Weil", "2^31-1", "y^2 = x^361 + x + 1", 0.1, 0, 0, 1},
		{"Weil", "2^31-1", "x^161 + y^161 + 1", 0.1, 0, 0, 1},
		{"Weil", "2^1279-1", "x*y^2 = x^4 + x", 1e-100, 0, 0, 2},
		{"Weil", "100003", "(x - 1)*(y^2 - x^3 - 1)^2*(x^2 + y^2)*(x*y - 3)", 0.01, 0, 0, 0},
		{"betting", "100003", "y^2 = x^361 + x + 1", 0.1, 1000, 4000, 0},
		{"betting", "100003", "x*(x^2 - y^61 - y - 1)^3", 0.1, 400, 2000, 0},
		{"betting", "100003", "(x^3 - x)*(y^2 - x^361 - 2*x)", 0.1, 64, 400, 0},
		{"betting", "3^9", "y^5 + x*y + x^20 + 2", 0.2, 400, 2000, 0},
		{"a sweep", "1009", "y^2 = x^361 + x + 1", 0.1, 1009, 1009, 0},
		{"a sweep", "101", "(x*y)^100 + 1", 0.1, 101, 101, 0},
		{"a sweep after a sample", "1009", "y^2 = 11*(x^1008 + x^2016)/2 + x^1009 - x", 0.5, 2018, 2200, 0},
	} {
		if testing.Short() && (test.way == "betting" || test.epsilon <= 0.01) {
			continue
		}
		c := mustCurve(test.field, test.text)
		want := times(test.sigma, c.k.Order())
		if test.sigma == 0 {
			byX := c
			if len(c.Rows()) > 20 {
				byX = c.Transpose()
			}
			want = must(byX.Count(t.Context()))
		}
		var first *big.Int
		for _, workers := range []int{1, 3} {
			s := sampler(RandomSample, delta)
			s.Workers = workers
			count, evidence, err := s.Count(t.Context(), c, test.epsilon)
			if err != nil || evidence.Fibres < test.least || evidence.Fibres > test.most || (evidence.Delta == 0) != strings.Contains(test.way, "sweep") {
				t.Fatalf("%+v: %v, %v", test, evidence, err)
			}
			allowed := new(big.Rat).SetInt(want)
			allowed.Mul(allowed, new(big.Rat).SetFloat64(test.epsilon))
			off := new(big.Rat).SetInt(new(big.Int).Sub(count, want))
			if off.Abs(off).Cmp(allowed) > 0 || evidence.Delta == 0 && off.Sign() != 0 || workers > 1 && count.Cmp(first) != 0 {
				t.Errorf("%+v: %v, want %v", test, count, want)
			}
			first = count
		}
	}
}

// Sigma q is the answer from the epsilon on for which the bound proves it: with D = 2g sqrt(q) + d + m + 1,
// that is D/(q - D).
func TestThresholdOfWeil(t *testing.T) {
	const q, genus, stray = 1000003, 40, 41 + 2 + 1
	c, bound := mustCurve(fmt.Sprint(q), "y^2 = x^41 + x + 1"), 2*genus*math.Sqrt(q)+stray
	for factor, proved := range map[float64]bool{1.000001: true, 0.999999: false} {
		_, evidence, err := sampler(RandomSample, 0.1).Count(t.Context(), c, factor*bound/(q-bound))
		if err != nil || (evidence.Fibres == 0) != proved {
			t.Errorf("at %v of the threshold: %v, %v", factor, evidence, err)
		}
	}
}

// TestBettingKeepsItsGuarantee computes the exact probability that a sample ever vouches for a wrong
// estimate, on fibres that have m points or none. For those the variance is as high as it can be.
func TestBettingKeepsItsGuarantee(t *testing.T) {
	const m, epsilon, delta, length = 4, 0.5, 0.2, 150
	c := mustCurve("2^61-1", "y^4 = x")
	v := newSurvey(sampler(RandomSample, delta), c.ring(), c.f)
	// vouched[h][i] is the estimate from h fibres of which i are full, over q, if the sample stops there.
	vouched := make([][]float64, scaled(length)+1)
	for h := 1; h < len(vouched); h++ {
		vouched[h] = make([]float64, h+1)
		for i := range vouched[h] {
			sample := newProjection(m + 1)
			sample.Fibres[0].SetInt64(int64(h - i))
			sample.Fibres[m].SetInt64(int64(i))
			if v.isWithin(v.extrapolate(sample), epsilon, sample) {
				vouched[h][i] = m * float64(i) / float64(h)
			}
		}
	}
	for share := 0.02; share < 1; share += 0.02 {
		var wrong, stopped float64
		going := []float64{1}
		for _, estimates := range vouched[1:] {
			next := make([]float64, len(going)+1)
			for i, chance := range going {
				next[i] += chance * (1 - share)
				next[i+1] += chance * share
			}
			for i, estimate := range estimates {
				if estimate > 0 {
					if stopped += next[i]; math.Abs(estimate-m*share) > epsilon*m*share {
						wrong += next[i]
					}
					next[i] = 0
				}
			}
			going = next
		}
		if wrong > delta || share > 0.5 && stopped < 0.9 && !testing.Short() {
			t.Errorf("a share of %.2f: wrong with probability %v, stopped with %v", share, wrong, stopped)
		}
	}
}

// A bet that gains 1 on each of h fibres has 2^h at the full stake, whose goal is 4/delta.
func TestGoalOfABet(t *testing.T) {
	sample := newProjection(1)
	sample.Fibres[0].SetInt64(10)
	for delta, want := range map[float64]bool{4.001 / 1024: true, 3.999 / 1024: false} {
		if v := (survey{Sampler: Sampler{Delta: delta}}); v.wins(sample, func(float64) float64 { return 1 }) != want {
			t.Errorf("delta = %v: want %v", delta, want)
		}
	}
}

// dicksonOf returns D_d(g, a), by its recurrence.
func dicksonOf(g poly.Poly, d int, a fp.Elem) poly.Poly {
	k := g.Field()
	before, last := poly.New(k, []fp.Elem{k.FromInt64(2)}), g
	for range d - 1 {
		before, last = last, last.Mul(g).Sub(before.Mul(poly.New(k, []fp.Elem{a})))
	}
	return last
}

// TestPermutesWithoutTheCurve goes past the hypothesis, which only the curve needs, to fields
// whose values can be listed.
func TestPermutesWithoutTheCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 14))
	for _, spec := range []string{"107", "103", "128", "125", "243"} {
		k := must(fp.Parse(spec))
		p := k.Characteristic().Int64()
		for round := range scaled(60) {
			g, tame := must(poly.Parse(k, "x")), true
			for range 1 + round%2 {
				d, a := []int{3, 5, 7, 3, 5, 2, 9}[random.IntN(7)], at(k, random.Int64N(2)*random.Int64N(100))
				g = dicksonOf(must(poly.Parse(k, fmt.Sprintf("(%v)*(%v) + %v", at(k, 1+random.Int64N(100)), g, k.Random(random)))), d, a)
				tame = tame && int64(d)%p != 0
			}
			switch {
			case round%5 == 0:
				g, tame = g.Add(must(poly.Parse(k, "x^2"))), false
			case round%7 == 0 && p < 7:
				g, tame = must(poly.Parse(k, fmt.Sprintf("x^%d + (%v)*x^%d + x + 1", p*p, k.Random(random), p))), true
			}
			image := map[int64]bool{}
			for x := range k.Elements() {
				image[g.Eval(x).Index().Int64()] = true
			}
			c := must(New([]poly.Poly{g}))
			v := survey{Sampler: sampler(RandomSample, 1e-9), r: c.ring()}
			want := int64(len(image)) == k.Order().Int64()
			if got := v.permutes(c.f[0]); got != want || (tame || !want) && v.evidence.Delta != 0 {
				t.Errorf("%v over %s: %v, %v", g, spec, got, v.evidence)
			}
		}
	}
}

func TestPermutesAtHighDegrees(t *testing.T) {
	const delta = 0.25
	k := must(fp.Parse("2^61-1")) // 101 and 103 divide neither q - 1 nor q + 1, and 151 divides q - 1
	x := must(poly.Parse(k, "x + 3"))
	wild := letters{delta: binaryFraction(delta)}.lnOverDelta(1).times(integer(28 + 1)).ceiling()
	for _, test := range []struct {
		g        poly.Poly
		want     bool
		evidence Evidence
	}{
		{dicksonOf(x, 101, k.One()), true, Evidence{}},
		{dicksonOf(x, 151, k.One()), false, Evidence{}},
		{dicksonOf(must(poly.Parse(k, "(x + 1)^17 + 2")), 19, k.One()), true, Evidence{}},
		{must(poly.Parse(k, "(x^2 + x)^103")), false, Evidence{1, 0}},
		{must(poly.Parse(must(fp.Parse("2^61")), "x^128 + x^2 + x")), true, Evidence{1, 0}},
		// The seventh power of an additive permutation: t^2 + t + 1 does not divide t^61 - 1.
		{must(poly.Parse(must(fp.Parse("2^61")), "(x^4 + x^2 + x)^7")), true, Evidence{wild, delta}},
	} {
		if testing.Short() && test.evidence.Fibres > 0 {
			continue
		}
		got, evidence, err := sampler(RandomSample, delta).Permutes(t.Context(), test.g)
		if !got && evidence.Fibres > 0 {
			evidence.Fibres = 1 // any number, of which the last has refuted it
		}
		if err != nil || got != test.want || evidence != test.evidence {
			t.Errorf("degree %d: %v, %v, %v", test.g.Degree(), got, evidence, err)
		}
	}
}
