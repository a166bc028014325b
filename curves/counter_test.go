package curves

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
)

var smallFields = []string{"2", "3", "4", "5", "7", "8", "9", "13", "16", "17", "25", "27", "32", "64", "81", "101", "2^7", "3^5", "257"}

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
		"three lines": family.threeLines, "product": family.product,
	} {
		t.Run(name, func(t *testing.T) {
			for i, spec := range smallFields {
				g := family{must(fp.Parse(spec)), rand.New(rand.NewPCG(uint64(i), 15))}
				for range scaled(40) {
					c := draw(g)
					got, err := Counter{Workers: 1}.byFormula(c.ring(), c.f)
					if want := must(Sweep{Workers: 1}.Count(t.Context(), c)); err != nil || got.Cmp(want) != 0 {
						t.Fatalf("%v over %s: %v points, error %v; want %v", c, spec, got, err, want)
					}
				}
			}
		})
	}
}
