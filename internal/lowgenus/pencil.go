package lowgenus

// A line through a point of multiplicity n - 2 or more meets a curve of degree n in at most two
// other points. Move that point to the origin, and write the curve as A + B + C, forms of the
// degrees n - 2 to n. On the line x = t y it is y^(n-2) times
//
//	g(t, y) = A(t, 1) + B(t, 1) y + C(t, 1) y^2,
//
// which is quadratic in y. Away from y = 0, the points of f and of g correspond one to one.
// Any point of a cubic will do, and so will the node of the lemniscate (x^2 + y^2)^2 = x^2 - y^2.
//
// The lines through a point (t : 1 : 0) at infinity are parallel, and x + t y for x makes them
// vertical. A curve is quadratic in y just if (0 : 1 : 0) has such a multiplicity. So these
// two cases take in all that a projective change of coordinates can make of a quadratic.

import "example.com/ffroots/internal/bivariate"

// countByPencil is Count for an irreducible f of degree above 3, and above 2 in each variable.
func countByPencil(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	n := r.Degree(f)
	if min(r.DegreeX(f), f.DegreeY()) < n-2 { // the lines along the axes meet it too seldom
		return Formula{}, ErrNoFormula
	}
	directions, err := r.Radical(r.Part(f, n), func(mult int) bool { return mult >= n-2 })
	if err != nil {
		return Formula{}, err
	}
	for _, t := range r.Roots(directions) {
		if g := r.Shear(f, t); g.DegreeY() <= 2 {
			return countQuadratic(r, g)
		}
	}
	points, err := r.MultiplePoints(f, n-2)
	if err != nil {
		return Formula{}, err
	}
	if len(points) == 0 {
		return Formula{}, ErrNoFormula
	}
	return countThrough(r, f, points[0])
}

// countThrough is Count for an f of degree n with a point of multiplicity n - 2 or more.
func countThrough(r bivariate.Ring, f bivariate.Poly, point bivariate.Point) (Formula, error) {
	f, n := r.Translate(f, point.X, point.Y), r.Degree(f)
	g := bivariate.Poly{r.Part(f, n-2), r.Part(f, n-1), r.Part(f, n)}
	count, err := countQuadratic(r, g)
	if err != nil {
		return Formula{}, err
	}
	return count.minus(r.RootCount(g[0])).plus(r.RootCount(f[0])), nil
}
