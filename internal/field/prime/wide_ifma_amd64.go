//go:build !purego

package prime

import (
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/ntt"
)

// wideIFMA sums products of 8 elements at once, on limbs of 52 bits. Its
// reduction divides by S = 2^(52 (limbs+1)) and not by R: the extra limb leaves
// room for long sums. A last product by S^2/R restores the field's form.
type wideIFMA struct {
	*wide
	cutter
	limbModulus limbModulus
	// Blocks that hold S^2/R and R in every lane.
	enter, leave []uint64
	radix        []uint64 // S mod p
}

// maxWideTerms keeps the columns of a sum below 2^63.
const maxWideTerms = field.MaxTerms

func newWideIFMA(k *wide) *wideIFMA {
	limbs := (k.order.BitLen() + limbBits - 1) / limbBits
	v := &wideIFMA{wide: k, cutter: cutter{len(k.p), limbs}, limbModulus: newLimbModulus(k.order, limbs)}
	v.enter, v.leave = make([]uint64, 8*limbs), make([]uint64, 8*limbs)
	v.repeat(v.enter, k.residue(powerOfTwo(2*limbBits*(limbs+1)-64*len(k.p))))
	v.repeat(v.leave, k.one)
	v.radix = k.residue(powerOfTwo(limbBits * (limbs + 1)))
	return v
}

// repeat makes a block of each element of x, which has it in every lane.
func (k *wideIFMA) repeat(blocks, x []uint64) {
	const atOnce = 16
	var planes [maxLimbs * atOnce]uint64
	for len(x) > 0 {
		n := min(len(x)/k.width, atOnce)
		k.spread(planes[:], atOnce, x, n, k.width)
		repeatLimbs(blocks[:8*k.limbs*n], planes[:], k.limbs, atOnce)
		blocks, x = blocks[8*k.limbs*n:], x[n*k.width:]
	}
}

// workspace is an arena with the block enter, then the blocks of repeated
// factors, and then planes, each of which ends with room for the results.
type workspace struct {
	k             *wideIFMA
	arena         []uint64
	planes, plane int // where the planes start, and how far apart they are
	results       int // where the results start
}

func (k *wideIFMA) newWorkspace(space *scratch.Stack, factors []uint64, inputs, results int) workspace {
	block := 8 * k.limbs
	s := workspace{k: k, planes: (1 + len(factors)/k.width) * block, plane: (inputs + results) | 8}
	s.results = s.planes + inputs
	s.arena = space.Temp(s.planes + k.limbs*s.plane)
	copy(s.arena, k.enter)
	k.repeat(s.arena[block:], factors)
	return s
}

// sum sets the 8 results from z on to the sum of products of the inputs from x on,
// xStep apart, with the factors from y on.
func (s *workspace) sum(z, x, xStep, y, terms int) {
	program := [1]run{{X: int32(s.planes + x), Y: int32((1 + y) * 8 * s.k.limbs), Terms: int32(terms), Z: int32(s.results + z)}}
	runWide(s.arena, program[:], xStep, s.plane, &s.k.limbModulus)
}

// finish brings the first results to the field's form, in z.
func (s *workspace) finish(z []uint64) {
	for i := 0; i*s.k.width < len(z); i += 8 {
		s.sum(i, s.results-s.planes+i, 0, -1, 1)
	}
	s.k.gather(z, s.arena[s.results:], s.plane)
}

// Below so many results in a row, or so many products in all, the scalar kernels are done
// before the vectors have paid for their conversions. Measured on AMD Zen 4.
const (
	minVectorResults  = 6
	minVectorProducts = 112
)

func worthVectors(results, products int) bool {
	return results >= minVectorResults && products >= minVectorProducts
}

// Vectors are cut into strips so that a workspace stays in the cache.
const stripWords = 1 << 13

func (k *wideIFMA) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	if len(z) == 0 {
		return
	}
	w := k.width
	n, terms := len(z)/rows/w, len(c)/rows/w
	switch {
	case !worthVectors(n, n*terms*rows):
		k.wide.Combine(z, x, stride, c, rows)
		return
	case terms > maxWideTerms:
		combineInParts(k, z, x, stride, c, rows, maxWideTerms)
		return
	case rows > maxWideTerms:
		k.Combine(z[:rows/2*n*w], x, stride, c[:rows/2*terms*w], rows/2)
		k.Combine(z[rows/2*n*w:], x, stride, c[rows/2*terms*w:], rows-rows/2)
		return
	}
	strip := roundUp8(min(n, stripWords/terms/k.limbs))
	var space scratch.Stack
	defer space.Release(space.Mark())
	s := k.newWorkspace(&space, c, terms*strip, strip)
	for from := 0; from < n; from += strip {
		count := min(strip, n-from)
		for t := range terms {
			k.spread(s.arena[s.planes+t*strip:], s.plane, x[(t*stride+from)*w:], count, w)
		}
		for row := range rows {
			for i := 0; i < count; i += 8 {
				s.sum(i, i, strip, row*terms, terms)
			}
			s.finish(z[(row*n+from)*w:][:count*w])
		}
	}
}

