package split

// These benchmarks time both sides of the package's main thresholds. For example:
//
//	go test ./internal/split -run '^$' -bench Step -benchtime 50ms

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"example.com/ffroots/internal/field"
)

const (
	stark   = "0x800000000000011000000000000000000000000000000000000000000000001"
	safe60  = "1152921504606843299"
	safe255 = "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffff4a2f"
)

// randomFactors returns factors of degree n with random roots.
func (s *search) randomFactors(count, n int) (gs []factor) {
	src := rand.NewPCG(1, 1)
	roots := s.Make(n)
	for range count {
		field.Random(s.K, roots, src)
		gs = append(gs, s.withoutZero(factor{f: s.FromRoots(roots)}))
	}
	return gs
}

// timeMethod times a first step by one method, and then the rest of the search.
func timeMethod(b *testing.B, name, p string, n int, method func(s *search, g factor)) {
	b.Run(fmt.Sprintf("p=%.10s/n=%d/%s", p, n, name), func(b *testing.B) {
		s := searchOver(p)
		gs := s.randomFactors(16, n)
		for i := 0; b.Loop(); i++ {
			s.roots = s.roots[:0]
			method(s, gs[i%len(gs)])
			s.finish()
		}
	})
}

// BenchmarkGraeffe is for minGraeffeDegree and maxPointsPerRoot. The odd parts of p - 1 are
// 7 and 8193.
func BenchmarkGraeffe(b *testing.B) {
	oneRound := func(s *search, g factor) {
		order := s.facts.units.order
		steps := int(order.TrailingZeroBits())
		points := int(order.Int64() >> steps)
		for points < minPointsPerRoot*s.Degree(g.f) {
			steps--
			points *= 2
		}
		roots, _ := s.tangentGraeffe(g.f, descentPlan{orders: slices.Repeat([]int{2}, steps), points: points})
		g.f = s.Div(g.f, s.FromRoots(roots))
		s.addSpent(g)
	}
	for _, c := range []struct {
		p       string
		degrees []int
	}{{"469762049", []int{12, 24, 48}}, {"1073872897", []int{64, 128, 256, 512}}} {
		for _, n := range c.degrees {
			timeMethod(b, "graeffe", c.p, n, oneRound)
			timeMethod(b, "characters", c.p, n, (*search).add)
		}
	}
}

// BenchmarkDescent is for the costs in descentplan.go. For a random polynomial it reports the cost
// of a descent, and that of x^p and a gcd, in transforms, each beside that of the model.
func BenchmarkDescent(b *testing.B) {
	for _, p := range []string{goldilocks, koalaBear, "2147483647", stark} {
		for _, n := range []int{2000, 30000} {
			s := searchOver(p)
			f := append(randomVector(s.Ring, n, rand.New(rand.NewPCG(1, 1))), s.K.One()...)
			plan, budget, _ := s.planForFew(n)
			report := func(name string, model float64, solve func()) {
				b.Run(fmt.Sprintf("p=%.10s/n=%d/%s", p, n, name), func(b *testing.B) {
					const squares = 20 // of two transforms each
					start := time.Now()
					for range squares {
						s.Mul(s.Low(f, n/2), s.Low(f, n/2))
					}
					transform := time.Since(start) / (2 * squares)
					for b.Loop() {
						solve()
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(transform), "transforms")
					b.ReportMetric(model, "model")
				})
			}
			report("descent", plan.cost, func() { s.byDescent(f, plan, budget) })
			report("gcd", s.linearPartCost(n), func() { s.LinearPart(f) })
		}
	}
}

// BenchmarkLeaves is for fewLeaves. A pass takes the same time for one leaf as for a full set, so it
// pays from as many as the short path solves in that time.
func BenchmarkLeaves(b *testing.B) {
	if searchOver(safe255).facts.lanes < 2 {
		b.Skip("no lanes")
	}
	onePass := func(s *search, g factor) { s.halve([]factor{g}, s.Degree(g.f)) }
	for _, n := range []int{8, 12, 20, 28} {
		timeMethod(b, "pass", safe255, n, onePass)
		timeMethod(b, "short", safe255, n, (*search).solveShort)
	}
}

// BenchmarkStep is for unitCosts and torusCosts. It reports the cost of a last step of
// radix l in modular squarings, beside that of the model.
func BenchmarkStep(b *testing.B) {
	const n = 2048
	s := searchOver("1152921503796694969") // 3, 7, 19 and 43 divide p - 1, and 5, 13 and 41 divide p + 1
	torus := newNormOneTorus(s.Ring, s.facts.k)
	g := s.randomFactors(1, n)[0]
	for _, group := range []*cyclicGroup{s.facts.units, torus} {
		for _, l := range slices.Compact(slices.Clone(group.primes)) {
			b.Run(fmt.Sprintf("%T/l=%d", group.arithmetic, l), func(b *testing.B) {
				m := s.NewModulus(g.f)
				character := group.raise(s.Ring, m, new(big.Int).Quo(group.order, big.NewInt(int64(l))))
				var inStep, inSquarings time.Duration
				const squarings = 16
				for b.Loop() {
					start := time.Now()
					s.classFactors(s.NewModulus(g.f), group, character, l)
					inStep += time.Since(start)
					start = time.Now()
					for range squarings {
						m.Sqr(character[0])
					}
					inSquarings += time.Since(start)
				}
				b.ReportMetric(squarings*float64(inStep)/float64(inSquarings), "measured")
				b.ReportMetric(group.costs.perStep+group.costs.perClass*float64(l), "model")
			})
		}
	}
}
