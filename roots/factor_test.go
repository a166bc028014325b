package roots_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

// irreducibles returns distinct random irreducible polynomials of the given degrees.
func irreducibles(t *testing.T, k *fp.Field, degrees []int, src rand.Source) (found []poly.Poly) {
	for len(found) < len(degrees) {
		g := randomMonic(k, degrees[len(found)], src)
		if got(roots.IsIrreducible(background, g)) && !slices.ContainsFunc(found, g.Equal) {
			if !passesRabin(g) {
				t.Fatalf("IsIrreducible accepts %v over %v", g, k)
			}
			found = append(found, g)
		}
	}
	return found
}

func TestPatternsOfDegrees(t *testing.T) {
	src := rand.NewPCG(6, 6)
	patterns := [][]int{
		{5, 5, 5, 5, 5, 5},          // the baby steps come back to x
		{13, 13},                    // at the very end of the search
		{1, 2, 3, 4, 6, 12},         // degrees that divide each other
		{7, 8, 8, 9, 10, 11, 11},    // several classes in one interval
		{6, 6, 6, 7, 7, 7, 7, 1, 1}, // and of equal degree
		{14, 15, 16, 17, 22, 23, 9}, // in several batches, while f shrinks
	}
	specs := []string{"2", "2^2", "1019", "3^2", "2^60-3677"}
	if testing.Short() {
		patterns, specs = patterns[:4], specs[:3]
	}
	for _, spec := range specs {
		k := fieldOf(spec)
		for i, degrees := range patterns {
			factors := irreducibles(t, k, degrees, src)
			var want []poly.Power
			for _, g := range factors {
				want = append(want, poly.Power{Base: g, Mult: 1})
			}
			checkFactors(t, roots.Finder{}, poly.Product(k, factors), want)
			checkFactors(t, roots.Finder{Method: allMethods[1+i%3]}, poly.Product(k, factors), want)
		}
	}
}

// A second worker goes ahead of the gcds, and must be right however much of f they take.
func TestFactorsWithLookahead(t *testing.T) {
	k := fieldOf("2^127-1")
	src := rand.NewPCG(7, 7)
	// The translates of one irreducible polynomial are others, and far cheaper to find.
	models := map[int]poly.Poly{}
	patterns := []map[int]int{
		{1: 2, 3: 1, 9: 1, 16: 1, 25: 3, 33: 4}, // every table serves
		{1: 60, 16: 1, 33: 4},                   // that of the baby steps is dropped
		{16: 18, 70: 4},                         // the modulus changes while giant steps wait
		{2: 70},                                 // the first interval polynomial is zero
		{1: 140},
	}
	if testing.Short() {
		patterns = patterns[:1]
	}
	for _, counts := range patterns {
		f, want := poly.FromRoots(k, nil), []poly.Power(nil)
		for _, degree := range slices.Sorted(maps.Keys(counts)) {
			if _, known := models[degree]; !known {
				models[degree] = irreducibles(t, k, []int{degree}, src)[0]
			}
			for i := range counts[degree] {
				g := models[degree].Shift(k.AtUint64(uint64(i)))
				f, want = f.Mul(g), append(want, poly.Power{Base: g, Mult: 1})
			}
		}
		checkFactors(t, roots.Finder{Workers: 2}, f, want)
	}
}

// Past a third of the degree, the discriminant decides between one factor and two. Its sign
// depends on the degree modulo 4, and matters when -1 is no square, as in this field.
func TestOneOrTwoLargeFactors(t *testing.T) {
	// For a primitive a, x^d - a is irreducible if each prime in d divides
	// p - 1 = 2 * 3 * 5 * 7 * 11, and 4 does not divide d.
	k := fieldOf("2311")
	a := got(k.PrimitiveElement(background))
	for _, degrees := range [][]int{{245}, {250}, {243}, {110, 150}, {110, 147}, {121, 125}, {125, 126}}[:scaled(7)] {
		f, want := poly.FromRoots(k, nil), []poly.Power(nil)
		for i, d := range degrees {
			g := raised(linear(k.FromInt64(int64(i+1))), d).Sub(poly.New(k, []fp.Elem{a}))
			f, want = f.Mul(g), append(want, poly.Power{Base: g, Mult: 1})
		}
		checkFactors(t, roots.Finder{}, f, want)
	}
}

