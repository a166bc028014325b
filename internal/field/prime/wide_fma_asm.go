//go:build (amd64 || arm64) && !purego

package prime

import (
	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/base/scratch"
)

// wideFMA takes products of matrices and of polynomials in residues, where that pays; see
// residues_asm.go.
type wideFMA struct {
	*wide
	system par.Lazy[*residueSystem]
}

func (k *wideFMA) residues() *residueSystem { return k.system.Get(k.newResidueSystem) }

// sumsCost counts the work in some sums of products, in floats so that nothing overflows.
type sumsCost struct {
	scalarTerms, results float64
	// In residues, the lanes that stay empty count too.
	conversions, laneTerms float64
}

// lanesFor returns what n numbers cost in lanes. A single vector takes as long as two.
func lanesFor(n int) float64 { return float64(max(roundUp4(n), 2*vectorLanes)) }

// These are times from BenchmarkResidues on AMD Zen 3. Their unit is a product of two words in a
// scalar sum. A term, a reduction and a conversion each take about w^2 of those, and then:
const (
	scalarExtra     = 2    // for a scalar term or reduction
	conversionWords = 4    // for each word, in a conversion
	laneTermWords   = 0.75 // for each word, and no w^2, in a term in residues
	residuesCall    = 700  // once
)

// residuesPay reports whether the sums are faster in residues.
func (k *wideFMA) residuesPay(c sumsCost) bool {
	w := float64(len(k.p))
	scalar := (c.scalarTerms + c.results) * (w*w + scalarExtra)
	return residuesCall+c.conversions*(w+conversionWords)*w+c.laneTerms*laneTermWords*w < scalar
}

func (k *wideFMA) Combine(z, x []uint64, stride int, c []uint64, rows int) {
	if rows > 1 && len(z) > 0 && len(c) > 0 {
		n, terms := len(z)/rows/len(k.p), len(c)/rows/len(k.p)
		r, t, lanes := float64(rows), float64(terms), lanesFor(n)
		cost := sumsCost{r * t * float64(n), r * float64(n), (r+t)*lanes + r*t, r * t * lanes}
		if terms <= maxResidueTerms && k.residuesPay(cost) {
			k.residues().combine(z, x, stride, c, rows)
			return
		}
	}
	k.wide.Combine(z, x, stride, c, rows)
}

// combine takes a panel of columns at a time. The planes of one modulus stay in the cache while
// all rows use them.
func (r *residueSystem) combine(z, x []uint64, stride int, c []uint64, rows int) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	w, count := r.width, len(r.moduli)
	n, terms := len(z)/rows/w, len(c)/rows/w
	// Each stride is an odd number of cache lines, so that the rows fall in different sets.
	inRows := func(length int) operand {
		length = roundUp8(length) | 8
		return operand{space.Temp(count * length), length}
	}
	factors, columns, sums := inRows(rows*terms), inRows(terms*panelLanes), inRows(rows*panelLanes)
	planes := space.Temp(r.planeWords())
	r.cut(factors.words, factors.stride, c, planes)
	r.scale(factors, factors, rows*terms)
	for i, vectors := range panels(roundUp4(n)) {
		words := min(vectors*vectorLanes, n-i) * w
		for t := range terms {
			r.cut(columns.words[t*panelLanes:], columns.stride, x[(t*stride+i)*w:][:words], planes)
		}
		for j := range count {
			sum := panelSum{
				z: operand{sums.words[j*sums.stride:], panelLanes}, first: zeros,
				c: operand{factors.words[j*factors.stride:], terms},
				x: operand{words: columns.words}, at: j * columns.stride, step: panelLanes,
				terms: terms, vectors: vectors,
			}
			sum.run(rows, r.moduli[j:j+1])
		}
		for row := range rows {
			r.join(z[(row*n+i)*w:][:words], sums.words[row*panelLanes:], sums.stride, planes)
		}
	}
}

func (k *wideFMA) Convolve(z, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	w := len(k.p)
	results := min(len(z), len(x)+len(y)-w-from*w) / w
	if results < vectorLanes || len(y) < 2*w || len(y) > maxResidueTerms*w {
		k.wide.Convolve(z, x, y, from)
		return
	}
	// Only the parts of the factors that meet the window are needed.
	isSquare := &x[0] == &y[0] && len(x) == len(y)
	skippedX, skippedY := max(from-len(y)/w+1, 0), max(from-len(x)/w+1, 0)
	partX, partY := x[skippedX*w:min(len(x), (from+results)*w)], y[skippedY*w:min(len(y), (from+results)*w)]
	first := from - skippedX - skippedY
	if !k.residuesPay(convolutionCost(len(partX)/w, len(partY)/w, first, results, isSquare)) {
		k.wide.Convolve(z, x, y, from)
		return
	}
	k.residues().multiply(z[:results*w], partX, partY, first)
	clear(z[results*w:])
}

func convolutionCost(m, n, from, results int, isSquare bool) sumsCost {
	// below counts the terms of the degrees before d: a triangle, less those that lie outside a factor.
	triangle := func(d int) float64 { return float64(max(d, 0)) * float64(d+1) / 2 }
	below := func(d int) float64 { return triangle(d) - triangle(d-m) - triangle(d-n) }
	terms := below(from+results) - below(from)
	c := sumsCost{terms, float64(results), lanesFor(m) + lanesFor(results), min(terms+lanesFor(results)*panelLanes/2, lanesFor(results)*float64(n))}
	if isSquare {
		c.scalarTerms /= 2
	} else {
		c.conversions += lanesFor(n)
	}
	return c
}

// multiply is Convolve for a window that lies within the product.
func (r *residueSystem) multiply(z, x, y []uint64, from int) {
	var space scratch.Stack
	defer space.Release(space.Mark())
	w := r.width
	m, n := len(x)/w, len(y)/w
	product, planes := r.productIn(space.Zeros(r.productWords(m, n)), m, n), space.Temp(r.planeWords())
	sums := operand{space.Temp(len(r.moduli) * panelLanes), panelLanes}
	r.setFactors(&product, x, y, planes)
	for i, vectors := range panels(roundUp4(len(z) / w)) {
		r.convolve(sums, &product, from+i, vectors)
		r.join(z[i*w:min((i+vectors*vectorLanes)*w, len(z))], sums.words, sums.stride, planes)
	}
}
