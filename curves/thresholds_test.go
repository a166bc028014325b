package curves

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/field/raw"
)

// A random sample lands far from the threshold of its algorithm, so these tests dictate
// the sample: one with the last count that gives an answer, and one with the first that does not.

// graph is the curve x = y^n - y over a prime field, with the x-values by their number of points.
type graph struct {
	*Curve
	above [][]int64
}

func newGraph(p int64, n int) graph {
	points := make([]int, p)
	for y := range p {
		power := int64(1)
		for range n {
			power = power * y % p
		}
		points[(power-y+p)%p]++
	}
	g := graph{mustCurve(fmt.Sprint(p), fmt.Sprintf("x = y^%d - y", n)), make([][]int64, n+1)}
	for x, i := range points {
		g.above[i] = append(g.above[i], int64(x))
	}
	return g
}

// sampleWith returns h x-values with this many points above them in all. They have i or i + 1 each.
func (g graph) sampleWith(h, points int64) []int64 {
	i, fuller := points/h, int(points%h)
	return append(slices.Repeat(g.above[i][:1], int(h)-fuller), slices.Repeat(g.above[i+1][:1], fuller)...)
}

// distinctWith returns h distinct x-values with a few points above them, which come last.
func (g graph) distinctWith(h int64, points int) []int64 {
	singles := points
	if len(g.above[1]) < points {
		singles = points % 2
	}
	full := slices.Concat(g.above[2][:(points-singles)/2], g.above[1][:singles])
	return slices.Concat(g.above[0][:int(h)-len(full)], full)
}

// dictated returns a Sampler that draws these x-values, and fails the test unless it draws just those.
func dictated(t *testing.T, k *fp.Field, delta float64, xs ...[]int64) Sampler {
	t.Helper()
	src := &script{words: drawing(k, slices.Concat(xs...)...)}
	t.Cleanup(func() {
		if !src.usedUp() {
			t.Errorf("over %v: %d draws too few, %d too many", k, len(src.words), src.extra)
		}
	})
	return Sampler{Delta: delta, Source: src}
}

// Step 4 of Algorithm 3.2 takes the integer nearest to the mean.
func TestThresholdsOfSigma(t *testing.T) {
	const delta = 0.5
	g := newGraph(1019, 2)
	h := lettersOf(g.k, 2, 2, delta).sigmaSample()
	for _, test := range []struct {
		points int64
		sigma  int
	}{{(h - 1) / 2, 0}, {h/2 + 1, 1}, {(3*h - 1) / 2, 1}, {3*h/2 + 1, 2}} {
		sigma, evidence, err := dictated(t, g.k, delta, g.sampleWith(h, test.points)).Sigma(t.Context(), g.Curve)
		if sigma != test.sigma || evidence != (Evidence{h, delta}) {
			t.Errorf("%d points in %d fibres: %d, %v, %v", test.points, h, sigma, evidence, err)
		}
	}
}

// Step 4 of Algorithm 3.4 says yes to at most n^2/4 points, and its no is certain.
func TestThresholdOfExceptional(t *testing.T) {
	const delta = 0.9
	for n, most := range map[int]int{2: 1, 3: 2, 4: 4, 5: 6, 6: 9} {
		g := newGraph(6007, n)
		h := lettersOf(g.k, n, n, delta).exceptionalSample()
		for points, want := range map[int]Evidence{most: {h, delta}, most + 1: {h, 0}} {
			xs := g.distinctWith(h, points)
			exceptional, evidence, err := dictated(t, g.k, delta, xs).Exceptional(t.Context(), g.Curve)
			if exceptional != (points == most) || evidence != want {
				t.Errorf("n = %d, %d points: %v, %v, %v", n, points, exceptional, evidence, err)
			}
			// Beside one vertical line, the same test tells whether there is one component.
			withLine := product(g.Curve, must(Parse(g.k, "x - 1")))
			one, evidence, err := dictated(t, g.k, delta, xs).OneComponent(t.Context(), withLine)
			if one != (points == most) || evidence != want {
				t.Errorf("n = %d, %d points and a line: %v, %v, %v", n, points, one, evidence, err)
			}
		}
	}
}

