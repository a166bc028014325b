package ntt

import "math/bits"

// The portable kernels use Harvey's lazy butterflies ("Faster arithmetic for
// number-theoretic transforms"): values stay below 4q on the way forward and
// below 2q on the way back.
var goKernels = kernels{
	factor:       shoupFactor,
	productShift: 52,
	tailPoints:   4,
	enter:        unchanged,
	leave:        unchanged,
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
	x, y = reduce(x, 2*q), w.times(y, q)
	return x + y, x - y + 2*q
}

func inverseButterfly(x, y uint64, w factor, q uint64) (uint64, uint64) {
	return reduce(x+y, 2*q), w.times(x-y+2*q, q)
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
		low[i], high[i] = inverseButterfly(low[i], high[i], w, q)
	}
}

// Two layers in one loop would need more registers than most processors have.
func forward4Go(x []uint64, size, number int, t *twiddles, m *modulus) {
	for ; len(x) > 0; x, number = x[size:], number+1 {
		forward2Go(x[:size], t.at(number), m)
		forward2Go(x[:size/2], t.at(2*number), m)
		forward2Go(x[size/2:size], t.at(2*number+1), m)
	}
}

func inverse4Go(x []uint64, size, number int, t *twiddles, m *modulus) {
	for ; len(x) > 0; x, number = x[size:], number+1 {
		inverse2Go(x[:size/2], t.at(2*number), m)
		inverse2Go(x[size/2:size], t.at(2*number+1), m)
		inverse2Go(x[:size], t.at(number), m)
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

func inverseTailGo(x []uint64, number int, t *twiddles, m *modulus) {
	for q := m.q; len(x) >= 4; x, number = x[4:], number+1 {
		a, b := inverseButterfly(x[0], x[1], t.at(2*number), q)
		c, d := inverseButterfly(x[2], x[3], t.at(2*number+1), q)
		x[0], x[2] = inverseButterfly(a, c, t.at(number), q)
		x[1], x[3] = inverseButterfly(b, d, t.at(number), q)
	}
}

// montgomery returns a b / 2^52 mod q in (0, 5q), for a, b < 4q.
func (m *modulus) montgomery(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a<<12, b)
	cancel, _ := bits.Mul64(lo*m.inv, m.q)
	return hi - cancel + m.q
}

func mulGo(z, a, b []uint64, scale factor, m *modulus) {
	a, b = a[:len(z)], b[:len(z)]
	for i := range z {
		z[i] = scale.times(m.montgomery(a[i], b[i]), m.q)
	}
}

func mulAddGo(z, a, b, c, d []uint64, scale factor, m *modulus) {
	for i := range z {
		z[i] = scale.times(m.montgomery(a[i], b[i])+m.montgomery(c[i], d[i]), m.q)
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
