package curves

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/progress"
	"example.com/ffroots/poly"
)

var tinyFields = []string{"2", "3", "4", "5", "8", "9", "13", "27", "32", "53"}

// pointsOf returns those of the double loop.
func pointsOf(c *Curve) []Point {
	points, _ := bruteForce(c, slices.Collect(c.k.Elements()))
	return points
}

// sparseCurve returns one of low degrees, which lacks x or y about one time in three.
func sparseCurve(k *fp.Field, random *rand.Rand) *Curve {
	c := randomCurve(k, random, random.IntN(5), random.IntN(5))
	if random.IntN(3) == 0 {
		return product(c, randomCurve(k, random, random.IntN(2), random.IntN(3)))
	}
	return c
}

func shareAFactor(t *testing.T, a, b *Curve) bool {
	ofB := must(b.Components(t.Context()))
	return slices.ContainsFunc(must(a.Components(t.Context())), func(g Component) bool {
		return slices.ContainsFunc(ofB, func(h Component) bool { return g.Curve.Equal(h.Curve) })
	})
}

func TestIntersectAgainstBruteForce(t *testing.T) {
	for i, spec := range tinyFields {
		k, random := must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 5))
		for range scaled(150) {
			a, b := sparseCurve(k, random), sparseCurve(k, random)
			got, err := Intersect(t.Context(), a, b)
			if shareAFactor(t, a, b) {
				if !errors.Is(err, ErrCommonComponent) {
					t.Fatalf("%v and %v over %s: error %v", a, b, spec, err)
				}
				continue
			}
			want := slices.DeleteFunc(pointsOf(a), func(p Point) bool { return !b.Eval(p.X, p.Y).IsZero() })
			if err != nil || !slices.EqualFunc(got, want, samePoint) {
				t.Fatalf("%v and %v over %s: %v, error %v; want %v", a, b, spec, got, err, want)
			}
		}
	}
}

// isFlat reports whether the derivative by y of c is zero at (x, y).
func isFlat(c *Curve, x, y fp.Elem) bool { return c.Fibre(x).Derivative().Eval(y).IsZero() }

func TestSingularAgainstBruteForce(t *testing.T) {
	for i, spec := range tinyFields {
		k, random := must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 6))
		for range scaled(100) {
			c := sparseCurve(k, random)
			got, err := c.Singular(t.Context())
			if slices.ContainsFunc(must(c.Components(t.Context())), func(g Component) bool { return g.Mult > 1 }) {
				if !errors.Is(err, ErrCommonComponent) {
					t.Fatalf("%v over %s: error %v", c, spec, err)
				}
				continue
			}
			want := slices.DeleteFunc(pointsOf(c), func(p Point) bool {
				return !isFlat(c, p.X, p.Y) || !isFlat(c.Transpose(), p.Y, p.X)
			})
			if err != nil || !slices.EqualFunc(got, want, samePoint) {
				t.Fatalf("%v over %s: %v, error %v; want %v", c, spec, got, err, want)
			}
		}
	}
}

// The curves y = h(x) and y = h(x) + (x - u_1)...(x - u_n) meet above the u_i, however they are
// combined. The longest rows are evaluated in blocks.
func TestIntersectInLargeFields(t *testing.T) {
	for _, test := range []struct {
		field string
		n     int
	}{{prime255, 9}, {"2^163", 9}, {"(2^61-1)^2", 9}, {"3^50", 9}, {"2^31-1", 1100}} {
		k, random := must(fp.Parse(test.field)), rand.New(rand.NewPCG(7, 7))
		us := make([]fp.Elem, test.n)
		for i := range us {
			us[i] = k.Random(random)
		}
		slices.SortFunc(us, fp.Elem.Cmp)
		h, one := family{k, random}.poly(6), poly.New(k, []fp.Elem{k.One()})
		a := must(New([]poly.Poly{h.Neg(), one}))
		multiple := product(a, mustCurve(test.field, "y^2 + x*y + 1")).Rows()
		multiple[0] = multiple[0].Add(poly.FromRoots(k, us))
		var want []Point
		for _, u := range us {
			want = append(want, Point{u, h.Eval(u)})
		}
		if got := must(Intersect(t.Context(), a, must(New(multiple)))); !slices.EqualFunc(got, want, samePoint) {
			t.Errorf("%s: %d points, want %d", test.field, len(got), len(want))
		}
	}
}

