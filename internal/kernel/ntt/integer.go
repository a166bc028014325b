package ntt

// What the kernels of full.go, pairs.go and complex.go have in common. Their twiddles take one word,
// and their coefficients enter and leave as they are, below q.

// layer is a layer of butterflies on consecutive blocks, one for each twiddle.
type layer func(x, twiddles []uint64, m *modulus)

// withLayers completes portable kernels, which take one layer at a time.
func (k kernels) withLayers(forward, inverse layer) kernels {
	const tail = 4
	forward4 := func(x []uint64, size, number int, t *twiddles, m *modulus) {
		forward(x, t.values[number:][:len(x)/size], m)
		forward(x, t.values[2*number:][:2*len(x)/size], m)
	}
	inverse4 := func(x []uint64, size, number int, t *twiddles, m *modulus) {
		inverse(x, t.values[2*number:][:2*len(x)/size], m)
		inverse(x, t.values[number:][:len(x)/size], m)
	}
	k.forward4, k.inverse4, k.tailPoints = forward4, inverse4, tail
	k.forwardTail = func(x []uint64, number int, t *twiddles, m *modulus) { forward4(x, tail, number, t, m) }
	k.inverseTail = func(x []uint64, number int, t *twiddles, m *modulus) { inverse4(x, tail, number, t, m) }
	k.enter, k.leave, k.oneWordTwiddles = unchanged, unchanged, true
	return k
}

// withSums returns k with its operations on coefficients made from these three.
func (k kernels) withSums(add, sub func(z, x []uint64, q uint64), halve func(z []uint64, q uint64)) kernels {
	k.add, k.sub = add, sub
	k.fold = func(z, x []uint64, q uint64) {
		add(z, z, q)
		alternate(add, sub, z, x, q)
	}
	k.unfold = func(z, x []uint64, q uint64) {
		alternate(sub, add, z, x, q)
		halve(z, q)
	}
	return k
}

// alternate applies first and second in turn, to z and each piece of x that is as long.
func alternate(first, second func(z, x []uint64, q uint64), z, x []uint64, q uint64) {
	for ; len(x) > 0; x = x[2*len(z):] {
		first(z, x, q)
		second(z, x[len(z):], q)
	}
}
