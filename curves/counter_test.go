package curves

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/testkit/canceltest"
	"example.com/ffroots/internal/text"
	"example.com/ffroots/poly"
)

var smallFields = []string{"2", "3", "4", "5", "7", "8", "9", "13", "16", "17", "25", "27", "32", "64", "81", "101", "3^5", "2^9", "521"}

// family draws curves of one shape, each of which has a formula.
type family struct {
	k      *fp.Field
	random *rand.Rand
}

// poly returns a polynomial of at most this degree. It is often sparse, and may be zero.
func (g family) poly(degree int) poly.Poly {
	coeffs, sparseness := slices.Repeat([]fp.Elem{g.k.Zero()}, degree+1), 1+g.random.IntN(2)
	for i := range coeffs {
		if g.random.IntN(sparseness) == 0 {
			coeffs[i] = g.k.Random(g.random)
		}
	}
	return poly.New(g.k, coeffs)
}

// curve draws until the rows are not all zero, and then exchanges x and y or not.
func (g family) curve(rows func() []poly.Poly) *Curve {
	for {
		if c, err := New(rows()); err == nil && g.random.IntN(2) == 0 {
			return c
		} else if err == nil {
			return c.Transpose()
		}
	}
}

func (g family) ofDegree(n int) *Curve {
	return g.curve(func() (rows []poly.Poly) {
		for j := range n + 1 {
			rows = append(rows, g.poly(n-j))
		}
		return rows
	})
}

func (g family) conic() *Curve { return g.ofDegree(1 + g.random.IntN(2)) }
func (g family) cubic() *Curve { return g.ofDegree(3) }

func (g family) graph() *Curve {
	return g.curve(func() []poly.Poly { return []poly.Poly{g.poly(7), g.poly(4)} })
}

// biquadratic has the curves of Edwards.
func (g family) biquadratic() *Curve {
	return g.curve(func() []poly.Poly { return []poly.Poly{g.poly(2), g.poly(2), g.poly(2)} })
}

// quartic has those of Weierstrass, Montgomery and Jacobi.
func (g family) quartic() *Curve {
	return g.curve(func() []poly.Poly { return []poly.Poly{g.poly(4), g.poly(2), g.poly(0)} })
}

// disguised is a quartic in (s y + v)/(t y + w), which brings repeated branch points,
// leading coefficients with roots, and vertical lines.
func (g family) disguised() *Curve {
	return g.curve(func() []poly.Poly {
		a, b, c := g.poly(0), g.poly(2), g.poly(4)
		s, v, t, w := g.poly(2), g.poly(g.random.IntN(9)), g.poly(1), g.poly(2)
		if g.random.IntN(2) == 0 {
			s, t = s.Mul(s).Mul(g.poly(1)), poly.New(g.k, nil)
		}
		form := func(s, t, v, w poly.Poly) poly.Poly {
			return a.Mul(s).Mul(v).Add(b.Mul(s).Mul(w)).Add(c.Mul(t).Mul(w))
		}
		return []poly.Poly{form(v, w, v, w), form(s, t, v, w).Add(form(v, w, s, t)), form(s, t, s, t)}
	})
}

// singularCubic has a double point, which need not be the origin.
func (g family) singularCubic() *Curve {
	l, m := g.ofDegree(1), g.ofDegree(1)
	return g.curve(func() []poly.Poly {
		rows := slices.Repeat([]poly.Poly{poly.New(g.k, nil)}, 4)
		for _, square := range []*Curve{product(l, l), product(l, m), product(m, m)} {
			for j, row := range product(square, g.ofDegree(1)).Rows() {
				rows[j] = rows[j].Add(row)
			}
		}
		return rows
	})
}

// threeLines is h(x + u y + v) for a cubic h, whose roots may be conjugate.
func (g family) threeLines() *Curve {
	line := g.ofDegree(1)
	return g.curve(func() []poly.Poly {
		rows, power := slices.Repeat([]poly.Poly{poly.New(g.k, nil)}, 4), must(Parse(g.k, "1"))
		for range 4 {
			c := g.k.Random(g.random)
			for j, row := range power.Rows() {
				rows[j] = rows[j].Add(row.Scale(c))
			}
			power = product(power, line)
		}
		return rows
	})
}

