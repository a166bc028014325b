package curves

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/fp"
)

// ternary is a form as its terms, apart from the code under test.
type ternary []ternaryTerm

type ternaryTerm struct {
	c         fp.Elem
	exponents [3]int
}

// randomTernary returns a sparse form that is not zero.
func randomTernary(k *fp.Field, random *rand.Rand) (f ternary) {
	for n := 1 + random.IntN(4); len(f) == 0; {
		for i := range n + 1 {
			for j := range n + 1 - i {
				if c := k.Random(random); !c.IsZero() && random.IntN(2) == 0 {
					f = append(f, ternaryTerm{c, [3]int{i, j, n - i - j}})
				}
			}
		}
	}
	return f
}

func (f ternary) curve() *Projective {
	var terms []string
	for _, t := range f {
		terms = append(terms, fmt.Sprintf("(%v)*x^%d*y^%d*z^%d", t.c, t.exponents[0], t.exponents[1], t.exponents[2]))
	}
	return must(ParseProjective(f[0].c.Field(), strings.Join(terms, " + ")))
}

func (f ternary) derivative(variable int) (g ternary) {
	for _, t := range f {
		t.c = t.c.Mul(t.c.Field().FromInt64(int64(t.exponents[variable])))
		t.exponents[variable]--
		g = append(g, t)
	}
	return g
}

func (f ternary) vanishesAt(p ProjectivePoint) bool {
	sum := p.X.Field().Zero()
	for _, t := range f {
		for i, coordinate := range []fp.Elem{p.X, p.Y, p.Z} {
			for range t.exponents[i] {
				t.c = t.c.Mul(coordinate)
			}
		}
		sum = sum.Add(t.c)
	}
	return sum.IsZero()
}

// commonZeros goes through the plane in the promised order.
func commonZeros(k *fp.Field, forms ...ternary) (plane []ProjectivePoint) {
	for x := range k.Elements() {
		for y := range k.Elements() {
			plane = append(plane, ProjectivePoint{x, y, k.One()})
		}
	}
	for x := range k.Elements() {
		plane = append(plane, ProjectivePoint{x, k.One(), k.Zero()})
	}
	plane = append(plane, ProjectivePoint{k.One(), k.Zero(), k.Zero()})
	for _, f := range forms {
		plane = slices.DeleteFunc(plane, func(p ProjectivePoint) bool { return !f.vanishesAt(p) })
	}
	return plane
}

func TestProjectiveAgainstBruteForce(t *testing.T) {
	ctx := t.Context()
	for i, spec := range tinyFields[:7] {
		k, random := must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 8))
		for range scaled(100) {
			f, g := randomTernary(k, random), randomTernary(k, random)
			p, other := f.curve(), g.curve()
			check := func(what string, got []ProjectivePoint, err error, isShared bool, forms ...ternary) {
				if isShared != errors.Is(err, ErrCommonComponent) || !isShared && fmt.Sprint(got) != fmt.Sprint(commonZeros(k, forms...)) {
					t.Fatalf("%s of %v (and %v) over %s: %v, error %v", what, p, other, spec, got, err)
				}
			}
			var points []ProjectivePoint
			for point, err := range p.Points(ctx) {
				points = append(points, must(point, err))
			}
			check("points", points, nil, false, f)
			if count := must(p.Count(ctx)); count.Int64() != int64(len(points)) {
				t.Fatalf("%v over %s: count %v of %v", p, spec, count, points)
			}
			if again := must(ParseProjective(k, p.String())); again.Degree() != p.Degree() || !again.Affine().Equal(p.Affine()) {
				t.Fatalf("%v reads back as %v", p, again)
			}

			zs, otherZs := p.Degree()-p.Affine().Degree(), other.Degree()-other.Affine().Degree()
			points, err := p.Intersect(ctx, other)
			check("common points", points, err, min(zs, otherZs) > 0 || shareAFactor(t, p.Affine(), other.Affine()), f, g)
			points, err = p.Singular(ctx)
			isRepeated := zs > 1 || slices.ContainsFunc(must(p.Affine().Components(ctx)), func(g Component) bool { return g.Mult > 1 })
			check("singular points", points, err, isRepeated, f, f.derivative(0), f.derivative(1), f.derivative(2))
		}
	}
}

func TestProjectivePointsStopWhenAsked(t *testing.T) {
	for _, text := range []string{"x*z", "z"} {
		seen := 0
		for _, err := range must(ParseProjective(must(fp.Parse(prime255)), text)).Points(t.Context()) {
			if seen++; err != nil || seen == 3 {
				break
			}
		}
		if seen != 3 {
			t.Errorf("%s: %d points", text, seen)
		}
	}
}

func TestParseProjective(t *testing.T) {
	for _, test := range []struct{ field, text, want string }{
		{"13", "y^2 = x^3 + 7", "y^2*z + 12*x^3 + 6*z^3"},
		{"13", "Y^2 Z = X^3 + 7Z^3", "y^2*z + 12*x^3 + 6*z^3"},
		{"13", "F(x, y, z) = xyz + z^3", "x*y*z + z^3"},
		{"13", "xyz = z^3", "x*y*z + 12*z^3"},
		{"13", "$.1^2 + $.2*$.3", "y*z + x^2"},
		{"13", "z*(x*y - z^2) = 0", "x*y*z + 12*z^3"},
		{"13", "(x + z)^2/2 + 0*y + 13", "7*x^2 + x*z + 7*z^2"},
		{"13", "-(x + z)^2 + (x + y)^0*2^3*y^2", "8*y^2 + 12*x^2 + 11*x*z + 12*z^2"},
		{"13", "z", "z"},
		{"13", "5", "5"},
		{"4:z^2+z+1", "X^2 + z*Y*Z", "z*Y*Z + X^2"},
		{"13", "x^2 + y*z + 1", "error: degrees 2 and 0"},
		{"13", "x + y + w", "error: x, y and z"},
		{"13", "z - z", "error: zero"},
		{"13", "x/z", "error: divi"},
		{"13", "z^33554433", "error: limit"},
		{"4:z^2+z+1", "x^3 + y^3 + z^3", "error: X, Y and Z"},
	} {
		p, err := ParseProjective(must(fp.Parse(test.field)), test.text)
		if cause, isRefused := strings.CutPrefix(test.want, "error: "); isRefused != (err != nil) ||
			isRefused && !strings.Contains(err.Error(), cause) || !isRefused && p.String() != test.want {
			t.Errorf("%s: %v, error %v", test.text, p, err)
		}
	}
}