func (k *wideIFMA) Convolve(z, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	w := k.width
	m, terms := len(x)/w, len(y)/w
	n := min(len(z)/w, m+terms-1-from)
	products := n * terms
	if &x[0] == &y[0] {
		products /= 2 // what the scalar kernels take for a square
	}
	switch {
	case !worthVectors(n, products):
		k.wide.Convolve(z, x, y, from)
		return
	case terms > maxWideTerms:
		convolveInParts(k, z, x, y, from, maxWideTerms)
		return
	}
	// Only the part of x that meets the window is needed. It gets 8 zeros on each side.
	skipped := max(from-terms+1, 0)
	m, from = min(m, from+n)-skipped, from-skipped
	var space scratch.Stack
	defer space.Release(space.Mark())
	s := k.newWorkspace(&space, y, roundUp8(m)+16, roundUp8(n))
	for i := range k.limbs {
		plane := s.arena[s.planes+i*s.plane:]
		*(*[8]uint64)(plane), *(*[8]uint64)(plane[8+m:]) = [8]uint64{}, [8]uint64{}
	}
	k.spread(s.arena[s.planes+8:], s.plane, x[skipped*w:], m, w)
	for i := 0; i < n; i += 8 {
		first, end := max(from+i-m+1, 0), min(from+i+8, terms)
		s.sum(i, 8+from+i-first, -1, first, end-first)
	}
	s.finish(z[:n*w])
	clear(z[n*w:])
}

// wideIFMALanes keeps a in its blocks as a S.
type wideIFMALanes struct {
	k     *wideIFMA
	arena []uint64 // enter, leave, and a block to work on
}

func (k *wideIFMA) Lanes() field.Lanes {
	arena := make([]uint64, 3*len(k.enter))
	copy(arena[copy(arena, k.enter):], k.leave)
	return &wideIFMALanes{k, arena}
}

func (l *wideIFMALanes) Count() int { return 8 }
func (l *wideIFMALanes) Words() int { return 8 * l.k.limbs }

// convert multiplies the last block of the arena by the one with this number.
func (l *wideIFMALanes) convert(by int) {
	size := int32(l.Words())
	program := [1]run{{X: 2 * size, Y: int32(by) * size, Terms: 1, Z: 2 * size}}
	l.Execute(l.arena, program[:])
}

func (l *wideIFMALanes) Pack(z, x []uint64) {
	for block := l.arena[2*l.Words():]; len(x) > 0; z, x = z[len(block):], x[8*l.k.width:] {
		l.k.spread(block, 8, x, 8, l.k.width)
		l.convert(0)
		copy(z, block)
	}
}

func (l *wideIFMALanes) Unpack(z, x []uint64) {
	for block := l.arena[2*l.Words():]; len(x) > 0; z, x = z[8*l.k.width:], x[len(block):] {
		copy(block, x)
		l.convert(1)
		l.k.gather(z[:8*l.k.width], block, 8)
	}
}

func (l *wideIFMALanes) Execute(arena []uint64, program []run) {
	if len(program) > 0 {
		runWide(arena, program, -l.Words(), 8, &l.k.limbModulus)
	}
}

// chunk is how many elements a conversion takes at a time. The kernels know it.
const chunk = 64

type wideIFMAConverter struct {
	k     *wideIFMA
	rows  [][]uint64 // for toResiduesWide, one for each prime
	table []uint64
}

func (k *wideIFMA) newConverter(b *basis) converter {
	c := &wideIFMAConverter{k: k, table: weightTable(b, k.shiftedWeights(b.weights, 2*limbBits), k.limbs)}
	for _, prime := range b.primes {
		q := prime.Q()
		c.rows = append(c.rows, appendPowers([]uint64{q, ntt.InverseWord(q), 1<<ntt.MaxBits - q}, prime, limbBits, limbBits, k.limbs))
	}
	return c
}

func (c *wideIFMAConverter) toResidues(s []uint64, stride int, x []uint64, first, end int) {
	var planes [maxLimbs * chunk]uint64
	for w := c.k.width; len(x) > 0; s = s[chunk:] {
		n := min(len(x)/w, chunk)
		c.k.spread(planes[:], chunk, x, n, w)
		for j := first; j < end; j++ {
			toResiduesWide(s[j*stride:][:chunk], planes[:], c.rows[j], n, chunk)
		}
		x = x[n*w:]
	}
}

func (c *wideIFMAConverter) fromResidues(z, s []uint64, stride int) {
	var planes [maxLimbs * chunk]uint64
	for w := c.k.width; len(z) > 0; {
		n := min(len(z)/w, chunk)
		fromResiduesWide(planes[:], s, c.table, n, stride, len(c.rows), &c.k.limbModulus)
		c.k.gather(z[:n*w], planes[:], chunk)
		z, s = z[n*w:], s[n:]
	}
}
