//go:build (amd64 || arm64) && !purego

package prime

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/ffroots/internal/base/scratch"
)

// A product of elements of w words takes w^2 products of words, but only about 3w products
// of residues, which also need no carries and so run in vectors. Taking an element to its
// residues, or back, costs about as much as one product of elements. So wherever each element
// enters several terms of some sums, as in a product of matrices or of polynomials, it pays to
// take the sums modulo small numbers, and to join them as basis.go does.
//
// These moduli need no roots of unity, and are only pairwise coprime. They are smaller than the
// primes of a transform, to leave room for sums. One factor of each term is scaled by the
// (M/q_j)^-1, which also leaves it below 0.51 q in size. The other is below 0.9 q.

const (
	residueBits = 46
	// termsAtOnce products of size q^2/2 keep within both bounds of panel_asm.go, and their
	// sum below 2^51 q. A longer sum is reduced on the way.
	termsAtOnce = 63
	// maxResidueTerms is the longest sum that the product of the moduli has room for.
	maxResidueTerms = 1 << 13
)

// residueSystem takes sums of products in residues. A vector is a row of doubles for each
// modulus. Its length is a multiple of vectorLanes, and so is the stride between its rows.
type residueSystem struct {
	width  int
	moduli []rowModulus
	scales []uint64 // as doubles
	cutter *residueCutter
	joiner *joiner
}

// moduliFor returns how many of the coprimeModuli have a product above 1.5 times 2^length.
// It relies on each being within 2^-20 of its power of two.
func moduliFor(length, size int) int { return length/size + 1 }

// coprimeModuli returns n odd and pairwise coprime numbers, going down from 2^size.
func coprimeModuli(size, n int) (moduli []uint64) {
	product, gcd := big.NewInt(1), new(big.Int)
	for q := uint64(1)<<size - 1; len(moduli) < n; q -= 2 {
		if modulus := new(big.Int).SetUint64(q); gcd.GCD(nil, nil, product, modulus).BitLen() == 1 {
			moduli = append(moduli, q)
			product.Mul(product, modulus)
		}
	}
	return moduli
}

func (k *wide) newResidueSystem() *residueSystem {
	moduli := coprimeModuli(residueBits, moduliFor(2*k.order.BitLen()+bits.Len(2*maxResidueTerms-1), residueBits))
	scales, weights := remainderingConstants(k.order, moduli)
	r := &residueSystem{width: len(k.p), cutter: k.newResidueCutter(moduli, asDouble)}
	r.joiner = k.newJoiner(moduli, k.shiftedWeights(weights, 0), asDouble)
	for j, q := range moduli {
		r.moduli = append(r.moduli, newRowModulus(q, asDouble))
		r.scales = append(r.scales, math.Float64bits(balanced(scales[j], q)))
	}
	return r
}

// planeWords is the size of the working space that the conversions take.
func (r *residueSystem) planeWords() int { return max(r.cutter.panelWords(), r.joiner.panelWords()) }

// cut writes the residues of x, and after them zeros up to the end of a vector.
func (r *residueSystem) cut(s []uint64, stride int, x, planes []uint64) {
	n := len(x) / r.width
	if n%vectorLanes != 0 {
		var space scratch.Stack
		defer space.Release(space.Mark())
		whole := n &^ (panelLanes - 1)
		last := space.Zeros(roundUp4(n-whole) * r.width)
		copy(last, x[whole*r.width:])
		r.cutter.cut(s[whole:], stride, last, 0, len(r.moduli), planes)
		x = x[:whole*r.width]
	}
	if len(x) > 0 {
		r.cutter.cut(s, stride, x, 0, len(r.moduli), planes)
	}
}

