package ntt

import "math/bits"

// A prime of more than MaxBits bits may fill its word, which leaves no room for lazy sums.
// So all values stay below q, and products are Montgomery's: a twiddle w is kept as w 2^64.
// One such transform stands for three modulo smaller primes.

// Goldilocks is the prime of that name, which has kernels of its own.
const Goldilocks = 1<<64 - 1<<32 + 1

var fullKernels = kernels{
	factor: func(w, q uint64) factor {
		_, w = bits.Div64(w, 0, q)
		return factor{w, w}
	},
	productShift: 64,
	forward2:     func(x []uint64, w factor, m *modulus) { forwardFull(x, []uint64{w.value}, m) },
	inverse2:     func(x []uint64, w factor, m *modulus) { inverseFull(x, []uint64{w.value}, m) },
	mul:          mulFull,
	mulAdd:       mulAddFull,
	reflect:      reflectFull,
}.withLayers(forwardFull, inverseFull).withSums(addFull, subFull, halveFull)

// difference returns x - y mod q, for x < q and y <= q.
func difference(x, y, q uint64) uint64 {
	z, borrow := bits.Sub64(x, y, 0)
	return z + q&-borrow
}

// fullProduct returns x y / 2^64 mod q, for x y < 2^64 q and inv = 1/q mod 2^64.
func fullProduct(x, y, q, inv uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	cancel, _ := bits.Mul64(lo*inv, q)
	return difference(hi, cancel, q)
}

func forwardFull(x, twiddles []uint64, m *modulus) {
	q, inv, half := m.q, m.inv, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high := x[:half], x[half:][:half]
		for i, v := range high {
			t, u := fullProduct(v, w, q, inv), low[i]
			low[i], high[i] = difference(u, q-t, q), difference(u, t, q)
		}
		x = x[2*half:]
	}
}

func inverseFull(x, twiddles []uint64, m *modulus) {
	q, inv, half := m.q, m.inv, len(x)/len(twiddles)/2
	for _, w := range twiddles {
		low, high := x[:half], x[half:][:half]
		for i, v := range high {
			u := low[i]
			low[i] = difference(u, q-v, q)
			high[i] = fullProduct(difference(u, v, q), w, q, inv)
		}
		x = x[2*half:]
	}
}

func mulFull(z, a, b []uint64, scale factor, m *modulus) {
	a, b, q, inv := a[:len(z)], b[:len(z)], m.q, m.inv
	for i := range z {
		z[i] = fullProduct(fullProduct(a[i], b[i], q, inv), scale.value, q, inv)
	}
}

func mulAddFull(z, a, b, c, d []uint64, scale factor, m *modulus) {
	q, inv := m.q, m.inv
	for i := range z {
		sum := difference(fullProduct(a[i], b[i], q, inv), fullProduct(c[i], q-d[i], q, inv), q)
		z[i] = fullProduct(sum, scale.value, q, inv)
	}
}

func addFull(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = difference(z[i], q-v, q)
	}
}

func subFull(z, x []uint64, q uint64) {
	for i, v := range x[:len(z)] {
		z[i] = difference(z[i], v, q)
	}
}

func halveFull(z []uint64, q uint64) {
	for i, v := range z {
		z[i] = v/2 + v&1*(q/2+1)
	}
}

func reflectFull(x []uint64, q uint64) {
	for i, j := 1, len(x)-1; i <= j; i, j = i+1, j-1 {
		x[i], x[j] = difference(0, x[j], q), difference(0, x[i], q)
	}
}
