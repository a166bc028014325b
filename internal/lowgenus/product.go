package lowgenus

// A curve has the points of its components. Each component adds its own, less those
// that it shares with the components before it.

import (
	"math/big"

	"example.com/ffroots/internal/bivariate"
)

// countProduct is Count by way of the factors, for a curve that countWhole has refused.
func countProduct(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	powers, err := r.Factor(f)
	if err != nil {
		return Formula{}, err
	}
	if len(powers) == 1 && powers[0].Mult == 1 {
		return countByEitherPencil(r, f)
	}
	sum := Formula{Base: new(big.Int)}
	for _, power := range powers {
		n, err := countWhole(r, simplest(r, power.Base))
		if err == ErrNoFormula {
			n, err = countByEitherPencil(r, power.Base)
		}
		if err != nil {
			return Formula{}, err
		}
		sum.Base.Add(sum.Base, n.Base)
		sum.Jacobians = append(sum.Jacobians, n.Jacobians...)
	}
	for i, power := range powers {
		var shared []bivariate.Point
		for _, earlier := range powers[:i] {
			points, err := r.Meet(earlier.Base, power.Base)
			if err != nil {
				return Formula{}, err
			}
			shared = append(shared, points...)
		}
		sum = sum.minus(big.NewInt(int64(len(r.SortPoints(shared)))))
	}
	return sum, nil
}

// countByEitherPencil is Count for an irreducible f that countWhole has refused.
// To fold its powers of x and y may bring about a multiple point, or do away with one.
func countByEitherPencil(r bivariate.Ring, f bivariate.Poly) (Formula, error) {
	g := simplest(r, f)
	if g.DegreeY() <= 2 {
		return Formula{}, ErrNoFormula
	}
	n, err := countByPencil(r, g)
	if isFolded := r.DegreeX(g)+g.DegreeY() < r.DegreeX(f)+f.DegreeY(); err == ErrNoFormula && isFolded {
		return countByPencil(r, f)
	}
	return n, err
}
