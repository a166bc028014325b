package arm64

// This file has the carry-less idioms. PMULL multiplies the lower words of two vectors, and
// PMULL2 the upper ones. A polynomial of several words lies in vectors, two words to each.

// pmull sets z to the product of word 0 or word 1 of x and of y.
func (f *file) pmull(word int, x, y, z string) {
	if word == 0 {
		f.Op("VPMULL", x+".D1", y+".D1", z+".Q1")
	} else {
		f.Op("VPMULL2", d2(x), d2(y), z+".Q1")
	}
}

// xor adds the vectors to z.
func (f *file) xor(z string, vectors ...string) {
	for _, v := range vectors {
		f.lanewise(b16, "VEOR", v, z, z)
	}
}

// addCarryless adds a product to the sum, or starts the sum with it if that is "".
// The sum follows its product at once, since some processors then run the two as one.
func (f *file) addCarryless(sum *string, word int, x, y string) {
	product := f.Vector()
	f.pmull(word, x, y, product)
	if *sum == "" {
		*sum = product
		return
	}
	f.xor(*sum, product)
	f.Free(product)
}

// straddle sets z to the upper word of low, and above it the lower word of high.
func (f *file) straddle(low, high, z string) { f.lanewise(b16, "VEXT", "$8", high, low, z) }

// addStraddling adds to z what straddle makes of low and high.
func (f *file) addStraddling(z, low, high string) {
	v := f.Vector()
	f.straddle(low, high, v)
	f.xor(z, v)
	f.Free(v)
}

// zeros returns a new vector of zeros.
func (f *file) zeros() string {
	v := f.Vector()
	f.clear(v)
	return v
}

// twice returns a new vector with the word at this address in both lanes. It overwrites spare.
func (f *file) twice(address, spare string) string {
	f.Op("MOVD", address, spare)
	return f.fresh(d2, "VDUP", spare)
}

// fetch returns new vectors with n words from base. If n is odd, the last word is zero.
func (f *file) fetch(base string, n int) []string {
	vectors := f.vectors((n + 1) / 2)
	f.loadVectors(0, base, vectors[:n/2]...)
	if n%2 == 1 {
		f.Op("FMOVD", at(8*(n-1), base), float(vectors[n/2]))
	}
	return vectors
}

// put is the inverse of fetch, and frees the vectors.
func (f *file) put(base string, n int, vectors []string) {
	f.storeVectors(0, base, vectors[:n/2]...)
	if n%2 == 1 {
		f.Op("FMOVD", float(vectors[n/2]), at(8*(n-1), base))
	}
	f.Free(vectors...)
}

// addFetched adds n words from base to the vectors.
func (f *file) addFetched(vectors []string, base string, n int) {
	for i, v := range f.fetch(base, n) {
		f.xor(vectors[i], v)
		f.Free(v)
	}
}

// inBlocks takes the counter down to zero in blocks of the given sizes. They fall, and the
// last divides the counter. Blocks of a size are repeated for as long as they fit.
func (f *file) inBlocks(counter string, sizes []int, block func(size int)) {
	for _, size := range sizes {
		again, done := f.NewLabel("block"), f.NewLabel("done")
		f.Op("SUBS", imm(size), counter)
		f.Op("BLT", done)
		f.Place(again)
		f.Scope(func() { block(size) })
		f.Op("SUBS", imm(size), counter)
		f.Op("BGE", again)
		f.Place(done)
		f.Op("ADD", imm(size), counter)
	}
}
