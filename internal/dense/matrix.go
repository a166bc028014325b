package dense

import "example.com/ffroots/internal/field"

// matrix is a 2 by 2 matrix of polynomials, by rows.
type matrix [2][2][]uint64

func (r *Ring) identity() matrix { return matrix{{r.K.One(), nil}, {nil, r.K.One()}} }

// longest returns the most coefficients in an entry.
func (r *Ring) longest(m *matrix) int {
	return max(len(m[0][0]), len(m[0][1]), len(m[1][0]), len(m[1][1])) / r.W
}

func (m matrix) transposed() matrix { return matrix{{m[0][0], m[1][0]}, {m[0][1], m[1][1]}} }

// matrixTransformPays reports whether a product of matrices, or of a matrix and a column, is
// faster by transforms, if the shorter entries have n coefficients. Each entry is transformed
// once for two products, so that is sooner than for polynomials.
func (r *Ring) matrixTransformPays(n int) bool {
	return r.cross.Packed == 0 && n >= r.cross.Modulus*2/3
}

// spectra returns the spectra of the entries of m, in scratch, or m itself if t is nil.
func (r *Ring) spectra(t field.Transform, m matrix) matrix {
	if t == nil {
		return m
	}
	z := matrix{{r.Temp(t.Size()), r.Temp(t.Size())}, {r.Temp(t.Size()), r.Temp(t.Size())}}
	r.eachWith(t, 4, func(r *Ring, t field.Transform, i int) { r.forward(t, z[i/2][i%2], m[i/2][i%2]) })
	return z
}

// column is two polynomials, or vectors, one above the other.
type column = [2][]uint64

// makeColumn returns two vectors of n zeros.
func (r *Ring) makeColumn(n int) column {
	both := r.Make(2 * n)
	return column{both[: n*r.W : n*r.W], both[n*r.W:]}
}

func (r *Ring) trimColumn(x column) column { return column{r.Trim(x[0]), r.Trim(x[1])} }

// mulMatrix returns a b.
func (r *Ring) mulMatrix(a, b matrix) (z matrix) {
	defer r.Release(r.Mark())
	m, n := r.longest(&a), r.longest(&b)
	var t field.Transform
	if r.matrixTransformPays(min(m, n)) {
		t = r.Transform(m + n - 1)
	}
	// A row of a b is the transpose of b times that row of a.
	b = r.spectra(t, b.transposed())
	for i, row := range a {
		z[i] = r.makeColumn(m + n - 1)
		r.mulColumn(t, z[i], &b, row, 0)
		z[i] = r.trimColumn(z[i])
	}
	return z
}

// mulColumn sets z to the coefficients of a x from the given degree on, as MulInto does.
// The matrix comes from spectra, for the same t.
func (r *Ring) mulColumn(t field.Transform, z column, a *matrix, x column, from int) {
	defer r.Release(r.Mark())
	if t == nil {
		if r.sharesRows(r.Len(z[0]), r.longest(a)) {
			rows := *a
			r.sideBySide(2, func(r *Ring, i int) { r.mulRow(z[i], rows[i], x, from) })
		} else {
			r.mulRow(z[0], a[0], x, from)
			r.mulRow(z[1], a[1], x, from)
		}
		return
	}
	if r.takesSideBySide(t) {
		rows, spectra := *a, column{r.Temp(t.Size()), r.Temp(t.Size())}
		r.eachWith(t, 2, func(r *Ring, t field.Transform, i int) { r.forward(t, spectra[i], x[i]) })
		r.eachWith(t, 2, func(r *Ring, t field.Transform, i int) {
			defer r.Release(r.Mark())
			sum := r.Temp(t.Size())
			t.MulAdd(sum, rows[i][0], spectra[0], rows[i][1], spectra[1])
			r.inverse(t, z[i], sum, from)
		})
		return
	}
	upper, lower, sum := r.Spectrum(t, x[0]), r.Spectrum(t, x[1]), r.Temp(t.Size())
	for i, row := range a {
		t.MulAdd(sum, row[0], upper, row[1], lower)
		r.inverse(t, z[i], sum, from)
	}
}

// minRowWork is the least size of a schoolbook product, in products of words, for sharesRows.
const minRowWork = 1 << 12

// sharesRows reports whether a row of a matrix is worth handing over, for m coefficients of products
// with entries of n. Products of words are cheap in a field whose transforms pay late.
func (r *Ring) sharesRows(m, n int) bool {
	return r.Team != nil && r.cross.Packed == 0 && n >= r.cross.Modulus/3 && int64(m*r.W)*int64(n*r.W) >= minRowWork
}

// mulRow is mulColumn for one row, without a transform.
func (r *Ring) mulRow(z []uint64, row, x column, from int) {
	defer r.Release(r.Mark())
	term := r.Temp(len(z))
	r.MulInto(z, row[0], x[0], from)
	r.MulInto(term, row[1], x[1], from)
	r.K.Add(z, z, term)
}

// columnCoeff sets the element z to the coefficient of this degree in row[0] x[0] + row[1] x[1].
func (r *Ring) columnCoeff(z []uint64, row, x column, degree int) {
	defer r.Release(r.Mark())
	term := r.Temp(r.W)
	clear(z)
	for i := range row {
		if len(row[i]) > 0 && len(x[i]) > 0 {
			r.K.Convolve(term, row[i], x[i], degree)
			r.K.Add(z, z, term)
		}
	}
}