// moved returns a form in random projective coordinates. They are often affine or sparse, so that
// its special points stay at infinity or come to an axis.
func (g family) moved(p *Projective) *Projective {
	var m [3][3]fp.Elem
	minor := func(i, j int) fp.Elem { return m[1][i].Mul(m[2][j]).Sub(m[1][j].Mul(m[2][i])) }
	for {
		for i := range m {
			row := g.poly(2)
			m[i] = [3]fp.Elem{row.Coeff(0), row.Coeff(1), row.Coeff(2)}
		}
		if g.random.IntN(3) == 0 {
			m[2] = [3]fp.Elem{g.k.Zero(), g.k.Zero(), g.k.One()}
		}
		if !m[0][0].Mul(minor(1, 2)).Add(m[0][1].Mul(minor(2, 0))).Add(m[0][2].Mul(minor(0, 1))).IsZero() {
			break
		}
	}
	var replacements []string
	for i, name := range []string{"x", "y", "z"} {
		replacements = append(replacements, name, fmt.Sprintf("((%v)*x + (%v)*y + (%v)*z)", m[i][0], m[i][1], m[i][2]))
	}
	return must(ParseProjective(g.k, strings.NewReplacer(replacements...).Replace(p.String())))
}

// inOtherCoordinates is as a rule quadratic in neither variable.
func (g family) inOtherCoordinates() *Curve {
	shapes := []func() *Curve{g.graph, g.biquadratic, g.quartic, g.disguised, g.product}
	return g.moved(shapes[g.random.IntN(len(shapes))]().Closure()).Affine()
}

// product has two to four factors, of which one may be repeated.
func (g family) product() *Curve {
	shapes := []func() *Curve{g.conic, g.conic, g.cubic, g.graph, g.biquadratic, g.quartic, g.singularCubic, g.threeLines}
	factor := shapes[g.random.IntN(len(shapes))]()
	c := factor
	for range 1 + g.random.IntN(3) {
		if g.random.IntN(5) > 0 {
			factor = shapes[g.random.IntN(len(shapes))]()
		}
		c = product(c, factor)
	}
	return c
}

func TestFormulasAgainstSweeps(t *testing.T) {
	for name, draw := range map[string]func(family) *Curve{
		"conic": family.conic, "cubic": family.cubic, "graph": family.graph, "biquadratic": family.biquadratic,
		"quartic": family.quartic, "disguised": family.disguised, "singular cubic": family.singularCubic,
		"three lines": family.threeLines, "product": family.product, "other coordinates": family.inOtherCoordinates,
	} {
		t.Run(name, func(t *testing.T) {
			for i, spec := range smallFields {
				g := family{must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 15))}
				for range scaled(25) {
					checkFormula(t, draw(g))
				}
			}
		})
	}
}

func checkFormula(t *testing.T, c *Curve) {
	t.Helper()
	got, err := Counter{Workers: 1}.byFormula(c.ring(), c.f)
	if want := must(Sweep{Workers: 1}.Count(t.Context(), c)); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("%v over %v: %v points, error %v; want %v", c, c.k, got, err, want)
	}
}

// A group (Z/n)^2 has no point whose order settles the trace. Over F_(p^2) it is that of a
// supersingular curve or its twist, and over F_p of a twist of j = 1728 or 0, if p is n^2 + 1 or n^2 + n + 1.
func TestFormulasForGroupsOfSmallExponent(t *testing.T) {
	for _, test := range []struct{ field, curve string }{
		{"577", "y^2 = x^3 + (%v)*x"}, {"1297", "y^2 = x^4 + %v"}, {"757", "y^2 = x^3 + %v"}, {"1123", "x^3 + y^3 = %v"},
		{"31^2", "(%v)*y^2 = x^3 + 6*x^2 + x"}, {"37^2", "y^2 = (%v)*(x^3 + x + 5)"},
		{"2^10", "y^2 + y = x^3 + %v"}, {"3^6", "y^2 = x^3 + (%v)*x"},
	} {
		k, random := must(fp.Parse(test.field)), rand.New(rand.NewPCG(3, 3))
		for range 24 {
			checkFormula(t, must(Parse(k, fmt.Sprintf(test.curve, k.Random(random)))))
		}
	}
}

// A graph times a conjugate pair of graphs is here a polynomial in y^3. With y in the place of y^3
// it would have as many points, but be irreducible and no cubic.
func TestFormulaForAProductInCubes(t *testing.T) {
	const u, v = "(y + y^4)", "(y^5)"
	checkFormula(t, mustCurve("101", fmt.Sprintf("x^3 - %[1]s^3 - %[2]s^3 - 3*x*%[1]s*%[2]s", u, v)))
}

