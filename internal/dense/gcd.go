package dense

import "slices"

// Observer is shown each quotient of Euclid's algorithm, in order.
type Observer func(quotient []uint64)

// GCD returns the monic greatest common divisor of f and g, or zero if both are zero.
func (r *Ring) GCD(f, g []uint64) []uint64 {
	if r.packs(f) || r.packs(g) {
		return r.packedGCD(f, g)
	}
	if len(f) > 0 && r.IsShort(f) && r.IsShort(g) {
		defer r.Release(r.Mark())
		return slices.Clone(r.GCDInPlace(r.Copy(f), r.Copy(g)))
	}
	_, d, _ := r.euclid(f, g, 0, false, nil)
	return r.Monic(d)
}

// LastRemainder runs Euclid's algorithm on f and g, with remainders that are not
// made monic, and returns the last that is not zero. If deg f < deg g, the first
// quotient is zero.
func (r *Ring) LastRemainder(f, g []uint64, see Observer) []uint64 {
	_, d, _ := r.euclid(f, g, 0, false, see)
	return d
}

// XGCD returns d = GCD(f, g) and the s and t of least degree with s f + t g = d.
func (r *Ring) XGCD(f, g []uint64) (d, s, t []uint64) {
	if r.packs(f) || r.packs(g) {
		return r.packedXGCD(f, g)
	}
	m, d, _ := r.euclid(f, g, 0, true, nil)
	if len(d) == 0 {
		return nil, nil, nil
	}
	inv := r.Inv(r.Lead(d))
	return r.Scale(d, inv), r.Scale(m[0][0], inv), r.Scale(m[0][1], inv)
}

// InvMod returns 1/f mod m, for m != 0, and whether it exists.
func (r *Ring) InvMod(f, m []uint64) (inv []uint64, ok bool) {
	d, _, inv := r.XGCD(m, r.Rem(f, m))
	if r.Degree(d) != 0 {
		return nil, false
	}
	return inv, true
}

// PartialXGCD runs Euclid's algorithm on a and b, for deg a > deg b and goal >= 0. It returns the
// first remainder whose degree is below goal, which may be b itself or zero, and its cofactor:
//
//	rem = t b mod a,  t != 0,  deg t <= deg a - goal unless rem is b.
//
// The two are off by one common constant factor. It takes O(M(n) log n) field operations.
func (r *Ring) PartialXGCD(a, b []uint64, goal int) (rem, t []uint64) {
	m, _, rem := r.euclidUntil(a, b, goal)
	return rem, m[1][1]
}

// euclidUntil is euclid with the matrix and no observer.
func (r *Ring) euclidUntil(a, b []uint64, goal int) (m matrix, c, d []uint64) {
	return r.euclid(a, b, goal, true, nil)
}

// halfGCDForMatrix is how much sooner the half-gcd pays if the matrix is wanted.
const halfGCDForMatrix = 4

// euclid takes a and b to the consecutive remainders c and d, where d is the first of a degree below
// goal. They may be off by constant factors unless there is an observer. If it is wanted, the
// matrix takes (a, b) to (c, d).
func (r *Ring) euclid(a, b []uint64, goal int, wantMatrix bool, see Observer) (m matrix, c, d []uint64) {
	crossover := r.cross.HalfGCD
	if wantMatrix {
		crossover /= halfGCDForMatrix
	}
	var steps []matrix
	for r.Degree(b) >= goal {
		switch n := r.Degree(a); {
		case len(a) <= len(b) || 2*r.Degree(b) < n:
			m, a, b = r.euclidStep(a, b, see)
		case n < crossover:
			m, a, b = r.euclidBase(a, b, goal, wantMatrix, see)
		default:
			m = r.halfGCD(a, b, min(r.halfGCDStride(n, n-r.Degree(b)), n-goal), see)
			a, b = r.applySteps(m, a, b)
		}
		if wantMatrix {
			steps = append(steps, m)
		}
	}
	if len(steps) == 0 {
		return r.identity(), a, b
	}
	// The later matrices are the smaller, so start with them.
	for _, earlier := range slices.Backward(steps[:len(steps)-1]) {
		m = r.mulMatrix(m, earlier)
	}
	return m, a, b
}

// euclidStep takes (a, b) to (b, a mod b).
func (r *Ring) euclidStep(a, b []uint64, see Observer) (m matrix, c, d []uint64) {
	r.Poll()
	q, rem := r.DivMod(a, b)
	if see != nil {
		see(q)
	}
	return matrix{{nil, r.K.One()}, {r.K.One(), r.Neg(q)}}, b, rem
}
