package bivariate

// Lines through one point are a form about that point, and so a polynomial in one variable.
// If f(x, y) = F(x + a, y + b) for a form F of degree n, then F is the terms of f of degree n,
// and those of degree n - 1 are a F_x + b F_y. That is n linear equations for a and b.

import "example.com/ffroots/internal/field"

// leastCentredDegree keeps the test from curves that are factored in about the time it takes.
const leastCentredDegree = 8

// centre returns a, b and the form F with f(x, y) = F(x + a, y + b), or a nil form if it finds none.
func (r Ring) centre(f Poly) (a, b []uint64, form Poly) {
	n := r.Degree(f)
	if n < leastCentredDegree || f.DegreeY() != n && r.DegreeX(f) != n {
		return nil, nil, nil
	}
	// The rows are F_x, F_y and the next terms, by powers of y, and then their unit vectors.
	matrix := [][]uint64{r.Uni.Make(n + 3), r.Uni.Make(n + 3), r.Uni.Make(n + 3)}
	top, mirrored := r.Uni.Make(n+1), r.Uni.Make(n+1) // F(1, y) and F(x, 1)
	for j, row := range f {
		copy(field.At(r.K, top, j), r.Uni.High(row, n-j))
		copy(field.At(r.K, mirrored, n-j), field.At(r.K, top, j))
		if j < n {
			copy(field.At(r.K, matrix[2], j), r.Uni.High(row, n-1-j))
		}
	}
	copy(matrix[0], r.Uni.Reverse(r.Uni.Derivative(r.Uni.Trim(mirrored)), n))
	copy(matrix[1], r.Uni.Derivative(r.Uni.Trim(top)))
	for i, row := range matrix {
		copy(field.At(r.K, row, n+i), r.K.One())
	}
	kernel := r.leftKernel(r.K, matrix, n*r.Uni.W)
	if len(kernel) != 1 || field.IsZero(field.At(r.K, kernel[0], 2)) {
		return nil, nil, nil
	}
	minusA, minusB := field.At(r.K, kernel[0], 0), field.At(r.K, kernel[0], 1)
	if form = r.Translate(f, minusA, minusB); !r.IsForm(form) {
		return nil, nil, nil
	}
	r.K.Neg(kernel[0], kernel[0])
	return field.At(r.K, kernel[0], 0), field.At(r.K, kernel[0], 1), form
}

// Translate returns f(x + a, y + b).
func (r Ring) Translate(f Poly, a, b []uint64) Poly {
	return r.Transpose(r.Shift(r.Transpose(r.Shift(f, a)), b))
}