// The counts of genus 1 are from PARI/GP.
func TestCountsInLargeFields(t *testing.T) {
	for _, test := range []struct{ field, curve, want string }{
		{"2^61-1", "y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x + 3", "2305843008899663174"},
		{"2^61-1", "3*x^2 = y^3 + 3*y^2 + y", "2305843006639843031"},
		{"2^61-1", "y^2 = 5*x^4 + 2*x^3 + x + 3", "2305843008497317777"},
		{"2^61-1", "x^2 + y^2 = 1 + 3*x^2*y^2", "2305843007510266340"},
		{"2^61-1", "x^3 + 2*y^3 + 3*x*y + 2*x + 5", "2305843010587085624"},
		{"2^163:a^163+a^7+a^6+a^3+1", "y^2 + x*y = x^3 + x^2 + 1", "11692013098647223345629483507196896696658237148125"},
		{"2^127-1", "x^2 + 3*y^2 = 1", "2^127-2"},
		{"2^127-1", "(x^2 - 1)*y = x^70000 + 3", "2^127-3"},
		{"2^127-1", "y^2 = x^3 + 3*x^2", "2^127"},
		{"2^127-1", "x*y*(x + y - 3)^2", "3*2^127-6"},
		{"2^127-1", "(y - x^5 - x)*(x^4 + y^4)", "2^127-1"},
		{"2^61-1", "(x + y)^2 + (x - 2*y)^2 = 1 + 3*(x + y)^2*(x - 2*y)^2", "2305843007510266340"},
		{"2^127-1", "y^5 = x^7 + x + 1", "2^127-1"}, // every element has one fifth root
	} {
		got, err := mustCurve(test.field, test.curve).Count(t.Context())
		if err != nil || got.Cmp(must(text.Integer(test.want))) != 0 {
			t.Errorf("%s over %s: %v, error %v", test.curve, test.field, got, err)
		}
	}
}

// Changes of variable that keep the number of points take the formulas through elements of several words.
func TestModelsOfOneCurveInWideFields(t *testing.T) {
	for _, test := range []struct{ field, curve, noRoot string }{
		{"2^163", "V^2 + U*V*S = (U^3 + U^2 + 1)*S^2", "x^2 + x + 1"},
		{"2^163", "V^2 + V*S = (U^3 + U + a)*S^2", "x^2 + x + 1"},
		{"3^47", "V^2 = (U^3 + U^2 + 2)*S^2", "x^2 + 1"},
		{"2^127-1", "V^2 = (U^3 + 5*U)*S^2", "x^2 + 1"},
		{"(2^61-1)^3", "V^2 = (U^3 + a)*S^2", "x^2 + 1"},
	} {
		count := func(u, v, s string) *big.Int {
			model := strings.NewReplacer("U", "("+u+")", "V", "("+v+")", "S", "("+s+")").Replace(test.curve)
			return must(mustCurve(test.field, model).Count(t.Context()))
		}
		want := count("x", "y", "1")
		cubic, singular := count("x + y + 1", "x + 1", "1"), count("x", "y + x^12 + x^3", "("+test.noRoot+")^3")
		if cubic.Cmp(want) != 0 || singular.Cmp(want) != 0 {
			t.Errorf("%s over %s: %v, %v and %v", test.curve, test.field, want, cubic, singular)
		}
	}
}

func TestProjectiveCountsInAnyCoordinates(t *testing.T) {
	for i, spec := range []string{"2^61-1", "2^40", "3^25", "(2^19-1)^2"} {
		g := family{must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 16))}
		for _, curve := range []string{
			"x^2 + y^2 + x*y = 1 + x^2*y^2", "y^2 + x*y = x^4 + x + 1", "(x^3 + x + 1)*y = x^9 + x^2 + 1",
			"(x^2 + x*y + y^2)^2 = x*y", "(x*y - 1)*(y - x^5 - x^2)^2*(y^2 + y - x^4 - x^3)",
		} {
			p := mustCurve(spec, curve).Closure()
			want := must(p.Count(t.Context()))
			for range 3 {
				moved := g.moved(p)
				if got, err := moved.Count(t.Context()); err != nil || got.Cmp(want) != 0 {
					t.Errorf("%v over %s: %v, error %v; want %v", moved, spec, got, err, want)
				}
			}
		}
	}
}

// Over F_101 the powers y^3 fold, which does away with the multiple point of the first and gives the second a node.
func TestPencilsOfFoldedCurves(t *testing.T) {
	checkFormula(t, mustCurve("101", "y^9 + x^2*y^6 + x^5*y^3 + x^9 + x^8"))
	checkFormula(t, mustCurve("101", "(x^2 + y^6)^2 = x^2 - y^6"))
}

