package elliptic

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/dense"
)

// An axis is some small multiples of a unit, in increasing order. The negative of each is among them.
type axis struct {
	unit      *big.Int
	multiples []int
}

func (a axis) value(i int) *big.Int {
	v := big.NewInt(int64(a.multiples[i]))
	return v.Mul(v, a.unit)
}

// points returns the values of the axis times the point of m, but no more than the first n.
func (a axis) points(r *dense.Ring, m *multiplier, n int) points {
	wanted, least, unit := a.multiples[:min(n, len(a.multiples))], a.multiples[0], m.times(a.unit)
	first := m.curve.multiplier(r.Ctx, unit).times(big.NewInt(int64(least)))
	all := m.curve.progression(r, first, unit, wanted[len(wanted)-1]-least+1)
	if all.len() > len(wanted) {
		for i, multiple := range wanted {
			all.set(r, i, m.curve.at(r, all, multiple-least))
		}
	}
	return all.slice(r, 0, len(wanted))
}

// A sumset is the sums of one value from each axis. They are numbered in a mixed radix, in which the
// first axis counts fastest. So the list is its own negative when read backwards.
type sumset []axis

// sort puts the longest axis first, which makes for long vectors of points.
func (s sumset) sort() sumset {
	slices.SortStableFunc(s, func(a, b axis) int { return len(b.multiples) - len(a.multiples) })
	return s
}

func (s sumset) size() int64 {
	size := int64(1)
	for _, a := range s {
		size *= int64(len(a.multiples))
	}
	return size
}

// value returns sum number i.
func (s sumset) value(i int) *big.Int {
	sum := new(big.Int)
	for _, a := range s {
		sum.Add(sum, a.value(i%len(a.multiples)))
		i /= len(a.multiples)
	}
	return sum
}

// points returns the first n sums times the point of m.
func (s sumset) points(r *dense.Ring, m *multiplier, n int) points {
	if len(s) == 0 {
		return points{r.Make(1), r.Make(1), []bool{true}}
	}
	sums := s[0].points(r, m, n)
	for _, a := range s[1:] {
		known := sums.len()
		terms := a.points(r, m, (n+known-1)/known)
		longer := makePoints(r, min(known*terms.len(), n))
		for i := range terms.len() {
			part := longer.slice(r, i*known, min((i+1)*known, n))
			m.curve.translate(r, part, sums, m.curve.at(r, terms, i))
		}
		sums = longer
	}
	return sums
}

// half returns the points of the first half of the sums, whose negatives are the rest.
func (s sumset) half(r *dense.Ring, m *multiplier) points { return s.points(r, m, int(s.size()+1)/2) }
