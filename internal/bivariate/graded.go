package bivariate

import "example.com/ffroots/internal/field"

// Part returns the terms of f of total degree d, at y = 1.
func (r Ring) Part(f Poly, d int) []uint64 {
	part := r.Uni.Make(max(d+1, 0))
	for j, row := range f[:min(len(f), max(d+1, 0))] {
		copy(field.At(r.K, part, d-j), r.Uni.High(row, d-j))
	}
	return r.Uni.Trim(part)
}