// checkByRabin checks a factorisation of which nothing is known beforehand.
func checkByRabin(t *testing.T, f poly.Poly) {
	t.Helper()
	factors, product := got(roots.Finder{Workers: 1}.Factor(background, f)), poly.FromRoots(f.Field(), nil)
	for i, factor := range factors {
		if !passesRabin(factor.Base) || i > 0 && factors[i-1].Base.Cmp(factor.Base) >= 0 {
			t.Fatalf("over %v, the factor %s is reducible or out of order", f.Field(), brief(factor.Base))
		}
		product = product.Mul(raised(factor.Base, factor.Mult))
	}
	if !product.Equal(f.Monic()) {
		t.Fatalf("over %v, the factors of %s have the product %s", f.Field(), brief(f), brief(product))
	}
	checkFactors(t, roots.Finder{Workers: 3}, f, factors)
}

func TestRandomPolynomials(t *testing.T) {
	src := rand.NewPCG(7, 7)
	for _, c := range []struct {
		field  string
		degree int
	}{{"2", 700}, {"3", 400}, {"65537", 520}, {"2^64-59", 150}, {"2^255-19", 30}, {"2^32", 60}, {"5^3", 90}} {
		checkByRabin(t, randomMonic(fieldOf(c.field), scaled(c.degree), src))
	}
}

// Many factors of one degree, and factors whose first power sums all agree.
func TestSparsePolynomials(t *testing.T) {
	for _, c := range []struct{ field, poly string }{
		{"2", "x^63+1"}, {"3", "x^64+1"}, {"5", "(x^5-x)^4-1"}, {"2", "x^1023+1"}, {"3", "x^729-x"}, {"2^2", "x^255+1"},
		{"11", "x^256+1"}, {"17", "x^289-x"}, {"2^61-1", "x^128+1"}, {"7^2", "(x^49-x)^3-a"},
	} {
		if f := got(poly.Parse(fieldOf(c.field), c.poly)); f.Degree() < 100 || !testing.Short() {
			checkByRabin(t, f)
		}
	}
}

func FuzzRootsAndFactors(f *testing.F) {
	f.Add(uint8(0), []byte{1, 0, 1}, []byte{1, 1}, uint8(4))
	f.Add(uint8(6), []byte{2, 7, 0, 5, 1}, []byte{3, 0, 1}, uint8(3))
	f.Add(uint8(16), []byte{}, []byte{30}, uint8(0))
	var fields []*fp.Field
	var divisors []trialDivision
	for _, spec := range smallFields {
		fields, divisors = append(fields, fieldOf(spec)), append(divisors, trialDivision{})
	}
	f.Fuzz(func(t *testing.T, choice uint8, first, second []byte, power uint8) {
		i := int(choice) % len(fields)
		k, q := fields[i], fields[i].Order().Int64()
		monic := func(indices []byte) poly.Poly {
			// Trial division has to reach half the degree of each factor.
			var coeffs []fp.Elem
			for _, index := range indices[:min(len(indices), 24/k.Order().BitLen()+1)] {
				coeffs = append(coeffs, k.At(big.NewInt(int64(index)%q)))
			}
			return poly.New(k, append(coeffs, k.One()))
		}
		g, h := monic(first), monic(second)
		product := g.Mul(raised(h, int(power%64))).Scale(k.At(big.NewInt(1 + int64(power)%(q-1))))
		want := divisors[i].factor(g)
		for _, factor := range divisors[i].factor(h) {
			if !slices.ContainsFunc(want, func(p poly.Power) bool { return p.Base.Equal(factor.Base) }) {
				want = append(want, factor)
			}
		}
		for j := range want {
			_, want[j].Mult = divideOut(product, want[j].Base)
		}
		want = slices.DeleteFunc(want, func(p poly.Power) bool { return p.Mult == 0 })
		for _, method := range allMethods {
			checkRoots(t, roots.Finder{Method: method}, product, rootsByTrial(product))
			checkFactors(t, roots.Finder{Method: method}, product, want)
		}
	})
}

// The time of one factorisation depends much on the degrees of the factors, so this takes eight.
func BenchmarkFactor(b *testing.B) {
	for _, c := range []struct {
		field  string
		degree int
	}{{"2^60-3677", 2000}, {"2^255-46545", 300}, {"3", 2000}, {"2^32", 300}} {
		b.Run(fmt.Sprintf("%s/%d", c.field, c.degree), func(b *testing.B) {
			k := fieldOf(c.field)
			for b.Loop() {
				for seed := range uint64(8) {
					got(roots.Factor(background, randomMonic(k, c.degree, rand.NewPCG(seed, 0))))
				}
			}
		})
	}
}
