package amd64

func init() {
	register("internal/kernel/ntt/asm_ifma", transformKernels)
}

// ifmaButterflies are Harvey's butterflies in 8 lanes, with
// 52-bit products. They reduce at every layer.
type ifmaButterflies struct {
	*file
	q, twoQ, negQ, inv, mask string
	orders                   [2][2]string // for shuffle, by direction
}

// setup loads the constants, from the modulus at AX.
func (b *ifmaButterflies) setup() {
	b.q, b.inv = b.Fresh("VPBROADCASTQ", "modulus_q(AX)"), b.Fresh("VPBROADCASTQ", "modulus_inv(AX)")
	b.twoQ, b.negQ = b.Fresh("VPADDQ", b.q, b.q), b.zero()
	b.Op("VPSUBQ", b.q, b.negQ, b.negQ)
	b.mask = b.Fresh("VPBROADCASTQ", b.limbMask())
	b.orders = [2][2]string{
		{b.Constant("zipLow", 0, 8, 1, 9, 2, 10, 3, 11), b.Constant("zipHigh", 4, 12, 5, 13, 6, 14, 7, 15)},
		{b.Constant("evens", 0, 2, 4, 6, 8, 10, 12, 14), b.Constant("odds", 1, 3, 5, 7, 9, 11, 13, 15)},
	}
}

func (b *ifmaButterflies) below(x, bound string) {
	t := b.Fresh("VPSUBQ", bound, x)
	b.Op("VPMINUQ", t, x, x)
	b.Free(t)
}

// times sets z, which is not x, to w x mod q in [0, 2q).
func (b *ifmaButterflies) times(z, x string, w twiddle) {
	estimate := b.high(b.zero(), w.quotient, x)
	b.low(b.low(b.clear(z), w.value, x), b.negQ, estimate)
	b.Op("VPANDQ", b.mask, z, z)
	b.Free(estimate)
}

func (b *ifmaButterflies) forward(x, y string, w twiddle) {
	product := b.Vector()
	b.times(product, y, w)
	b.below(x, b.twoQ)
	b.Op("VPADDQ", b.twoQ, x, y)
	b.Op("VPADDQ", product, x, x)
	b.Op("VPSUBQ", product, y, y)
	b.Free(product)
}

func (b *ifmaButterflies) inverse(x, y string, w twiddle) {
	difference := b.Fresh("VPADDQ", b.twoQ, x)
	b.Op("VPSUBQ", y, difference, difference)
	b.Op("VPADDQ", y, x, x)
	b.below(x, b.twoQ)
	b.times(y, difference, w)
	b.Free(difference)
}

// spread loads n consecutive twiddles into the lanes where shuffle puts their blocks.
func (b *ifmaButterflies) spread(address string, n int) string {
	return b.Fresh(map[int]string{1: "VPBROADCASTQ", 2: "VBROADCASTI64X2", 4: "VBROADCASTI64X4", 8: "VMOVDQU64"}[n], address)
}

// shuffle moves the lower halves of the blocks in x and y to one register, and the upper to another.
// Interleaving the two registers leaves the blocks in rotation across the lanes,
// at every layer, so that a repeating load gives each its twiddle.
func (b *ifmaButterflies) shuffle(x, y string, undo bool) (string, string) {
	orders := b.orders[0]
	if undo {
		orders = b.orders[1]
	}
	low, high := b.Fresh("VMOVDQU64", orders[0]), b.Fresh("VMOVDQU64", orders[1])
	b.Op("VPERMI2Q", y, x, low)
	b.Op("VPERMI2Q", y, x, high)
	b.Free(x, y)
	return low, high
}

// product is Montgomery's, x y / 2^52 in (0, 2q).
func (b *ifmaButterflies) product(x, y string) string {
	b.below(x, b.twoQ)
	b.below(y, b.twoQ)
	lo, hi := b.low(b.zero(), x, y), b.high(b.Fresh("VMOVDQA64", b.q), x, y)
	b.high(b.clear(y), b.q, b.low(b.clear(x), b.inv, lo))
	b.Op("VPSUBQ", y, hi, hi)
	b.Free(lo, x, y)
	return hi
}

func (b *ifmaButterflies) add(x, y string) { b.Op("VPADDQ", y, x, x) }

func (b *ifmaButterflies) scale(x string, w twiddle) { b.times(x, b.Fresh("VMOVDQA64", x), w) }
