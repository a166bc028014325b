package arm64

import (
	"slices"
	"strings"

	"example.com/ffroots/internal/kernel/asmgen/asm"
)

// The transforms modulo 50-bit primes hold signed integers in doubles. Their butterflies are
// those of amd64/ntt_avx2.go, which has the method and argues its bounds.

func init() {
	register("internal/kernel/ntt/asm_neon", func(f *file) { (&floatTransformer{file: f}).write() })
}

// reducingSizes has a bit for each size of block whose forward layer reduces, above the tails.
// Passes of two layers start at even powers of two, and evenPowers has a bit for each.
const reducingSizes, evenPowers = 1<<8 | 1<<14 | 1<<20 | 1<<26, 0x5555_5555

// floatTransformer writes the fields of ntt.kernels. A butterfly is a long chain of dependent
// instructions, so each loop holds 16 vectors, and takes four butterflies by turns.
type floatTransformer struct {
	*file
	general
	q, recip batch
}

func (t *floatTransformer) write() {
	t.Struct("factor", "value, quotient uint64")
	for i, direction := range []string{"forward", "inverse"} {
		inverse := i == 1
		t.kernel(direction+"4", "x []uint64, size, number int, t *twiddles", func() { t.twoLayers(inverse) })
		t.kernel(direction+"Tail", "x []uint64, number int, t *twiddles", func() { t.tail(inverse) })
	}
	t.kernel("mul", "z, a, b []uint64, w factor", func() { t.pointwise("z", "a", "b") })
	t.kernel("mulAdd", "z, a, b, c, d []uint64, w factor", func() { t.pointwise("z", "a", "b", "c", "d") })
	t.kernel("begin", "x []uint64, half bool, t *twiddles", t.begin)
	t.kernel("end", "x []uint64, t *twiddles", t.end)
	t.coefficientKernels()
}

func (t *floatTransformer) kernel(name, parameters string, body func()) {
	t.Function(asm.Func{Name: name + "NEON", Params: parameters + ", m *modulus", Vectors: neon}, func() {
		t.general = allGeneral()
		t.load("m", "R0")
		t.q, t.recip = batch{t.broadcast(d2, "modulus_float(R0)", "R1")}, batch{t.broadcast(d2, "modulus_recip(R0)", "R1")}
		body()
	})
}

func (t *floatTransformer) op(name string, operands ...batch) { t.forBatch(d2, name, operands...) }

// reduce takes the nearest multiple of q from each of x.
func (t *floatTransformer) reduce(x batch) {
	quotients := batch(t.vectors(len(x)))
	t.reduceWith(x, quotients)
	t.freeBatch(quotients)
}

func (t *floatTransformer) reduceWith(x, quotients batch) {
	t.op("VFMUL", t.recip, x, quotients)
	t.op("VFRINTN", quotients, quotients)
	t.op("VFMLS", t.q, quotients, x)
}

// times sets z to x w modulo q, and destroys x.
func (t *floatTransformer) times(z, x, w batch) {
	t.op("VFMUL", w, x, z)
	excess := t.freshBatch(b16, "VMOV", z) // what rounding added to the product
	t.op("VFMLS", w, x, excess)
	t.reduceWith(z, x)
	t.op("VFSUB", excess, z, z)
	t.freeBatch(excess)
}

// butterflies pairs x with y. With reduce, it reduces x: first on the way forward, and last on the way back.
func (t *floatTransformer) butterflies(x, y, w batch, inverse, reduce bool) {
	if reduce && !inverse {
		t.reduce(x)
	}
	temporary := batch(t.vectors(len(x)))
	if inverse {
		t.op("VFSUB", y, x, temporary)
		t.op("VFADD", y, x, x)
		t.times(y, temporary, w)
	} else {
		t.times(temporary, y, w)
		t.op("VFSUB", temporary, x, y)
		t.op("VFADD", temporary, x, x)
	}
	t.freeBatch(temporary)
	if reduce && inverse {
		t.reduce(x)
	}
}

// byBits writes body for true, which runs if the parameter has a bit of the mask, and for false.
func (t *floatTransformer) byBits(load, parameter string, mask int, body func(set bool)) {
	version := func(set bool) func() {
		return func() {
			before := t.general
			t.Scope(func() { body(set) })
			t.general = before
		}
	}
	value := t.take()
	t.Op(load, t.Arg(parameter), value)
	t.Op("TST", imm(mask), value)
	t.either(version(false), version(true), "BNE")
}

