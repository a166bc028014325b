//go:build (amd64 || arm64) && !purego

package prime

import (
	"math"
	"math/big"
	"slices"
)

// By basis.go, an element is V = y_1 W_1 + ... + y_n W_n + c W_0 modulo p. Here the y_j and the
// weights W_j are balanced, and the weights are cut into balanced limbs of B bits, so the limbs
// of V, its columns, are one product with a matrix. All is shifted left until the top limb of p
// has B bits too.
//
// Two quotients reduce V. The first, Q, is the sum of the y_j W_j/p in doubles, which is V/p to
// within some units, and -Q p is one more term of the product. What that leaves is a small
// multiple of p, which the two top columns give to within a small slack. The slack is added, so
// that rounding down errs only upwards, and seldom. One pass then takes off that multiple, carries
// and packs the words; it is run again if a result comes out negative.

// joiner takes residues back to elements. joinResiduesFMA reads it.
type joiner struct {
	// Each of these is the same in all lanes. The bits of the high part of a column are shifted
	// by u - B to join the next, and the excess is what the exponents of both parts add to a carry.
	limbBits, mask, highShift, excess [vectorLanes]uint64

	width    int
	residues []joinedResidue
	weights  []float64 // for each limb: that of W_0, W_1, ..., W_n and -p
	limbs    []joinedLimb
	flip     uint64

	anchor      float64
	inverseBase float64 // 2^-B
	reciprocal  float64 // of p, in units of the top limb
	slack       float64
}

type joinedResidue struct {
	bias       float64
	share      float64 // W_j/p
	reciprocal float64 // 1/q_j
}

type joinedLimb struct {
	prime float64 // the limb of p
	place int     // of its lowest bit, in a word
	room  int     // 64 - place if the limb reaches the end of that word, and otherwise -1
}

// minJoinedBits is the least B. It keeps the slack below 2^-5, and a carry within a word.
const minJoinedBits = 34

// joinedBits returns the largest B, and its grid, for n residues up to q in size; or 0 if there is none.
func joinedBits(n, q float64) (size int, grid float64) {
	// Each share errs by less than 2^-51, and each step of their sum by 2^-53 of all of it.
	// The term of c is left out of Q.
	lastQuotient := n*q*0x1p-51 + n*n*q*0x1p-54 + n/2 + 3
	for size = limbBits - 2; size >= minJoinedBits; size-- {
		base := math.Ldexp(1, size)
		// The y_j have limbs up to 2^(B-1), and Q, which is at most n q/2, one up to 2^B.
		grid = max(gridFor(n*q*base), base)
		if low := (n+1)*grid/2 + n*base/2 + lastQuotient*base; low < 1<<51 {
			return size, grid
		}
	}
	return 0, 0
}

// newJoiner takes the weights in the order of a basis. It returns nil if there are too many.
func (k *wide) newJoiner(moduli []uint64, weights []*big.Int, form residueForm) *joiner {
	size, grid := joinedBits(float64(len(moduli)), float64(slices.Max(moduli)))
	if size == 0 {
		return nil
	}
	limbs := (k.order.BitLen() + size - 1) / size
	shift := limbs*size - k.order.BitLen()
	t := &joiner{width: len(k.p), flip: form.flip(), anchor: anchorOf(grid), inverseBase: math.Ldexp(1, -size)}
	t.slack = math.Ldexp(grid, 54-3*size) + 0x1p-30

	columns := len(moduli) + 2
	t.weights = make([]float64, limbs*columns)
	// setColumn also returns the number in units of the top limb.
	setColumn := func(column int, n *big.Int) (value float64) {
		for i, limb := range balancedLimbs(n, shift, size, limbs) {
			t.weights[i*columns+column], value = limb, limb+value*t.inverseBase
		}
		return value
	}
	p := -setColumn(columns-1, new(big.Int).Neg(k.order))
	half := new(big.Int).Rsh(k.order, 1)
	for j, weight := range weights {
		if weight.Cmp(half) > 0 {
			weight = new(big.Int).Sub(weight, k.order)
		}
		if j == len(moduli) {
			setColumn(0, weight)
		} else {
			t.residues = append(t.residues, joinedResidue{form.bias(moduli[j]), setColumn(j+1, weight) / p, 1 / float64(moduli[j])})
		}
	}
	t.reciprocal = 1 / p

	for i, place := 0, 64-shift; i < limbs; i, place = i+1, place+size {
		limb := joinedLimb{prime: -t.weights[(i+1)*columns-1], place: place, room: -1}
		if place+size >= 64 {
			limb.room, place = 64-place, place-64
		}
		t.limbs = append(t.limbs, limb)
	}
	highShift := uint64(math.Ilogb(grid) - size)
	excess := math.Float64bits(anchorOf(1))>>size + math.Float64bits(t.anchor)<<highShift
	for i := range vectorLanes {
		t.limbBits[i], t.mask[i], t.highShift[i], t.excess[i] = uint64(size), 1<<size-1, highShift, excess
	}
	return t
}

// balancedLimbs cuts n 2^shift into limbs, of which all but the last are at most 2^(size-1) in size.
func balancedLimbs(n *big.Int, shift, size, count int) []float64 {
	words, limbs := make([]uint64, count+1), make([]float64, count)
	setWords(words, new(big.Int).Lsh(n, uint(shift)))
	var carry int64
	for i := range limbs {
		word, bit := i*size/64, i*size%64
		limb := int64((words[word]>>bit|words[word+1]<<(64-bit))&(1<<size-1)) + carry
		if carry = 0; limb > 1<<(size-1) && i+1 < count {
			limb, carry = limb-1<<size, 1
		}
		limbs[i] = float64(int64(n.Sign()) * limb)
	}
	return limbs
}

// panelWords is the size of the planes that join needs.
func (t *joiner) panelWords() int { return (len(t.residues) + 2 + 2*len(t.limbs)) * panelLanes }

// join is converter.fromResidues for at least vectorLanes elements.
func (t *joiner) join(z, s []uint64, stride int, planes []uint64) {
	n := len(z) / t.width
	s, planes = s[:(len(t.residues)-1)*stride+n], planes[:t.panelWords()]
	for i, vectors := range panels(n) {
		joinResiduesFMA(z[i*t.width:], s[i:], planes, stride, t, vectors)
	}
}
