//go:build (amd64 || arm64) && !purego

package prime

import (
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
)

// wideFMAShort takes the modular product of wideShort in residues. Only the upper half of the
// plain product goes back to elements, to be reduced modulo p before it meets the table.
type wideFMAShort struct {
	wideShort
	v *wideFMA
}

func (k *wideFMA) Short() field.Short { return wideFMAShort{wideShort{k.wide}, k} }

// serves reports whether residues pay for a modulus of degree n.
func (s wideFMAShort) serves(n int) bool {
	if n < vectorLanes || 2*n > maxResidueTerms {
		return false
	}
	degree, lanes := float64(n), lanesFor(n)
	// A square has half of the n^2 terms of the table, but fills twice as many lanes at most.
	laneTerms := lanes * (2*degree + min(degree, panelLanes))
	cost := sumsCost{1.5 * degree * degree, 3 * degree, 4 * lanes, laneTerms}
	return s.v.residuesPay(cost)
}

// residueTable is the parts of a table.
type residueTable struct {
	// For each panel of coefficients, each modulus has a plane for each power x^(n+j) mod f, scaled.
	powers     operand
	high, sums operand
	planes     []uint64
	product    []uint64 // the space of a residueProduct
	elements   []uint64 // a panel of them
}

// tableSizes returns the words in the parts, in their order.
func (r *residueSystem) tableSizes(n int) [6]int {
	count, panels := len(r.moduli), (n+panelLanes-1)/panelLanes
	return [...]int{panels * count * n * panelLanes, count * roundUp8(n), count * panelLanes, r.planeWords(), r.productWords(n, n), panelLanes * r.width}
}

func (r *residueSystem) tableIn(table []uint64, n int) residueTable {
	var parts [6][]uint64
	for i, size := range r.tableSizes(n) {
		parts[i], table = table[:size], table[size:]
	}
	return residueTable{operand{parts[0], n * panelLanes}, operand{parts[1], roundUp8(n)}, operand{parts[2], panelLanes}, parts[3], parts[4], parts[5]}
}

func (s wideFMAShort) TableWords(n int) (words int) {
	if !s.serves(n) {
		return s.wideShort.TableWords(n)
	}
	for _, size := range s.v.residues().tableSizes(n) {
		words += size
	}
	return words
}

func (s wideFMAShort) Tabulate(table, f []uint64) {
	w := len(s.k.p)
	n := len(f)/w - 1
	if !s.serves(n) {
		s.wideShort.Tabulate(table, f)
		return
	}
	var space scratch.Stack
	defer space.Release(space.Mark())
	r := s.v.residues()
	t := r.tableIn(table, n)
	clear(t.product)
	// The lanes after the last coefficient get other elements, and their results are dropped.
	s.eachPower(f, space.Temp(3*n*w), func(j int, power []uint64) {
		for i, vectors := range panels(roundUp4(n)) {
			plane, lanes := t.powers.from(i*len(r.moduli)*n+j*panelLanes), vectors*vectorLanes
			r.cut(plane.words, plane.stride, power[i*w:][:lanes*w], t.planes)
			r.scale(plane, plane, lanes)
		}
	})
}

func (s wideFMAShort) MulMod(z, x, y, table []uint64, shift int) {
	w := len(s.k.p)
	n := len(withoutMargins(z)) / w
	if !s.serves(n) {
		s.wideShort.MulMod(z, x, y, table, shift)
		return
	}
	r := s.v.residues()
	t := r.tableIn(table, n)
	product := r.productIn(t.product, n, n)
	r.setFactors(&product, withoutMargins(x), withoutMargins(y), t.planes)
	highs := n - 1 + shift
	for i, vectors := range panels(roundUp4(highs)) {
		elements := t.elements[:vectors*vectorLanes*w]
		r.convolve(t.sums, &product, n+i-shift, vectors)
		r.join(elements, t.sums.words, t.sums.stride, t.planes)
		r.cut(t.high.words[i:], t.high.stride, elements, t.planes)
	}
	for i, vectors := range panels(roundUp4(n)) {
		r.convolve(t.sums, &product, i-shift, vectors)
		sum := panelSum{z: t.sums, first: t.sums, c: t.high, x: t.powers, at: i * len(r.moduli) * n, step: panelLanes, terms: highs, vectors: vectors}
		sum.run(len(r.moduli), r.moduli)
		r.join(t.elements[:vectors*vectorLanes*w], t.sums.words, t.sums.stride, t.planes)
		copy(withoutMargins(z)[i*w:], t.elements[:vectors*vectorLanes*w])
	}
}

// quotientBlock is the number of coefficients of a quotient that Divide finds at a time.
const quotientBlock = 12

// Divide finds a block of the quotient with the top of b alone, in scalar steps. Then it takes off
// the product of that block with the rest of b.
func (s wideFMAShort) Divide(a, b []uint64) {
	w := len(s.k.p)
	block := quotientBlock * w
	rest := len(b) - w - block
	if rest >= block && len(a) >= len(b)-w+block && s.v.residuesPay(convolutionCost(rest/w, quotientBlock, 0, len(b)/w-2, false)) {
		var space scratch.Stack
		defer space.Release(space.Mark())
		product := space.Temp(len(b) - 2*w)
		for ; len(a) >= len(b)-w+block; a = a[:len(a)-block] {
			s.wideShort.Divide(a[len(a)-2*block:], b[rest:])
			s.v.residues().multiply(product, b[:rest], a[len(a)-block:], 0)
			below := a[len(a)-2*block-rest:][:len(product)]
			s.k.Sub(below, below, product)
		}
	}
	if len(a) >= len(b) {
		s.wideShort.Divide(a, b)
	}
}
