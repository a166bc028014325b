package elliptic

// If no subgroup of order l is rational, t^2 - 4q is no square modulo l, which leaves half the residues.
// Frobenius then permutes the l + 1 subgroups in cycles of one length r: the least power of it that is
// a scalar modulo l. That depends on t, and is the order of Frobenius on the roots of the modular
// polynomial if those are distinct. Only φ(r) residues have a given r.

import (
	"maps"
	"math"
	"slices"

	"example.com/ffroots/internal/dense"
)

// cycleLengths maps each r to its residues of t.
type cycleLengths map[int][]int

// newCycleLengths sorts the t for which t^2 - 4q is no square modulo the odd prime l. Frobenius to
// the power n is U_n φ - q U_(n-1), for the Lucas sequence U of t and q, so r is where U first vanishes.
func newCycleLengths(q, l int) cycleLengths {
	isSquare := make([]bool, l)
	for i := range l {
		isSquare[i*i%l] = true
	}
	lengths := cycleLengths{}
	for t := range l {
		if isSquare[(t*t+4*(l-q))%l] {
			continue
		}
		r := 1
		for before, u := 0, 1; u != 0; r++ {
			before, u = u, (t*u+(l-q)*before)%l
		}
		lengths[r] = append(lengths[r], t)
	}
	return lengths
}

// above returns the residues whose r is above the limit.
func (c cycleLengths) above(limit int) (residues []int) {
	for r, ts := range c {
		if r > limit {
			residues = append(residues, ts...)
		}
	}
	slices.Sort(residues)
	return residues
}

// limit returns the r up to which it pays to look for the length, given the cost of looking so far
// in bits of t. It is 0 if no search pays.
func (c cycleLengths) limit(l int, cost func(limit int) float64) (best int) {
	total := float64(len(c.above(0)))
	gain := func(residues int) float64 { // weighted by its chance
		return float64(residues) / total * netBits(l, max(residues, 1))
	}
	most, settled := gain(len(c.above(0))), 0.0
	for _, r := range slices.Sorted(maps.Keys(c)) {
		settled += gain(len(c[r]))
		if net := settled + gain(len(c.above(r))) - cost(r); net > most {
			best, most = r, net
		}
	}
	return best
}

// atkin returns what a modular polynomial with no root says of t, given x^q modulo it.
// It looks for the length of the cycles up to the limit.
func atkin(r *dense.Ring, mod *dense.Modulus, frobenius []uint64, lengths cycleLengths, limit int) congruence {
	phi := mod.Poly()
	l := r.Degree(phi) - 1
	if limit == 0 || r.Degree(r.GCD(phi, r.Derivative(phi))) > 0 {
		return congruence{l, lengths.above(0)}
	}
	if order := frobeniusOrder(r, mod, frobenius, limit); order <= limit {
		return congruence{l, lengths[order]}
	}
	return congruence{l, lengths.above(limit)}
}

// frobeniusOrder returns the least n >= 1 with x^(q^n) = x, or some number above the limit if n is.
// It takes baby steps and giant steps, each a composition.
func frobeniusOrder(r *dense.Ring, mod *dense.Modulus, frobenius []uint64, limit int) int {
	stride := int(math.Ceil(math.Sqrt(float64(limit))))
	babies, giant := [][]uint64{r.X()}, frobenius
	for step := mod.NewComposer(frobenius, stride-1); len(babies) < stride; giant = step.Compose(giant) {
		if slices.Equal(giant, babies[0]) {
			return len(babies)
		}
		babies = append(babies, giant)
	}
	var step *dense.Composer
	for n := stride; ; n += stride {
		if i := slices.IndexFunc(babies, func(baby []uint64) bool { return slices.Equal(baby, giant) }); i >= 0 {
			return n - i
		}
		if n >= limit {
			return n + 1
		}
		if step == nil {
			step = mod.NewComposer(giant, (limit-1)/stride)
		}
		giant = step.Compose(giant)
	}
}
