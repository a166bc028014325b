package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/lowgenus"
	"example.com/ffroots/poly"
)

func TestAgainstDoubleLoop(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for _, spec := range []string{"2", "3", "5", "7", "13", "31", "4", "8", "9", "16", "25", "27"} {
		k := must(fp.Parse(spec))
		for i := range scaled(40) {
			c := randomCurve(k, random, random.IntN(5), random.IntN(6))
			for range i % 3 {
				factor := randomCurve(k, random, random.IntN(3), random.IntN(3))
				for range 1 + random.IntN(2) {
					c = product(c, factor)
				}
			}
			checkSweep(t, Sweep{Workers: 1 + i%3}, c, slices.Collect(k.Elements()))
			if k.Degree() == 1 {
				checkSweep(t, Sweep{Method: Amortized}, c, slices.Collect(k.Elements()))
			}
			checkComponents(t, c)
		}
	}
}

func TestInseparableProjection(t *testing.T) {
	for _, c := range []*Curve{
		mustCurve("32", "y^8 + x*y^4 + a*x^3 + 1"),
		mustCurve("27", "(x - 1)*(y^9 + x*y^3 + a)"),
		mustCurve("4", "y^12 + x"),
		mustCurve("5", "y^50 - x^7 - 1"),
	} {
		if _, e := c.ring().Deflate(c.f); e == 0 {
			t.Errorf("Lemma 3.1 does nothing to %v", c)
		}
		checkSweep(t, Sweep{}, c, slices.Collect(c.Field().Elements()))
	}
}

func TestAmortized(t *testing.T) {
	c := mustCurve("1009", "(y^3 - x*y + 1)*(y - x)*(y + x^2)*(x - 5)")
	want := collect(c.Points(t.Context()))
	if got := collect(Sweep{Method: Amortized}.Points(t.Context(), c)); !slices.EqualFunc(got, want, samePoint) {
		t.Error("Algorithm 3.2 and Auto differ")
	}
	// With too few shifts to separate the roots, step 7 has to finish.
	k, r := c.Field(), c.ring()
	a := newAmortized(k, r.Uni, 2)
	if a.shifts != 1009 || newAmortized(k, mustCurve("2032133", "x").ring().Uni, 2).shifts != 288*16*21*21 {
		t.Error("wrong h")
	}
	ys := []uint64{1, 4, 9, 16, 25, 700}
	for a.shifts = range 3 {
		if got := a.split(r.Uni.FromRoots(ys)); !slices.Equal(slices.Sorted(slices.Values(got)), ys) {
			t.Errorf("%d shifts: roots %v", a.shifts, got)
		}
	}
}

// TestExceptionalShortcut uses fields just large enough for Theorem 5.2 to be used.
func TestExceptionalShortcut(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for _, spec := range []string{"4099", "2^13", "19^3"} {
		k := must(fp.Parse(spec))
		for i := range scaled(4) {
			// This form is a norm, so it vanishes only where u and v both do.
			u, v := "("+randomCurve(k, random, 1, 1).String()+")", "("+randomCurve(k, random, 1, 1).String()+")"
			text := u + "^2 + " + v + "^2"
			if k.Characteristic().Int64() == 2 {
				text += " + " + u + "*" + v
			}
			c := must(Parse(k, "("+text+")*(x - 7)^"+[]string{"0", "1"}[i%2]))
			first, length := k.Random(random), new(big.Int).Sub(k.Order(), big.NewInt(int64(i)))
			interval := must(Interval(first, length))
			var fibres int64
			s := Sweep{Strip: interval, Progress: func(done, _ *big.Int) { fibres = done.Int64() }}
			plain := Sweep{Strip: must(List(values(interval)...))}
			if got, want := must(s.Projection(t.Context(), c)), must(plain.Projection(t.Context(), c)); !sameProjection(got, want) {
				t.Fatalf("%v: %v, want %v", c, got, want)
			}
			if exceptional := sigmaOf(checkComponents(t, c)) == i%2; exceptional && fibres > 20 {
				t.Errorf("%v: %d fibres solved", c, fibres)
			}
			if !slices.EqualFunc(collect(s.Points(t.Context(), c)), collect(plain.Points(t.Context(), c)), samePoint) {
				t.Fatalf("%v: wrong points", c)
			}
		}
	}
}

func TestInseparableExceptionalCurve(t *testing.T) {
	// It is a norm from F_(q^2), with points where y^3 = x and x^2 = 1.
	c := mustCurve("3^41", "(y^3 - x)^2 + (x^2 - 1)^2")
	if got := fmt.Sprint(collect(c.Points(t.Context()))); got != "[{1 1} {2 2}]" {
		t.Errorf("points %s", got)
	}
}