// A value that was drawn before is drawn again, also in a later round of the sample.
func TestExceptionalSkipsRepeats(t *testing.T) {
	const delta = 1e-80
	g := newGraph(40009, 2)
	h := lettersOf(g.k, 2, 2, delta).exceptionalSample()
	point, empty := g.above[1], g.above[0][:h-1]
	s := dictated(t, g.k, delta, point, point, empty[:h-2], point, empty[:1], empty[h-2:])
	s.Workers = 1
	rounds := 0
	s.Progress = func(_, _ *big.Int) { rounds++ }
	if exceptional, evidence, err := s.Exceptional(t.Context(), g.Curve); !exceptional || evidence.Fibres != h || rounds < 2 {
		t.Errorf("%v, %v, %v, in %d rounds", exceptional, evidence, err, rounds)
	}
}

// Elements of several words are the same only if all their words are.
func TestDistinctDrawsCompareEveryWord(t *testing.T) {
	c := mustCurve("2^128", "y - x")
	// An element takes three words of the source, of which the last is its lowest byte.
	src := &script{words: []uint64{0, 0, 1, 1 << 8, 0, 1, 0, 0, 1, 0, 0, 2}}
	xs := make([]uint64, 3*c.ring().Uni.W)
	newSurvey(Sampler{Source: src}, c.ring(), c.f).drawDistinct()(xs)
	if !src.usedUp() {
		t.Errorf("drew %x, with %d words left and %d more", xs, len(src.words), src.extra)
	}
}

// Step 5 of Algorithm 3.6 says yes to at most 17h/12 points, unless step 1 has said no.
func TestThresholdsOfOneComponent(t *testing.T) {
	exactHits := 0
	for _, test := range []struct {
		n     int
		delta float64
	}{{2, 0.5}, {2, 0.498}, {3, 0.9}} {
		g := newGraph(3001, test.n)
		first, second := lettersOf(g.k, test.n, test.n, test.delta).oneComponentSamples()
		few, most := test.n*test.n/4, 17*second/12
		if second%12 == 0 {
			exactHits++
		}
		for points, want := range map[int64]bool{0: true, most: true, most + 1: false} {
			s := dictated(t, g.k, test.delta, g.distinctWith(first, few+1), g.sampleWith(second, points))
			if one, evidence, err := s.OneComponent(t.Context(), g.Curve); one != want || evidence != (Evidence{first + second, test.delta}) {
				t.Errorf("%+v, %d points in %d fibres: %v, %v, %v", test, points, second, one, evidence, err)
			}
		}
		s := dictated(t, g.k, test.delta, g.distinctWith(first, few))
		if one, evidence, err := s.OneComponent(t.Context(), g.Curve); one || evidence != (Evidence{first, test.delta}) {
			t.Errorf("%+v, exceptional by step 1: %v, %v, %v", test, one, evidence, err)
		}
	}
	if exactHits == 0 {
		t.Error("no sample has exactly 17h/12 points")
	}
}

// hyperbola returns x^(n-1) y = 1 over a large field, and a sample of h x-values of which
// some are 0, whose fibre alone is empty.
func hyperbola(n int, h, empty int64) (*Curve, []int64) {
	xs := make([]int64, h)
	for i := range h - empty {
		xs[i] = i + 1
	}
	return mustCurve("2^61-1", fmt.Sprintf("x^%d*y = 1", n-1)), xs
}

// Step 5 of Algorithm 3.8 takes the integer nearest to n! r_i(S)/h.
func TestThresholdsOfLambdas(t *testing.T) {
	const delta = 0.9
	for _, n := range []int{2, 3} {
		h, parts := letters{n: n, delta: binaryFraction(delta)}.lambdasSample(), int64(factorialOf(n))
		for i := range parts {
			// The share of empty fibres passes (i + 1/2)/n!.
			below, above := ((2*i+1)*h-1)/(2*parts), (2*i+1)*h/(2*parts)+1
			for empty, numerator := range map[int64]int64{below: i, above: i + 1} {
				c, xs := hyperbola(n, h, empty)
				lambdas, _, err := dictated(t, c.k, delta, xs).Lambdas(t.Context(), c)
				want := []*big.Rat{big.NewRat(numerator, parts), big.NewRat(parts-numerator, parts)}
				if fmt.Sprint(lambdas) != fmt.Sprint(want) {
					t.Errorf("n = %d, %d of %d fibres empty: %v, %v; want %v", n, empty, h, lambdas, err, want)
				}
			}
		}
	}
}

