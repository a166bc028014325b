package dense

// vectorSteps is the field.Short of a field that has none of its own: each step is a few
// calls of its vector methods. The table is x^n, ..., x^(2n-1) mod f, and then room for a product.
type vectorSteps Ring

func (v *vectorSteps) TableWords(n int) int { return (n*n + 2*n) * v.W }

func (v *vectorSteps) Tabulate(table, f []uint64) {
	r := (*Ring)(v)
	n := r.Degree(f)
	r.PowersOfX(table[:n*n*r.W], f, n, 1)
}

func (v *vectorSteps) MulMod(z, x, y, table []uint64, shift int) {
	z, x, y = Residue(z).Coeffs(), Residue(x).Coeffs(), Residue(y).Coeffs()
	size := len(z)
	product := table[len(table)-2*size:][:2*size-(1-shift)*v.W]
	clear(product[:shift*v.W])
	v.K.Convolve(product[shift*v.W:], x, y, 0)
	v.K.Combine(z, table, (*Ring)(v).Len(z), product[size:], 1)
	v.K.Add(z, z, product)
}

func (v *vectorSteps) Divide(a, b []uint64) {
	defer v.Release(v.Mark())
	size := len(b) - v.W
	tail := v.Temp(size)
	v.K.Neg(tail, b)
	for top := len(a) - v.W; top >= size; top -= v.W {
		v.K.AddMul(a[top-size:top], tail, a[top:top+v.W])
	}
}

// Cancel is one Combine, of a and one or two shifted copies of b. With the top coefficients
// a_0, a_1 and b_0, b_1, the factors are b_0 and -a_0 for one term, and for two
// b_0^2, -a_0 b_0 and a_0 b_1 - a_1 b_0.
func (v *vectorSteps) Cancel(a, b []uint64) []uint64 {
	defer v.Release(v.Mark())
	k, w, gap := v.K, v.W, len(a)-len(b)
	factors := v.Temp(2 * w)
	copy(factors, b[len(b)-w:])
	k.Neg(factors[w:], a[len(a)-w:])
	if gap > 0 && len(b) > w {
		single, seconds := factors, v.Temp(2*w)
		copy(seconds, a[len(a)-2*w:len(a)-w])
		copy(seconds[w:], b[len(b)-2*w:])
		factors = v.Temp(3 * w)
		k.Scale(factors[:2*w], single, single[:w])
		k.Dot(factors[2*w:], single, seconds)
		k.Neg(factors[2*w:], factors[2*w:])
	}
	a = a[:len(a)-len(factors)+w]
	if r := (*Ring)(v); r.Team != nil && len(a) >= 2*cancelWords {
		r.shareCancel(a, b, factors, gap)
	} else {
		r.combineShifted(a, b, factors, gap)
	}
	return a
}

// combineShifted sets a to the combination, with these factors, of a, of b moved up by gap words,
// and perhaps of b moved up by one coefficient less. The gap may be negative.
func (r *Ring) combineShifted(a, b, factors []uint64, gap int) {
	defer r.Release(r.Mark())
	terms := r.Len(factors)
	rows := r.Temp(terms * len(a))
	copy(rows, a)
	for t := 1; t < terms; t, gap = t+1, gap-r.W {
		row := rows[t*len(a):][:len(a)]
		shift := min(max(gap, 0), len(a))
		clear(row[:shift])
		copy(row[shift:], b[max(-gap, 0):])
	}
	r.K.Combine(a, rows, r.Len(a), factors, 1)
}
