//go:build (amd64 || arm64) && !purego

package prime

import (
	"math"
	"math/bits"

	"example.com/ffroots/internal/kernel/ntt"
)

// An element is cut into limbs a_i of up to 52 bits, which start at the bits e_i. Its residue
// modulo q is the sum of the a_i (2^e_i mod q), so all residues are one product with a matrix.
// Half of its range is taken off each limb to balance it, and the start of a row puts that back.
// The lowest limb has the factor 1, and needs no product.

// limbCut says where a limb lies: in the word that starts so many bytes into an element.
type limbCut struct {
	offset      int
	shift, mask uint64
	bias        float64 // 2^52, and half of the range
}

// residueCutter takes elements to their residues.
type residueCutter struct {
	width  int
	cuts   []limbCut
	moduli []rowModulus
	powers []uint64 // doubles: a row for each modulus, and a column for each limb but the lowest
	anchor float64
	form   residueForm
}

// newResidueCutter returns the cutter with the fewest limbs whose sums are exact.
func (k *wide) newResidueCutter(moduli []uint64, form residueForm) *residueCutter {
	for limbs := (k.order.BitLen() + limbBits - 1) / limbBits; ; limbs++ {
		c := &residueCutter{width: len(k.p), form: form}
		if c.tabulate(c.placeLimbs(k.order.BitLen(), limbs), moduli) {
			return c
		}
	}
}

// placeLimbs sets the cuts and returns their sizes. The lowest is as long as a limb can be.
func (c *residueCutter) placeLimbs(length, limbs int) (sizes []int) {
	for at, size := 0, limbBits; ; size = (length - at) / limbs {
		offset := min(at/8, 8*(c.width-1))
		c.cuts = append(c.cuts, limbCut{offset, uint64(at - 8*offset), 1<<size - 1, float64(uint64(1<<52 + 1<<(size-1)))})
		sizes = append(sizes, size)
		if at, limbs = at+size, limbs-1; limbs == 0 {
			return sizes
		}
	}
}

// tabulate fills the matrix, and reports whether all rows keep within the bounds of rowSums.
func (c *residueCutter) tabulate(sizes []int, moduli []uint64) bool {
	grid := 0.0 // the coarsest so far, which the rows before must bear too
	for _, q := range moduli {
		power, start, reach := uint64(1), uint64(0), 0.0
		for i, size := range sizes {
			half := uint64(1) << (size - 1)
			if i > 0 {
				c.powers = append(c.powers, math.Float64bits(balanced(power, q)))
				reach += math.Abs(balanced(power, q)) * float64(half)
			}
			power = mulMod(power, half, q)
			start, power = (start+power)%q, 2*power%q
		}
		grid = max(grid, gridFor(reach))
		low := 1<<(ntt.MaxBits-1) + 1<<(limbBits-1) + float64(len(sizes)-1)*grid/2
		if low+1<<ntt.MaxBits > 1<<53 || reach+low > (1<<51-1<<30)*float64(q) {
			return false
		}
		modulus := newRowModulus(q, c.form)
		modulus.start = balanced(start, q)
		c.moduli, c.anchor = append(c.moduli, modulus), anchorOf(grid)
	}
	return true
}

// mulMod returns x y mod q, for x < q.
func mulMod(x, y, q uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, rest := bits.Div64(hi, lo, q)
	return rest
}

// panelWords is the size of the planes that cut needs.
func (c *residueCutter) panelWords() int { return len(c.cuts) * panelLanes }

// cut is converter.toResidues for at least vectorLanes elements and one modulus.
func (c *residueCutter) cut(s []uint64, stride int, x []uint64, first, end int, planes []uint64) {
	n, terms := len(x)/c.width, len(c.cuts)-1
	s, planes = s[first*stride:(end-1)*stride+n], planes[:c.panelWords()]
	job := rowSums{
		c: &c.powers[first*terms], moduli: &c.moduli[first], rows: end - first, terms: terms,
		termStep: 8 * panelLanes, zStep: 8 * stride, cStep: 8 * terms, modulusStep: rowModulusBytes,
		anchor: c.anchor, flip: c.form.flip(),
	}
	for i, vectors := range panels(n) {
		cutLimbsFMA(planes, x[i*c.width:], c.cuts, c.width, vectors)
		sumRowsFMA(&job, &s[i], &planes[0], &planes[panelLanes], vectors)
	}
}
