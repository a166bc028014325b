package bivariate

import "example.com/ffroots/internal/field"

// Shift returns f(x + u, y).
func (r Ring) Shift(f Poly, u []uint64) Poly { return r.expand(f, u, r.DegreeX(f)+1) }

// truncate returns f modulo x^precision.
func (r Ring) truncate(f Poly, precision int) Poly {
	return f.mapRows(func(row []uint64) []uint64 { return r.Uni.Low(row, precision) })
}

// A shift is a product with the matrix of the (x + u)^i, which all rows share, if that has
// at most shiftColumns columns and shiftWords words. Beyond, a product for each row is faster.
const shiftColumns, shiftWords = 160, 1 << 18

// expand returns f(x + u, y) modulo x^precision.
func (r Ring) expand(f Poly, u []uint64, precision int) Poly {
	length := r.DegreeX(f) + 1
	if field.IsZero(u) || length <= 1 {
		return r.truncate(f, precision)
	}
	w, columns := r.Uni.W, min(precision, length)
	if columns > shiftColumns || length > shiftWords/(columns*w) {
		return f.mapRows(func(row []uint64) []uint64 { return r.Uni.Low(r.Uni.Shift(row, u), precision) })
	}
	defer r.Uni.Release(r.Uni.Mark())
	size := columns * w
	powers := r.Uni.Zeros(length * size)
	copy(powers, r.K.One())
	for i := 1; i < length; i++ {
		r.Uni.Poll()
		last, next := powers[(i-1)*size:i*size], powers[i*size:(i+1)*size]
		copy(next[w:], last)
		r.K.AddMul(next[:min(i*w, size)], last, u)
	}
	return f.mapRows(func(row []uint64) []uint64 {
		r.Uni.Poll()
		shifted := make([]uint64, min(len(row), size))
		r.K.Combine(shifted, powers, columns, row, 1)
		return r.Uni.Trim(shifted)
	})
}

// Shear returns f(x + t y, y), for a nonzero f. That shifts each Part by t.
func (r Ring) Shear(f Poly, t []uint64) Poly {
	parts := make(Poly, r.Degree(f)+1)
	for d := range parts {
		parts[d] = r.Part(f, d)
	}
	// In the part of degree d, x^i stands for x^i y^(d-i).
	columns := r.Transpose(r.Shift(parts, t))
	for i, column := range columns {
		columns[i] = r.Uni.High(column, i)
	}
	return r.Transpose(columns)
}