// Step 4 of Algorithm 3.10 says yes to at most h/(4 n!) empty fibres.
func TestThresholdOfAlmostPermutation(t *testing.T) {
	exactHits := 0
	for _, test := range []struct {
		n     int
		delta float64
	}{{2, 0.5}, {2, 0.498}, {2, 0.4985}, {3, 0.9}} {
		h := letters{n: test.n, delta: binaryFraction(test.delta)}.almostPermutationSample()
		parts := int64(4 * factorialOf(test.n))
		if h%parts == 0 {
			exactHits++
		}
		for empty, want := range map[int64]bool{h / parts: true, h/parts + 1: false} {
			c, xs := hyperbola(test.n, h, empty)
			almost, evidence, err := dictated(t, c.k, test.delta, xs).AlmostPermutation(t.Context(), c)
			if almost != want || evidence != (Evidence{h, test.delta}) {
				t.Errorf("%+v, %d of %d fibres empty: %v, %v, %v", test, empty, h, almost, evidence, err)
			}
		}
	}
	if exactHits == 0 {
		t.Error("no sample has exactly h/(4 n!) empty fibres")
	}
}

// The estimates scale the sample by q/h, and count a vertical line once whether it is drawn or not.
func TestEstimatesOfADictatedSample(t *testing.T) {
	const q, delta, epsilon = 10007, 0.5, 0.5
	g := newGraph(q, 2)
	line := g.above[2][1]
	c, l := product(g.Curve, must(Parse(g.k, fmt.Sprint("x - ", line)))), lettersOf(g.k, 2, 2, delta)
	scaled := func(count, h int64) int64 { return (2*count*q + h) / (2 * h) }
	for pairs := range int64(10) {
		sample := func(h int64) []int64 {
			return slices.Concat([]int64{line, line}, g.above[1], g.above[2][2:2+pairs], g.above[0][:h-3-pairs])
		}
		h := l.countSample(epsilon)
		count, _, err := dictated(t, g.k, delta, sample(h)).Count(t.Context(), c, epsilon)
		if want := q + scaled(1+2*pairs, h); err != nil || count.Int64() != want {
			t.Errorf("count %v, %v; want %d", count, err, want)
		}
		h = l.projectionSample(epsilon, 1)
		p, _, err := dictated(t, g.k, delta, sample(h)).Projection(t.Context(), c, epsilon, 1)
		want := []int64{scaled(h-3-pairs, h), scaled(1, h), scaled(pairs, h)}
		if err != nil || fmt.Sprint(p.Fibres) != fmt.Sprint(want) || p.Vertical.Int64() != 1 {
			t.Errorf("projection %v, %v; want %v", p, err, want)
		}
	}
}

// A shifted strip starts at its one draw, so it is as uniform as that; a fixed one draws nothing.
// A progression has distinct values, and so may not start at 0.
func TestPlacesOfStrips(t *testing.T) {
	c := mustCurve("50021", "y - x")
	for _, theorem := range stripTheorems {
		for _, w := range []int64{1, 777, 50020} {
			src, isProgression := new(script), theorem.sampling >= FixedProgression
			switch theorem.sampling {
			case ShiftedBox:
				w--
				src.words = drawing(c.k, w)
			case ShiftedProgression:
				src.words = drawing(c.k, 0, 0, w)
			default:
				w = 0
			}
			s := Sampler{Sampling: theorem.sampling, Delta: 0.5, Source: src}
			xs := values(must(theorem.choose(newSurvey(s, c.ring(), c.f))))
			next := func(x fp.Elem) fp.Elem { return x.Add(c.k.One()) }
			want := at(c.k, w)
			if isProgression {
				ratio := xs[1].Div(xs[0])
				next = ratio.Mul
				if w == 0 {
					want = ratio
				}
			}
			for i, x := range xs {
				if !x.Equal(want) || i > 0 && x.Equal(xs[0]) || !src.usedUp() {
					t.Fatalf("%s from %d: value %d is %v, want %v", theorem.name, w, i, x, want)
				}
				want = next(want)
			}
			if !theorem.sampling.isRandom() {
				break
			}
		}
	}
}

