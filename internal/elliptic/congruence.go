package elliptic

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// A congruence says that t, modulo a small number, is one of the residues. If there are several,
// the modulus is odd and the negative of each is among them. Moduli are prime to each other.
type congruence struct {
	modulus  int
	residues []int
}

// waste is the part of the bits of the modulus that the congruence does not settle.
func (c congruence) waste() float64 {
	return math.Log(float64(len(c.residues))) / math.Log(float64(c.modulus))
}

// worthwhile returns the congruences that leave the fewest candidates in an interval of 2^bits
// integers, and about how many they leave, as a logarithm to the base 2.
//
// Each multiplies the candidates by its number of residues, and divides the length of their
// progression by its modulus. That ends when the length is down to what the residues spread over,
// which is a step for each congruence that has several.
func worthwhile(known []congruence, bits float64) (chosen []congruence, left float64) {
	known = slices.Clone(known)
	slices.SortFunc(known, func(a, b congruence) int {
		return cmp.Or(cmp.Compare(a.waste(), b.waste()), a.modulus-b.modulus)
	})
	length, choices, spread := bits, 0.0, 1.0
	left = bits
	for _, c := range known {
		shorter, more, wider := length-math.Log2(float64(c.modulus)), choices+math.Log2(float64(len(c.residues))), spread
		if len(c.residues) > 1 {
			wider++
		}
		if count := more + shorter + math.Log2(1+wider*math.Exp2(-shorter)); count < left || len(c.residues) == 1 {
			chosen, length, choices, spread, left = append(chosen, c), shorter, more, wider, count
		}
	}
	return chosen, left
}

// candidates is the integers centre + s + z step, for s in the sumset and |z| <= reach.
type candidates struct {
	centre *big.Int
	sums   sumset
	step   *big.Int
	reach  int64
}

// newCandidates returns candidates among which is every t with |t| <= bound that meets the congruences.
//
// With m for the product of the moduli, Chinese remaindering writes t as a sum of a multiple of m/l
// for each modulus l, which depends on t mod l alone, and a multiple of m.
func newCandidates(congruences []congruence, bound *big.Int) candidates {
	m := big.NewInt(1)
	for _, c := range congruences {
		m.Mul(m, big.NewInt(int64(c.modulus)))
	}
	all := candidates{centre: new(big.Int), step: m}
	far := new(big.Int).Set(bound) // bounds |z m|
	for _, c := range congruences {
		l := big.NewInt(int64(c.modulus))
		a := axis{unit: new(big.Int).Div(m, l)}
		inverse := int(new(big.Int).ModInverse(a.unit, l).Int64())
		for _, residue := range c.residues {
			a.multiples = append(a.multiples, (residue*inverse+c.modulus/2)%c.modulus-c.modulus/2)
		}
		slices.Sort(a.multiples)
		if last := a.value(len(a.multiples) - 1); len(a.multiples) == 1 {
			all.centre.Add(all.centre, last)
		} else {
			all.sums = append(all.sums, a)
			far.Add(far, last)
		}
	}
	if all.centre.Mod(all.centre, m); new(big.Int).Lsh(all.centre, 1).Cmp(m) > 0 {
		all.centre.Sub(all.centre, m)
	}
	far.Add(far, new(big.Int).Abs(all.centre))
	all.reach = far.Div(far, m).Int64()
	return all
}

func (c *candidates) count() float64 { return float64(c.sums.size()) * (2*float64(c.reach) + 1) }

// take splits off a sumset of at most about this size. Its sums with what is left of c
// include all that c had.
func (c *candidates) take(size float64) (taken sumset) {
	c.sums.sort()
	c.sums = slices.DeleteFunc(c.sums, func(a axis) bool {
		fits := float64(len(a.multiples)) <= size
		if fits {
			taken, size = append(taken, a), size/float64(len(a.multiples))
		}
		return fits
	})
	if reach := min(int64(size/2), c.reach); reach > 0 {
		taken = append(taken, c.takeDigit(reach))
	}
	return taken.sort()
}

// takeRest returns all of c but the centre as a sumset.
func (c *candidates) takeRest() sumset { return append(c.sums, c.takeDigit(c.reach)).sort() }

// takeDigit splits off the last digit of z, in the base 2 reach + 1 with digits from -reach to reach.
func (c *candidates) takeDigit(reach int64) axis {
	digit, base := axis{c.step, make([]int, 2*reach+1)}, 2*reach+1
	for i := range digit.multiples {
		digit.multiples[i] = i - int(reach)
	}
	c.step, c.reach = new(big.Int).Mul(c.step, big.NewInt(base)), (c.reach+reach)/base
	return digit
}