func TestPointsStreamAtAnySize(t *testing.T) {
	for _, field := range []string{prime255, "2^127", "(2^61-1)^2"} {
		for _, text := range []string{"y^3 + x^3*y + x", "(x + 1)*(y - x^2)", "x*(y^2 + x + 1)"} {
			c, seen := mustCurve(field, text), 0
			for point, err := range c.Points(t.Context()) {
				if err != nil || !c.Eval(point.X, point.Y).IsZero() {
					t.Fatalf("%v: %v, %v", c, point, err)
				}
				if seen++; seen == 8 {
					break
				}
			}
			if seen != 8 {
				t.Errorf("%v: only %d points", c, seen)
			}
		}
	}
}

func TestProgressAndWorkers(t *testing.T) {
	c := mustCurve("300007", "x*y - 1")
	for _, workers := range []int{1, 2, 7} {
		var reports []int64
		count := must(Sweep{Workers: workers, Progress: func(done, total *big.Int) {
			if reports = append(reports, done.Int64()); total.Int64() != 300007 {
				t.Errorf("total %v", total)
			}
			total.SetInt64(0)
		}}.Count(t.Context(), c))
		if count.Int64() != 300006 || !slices.IsSorted(reports) || reports[len(reports)-1] != 300007 || workers == 1 && len(reports) < 2 {
			t.Errorf("count %v, reports %v", count, reports)
		}
		if testing.Short() {
			break
		}
	}
}

func FuzzCurve(f *testing.F) {
	f.Add(uint8(0), uint8(3), []byte{1, 0, 1, 1, 1, 0, 0, 1}, []byte{0, 1, 0, 1})
	f.Add(uint8(4), uint8(2), []byte{3, 1, 0, 0, 2, 1}, []byte{1, 0, 0, 0, 0, 0, 1})
	f.Add(uint8(7), uint8(7), []byte{0, 0, 1, 0, 0, 0, 1}, []byte{5, 1})
	var fields []*fp.Field
	for _, spec := range []string{"2", "3", "5", "7", "4", "8", "9", "19", "16", "27"} {
		fields = append(fields, must(fp.Parse(spec)))
	}
	f.Fuzz(func(t *testing.T, field, shape uint8, first, second []byte) {
		k := fields[int(field)%len(fields)]
		c, d := curveOfBytes(k, first, int(shape%4)+1), curveOfBytes(k, second, int(shape/4%4)+1)
		if c == nil || d == nil {
			return
		}
		// The factors of a product must be those of its parts, which checks irreducibility.
		want := map[string]int{}
		whole, power := c, int(shape/16%4)
		for _, component := range checkComponents(t, c) {
			want[component.Curve.String()] += component.Mult
		}
		for range power {
			whole = product(whole, d)
			for _, component := range checkComponents(t, d) {
				want[component.Curve.String()] += component.Mult
			}
		}
		components := checkComponents(t, whole)
		for _, g := range components {
			transposed := checkComponents(t, g.Curve.Transpose())
			if want[g.Curve.String()] != g.Mult || len(transposed) != 1 || transposed[0].Absolute != g.Absolute {
				t.Fatalf("%v: components %v, want %v", whole, components, want)
			}
		}
		checkSweep(t, Sweep{}, whole, slices.Collect(k.Elements()))
		if _, err := lowgenus.Count(whole.ring(), whole.f); !errors.Is(err, lowgenus.ErrNoFormula) {
			checkFormula(t, whole)
		}
		point, err := whole.RandomPoint(context.Background(), rand.NewPCG(0, uint64(shape)))
		if (err != nil) != (must(whole.Count(t.Context())).Sign() == 0) || err == nil && !whole.Eval(point.X, point.Y).IsZero() {
			t.Fatalf("%v: random point %v, %v", whole, point, err)
		}
		if !must(Parse(k, whole.String())).Equal(whole) {
			t.Fatalf("%v does not read back", whole)
		}
	})
}

// curveOfBytes takes the first bytes as coefficients, in rows of this length.
func curveOfBytes(k *fp.Field, data []byte, length int) *Curve {
	var rows []poly.Poly
	for chunk := range slices.Chunk(data[:min(len(data), 5*length)], length) {
		var coeffs []fp.Elem
		for _, b := range chunk {
			coeffs = append(coeffs, at(k, int64(b)%k.Order().Int64()))
		}
		rows = append(rows, poly.New(k, coeffs))
	}
	c, _ := New(rows)
	return c
}
func TestSweepDoesNotAllocateForEachFibre(t *testing.T) {
	c := mustCurve("20011", "y^4 + x^3*y + x*y^2 + 5*x + 1")
	if n := testing.AllocsPerRun(1, func() { must(Sweep{Workers: 1}.Count(t.Context(), c)) }); n > 20011/8 {
		t.Errorf("%v allocations", n)
	}
}
