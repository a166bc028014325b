package dense

// karatsuba sets z to all of x y, for len(x) >= len(y) > 0. With x = x0 + x1 t and
// y = y0 + y1 t, the middle term of x y is (x0 + x1)(y0 + y1) - x0 y0 - x1 y1.
func (r *Ring) karatsuba(z, x, y []uint64) {
	k, w := r.K, r.W
	if r.Len(y) < max(r.cross.Karatsuba, 2) {
		k.Convolve(z, x, y, 0)
		return
	}
	defer r.Release(r.Mark())
	r.Poll()
	half := (r.Len(x) + 1) / 2 * w
	x0, x1 := x[:half], x[half:]
	if len(y) <= half {
		upper := r.Temp(len(z) - half)
		r.karatsuba(z[:half+len(y)-w], x0, y)
		if len(x1) < len(y) {
			x1, y = y, x1
		}
		r.karatsuba(upper, x1, y)
		shared := len(upper) - (len(x) - half)
		k.Add(upper[:shared], upper, z[half:])
		copy(z[half:], upper)
		return
	}
	y0, y1 := y[:half], y[half:]
	low, high := z[:2*half-w], z[2*half:]
	r.karatsuba(low, x0, y0)
	clear(z[len(low) : 2*half])
	r.karatsuba(high, x1, y1)
	xSum, ySum, middle := r.padded(x0, half/w), r.padded(y0, half/w), r.Temp(len(low))
	k.Add(xSum[:len(x1)], x0, x1)
	k.Add(ySum[:len(y1)], y0, y1)
	r.karatsuba(middle, xSum, ySum)
	k.Sub(middle, middle, low)
	k.Sub(middle[:len(high)], middle, high)
	overlap := z[half:min(half+len(middle), len(z))]
	k.Add(overlap, overlap, middle)
}

// middleProduct sets z to the coefficients of x y that every coefficient of y has a part in: those
// from degree len(y) - 1 to len(x) - 1. For as many as y has, that costs one product of that length
// and not two (Hanrot, Quercia and Zimmermann, "The middle product algorithm I").
//
// Cut y into halves, and let x0, x1, x2 be the overlapping parts of x that a half meets in half of z.
// Those of z are x1 y0 + x0 y1 and x2 y0 + x1 y1, which have x1 (y0 + y1) in common.
func (r *Ring) middleProduct(z, x, y []uint64) {
	w, short := r.W, min(r.Len(z), r.Len(y))
	if short < max(r.cross.Karatsuba, 2) {
		r.Poll()
		r.convolve(z, x, y, r.Degree(y))
		return
	}
	defer r.Release(r.Mark())
	half := short / 2 * w
	switch size := 2 * half; {
	case len(z) > size:
		r.middleProduct(z[:size], x[:size+len(y)-w], y)
		r.middleProduct(z[size:], x[size:], y)
	case len(y) > size:
		term := r.Temp(len(z))
		r.middleProduct(z, x[len(y)-size:], y[:size])
		r.middleProduct(term, x[:len(x)-size], y[size:])
		r.K.Add(z, z, term)
	default:
		x1, operand, common := x[half:][:size-w], r.Temp(size-w), r.Temp(half)
		r.K.Add(operand[:half], y, y[half:])
		r.middleProduct(common, x1, operand[:half])
		r.K.Sub(operand, x, x1)
		r.middleProduct(z[:half], operand, y[half:])
		r.K.Sub(operand, x[size:], x1)
		r.middleProduct(z[half:], operand, y[:half])
		r.K.Add(z[:half], z, common)
		r.K.Add(z[half:], z[half:], common)
	}
}
