package curves

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/ffroots/fp"
)

const quartic = "y^4 + (x + 2)*y^3 + (x + 3)^2*y^2 + (x + 5)^3*y + (x + 7)^4 + x"

// BenchmarkFibres times a sweep without its solver: the x-values and the evaluation of the rows.
func BenchmarkFibres(b *testing.B) {
	c := mustCurve("300007", quartic)
	s, strip := newSweeper(c.ring(), c.f, 1), wholeField(c.Field())
	for b.Loop() {
		s.round(strip, 0, 300007, func(*worker, int, []uint64) {})
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/300007, "ns/fibre")
}

func BenchmarkCount(b *testing.B) {
	c := mustCurve("300007", quartic)
	for b.Loop() {
		must(c.Count(b.Context()))
	}
}

func BenchmarkPoints(b *testing.B) {
	c := mustCurve("30011", quartic)
	for b.Loop() {
		if err := lastError(b.Context(), Sweep{}, c); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkRandomPoint(b *testing.B) {
	c, src := mustCurve(prime255, quartic), rand.NewPCG(1, 2)
	for b.Loop() {
		must(c.RandomPoint(b.Context(), src))
	}
}

// BenchmarkFormulaAgainstSweep shows the crossovers of isWorthAFormula.
func BenchmarkFormulaAgainstSweep(b *testing.B) {
	for name, text := range map[string]string{
		"cubic": "y^2 - x^3 - x - 3", "lines": "(x + y)*(x - y + 1)*(x + 2*y + 3)*(3*x + y + 1)", "none": quartic,
		"sparse": "y^2 + y + x^3001 + x^1777 + 1",
	} {
		for _, field := range []string{"257", "1031", "4099", "16411", "2^6", "3^5"} {
			c, o := mustCurve(field, text), Counter{Workers: 1}
			b.Run(name+"/"+field+"/formula", func(b *testing.B) {
				for b.Loop() {
					o.byFormula(c.ring(), c.f)
				}
			})
			b.Run(name+"/"+field+"/sweep", func(b *testing.B) {
				for b.Loop() {
					must(o.sweep().Count(b.Context(), c))
				}
			})
		}
	}
}

// BenchmarkIntersect takes two dense curves of one total degree.
func BenchmarkIntersect(b *testing.B) {
	for _, field := range []string{"2^31-1", "2^61-1", prime255, "2^128", "(2^61-1)^2"} {
		for _, n := range []int{3, 10, 30, 100} {
			g := family{must(fp.Parse(field)), rand.New(rand.NewPCG(1, 2))}
			c, d := g.ofDegree(n), g.ofDegree(n)
			b.Run(fmt.Sprintf("%s/%d", field, n), func(b *testing.B) {
				for b.Loop() {
					must(Intersect(b.Context(), c, d))
				}
			})
		}
	}
}
