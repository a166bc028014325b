package ntt

import "math/bits"

// The portable kernels use Harvey's lazy butterflies ("Faster arithmetic for number-theoretic
// transforms"), and a word has 14 bits to spare. So nothing is reduced on the way forward: a layer
// adds at most 2q, and values stay below 64q. On the way back they are below 4q between passes.
var goKernels = kernels{
	factor:       shoupFactor,
	productShift: 64,
	tailPoints:   4,
	enter:        unchanged,
	leave:        leaveGo,
	forward2:     forward2Go,
	inverse2:     inverse2Go,
	forward4:     forward4Go,
	inverse4:     inverse4Go,
	forwardTail:  forwardTailGo,
	inverseTail:  inverseTailGo,
	mul:          mulGo,
	mulAdd:       mulAddGo,
	add:          addGo,
	sub:          subGo,
	fold:         foldGo,
	unfold:       unfoldGo,
	reflect:      reflect,
}

// shoupFactor pairs w < q with floor(w 2^64 / q).
func shoupFactor(w, q uint64) factor {
	quotient, _ := bits.Div64(w, 0, q)
	return factor{w, quotient}
}

// times returns w x mod q in [0, 2q), for any x.
func (w factor) times(x, q uint64) uint64 {
	estimate, _ := bits.Mul64(x, w.quotient)
	return x*w.value - estimate*q
}

// reduce takes x < 2 bound to x mod bound.
func reduce(x, bound uint64) uint64 { return min(x, x-bound) }

func forwardButterfly(x, y uint64, w factor, q uint64) (uint64, uint64) {
	y = w.times(y, q)
	return x + y, x - y + 2*q
}

// inverseButterfly takes x and y below 8q, and leaves their sum as it is.
func inverseButterfly(x, y uint64, w factor, q uint64) (uint64, uint64) {
	return x + y, w.times(x-y+8*q, q)
}

func forward2Go(x []uint64, w factor, m *modulus) {
	low, q := x[:len(x)/2], m.q
	high := x[len(low):][:len(low)]
	for i := range low {
		low[i], high[i] = forwardButterfly(low[i], high[i], w, q)
	}
}

func inverse2Go(x []uint64, w factor, m *modulus) {
	low, q := x[:len(x)/2], m.q
	high := x[len(low):][:len(low)]
	for i := range low {
		sum, product := inverseButterfly(low[i], high[i], w, q)
		low[i], high[i] = reduce(sum, 4*q), product
	}
}

func quarters(x []uint64) (x0, x1, x2, x3 []uint64) {
	n := len(x) / 4
	return x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
}

func forward4Go(x []uint64, size, number int, t *twiddles, m *modulus) {
	for q := m.q; len(x) > 0; x, number = x[size:], number+1 {
		outer, left, right := t.at(number), t.at(2*number), t.at(2*number+1)
		x0, x1, x2, x3 := quarters(x[:size])
		for i := range x0 {
			a, c := forwardButterfly(x0[i], x2[i], outer, q)
			b, d := forwardButterfly(x1[i], x3[i], outer, q)
			x0[i], x1[i] = forwardButterfly(a, b, left, q)
			x2[i], x3[i] = forwardButterfly(c, d, right, q)
		}
	}
}

func inverse4Go(x []uint64, size, number int, t *twiddles, m *modulus) {
	for q := m.q; len(x) > 0; x, number = x[size:], number+1 {
		outer, left, right := t.at(number), t.at(2*number), t.at(2*number+1)
		x0, x1, x2, x3 := quarters(x[:size])
		for i := range x0 {
			a, b := inverseButterfly(x0[i], x1[i], left, q)
			c, d := inverseButterfly(x2[i], x3[i], right, q)
			x1[i], x3[i] = inverseButterfly(b, d, outer, q)
			a, x2[i] = inverseButterfly(a, c, outer, q)
			x0[i] = reduce(reduce(a, 8*q), 4*q)
		}
	}
}

func forwardTailGo(x []uint64, number int, t *twiddles, m *modulus) {
	for q := m.q; len(x) >= 4; x, number = x[4:], number+1 {
		a, c := forwardButterfly(x[0], x[2], t.at(number), q)
		b, d := forwardButterfly(x[1], x[3], t.at(number), q)
		x[0], x[1] = forwardButterfly(a, b, t.at(2*number), q)
		x[2], x[3] = forwardButterfly(c, d, t.at(2*number+1), q)
	}
}

// inverseTailGo starts from products, which are below 2q.
func inverseTailGo(x []uint64, number int, t *twiddles, m *modulus) {
	for q := m.q; len(x) >= 4; x, number = x[4:], number+1 {
		a, b := inverseButterfly(x[0], x[1], t.at(2*number), q)
		c, d := inverseButterfly(x[2], x[3], t.at(2*number+1), q)
		x[1], x[3] = inverseButterfly(b, d, t.at(number), q)
		a, x[2] = inverseButterfly(a, c, t.at(number), q)
		x[0] = reduce(a, 4*q)
	}
}

func leaveGo(x []uint64, m *modulus) {
	bound := 2 * m.q
	for i, v := range x {
		x[i] = reduce(v, bound)
	}
}

// montgomery returns a word that is (hi 2^64 + lo) / 2^64 modulo q, for hi < 2^63.
func (m *modulus) montgomery(hi, lo uint64) uint64 {
	cancel, _ := bits.Mul64(lo*m.inv, m.q)
	return hi - cancel + m.q
}

func mulGo(z, a, b []uint64, scale factor, m *modulus) {
	a, b = a[:len(z)], b[:len(z)]
	for i := range z {
		z[i] = scale.times(m.montgomery(bits.Mul64(a[i], b[i])), m.q)
	}
}

func mulAddGo(z, a, b, c, d []uint64, scale factor, m *modulus) {
	a, b, c, d = a[:len(z)], b[:len(z)], c[:len(z)], d[:len(z)]
	for i := range z {
		hi, lo := bits.Mul64(a[i], b[i])
		hi2, lo2 := bits.Mul64(c[i], d[i])
		lo, carry := bits.Add64(lo, lo2, 0)
		z[i] = scale.times(m.montgomery(hi+hi2+carry, lo), m.q)
	}
}

func addGo(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = reduce(z[i]+v, 2*q)
	}
}

func subGo(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = reduce(z[i]-v+2*q, 2*q)
	}
}

func foldGo(z, x []uint64, q uint64) {
	addGo(z, z, q)
	for ; len(x) > 0; x = x[2*len(z):] {
		addGo(z, x, q)
		subGo(z, x[len(z):], q)
	}
}

func unfoldGo(z, x []uint64, q uint64) {
	for ; len(x) > 0; x = x[2*len(z):] {
		subGo(z, x, q)
		addGo(z, x[len(z):], q)
	}
	for i, v := range z {
		z[i] = (v + v&1*q) / 2
	}
}