// The expected points come from a sweep, which takes no resultant.
func TestIntersectAgainstSweeps(t *testing.T) {
	for i, spec := range []string{"1009", "2^10", "3^6"} {
		g := family{must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 8))}
		for range scaled(12) {
			inPowers := strings.NewReplacer("x", fmt.Sprintf("(x^%d)", 1+g.random.IntN(4)), "y", fmt.Sprintf("(y^%d)", 1+g.random.IntN(4)))
			draw := func() *Curve {
				return mustCurve(spec, inPowers.Replace(product(g.conic(), g.ofDegree(1+g.random.IntN(7))).String()))
			}
			a, b := draw(), draw()
			got, err := Intersect(t.Context(), a, b)
			if errors.Is(err, ErrCommonComponent) && shareAFactor(t, a, b) {
				continue
			}
			want := slices.DeleteFunc(collect(a.Points(t.Context())), func(p Point) bool { return !b.Eval(p.X, p.Y).IsZero() })
			if err != nil || !slices.EqualFunc(got, want, samePoint) {
				t.Fatalf("%v and %v over %s: %v, error %v; want %v", a, b, spec, got, err, want)
			}
		}
	}
}

// In x^6000 and y^600 these are two lines, while their own resultant has a degree of millions.
func TestIntersectInPowers(t *testing.T) {
	const field = "2^255-19" // which has 12 roots of unity of an order that divides 6000
	a, b := mustCurve(field, "x^6000 + 2*y^600 = 3"), mustCurve(field, "x^6000 + y^600 = 2")
	points := must(Intersect(t.Context(), a, b))
	if len(points) != 12*12 || slices.ContainsFunc(points, func(p Point) bool { return !a.Eval(p.X, p.Y).IsZero() }) {
		t.Errorf("%d points", len(points))
	}
}

func TestKnownSingularPoints(t *testing.T) {
	for _, test := range []struct{ field, curve, want string }{
		{prime255, "(x^2 + y^2)^2 = x^2 - y^2", "[{0 0}]"},
		{prime255, "x*y*(x + y - 3)", "[{0 0} {0 3} {3 0}]"},
		{prime255, "x^300 + y^300 = 1", "[]"},
		{"2^163", "(y^2 + x)*(x^2 + y)", "[{0 0} {1 1}]"},
		{"3^50", "y^3 = (x - 1)^2", "[{1 0}]"},
	} {
		if got := fmt.Sprint(must(mustCurve(test.field, test.curve).Singular(t.Context()))); got != test.want {
			t.Errorf("%s: %s", test.curve, got)
		}
	}
}

func TestRefusedIntersections(t *testing.T) {
	meet := func(a, b string) error {
		return errorOf(Intersect(t.Context(), mustCurve(prime255, a), mustCurve(prime255, b)))
	}
	for i, test := range []struct {
		err, want error
		cause     string
	}{
		{meet("(x + y)*(x + 2)", "(x + y)*(y + 3)"), ErrCommonComponent, "factor y + x;"},
		{meet("(x^2 + 2)*y", "(x^2 + 2)*(y + 1)"), ErrCommonComponent, "factor x^2 + 2;"},
		{meet("(x + 1)^40 + y", "(x + 1)^40 + y"), ErrCommonComponent, "..."},
		{meet("x^6000 + x*y^2 + y", "y^6000 + x^2*y + x"), fp.ErrLimit, "resultant"},
		{errorOf(mustCurve("7", "x*(y + 1)^2").Singular(t.Context())), ErrCommonComponent, "y + 1 is repeated"},
		{errorOf(must(ParseProjective(must(fp.Parse("9:z^2+1")), "X*Z^2")).Singular(t.Context())), ErrCommonComponent, "Z is repeated"},
		{errorOf(Intersect(t.Context(), mustCurve("7", "x"), mustCurve("5", "y"))), fp.ErrFieldMismatch, "two curves"},
		{errorOf(Intersect(t.Context(), mustCurve("7", "x"), nil)), fp.ErrUnset, "curve"},
	} {
		if !errors.Is(test.err, test.want) || !strings.Contains(test.err.Error(), test.cause) {
			t.Errorf("call %d: %v", i, test.err)
		}
	}
}

// watcher reads the board whenever the work polls its context.
type watcher struct {
	context.Context
	board *progress.Board
	parts *[]float64
}

func (w watcher) Err() error {
	if stage, part, ok := w.board.Read(); ok && stage == progress.Resultant {
		*w.parts = append(*w.parts, part)
	}
	return nil
}

func TestIntersectPostsItsProgress(t *testing.T) {
	board, parts := new(progress.Board), []float64{0}
	a, b := mustCurve("2^31-1", "x^20 + y^20 + x*y + 1"), mustCurve("2^31-1", "x^19*y + y^19 + x")
	must(Intersect(watcher{board.Watch(t.Context()), board, &parts}, a, b))
	if _, _, isPosted := board.Read(); isPosted || !slices.IsSorted(parts) || parts[len(parts)-1] < 0.9 {
		t.Errorf("parts %v; still posted: %v", slices.Compact(parts), isPosted)
	}
}
