package dense

// The first quotients of Euclid's algorithm on a and b, as long as their degrees add up to at most
// k, depend only on the top 2k + 1 coefficients of a and on those of b under them (von zur Gathen and
// Gerhard, "Modern Computer Algebra", Section 11.1). So the half-gcd finds the steps for k/2, applies
// their matrix to as much of a and b as the other steps depend on, finds those, and multiplies the
// two matrices. It computes no whole remainder.
//
// All these products fit transforms of length k that wrap around, if k is a power of two. The first
// matrix is then transformed once for them all, and a call takes 20 transforms beside its two halves.

import (
	"math/bits"

	"example.com/ffroots/internal/field"
)

// innerHalfGCD is the ratio of Crossovers.HalfGCD to the least k at which recursion pays.
const innerHalfGCD = 12

// halfGCDStride returns the k for a half-gcd at degree n, given that the first quotient has
// a degree from 1 to n/2. Where products cannot wrap around, more and shorter strides are faster.
func (r *Ring) halfGCDStride(n, quotient int) int {
	if k := 1 << (bits.Len(uint(n)) - 2); k >= quotient && r.halfGCDTransform(k) != nil {
		return k
	}
	if n < 2*r.cross.HalfGCD { // the last stride
		return n / 2
	}
	return max(n/4, quotient)
}

// halfGCDTransform returns a transform modulo x^s + 1 with s >= k, if there is one and it pays.
func (r *Ring) halfGCDTransform(k int) field.Transform {
	if !r.matrixTransformPays(k/2 + 1) {
		return nil
	}
	return r.negacyclicTransform(1 << bits.Len(uint(k-1)))
}

// stepsDegree returns the sum of the degrees of the quotients in a matrix of Euclid's steps.
// That is by how much they lower the degree of the first polynomial. No entry has a higher degree.
func (r *Ring) stepsDegree(m *matrix) int { return r.Degree(m[1][1]) }

// halfGCD returns the matrix of the most steps on a and b whose degree is at most k. It needs
// deg a > deg b and deg a >= 2k. The rows may be off by constant factors unless there is an observer.
func (r *Ring) halfGCD(a, b []uint64, k int, see Observer) matrix {
	unused := r.Degree(a) - 2*k
	a, b = r.High(a, unused), r.High(b, unused)
	if r.Degree(b) < k || k < max(r.cross.HalfGCD/innerHalfGCD, 2) {
		m, _, _ := r.euclidBase(a, b, k, true, see)
		return m
	}
	half := (k + 1) / 2
	first := r.halfGCD(a, b, half, see)
	done := r.stepsDegree(&first)

	defer r.Release(r.Mark())
	t := r.halfGCDTransform(k)
	spectra := r.spectra(t, first)
	c, d := r.topsAfter(t, &first, &spectra, column{a, b})
	left := k - done
	if r.Degree(d) < left {
		return first
	}
	var second matrix
	if done == half {
		second = r.halfGCD(c, d, left, see)
	} else { // the next quotient reaches over the middle
		step, e, f := r.euclidStep(c, d, see)
		second = r.mulMatrix(r.halfGCD(e, f, left-r.stepsDegree(&step), see), step)
	}
	if t == nil || done == 0 { // second alone may then be too long for t
		return r.mulMatrix(second, first)
	}
	return r.joinSteps(t, &second, &first, &spectra)
}

// topsAfter applies steps of degree j to x, of degree 2k, and returns the coefficients from j to
// 2k - j of the results, in scratch. The spectra are those of the steps, for t.
func (r *Ring) topsAfter(t field.Transform, steps, spectra *matrix, x column) (c, d []uint64) {
	w, j := r.W, r.stepsDegree(steps)
	top := r.Degree(x[0]) - j
	size := (top - j) * w
	c, d = r.Temp(size+w), r.Temp(size)
	// The leading coefficient would make the transforms too long by one. That of d is zero.
	r.columnCoeff(c[size:], steps[0], x, top)
	if t == nil {
		r.mulLowColumn(column{c[:size], d}, steps, x, j)
		return c, r.Trim(d)
	}
	// Only the lowest j coefficients of a product are spoiled by wrapping around.
	step := (t.Len() - j) * w
	r.eachWith(t, (size+step-1)/step, func(r *Ring, t field.Transform, i int) {
		from, to := i*step, min((i+1)*step, size)
		piece := func(f []uint64) []uint64 { return f[min(from, len(f)):min(to+j*w, len(f))] }
		r.mulColumn(t, column{c[from:to], d[from:to]}, spectra, column{piece(x[0]), piece(x[1])}, j)
	})
	return c, r.Trim(d)
}

// mulLowColumn is mulColumn for a matrix of steps that is not transformed, without wrapping around.
func (r *Ring) mulLowColumn(z column, steps *matrix, x column, from int) {
	defer r.Release(r.Mark())
	j, end := r.stepsDegree(steps), from+r.Len(z[0])
	var t field.Transform
	if r.matrixTransformPays(j + 1) {
		t = r.Transform(end + j)
	}
	spectra := r.spectra(t, *steps)
	r.mulColumn(t, z, &spectra, column{r.Low(x[0], end), r.Low(x[1], end)}, from)
}

// joinSteps returns second times first, given the spectra of first. Its degree is at most t.Len().
func (r *Ring) joinSteps(t field.Transform, second, first, spectra *matrix) (z matrix) {
	degree, size := r.stepsDegree(second)+r.stepsDegree(first), t.Len()*r.W
	transposed := spectra.transposed()
	r.eachWith(t, 2, func(r *Ring, t field.Transform, i int) {
		row := second[i]
		z[i] = r.makeColumn(degree + 1)
		fits := min(len(z[i][0]), size)
		r.mulColumn(t, column{z[i][0][:fits], z[i][1][:fits]}, &transposed, row, 0)
		for j, entry := range z[i] {
			if top := entry[fits:]; len(top) > 0 { // it was taken from the constant term
				r.columnCoeff(top, row, column{first[0][j], first[1][j]}, degree)
				r.K.Add(entry[:r.W], entry, top)
			}
		}
		z[i] = r.trimColumn(z[i])
	})
	return z
}

// applySteps returns the remainders to which Euclid's steps take a and b. Their degree is at most
// half of that of a. The remainders are shorter than the products, which may therefore wrap around.
func (r *Ring) applySteps(steps matrix, a, b []uint64) (c, d []uint64) {
	defer r.Release(r.Mark())
	j := r.stepsDegree(&steps)
	n := r.Len(a) - j
	z := r.makeColumn(n)
	if t := r.wrapTransform(n); t != nil && r.matrixTransformPays(j+1) {
		// These are the longest transforms of a gcd, so it keeps the spectra of one row at a time.
		upper, lower := r.Spectrum(t, r.wrapped(t, a)), r.Spectrum(t, r.wrapped(t, b))
		spectra := column{r.Temp(t.Size()), r.Temp(t.Size())}
		for i, row := range steps {
			r.eachWith(t, 2, func(r *Ring, t field.Transform, j int) { r.forward(t, spectra[j], row[j]) })
			t.MulAdd(spectra[0], spectra[0], upper, spectra[1], lower)
			r.inverse(t, z[i], spectra[0], 0)
		}
	} else {
		r.mulLowColumn(z, &steps, column{a, b}, 0)
	}
	return z[0], r.Trim(z[1])
}