func TestCountsThatAreRefused(t *testing.T) {
	for _, test := range []struct{ field, curve string }{
		{prime255, "y^2 = x^5 + x + 1"},
		{prime255, "x^3*y + y^3 + x"},
		{prime255, "(y^2 - x^3 - x - 3)*(y^2 - x^6 - x - 1)"},
		{prime255, "(x + y)^2 = (x - y)^5 + x - y + 1"},
		{prime255, "x^2*y^2 + x^6 + y^6 + x^5"},
		{"2^163", "x^16 + y^16 + x^8*y^8 + x*y + 1"},
		{"2^163", "y^2 + y = x^5 + x"},
		{"2^64", "y^2 + x^10000*y = x^21000 + x^17001 + 1"},
		{"2^163", "y^2 + (x^3 + a)*y = x + 1"},
		// These have a formula, but no trace.
		{"101^125:a^125+2", "y^2 = x^3 + a*x + 1"},
		{"101^125:a^125+2", "(y^2 - x^3 - 1)*(y^2 - x^3 - a*x - 1)"},
	} {
		_, err := mustCurve(test.field, test.curve).Count(t.Context())
		if !errors.Is(err, fp.ErrLimit) || !strings.Contains(err.Error(), "estimate") {
			t.Errorf("%s over %s: %v", test.curve, test.field, err)
		}
	}
}

func TestFormulasUpToTheirDegrees(t *testing.T) {
	for curve, isCounted := range map[string]bool{
		"x^255*y^255*(x + y + 1)": true, "x^256*y^256*(x + y + 1)": false,
		"y^2 = x^65535*(x + 1)": true, "y^2 = x^65536*(x + 1)": false,
	} {
		if _, err := mustCurve("2^61-1", curve).Count(t.Context()); (err == nil) != isCounted {
			t.Errorf("%s: %v", curve, err)
		}
	}
}

func TestCounterTakesTheCheaperWay(t *testing.T) {
	for _, test := range []struct {
		field, curve string
		want         bool
	}{
		{"509", "y^2 - x^3 - x - 1", false}, {"521", "y^2 - x^3 - x - 1", true}, {"2^6", "y^2 + x*y + x^3 + 1", true},
		{"2039", "(x*y - 1)*(y - x^2)*(x - y^2)", false}, {"2053", "(x*y - 1)*(y - x^2)*(x - y^2)", true},
		{"10007", "y^2 - x^50000 - x - 1", false}, {"1000003", "y^2 - x^50000 - x - 1", true},
		{prime255, "x^5 + 3*y^5", false},
	} {
		if c := mustCurve(test.field, test.curve); isWorthAFormula(c.ring(), c.f) != test.want {
			t.Errorf("%s over %s", test.curve, test.field)
		}
	}
}

func TestCounterReportsProgress(t *testing.T) {
	for _, test := range []struct{ field, curve string }{
		{"2^40-87", "y^2 - x^3 - x - 3"}, {"2^40-87", "(y^2 - x^3 - x - 3)*(x^2 - y^3 - y - 5)"}, {"10007", "y^2 - x^5 - x - 3"},
	} {
		c, parts := mustCurve(test.field, test.curve), []float64{0}
		got := must(Counter{Workers: 3, Progress: func(part float64) { parts = append(parts, part) }}.Count(t.Context(), c))
		if last := parts[len(parts)-1]; !slices.IsSorted(parts) || !(0.5 < last && last <= 1) {
			t.Errorf("%s: parts %v", test.curve, parts)
		}
		if want := must(Counter{Workers: 1}.Count(t.Context(), c)); got.Cmp(want) != 0 {
			t.Errorf("%s: %v points with three workers, and %v with one", test.curve, got, want)
		}
	}
}

func TestExactAnswersCanBeCancelled(t *testing.T) {
	canceltest.CheckGoroutines(t)
	c, other := mustCurve("2^61-1", "(x^3 + 2*y^3 + 3*x*y + 5)*(y^2 - x^3 - x - 3)"), mustCurve("2^61-1", "x^9*y + y^7 + 1")
	for name, call := range map[string]func(context.Context) error{
		"Count":      func(ctx context.Context) error { return errorOf(Counter{Workers: 3}.Count(ctx, c)) },
		"projective": func(ctx context.Context) error { return errorOf(c.Closure().Count(ctx)) },
		"pencil": func(ctx context.Context) error {
			return errorOf(mustCurve("2^61-1", "(x^2 + y^2)^2 = x^2 - y^2").Count(ctx))
		},
		"Intersect": func(ctx context.Context) error { return errorOf(Intersect(ctx, c, other)) },
		"Singular":  func(ctx context.Context) error { return errorOf(c.Closure().Singular(ctx)) },
	} {
		polls := int64(0)
		for ; ; polls += 1 + polls/2 {
			if err := call(canceltest.After(polls)); err == nil {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s after %d polls: %v", name, polls, err)
			}
		}
		if polls < 20 {
			t.Errorf("%s polls fewer than %d times", name, polls)
		}
	}
}
