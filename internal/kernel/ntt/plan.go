package ntt

import "math/bits"

// cachedPoints is the size up to which a block is transformed layer by layer.
// Larger ones are split first, so that the rest happens in the first-level cache.
const cachedPoints = 2048

// Plan multiplies polynomials modulo one prime in one shape. Its vectors have
// exactly that length. It is safe for concurrent use.
type Plan struct {
	prime  *Prime
	blocks []block
}

type block struct {
	cuts   [3]int // its start, the start of its upper half, and its end
	layers int    // of BeginForward and EndInverse
	scale  factor // of a pointwise product; it cancels what the transforms leave
}

// Halves selects the halves of every block from First to before End. All layers
// but the first one or two treat the halves separately, so two goroutines can share them.
// A block of the least size is not divided, and counts as its own upper half.
type Halves struct{ First, End int }

// NewPlan returns a plan whose products come out multiplied by scale.
// The prime must support the shape.
func (p *Prime) NewPlan(shape Shape, scale uint64) Plan {
	plan := Plan{prime: p}
	scale = p.MulMod(scale, p.pow(2, p.kernels.productShift))
	from := 0
	for _, size := range shape.Blocks() {
		invSize := p.pow((p.q+1)/2, uint64(bits.TrailingZeros(uint(size))))
		cuts := [3]int{from, from + size/2&^(MinBlock-1), from + size}
		plan.blocks = append(plan.blocks, block{cuts, p.kernels.firstLayers(size), p.kernels.factor(p.MulMod(scale, invSize), p.q)})
		from += size
	}
	return plan
}

// points is the size of the first block, which decides the tables.
func (plan *Plan) points() int { return plan.blocks[0].cuts[2] }

func (plan *Plan) tables() *tables { return plan.prime.tablesFor(plan.points()) }

// halves returns the selected halves of the block, the size of the blocks that the first
// layers leave in them, and the number of the first of those.
func (b *block) halves(x []uint64, h Halves) (_ []uint64, size, number int) {
	size, number = (b.cuts[2]-b.cuts[0])>>b.layers, 1<<b.layers
	if b.cuts[h.First] > b.cuts[0] {
		number += number / 2
	}
	return x[b.cuts[h.First]:b.cuts[h.End]], size, number
}

// BeginForward starts to replace the polynomial in x[:used] by its spectrum.
func (plan *Plan) BeginForward(x []uint64, used int) {
	p, k, t := plan.prime, plan.prime.kernels, &plan.tables().forward
	if middle := plan.blocks[0].cuts[1]; len(plan.blocks) == 1 && middle > 0 && used <= middle {
		clear(x[used:middle])
	} else {
		clear(x[used:])
		p.separate(x, used)
	}
	for _, b := range plan.blocks {
		from, middle, to := b.cuts[0], b.cuts[1], b.cuts[2]
		switch half := from < middle && used <= middle-from; {
		case k.begin != nil:
			k.begin(x[from:to], half, t, &p.modulus)
		case half: // the first layer is a copy
			k.enter(x[from:middle], &p.modulus)
			copy(x[middle:to], x[from:])
		default:
			if k.enter(x[from:to], &p.modulus); b.layers > 0 {
				k.forward2(x[from:to], t.at(1), &p.modulus)
			}
		}
	}
}

// EndForward finishes BeginForward.
func (plan *Plan) EndForward(x []uint64, h Halves) {
	t := &plan.tables().forward
	for j := range plan.blocks {
		if x, size, number := plan.blocks[j].halves(x, h); len(x) > 0 {
			plan.prime.forward(x, size, number, t)
		}
	}
}

// Mul sets z to the spectrum of a b, or of a b + c d if c is not nil.
func (plan *Plan) Mul(z, a, b, c, d []uint64, h Halves) {
	k, m := plan.prime.kernels, &plan.prime.modulus
	if k.pairs != nil {
		plan.mulPairs(z, a, b, c, d, h)
		return
	}
	for _, block := range plan.blocks {
		switch from, to := block.cuts[h.First], block.cuts[h.End]; {
		case from == to:
		case c == nil:
			k.mul(z[from:to], a[from:to], b[from:to], block.scale, m)
		default:
			k.mulAdd(z[from:to], a[from:to], b[from:to], c[from:to], d[from:to], block.scale, m)
		}
	}
}

// BeginInverse starts to replace a spectrum from Mul by its polynomial.
func (plan *Plan) BeginInverse(x []uint64, h Halves) {
	t := plan.tables().backward(plan.points())
	for j := range plan.blocks {
		if x, size, number := plan.blocks[j].halves(x, h); len(x) > 0 {
			plan.prime.inverse(x, size, number, t)
		}
	}
}

// EndInverse finishes BeginInverse.
func (plan *Plan) EndInverse(x []uint64) {
	p, k, t := plan.prime, plan.prime.kernels, plan.tables().backward(plan.points())
	for _, b := range plan.blocks {
		x := x[b.cuts[0]:b.cuts[2]]
		if k.end != nil {
			k.end(x, t, &p.modulus)
		} else {
			if b.layers > 0 {
				k.inverse2(x, t.at(1), &p.modulus)
			}
			k.leave(x, &p.modulus)
		}
		if plan.points() > pairedPoints {
			k.reflect(x, p.q)
		}
	}
	p.join(x)
}

// forward splits consecutive blocks of this size, the first of this number, into single values.
func (p *Prime) forward(x []uint64, size, number int, t *twiddles) {
	k := p.kernels
	if len(x) > cachedPoints {
		for i := 0; i < len(x); i, number = i+size, number+1 {
			if block := x[i : i+size]; size <= cachedPoints {
				p.forward(block, size, number, t)
			} else {
				k.forward4(block, size, number, t, &p.modulus)
				p.forward(block, size/4, 4*number, t)
			}
		}
		return
	}
	if k.oddLayers(size) {
		for i := 0; i*size < len(x); i++ {
			k.forward2(x[i*size:][:size], t.at(number+i), &p.modulus)
		}
		size, number = size/2, number*2
	}
	for ; size > k.tailPoints; size, number = size/4, number*4 {
		k.forward4(x, size, number, t, &p.modulus)
	}
	k.forwardTail(x, number, t, &p.modulus)
}

// inverse undoes forward, but for a factor of size.
func (p *Prime) inverse(x []uint64, size, number int, t *twiddles) {
	k := p.kernels
	if len(x) > cachedPoints {
		for i := 0; i < len(x); i, number = i+size, number+1 {
			if block := x[i : i+size]; size <= cachedPoints {
				p.inverse(block, size, number, t)
			} else {
				p.inverse(block, size/4, 4*number, t)
				k.inverse4(block, size, number, t, &p.modulus)
			}
		}
		return
	}
	first := number << (bits.Len(uint(size)) - bits.Len(uint(k.tailPoints)))
	k.inverseTail(x, first, t, &p.modulus)
	for n := 4 * k.tailPoints; n <= size; n *= 4 {
		first /= 4
		k.inverse4(x, n, first, t, &p.modulus)
	}
	for i := 0; k.oddLayers(size) && i*size < len(x); i++ {
		k.inverse2(x[i*size:][:size], t.at(number+i), &p.modulus)
	}
}
