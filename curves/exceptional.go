package curves

import (
	"math/big"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// Theorem 5.2 of von zur Gathen, Shparlinski and Sinclair: the points of an
// exceptional curve in polynomial time.
//
// A factor that is irreducible, but not absolutely, is a product of conjugates, and
// a rational point on one of them is on all. So its x is a root of a resultant.

// isLongInterval reports whether a strip is an interval that is worth a look at the structure
// of a curve of degree n. To factor a small curve costs as much as some 64 (n + 1)^2 fibres in
// the lanes, and any other less than 4096; the resultants take up to (n + 1)^2/4.
func isLongInterval(strip Strip, n int) bool {
	square := int64(n+1) * int64(n+1)
	b, isBox := strip.values.(*box)
	return isBox && b.byIndex && strip.length.Cmp(big.NewInt(max(min(64*square, 4096), square/4))) >= 0
}

// skipEmptyFibres returns the strip, or just a few of its values, in the same order,
// if the curve is exceptional apart from vertical lines and has no point above the
// others. It only tries with long intervals, and at degrees where that holds up neither
// the first point nor the refusal of a count. A form costs one fibre at any degree.
func skipEmptyFibres(r bivariate.Ring, f bivariate.Poly, strip Strip) (Strip, error) {
	isWorthIt := isLongInterval(strip, r.Degree(f)) && withinExceptionalLimit(r, f) || isLongInterval(strip, 1) && r.IsForm(f)
	if !isWorthIt {
		return strip, nil
	}
	xs, exceptional, err := r.Abscissas(f)
	if !exceptional {
		return strip, err
	}
	xs = slices.DeleteFunc(xs, func(x []uint64) bool { return strip.position(x).Cmp(strip.length) >= 0 })
	slices.SortFunc(xs, func(x, y []uint64) int { return strip.position(x).Cmp(strip.position(y)) })
	return stripOf(strip.k, xs), nil
}

func withinExceptionalLimit(r bivariate.Ring, f bivariate.Poly) bool {
	return min(r.DegreeX(f), f.DegreeY()) <= limits.ExceptionalDegree
}

// position returns the place of x in an interval, or a number past its end.
func (s Strip) position(x []uint64) *big.Int {
	k := arith(s.k)
	index := k.Index(x)
	return index.Mod(index.Sub(index, s.start), k.Order())
}

func stripOf(k *fp.Field, xs [][]uint64) Strip { return listStrip(k, slices.Concat(xs...)) }

// sorted returns the elements of a vector, by index.
func sorted(k field.Field, vector []uint64) [][]uint64 {
	return slices.SortedFunc(slices.Chunk(vector, k.Width()), k.Cmp)
}