// update runs body on so many vectors at each pointer, and stores them again.
func (t *floatTransformer) update(pointers []string, n int, body func(parts []batch)) {
	var parts []batch
	for _, pointer := range pointers {
		parts = append(parts, t.loadBatch(pointer, n))
	}
	body(parts)
	for i, pointer := range pointers {
		t.storeVectors(0, pointer, parts[i]...)
	}
}

// twiddlePointers points at the twiddle of the block's first descendant, in each of so many layers.
func (t *floatTransformer) twiddlePointers(layers int) []string {
	table, number, pointers := t.take(), t.take(), t.takeMany(layers)
	t.load("t", table, "number", number)
	t.Op("MOVD", "twiddles_values("+table+")", table)
	for layer, pointer := range pointers {
		t.Op("ADD", shifted(number, 3+layer), table, pointer)
	}
	return pointers
}

// nextTwiddles loads n from a pointer, which moves on. It returns their vectors, and the lane of each.
func (t *floatTransformer) nextTwiddles(pointer string, n int) (vectors, lanes batch) {
	if n == 1 {
		vectors = t.vectors(1)
		t.Op("FMOVD", at(0, pointer), float(vectors[0]))
	} else {
		vectors = t.loadBatch(pointer, n/2)
	}
	t.advance(imm(8*n), pointer)
	for i := range n {
		lanes = append(lanes, lane(vectors[i/2], "D", i%2))
	}
	return vectors, lanes
}

// outerLayer is the first layer of the block whose quarters are x, and innerLayer the second. On the
// way back, only the sum of all four quarters needs reducing.
func (t *floatTransformer) outerLayer(x []batch, w batch, inverse, reduce bool) {
	t.butterflies(x[0], x[2], w, inverse, reduce)
	t.butterflies(x[1], x[3], w, inverse, reduce && !inverse)
}

func (t *floatTransformer) innerLayer(x []batch, w batch, inverse bool) {
	t.butterflies(x[0], x[1], w[:1], inverse, false)
	t.butterflies(x[2], x[3], w[1:], inverse, false)
}

// quarterVectors is how many vectors of each quarter a loop takes at a time.
const quarterVectors = 4

func (t *floatTransformer) twoLayers(inverse bool) {
	twiddles := t.twiddlePointers(2)
	loop := func(reduce bool) {
		t.eachBlock(&t.general, "x", "size", 4, func(quarters []string, eachStep func(int, func())) {
			_, outer := t.nextTwiddles(twiddles[0], 1)
			_, inner := t.nextTwiddles(twiddles[1], 2)
			eachStep(quarterVectors*vectorBytes, func() {
				t.update(quarters, quarterVectors, func(x []batch) {
					twoSteps(inverse, func() { t.outerLayer(x, outer, inverse, reduce) }, func() { t.innerLayer(x, inner, inverse) })
				})
			})
		})
	}
	if inverse {
		loop(true)
	} else {
		t.byBits("MOVD", "size", reducingSizes, loop)
	}
}

// onWholeBlock writes the loops of begin or end. The body gets pointers into the quarters, the
// twiddle of block 1, and those of blocks 2 and 3 if there are two layers.
func (t *floatTransformer) onWholeBlock(body func(quarters []string, outer, inner batch)) {
	table := t.take()
	t.load("t", table)
	t.Op("MOVD", "twiddles_values("+table+")", table)
	_, twiddles := t.nextTwiddles(table, 4)
	t.byBits("MOVD", "x_len", evenPowers, func(twoLayers bool) {
		var inner batch
		if twoLayers {
			inner = twiddles[2:]
		}
		t.eachBlock(&t.general, "x", "x_len", 4, func(quarters []string, eachStep func(int, func())) {
			eachStep(quarterVectors*vectorBytes, func() { body(quarters, twiddles[1:2], inner) })
		})
	})
}

// begin takes q off each coefficient, which leaves it at most q in size.
func (t *floatTransformer) begin() {
	t.byBits("MOVBU", "half", 1, func(half bool) {
		t.onWholeBlock(func(quarters []string, outer, inner batch) {
			x := make([]batch, len(quarters))
			for i, quarter := range quarters {
				if half && i >= 2 { // the first layer is a copy
					x[i] = t.freshBatch(b16, "VMOV", x[i-2])
					continue
				}
				x[i] = t.loadBatch(quarter, quarterVectors)
				t.op("VSCVTF", x[i], x[i])
				t.op("VFSUB", t.q, x[i], x[i])
			}
			if !half {
				t.outerLayer(x, outer, false, false)
			}
			if inner != nil {
				t.innerLayer(x, inner, false)
			}
			for i, quarter := range quarters {
				t.storeVectors(0, quarter, x[i]...)
			}
		})
	})
}

