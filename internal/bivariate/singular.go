package bivariate

// The singular points of f are those where both its derivatives vanish too. Meet needs two of these
// three without a common factor, and as a rule f and f_y will do. If not, let g be an irreducible
// factor that f has once. Then f_y is g_y times a unit modulo g, so g divides f_y only if g_y = 0.
// In that case it does not divide f_x, since g would be a p-th power if both its derivatives were 0.

// Singular returns the sorted singular points of a nonzero f. If f has a repeated factor,
// all of whose points are singular, it returns that instead.
func (r Ring) Singular(f Poly) (points []Point, repeated Poly, err error) {
	byX, byY := f.mapRows(r.Uni.Derivative), r.derivativeY(f)
	if len(byY) > 0 && r.Uni.Degree(r.content(f)) == 0 && r.haveCoprimeFibres(f, byY) {
		points, err = r.Meet(f, byY, byX)
		return points, nil, err
	}
	powers, err := r.Factor(f)
	if err != nil {
		return nil, nil, err
	}
	var separable, inseparable []Poly
	for _, power := range powers {
		switch {
		case power.Mult > 1:
			return nil, power.Base, nil
		case len(r.derivativeY(power.Base)) > 0:
			separable = append(separable, power.Base)
		default:
			inseparable = append(inseparable, power.Base)
		}
	}
	if len(separable) > 0 {
		if points, err = r.Meet(r.Product(separable), byY, byX); err != nil {
			return nil, nil, err
		}
	}
	if len(inseparable) > 0 {
		more, err := r.Meet(r.Product(inseparable), byX, byY)
		return r.SortPoints(append(points, more...)), nil, err
	}
	return points, nil, nil
}

// derivativeY returns the derivative of a nonzero f by y.
func (r Ring) derivativeY(f Poly) Poly {
	g, integers := make(Poly, f.DegreeY()), r.Uni.Integers(f.DegreeY())
	for j := range g {
		g[j] = r.Uni.Scale(f[j+1], r.Uni.Coeff(integers, j))
	}
	return g.Trim()
}
