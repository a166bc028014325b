package dense

// binomial is 1 + x^size, or if it is cyclic 1 - x^size. The size is a power of two.
// Products and remainders by one take only sums.
type binomial struct {
	size   int
	cyclic bool
}

// withBinomial appends b to the factors of a product. It joins (1 - x^s)(1 + x^s) into 1 - x^2s.
func withBinomial(factors []binomial, b binomial) []binomial {
	last := len(factors) - 1
	if last >= 0 && factors[last] == (binomial{b.size, true}) {
		return append(factors[:last:last], binomial{2 * b.size, true})
	}
	return append(factors[:last+1:last+1], b)
}

// addOrSub sets z to z + x, or to z - x.
func (r *Ring) addOrSub(z, x []uint64, subtract bool) {
	if subtract {
		r.K.Sub(z, z, x)
	} else {
		r.K.Add(z, z, x)
	}
}

// timesBinomials multiplies the vector z by the factors, in place. It needs the capacity for that.
func (r *Ring) timesBinomials(z []uint64, factors ...binomial) []uint64 {
	for _, b := range factors {
		n, shift := len(z), b.size*r.W
		z = z[:n+shift]
		clear(z[n:])
		for to := n; to > 0; to -= shift {
			from := max(to-shift, 0)
			r.addOrSub(z[from+shift:to+shift], z[from:], b.cyclic)
		}
	}
	return z
}

// modBinomial reduces the vector z modulo b, in place, and returns at most b.size coefficients.
func (r *Ring) modBinomial(z []uint64, b binomial) []uint64 {
	size := b.size * r.W
	for from := size; from < len(z); from += size {
		r.addOrSub(z[:min(size, len(z)-from)], z[from:], !b.cyclic && from/size%2 == 1)
	}
	return z[:min(size, len(z))]
}

// mulModBinomial sets z to x y modulo b. All have b.size coefficients, and z may be x.
func (r *Ring) mulModBinomial(z, x, y []uint64, b binomial) {
	if !b.cyclic && b.size >= r.cross.Modulus/2 {
		if t := r.negacyclicTransform(b.size); t != nil && t.Len() == b.size {
			r.mulByTransform(t, z, x, y, 0)
			return
		}
	}
	defer r.Release(r.Mark())
	product := r.Temp(2 * len(z))
	r.MulInto(product, x, y, 0)
	copy(z, r.modBinomial(product, b))
}

// invertModBinomial replaces h, of b.size coefficients, by its inverse modulo b, and reports
// whether there is one. It takes O(M(b.size)) field operations.
//
// If h = e(x^2) + x o(x^2), then h(x) h(-x) is a polynomial in y = x^2, namely e^2 - y o^2. So 1/h
// is h(-x) times an inverse modulo the binomial of half the size.
func (r *Ring) invertModBinomial(h []uint64, b binomial) bool {
	if b.size == 1 {
		invertible := len(r.Trim(h)) > 0
		if invertible {
			r.K.Inv(h, h)
		}
		return invertible
	}
	defer r.Release(r.Mark())
	w, size, half := r.W, len(h)/2, binomial{b.size / 2, b.cyclic}
	even, odd, norm, shifted := r.Temp(size), r.Temp(size), r.Temp(size), r.Temp(size+w)
	for i := 0; i < size; i += w {
		for j := range w {
			even[i+j], odd[i+j] = h[2*i+j], h[2*i+w+j]
		}
	}
	r.mulModBinomial(norm, even, even, half)
	clear(shifted[:w])
	r.mulModBinomial(shifted[w:], odd, odd, half)
	r.K.Sub(norm, norm, r.modBinomial(shifted, half))
	if !r.invertModBinomial(norm, half) {
		return false
	}
	r.K.Neg(odd, odd)
	r.mulModBinomial(even, even, norm, half)
	r.mulModBinomial(odd, odd, norm, half)
	for i := 0; i < size; i += w {
		for j := range w {
			h[2*i+j], h[2*i+w+j] = even[i+j], odd[i+j]
		}
	}
	return true
}