func (t *floatTransformer) end() {
	t.onWholeBlock(func(quarters []string, outer, inner batch) {
		t.update(quarters, quarterVectors, func(x []batch) {
			if inner != nil {
				t.innerLayer(x, inner, true)
			}
			t.outerLayer(x, outer, true, false)
			for _, quarter := range x {
				t.reduce(quarter)
				t.op("VFADD", t.q, quarter, quarter)
				t.op("VFCVTNS", quarter, quarter)
			}
		})
	})
}

// tail keeps two blocks of 16 in registers through their four layers. The first three pair whole
// registers. Before the last, neighbours exchange lanes, and never change back.
func (t *floatTransformer) tail(inverse bool) {
	twiddles, layers := t.twiddlePointers(4), []int{0, 1, 2, 3}
	if inverse {
		slices.Reverse(layers)
	}
	t.alongVectors(&t.general, 32, []string{"x"}, func(pointers []string) {
		t.update(pointers, 16, func(x []batch) {
			for _, layer := range layers {
				for block := range slices.Chunk(x[0], 8) {
					t.tailLayer(block, layer, twiddles[layer], inverse)
				}
			}
		})
	})
}

func (t *floatTransformer) tailLayer(block batch, layer int, pointer string, inverse bool) {
	exchange := func() {
		for two := range slices.Chunk(block, 2) {
			t.exchange(d2, &two[0], &two[1])
		}
	}
	if layer == 3 && !inverse {
		exchange()
	}
	vectors, lanes := t.nextTwiddles(pointer, 1<<layer)
	var x, y, w batch
	distance := max(4>>layer, 1)
	for i := range 4 {
		first := i/distance*2*distance + i%distance
		x, y, w = append(x, block[first]), append(y, block[first+distance]), append(w, lanes[i/distance])
	}
	if layer == 3 {
		w = vectors
	}
	t.butterflies(x, y, w, inverse, layer == 2)
	t.freeBatch(vectors)
	if layer == 3 && inverse {
		exchange()
	}
	if layer == 0 && inverse {
		t.reduce(x[:2])
	}
}

// pointwise sets the first vector to w times the sum of the products of the others, taken two by two.
func (t *floatTransformer) pointwise(vectors ...string) {
	const n = 4
	w := batch{t.broadcastArgument("w_value")}
	t.alongVectors(&t.general, 2*n, vectors, func(pointers []string) {
		var sum batch
		for two := range slices.Chunk(pointers[1:], 2) {
			a, b, product := t.loadBatch(two[0], n), t.loadBatch(two[1], n), batch(t.vectors(n))
			t.times(product, a, b)
			t.freeBatch(a, b)
			if sum != nil {
				t.op("VFADD", sum, product, product)
			}
			sum = product
		}
		z := batch(t.vectors(n))
		t.times(z, sum, w)
		t.storeVectors(0, pointers[0], z...)
	})
}

// coefficientKernels writes add, sub and halve, on integers below 2q.
func (t *floatTransformer) coefficientKernels() {
	var q, twoQ batch
	kernel := func(name string, vectors []string, change func(z batch, pointers []string)) {
		params := strings.Join(vectors, ", ") + " []uint64, q uint64"
		t.Function(asm.Func{Name: name + "NEON", Params: params, Vectors: neon}, func() {
			t.general, q = allGeneral(), batch{t.broadcastArgument("q")}
			twoQ = t.freshBatch(d2, "VADD", q, q)
			t.alongVectors(&t.general, 8, vectors, func(pointers []string) {
				t.update(pointers[:1], 4, func(z []batch) { change(z[0], pointers) })
			})
		})
	}
	// withMasked adds c to the lanes of z where the mask is set, or subtracts it.
	withMasked := func(instruction string, z, mask, c batch) {
		t.forBatch(b16, "VAND", c, mask, mask)
		t.op(instruction, mask, z, z)
	}
	kernel("add", []string{"z", "x"}, func(z batch, pointers []string) {
		t.op("VADD", t.loadBatch(pointers[1], 4), z, z)
		withMasked("VSUB", z, t.freshBatch(d2, "VCMHS", twoQ, z), twoQ)
	})
	kernel("sub", []string{"z", "x"}, func(z batch, pointers []string) {
		t.op("VSUB", t.loadBatch(pointers[1], 4), z, z)
		withMasked("VADD", z, t.freshBatch(d2, "VCMLT", z), twoQ)
	})
	kernel("halve", []string{"z"}, func(z batch, _ []string) {
		withMasked("VADD", z, t.freshBatch(d2, "VCMLT", t.freshBatch(d2, "VSHL", batch{"$63"}, z)), q)
		t.op("VUSHR", batch{"$1"}, z, z)
	})
}
