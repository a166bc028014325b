package split

import (
	"math"
	"math/big"
	"slices"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// When p is large, a trace T takes mostly distinct values t on the n roots a of f, and the
// whole search can move to the prime field. The power sums of the t give the polynomial P
// over F_p with these roots, and Auto finds them. To get back from t to a, take the sums y_i
// of the a t^i. They determine a polynomial N, since
//
//	the sum of the y_i/z^(i+1) = the sum of the a/(z - t) = N(z)/P(z).
//
// So a = N(t)/P'(t) wherever t is a simple root of P; this is known as a rational univariate
// representation. Summing over the roots is a linear form on the residues modulo f, so
// Shoup's power projection finds its values on all the T^i and x T^i with O(sqrt n) modular
// products.
//
// For example, in F_49 = F_7(i) with i^2 = -1, Tr(x) has the values 2 and 4 at the roots 1 + i
// and 2 + 3i. The power sums are 6 and 6, so P = z^2 + z + 1. From y_0 = 3 + 4i and y_1 = 3,
// N = (3 + 4i) z + 6 + 4i. And N(2)/P'(2) = (5 + 5i)/5 = 1 + i.

// These decide when a projection is taken. The first three are fixed.
const (
	// minProjectionBits is the least length of p. Empirical: below it, the power in a plain
	// split is just a few products.
	minProjectionBits = 5
	// maxRootsPerBit bounds n by the length of p. Empirical: the projection has a term in n^2,
	// and a plain split takes a modular product for each bit.
	maxRootsPerBit = 128
	// p/n must be above minValuesPerRoot. A root has a value of its own with a chance of about
	// exp(-n/p), so at least 60% of them do.
	minValuesPerRoot = 2
	// A projection counts as progress if it finds 1/minProjectionYield of the roots, which is
	// far below those 60%.
	minProjectionYield = 4
)

// projectionPays reports whether a projection beats a plain split for f.
func projectionPays(r *dense.Ring, f []uint64) bool {
	n, bits := r.Degree(f), r.K.Characteristic().BitLen()
	return bits >= minProjectionBits && n <= maxRootsPerBit*bits && r.CharacteristicAbove(minValuesPerRoot*n)
}

// splitByProjection is like split, for the first trace. It returns no roots if it finds too few.
func (p piece) splitByProjection(r *dense.Ring, goal goal) (roots []uint64, parts []piece) {
	roots = simpleRoots(r, p.f, p.traces[0], goal)
	n, found := r.Degree(p.f), r.Len(roots)
	if found == n || goal.isMet(roots) {
		return roots, nil
	}
	// The other roots share their values, so this trace has little more to tell. But it is
	// dropped only after progress, or else the search might go round for ever.
	if minProjectionYield*found <= n {
		return nil, nil
	}
	rest := r.Div(p.f, r.FromRoots(roots))
	return roots, []piece{p.atNextTrace().divisor(r, rest, goal)}
}

// simpleRoots returns the roots of f at which the trace has a value of its own. f splits, and
// has a degree below p. For the goal oneRoot it tries a single value.
func simpleRoots(r *dense.Ring, f, trace []uint64, goal goal) (roots []uint64) {
	powerSums, weighted := projectPowers(r, f, trace)
	r.OverPrimeField(func(base *dense.Ring) { roots = rootsFromSums(r.K, base, powerSums, weighted, goal) })
	return roots
}

// rootsFromSums is the part of simpleRoots that works over F_p.
func rootsFromSums(k field.Field, base *dense.Ring, powerSums, weighted []uint64, goal goal) []uint64 {
	charPoly := base.FromPowerSums(field.Lower(k, powerSums[k.Width():])) // P

	var values []uint64
	if goal == oneRoot {
		values = AutoOne(base, charPoly)
	} else {
		values = Auto(base, charPoly)
	}
	points := base.NewPoints(values)
	numerators, slopes := fractionsAt(k, base, charPoly, weighted, points, base.Len(values))
	return divideUnlessZero(k, numerators, slopes)
}

// coordinate returns coordinate j of each element of k, given all their coordinates.
func coordinate(k field.Field, coords []uint64, j int) []uint64 {
	prime := k.Prime()
	z := make([]uint64, 0, len(coords)/k.Degree())
	for ofElement := range slices.Chunk(coords, k.Degree()*prime.Width()) {
		z = append(z, field.At(prime, ofElement, j)...)
	}
	return z
}

// fractionsAt returns the coordinates of N, and P', at each of count points, given P and the y_i.
// P and the points are over F_p, so each coordinate of N is a problem over F_p.
func fractionsAt(k field.Field, base *dense.Ring, charPoly, y []uint64, points *dense.Points, count int) (coords, slopes []uint64) {
	n := base.Degree(charPoly)
	coordsOfY := field.Coords(k, y)
	coords = base.Make(count * k.Degree())
	base.Each(k.Degree()+1, len(y), func(base *dense.Ring, j int) {
		if j == k.Degree() {
			slopes = base.EvalAll(base.Derivative(charPoly), points)
			return
		}
		// N is the part of P times the series that has no negative power of z.
		series, numerator := base.Reverse(coordinate(k, coordsOfY, j), n), base.Make(n)
		base.MulInto(numerator, charPoly, series, n)
		values := base.EvalAll(base.Trim(numerator), points)
		for i := range count {
			copy(base.Coeff(coords, i*k.Degree()+j), base.Coeff(values, i))
		}
	})
	return coords, slopes
}

// divideUnlessZero divides elements of k, given by their coordinates, each by an element of
// F_p. It returns the quotients whose divisors are not zero.
func divideUnlessZero(k field.Field, coords, divisors []uint64) []uint64 {
	prime := k.Prime()
	w := prime.Width()
	size := k.Degree() * w
	var kept, inverses []uint64
	for i := range len(divisors) / w {
		divisor := field.At(prime, divisors, i)
		if !field.IsZero(divisor) {
			kept = append(kept, coords[i*size:][:size]...)
			inverses = append(inverses, divisor...)
		}
	}
	field.InvAll(prime, inverses, inverses)
	count := len(inverses) / w
	for i := range count {
		quotient := kept[i*size:][:size]
		prime.Scale(quotient, quotient, field.At(prime, inverses, i))
	}
	quotients := field.Make(k, count)
	k.FromCoords(quotients, kept)
	return quotients
}

// projectPowers returns the sums over the n roots of f of t^i, for i <= n, and of x t^i, for
// i < n.
//
// Write t^i as a giant step g, a power of t^m, times a baby step, one of 1, t, ..., t^(m-1).
// The sums of the x^j g are a vector, whose dot product with the coefficients of a baby step
// is the sum wanted. A giant step costs about two products and a baby step one, so the total
// m + 2n/m is least for m = sqrt(2n).
func projectPowers(r *dense.Ring, f, t []uint64) (sums, weighted []uint64) {
	if r.IsShort(f) && r.Degree(f) <= maxAllPowers {
		return projectAllPowers(r, f, t)
	}
	n, w := r.Degree(f), r.W
	modulus := r.NewModulus(f)
	m := int(math.Sqrt(float64(2 * n)))
	giants := n/m + 1
	babies, numerators := bothSteps(r, modulus, t, m, giants)
	forms := formsOf(r, f, numerators)

	sums = r.Make(m * giants)
	weighted = r.Make(m * giants)
	r.Each(m, len(f), func(r *dense.Ring, baby int) {
		defer r.Release(r.Mark())
		products := r.Temp(2 * giants * w)
		r.K.Combine(products, forms, 2*giants, babies[baby*n*w:][:n*w], 1)
		for giant := range giants {
			i := giant*m + baby
			copy(sums[i*w:], r.Coeff(products, 2*giant))
			copy(weighted[i*w:], r.Coeff(products, 2*giant+1))
		}
	})
	return sums[:(n+1)*w], weighted[:n*w]
}

// bothSteps returns the results of babySteps and giantSteps. The two chains are about equally long,
// so a team takes them side by side, at the price of a short power for the stride.
func bothSteps(r *dense.Ring, modulus *dense.Modulus, t []uint64, m, giants int) (babies []uint64, numerators [][]uint64) {
	if r.Team == nil {
		babies, stride := babySteps(r, modulus, t, m)
		return babies, giantSteps(r, modulus, stride, giants)
	}
	r.Each(2, len(modulus.Poly()), func(r *dense.Ring, chain int) {
		if modulus := modulus.On(r); chain == 0 {
			babies, _ = babySteps(r, modulus, t, m)
		} else {
			numerators = giantSteps(r, modulus, modulus.Pow(t, big.NewInt(int64(m))), giants)
		}
	})
	return babies, numerators
}

// maxAllPowers is the highest degree for which n plain products cost less than the two kinds
// of step and their preparation. Empirical.
const maxAllPowers = 11

// projectAllPowers is projectPowers with baby steps alone.
func projectAllPowers(r *dense.Ring, f, t []uint64) (sums, weighted []uint64) {
	defer r.Release(r.Mark())
	n, w := r.Degree(f), r.W
	// The sums of the x^j, for j <= n, are the first coefficients of f'/f as a series in 1/x.
	numerator := r.Zeros((2*n + 1) * w)
	copy(numerator[(n+1)*w:], r.Derivative(f))
	quotient, _ := r.DivModInPlace(numerator, f)
	ofX := r.Reverse(quotient, n+1)
	ofX = append(ofX, r.Zeros((n+1)*w-len(ofX))...)

	m := r.ShortModulus(f)
	factor, power, next := m.New(t), m.New(r.K.One()), m.New(nil)
	sums, weighted = r.Make(n+1), r.Make(n)
	for i := range n {
		r.K.Dot(r.Coeff(sums, i), power.Coeffs(), ofX)
		r.K.Dot(r.Coeff(weighted, i), power.Coeffs(), ofX[w:])
		m.Mul(next, power, factor)
		power, next = next, power
	}
	r.K.Dot(r.Coeff(sums, n), power.Coeffs(), ofX)
	return sums, weighted
}

// babySteps returns the matrix whose rows are 1, t, ..., t^(m-1), and also t^m.
func babySteps(r *dense.Ring, modulus *dense.Modulus, t []uint64, m int) (babies, stride []uint64) {
	n := r.Degree(modulus.Poly())
	babies = r.Make(m * n)
	byT := modulus.Multiplier(t)
	power := r.One()
	for row := range slices.Chunk(babies, n*r.W) {
		copy(row, power)
		power = modulus.MulBy(power, byT)
	}
	return babies, power
}

// giantSteps returns g f' mod f, for each of the first count powers g of the stride.
func giantSteps(r *dense.Ring, modulus *dense.Modulus, stride []uint64, count int) [][]uint64 {
	byStride := modulus.Multiplier(stride)
	numerators := [][]uint64{r.Derivative(modulus.Poly())}
	for i := 1; i < count; i++ {
		numerators = append(numerators, modulus.MulBy(numerators[i-1], byStride))
	}
	return numerators
}

// formsOf returns the matrix whose row j < n has, for each giant step g, the sums over the roots
// of x^j g and of x^(j+1) g. These are the coefficients of (g f' mod f)/f as a series in 1/x.
func formsOf(r *dense.Ring, f []uint64, numerators [][]uint64) []uint64 {
	n, w, count := r.Degree(f), r.W, len(numerators)
	forms := r.Make(n * 2 * count)
	inverse := r.InvSeries(r.Reverse(f, n+1), n+1)
	r.Each(count, len(f), func(r *dense.Ring, i int) {
		defer r.Release(r.Mark())
		series := r.Temp(len(f))
		r.MulInto(series, r.Reverse(numerators[i], n), inverse, 0)
		for j := range n {
			copy(forms[(j*count+i)*2*w:], series[j*w:(j+2)*w])
		}
	})
	return forms
}