// Theorems 5.1 and 5.2 need h <= the order of the ratio.
func TestRatioIsLongEnough(t *testing.T) {
	// These have orders on both sides of a batch of 512 powers. Modulo 12289, 2 has order 6144.
	for _, spec := range []string{"7", "9", "2^9", "7681", "1543", "2053", "12289"} {
		c := mustCurve(spec, "y - x")
		v, q := newSurvey(Sampler{}, c.ring(), c.f), c.k.Order().Int64()
		for index := int64(1); index < min(q, 40); index++ {
			z := at(c.k, index)
			order := int64(1)
			for power := z; !power.Equal(c.k.One()); power = power.Mul(z) {
				order++
			}
			if words := raw.Elem(z).Words(); v.orderBelow(words, order) || !v.orderBelow(words, order+1) {
				t.Errorf("over %s, %v has order %d", spec, z, order)
			}
		}
	}
	for _, h := range []int{6144, 6145} {
		strip := must(theoremNamed("Theorem 5.2").strip(mustCurve("12289", "y - x"), deltaFor(16*288, h)))
		xs := slices.SortedFunc(slices.Values(values(strip)), fp.Elem.Cmp)
		if distinct := len(slices.CompactFunc(xs, fp.Elem.Equal)); distinct != h {
			t.Errorf("%d distinct values, want %d", distinct, h)
		}
	}
}

// Theorem 5.2 of "Finding points" gives a few x-values, and those next to an interval are not in it.
func TestExceptionalPointsAtTheEndsOfAnInterval(t *testing.T) {
	c := mustCurve("10007", "(x - 3000)^2 + (y - 5)^2")
	for _, test := range []struct{ first, length, count int64 }{
		{0, 3000, 0}, {0, 3001, 1}, {3000, 2000, 1}, {3001, 10006, 0}, {3001, 10007, 1}, {9000, 4007, 0}, {9000, 4008, 1},
	} {
		first, length := at(c.k, test.first), big.NewInt(test.length)
		// In a prime field a box is the same interval, but its positions are not indices.
		for _, strip := range []Strip{must(Interval(first, length)), must(Box(first, length))} {
			s := Sweep{Strip: strip}
			if count := must(s.Count(t.Context(), c)); count.Int64() != test.count || len(collect(s.Points(t.Context(), c))) != int(test.count) {
				t.Errorf("%+v: %v points", test, count)
			}
		}
	}
}

// After steps 5 and 6 of Algorithm 3.2 of "Finding points", two roots b and c share a factor
// just when b - t and c - t have the same quadratic character for every t < h.
func TestAmortizedRefinesByItsShifts(t *testing.T) {
	const p = 43
	c := mustCurve(fmt.Sprint(p), "y")
	r := c.ring().Uni
	ys := []uint64{1, 2, 5, 7, 8, 13, 17, 20, 22, 29, 30, 36, 41, 42}
	a := newAmortized(c.k, r, 1)
	for a.shifts = range 9 {
		classes := map[string][]uint64{}
		for _, y := range ys {
			var characters []int
			for shift := range int64(a.shifts) {
				characters = append(characters, big.Jacobi(big.NewInt(p+int64(y)-shift), big.NewInt(p)))
			}
			key := fmt.Sprint(characters)
			classes[key] = append(classes[key], y)
		}
		var want [][]uint64
		for _, class := range classes {
			want = append(want, r.FromRoots(class))
		}
		got := a.commonRefinement(r.FromRoots(ys))
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("h = %d: factors %v, want %v", a.shifts, got, want)
		}
	}
}

// The manual promises the count of an exceptional curve at any q, up to the degree 512.
func TestExceptionalCountUpToItsDegree(t *testing.T) {
	// Only the vertical line has points.
	c := mustCurve("2^61-1", "x^512*(y^2 + 1)^257")
	if count, err := (Sweep{}).Count(t.Context(), c); err != nil || count.Cmp(c.k.Order()) != 0 {
		t.Errorf("degree 512: %v, %v", count, err)
	}
	if _, err := (Sweep{}).Count(t.Context(), mustCurve("2^61-1", "x^513*(y^2 + 1)^257")); !errors.Is(err, fp.ErrLimit) {
		t.Errorf("degree 513: %v", err)
	}
}
