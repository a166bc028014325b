package ffroots_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// isogeny506 is 28 times the primes up to 373, minus 1. Modulo that, all those primes are squares.
const isogeny506 = "127043174018035303792964474704198428887514822704698658818695490611168882181213069040505092985296997531081392134608675003572879620754172446414310603122519"

// setting is a field, with degrees on each of its paths.
type setting struct {
	name, field  string
	rootDegrees  []int
	shapeDegrees []int // for Factor
}

var settings = []setting{
	{"gf2", "2", []int{2100}, []int{60, 300, 2100}},
	{"gf3", "3", []int{30, 2000}, []int{30, 250}},
	{"p7", "101", []int{12, 2000}, []int{100}},
	{"p16", "65521", []int{4, 20, 500}, []int{12, 250}},
	{"fft30", "119*2^23+1", []int{3, 12, 60, 2000}, nil},
	{"safe60", safe60, []int{3, 4, 12, 500}, []int{6, 24, 250}},
	{"goldilocks", "2^64-2^32+1", []int{12, 500}, nil},
	{"bls255", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", []int{3, 4, 10, 30}, []int{12, 48}},
	{"isogeny506", isogeny506, []int{4, 10}, nil},
	{"gf2^8", "2^8", []int{16, 200}, []int{16, 130}},
	{"gf2^32", "2^32", []int{4, 16, 250}, []int{16, 64}},
	{"gf2^128", "2^128", []int{8, 64}, nil},
	{"gf3^20", "3^20", []int{9, 81}, []int{27}},
	{"gfp^2", "(2^61-1)^2", []int{4, 12, 100}, []int{12, 64}},
}

// BenchmarkStructure reports, as x-random, how many times a family costs what a random
// polynomial does that has the same degree and as many distinct roots.
func BenchmarkStructure(b *testing.B) {
	both := slices.Concat(rootFamilies, shapeFamilies)
	for _, s := range settings {
		s.compare(b, "All", s.rootDegrees, both, func(in *inputs, f poly.Poly) {
			_, err := roots.All(in.Context(), f)
			in.check(true, err)
		})
		s.compare(b, "One", s.rootDegrees, rootFamilies, func(in *inputs, f poly.Poly) {
			_, err := roots.One(in.Context(), f)
			in.check(true, err)
		})
		s.compare(b, "Factor", s.shapeDegrees, slices.Concat(shapeFamilies, equalDegreeFamilies), func(in *inputs, f poly.Poly) {
			_, err := roots.Factor(in.Context(), f)
			in.check(true, err)
		})
	}
}

func (s setting) compare(b *testing.B, question string, degrees []int, families []family, solve func(*inputs, poly.Poly)) {
	type size struct{ degree, roots int }
	random := map[size][]poly.Poly{}
	for _, n := range degrees {
		for _, family := range families {
			b.Run(fmt.Sprintf("%s/%s/%d/%s", question, s.name, n, family.name), func(b *testing.B) {
				in := newInputs(b, s.field)
				f := family.make(in, n)
				if f.Degree() < 2 {
					b.SkipNow()
				}
				count, err := roots.Count(b.Context(), f)
				in.check(true, err)
				like := size{f.Degree(), count}
				if random[like] == nil {
					random[like] = in.randomWithRoots(like.degree, like.roots)
				}
				b.ReportMetric(in.ratio(b, f, random[like], solve), "x-random")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// ratio returns the time for f over the mean time for the others. Each is the least of its runs,
// and they take turns, so that a busy machine slows them alike.
func (in *inputs) ratio(b *testing.B, f poly.Poly, others []poly.Poly, solve func(*inputs, poly.Poly)) float64 {
	all := append([]poly.Poly{f}, others...)
	least := slices.Repeat([]time.Duration{math.MaxInt64}, len(all))
	for b.Loop() {
		for i, g := range all {
			start := time.Now()
			solve(in, g)
			least[i] = min(least[i], time.Since(start))
		}
	}
	var total time.Duration
	for _, t := range least[1:] {
		total += t
	}
	b.ReportMetric(float64(least[0]), "ns")
	return float64(least[0]) * float64(len(others)) / float64(total)
}

// randomWithRoots returns random polynomials with so many roots: more of a low degree, where their
// times differ most.
func (in *inputs) randomWithRoots(degree, count int) (fs []poly.Poly) {
	isWholeField := in.k.Order().Cmp(big.NewInt(int64(count))) == 0
	for len(fs) < min(max(2000/degree, 3), 8) {
		// The root 0 would end a search for one root at once.
		if linear := in.Split(count); isWholeField || !linear.Coeff(0).IsZero() {
			fs = append(fs, linear.Mul(in.rootless(degree-count)))
		}
	}
	return fs
}

// rootless returns a random polynomial with no root, unless the degree is 1.
func (in *inputs) rootless(degree int) poly.Poly {
	for {
		f := in.Dense(degree)
		count, err := roots.Count(in.Context(), f)
		if in.check(true, err); count == 0 || degree == 1 {
			return f
		}
	}
}