// join sets z, of at most a panel, from the first residues of rows that have whole vectors.
func (r *residueSystem) join(z, s []uint64, stride int, planes []uint64) {
	n := len(z) / r.width
	if n%vectorLanes == 0 {
		r.joiner.join(z, s, stride, planes)
		return
	}
	var space scratch.Stack
	defer space.Release(space.Mark())
	all := space.Temp(roundUp4(n) * r.width)
	r.joiner.join(all, s, stride, planes)
	copy(z, all)
}

// operand is a place in some rows: their first word, and the words from each to the next.
type operand struct {
	words  []uint64
	stride int
}

func (o operand) from(i int) operand { return operand{o.words[i:], o.stride} }

// zeros is a plane of zeros in every row.
var zeros = operand{words: make([]uint64, panelLanes)}

// panelSum is z = first + the sum of c[t] x[at + t step] over t < terms, in a panel.
type panelSum struct {
	z, first, c, x  operand
	at, step, terms int
	vectors         int
}

// residueAnchor serves termsAtOnce terms.
var residueAnchor = anchorOf(gridFor(termsAtOnce << (2*residueBits - 1)))

// run takes a sum with at least one term in so many rows. Each has its own modulus, or all have
// the same if only one is given.
func (s *panelSum) run(rows int, moduli []rowModulus) {
	job := rowSums{
		moduli: &moduli[0], rows: rows, anchor: residueAnchor,
		termStep: 8 * s.step, zStep: 8 * s.z.stride, xStep: 8 * s.x.stride, cStep: 8 * s.c.stride,
	}
	if len(moduli) > 1 {
		job.modulusStep = rowModulusBytes
	}
	for t, first := 0, s.first; t < s.terms; t, first = t+termsAtOnce, s.z {
		job.c, job.terms, job.firstStep = &s.c.words[t], min(termsAtOnce, s.terms-t), 8*first.stride
		sumRowsFMA(&job, &s.z.words[0], &first.words[0], &s.x.words[s.at+t*s.step], s.vectors)
	}
}

// scale sets z, which may be s, to the scaled factors for the first n residues in each row of s.
func (r *residueSystem) scale(z, s operand, n int) {
	for i, vectors := range panels(roundUp4(n)) {
		sum := panelSum{z: z.from(i), first: zeros, c: operand{r.scales, 1}, x: s, at: i, terms: 1, vectors: vectors}
		sum.run(len(r.moduli), r.moduli)
	}
}

// residueProduct is a product of polynomials with m and n coefficients. Each row of x has a plane
// of zeros before it and after it, and y is scaled.
type residueProduct struct {
	x, y operand
	m, n int
}

// productWords is the size of the factors of a product.
func (r *residueSystem) productWords(m, n int) int {
	return len(r.moduli)*(panelLanes+roundUp4(m)+roundUp4(n)) + panelLanes
}

// productIn lays the factors out in a space, which must have been cleared before its first use.
func (r *residueSystem) productIn(space []uint64, m, n int) residueProduct {
	stride := panelLanes + roundUp4(m)
	return residueProduct{operand{space, stride}, operand{space[len(r.moduli)*stride+panelLanes:], roundUp4(n)}, m, n}
}

func (r *residueSystem) setFactors(p *residueProduct, x, y, planes []uint64) {
	r.cut(p.x.words[panelLanes:], p.x.stride, x, planes)
	source := p.x.from(panelLanes)
	if &x[0] != &y[0] || len(x) != len(y) {
		source = p.y
		r.cut(p.y.words, p.y.stride, y, planes)
	}
	r.scale(p.y, source, p.n)
}

// convolve sets a panel of z to the coefficients from a degree on, for -1 <= degree < m + n - 1.
func (r *residueSystem) convolve(z operand, p *residueProduct, degree, vectors int) {
	first, end := max(degree-p.m+1, 0), min(degree+vectors*vectorLanes, p.n)
	sum := panelSum{z: z, first: zeros, c: p.y.from(first), x: p.x, at: panelLanes + degree - first, step: -1, terms: end - first, vectors: vectors}
	sum.run(len(r.moduli), r.moduli)
}
