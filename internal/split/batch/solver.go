package batch

import (
	"slices"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// maxLaneWidth is the widest element, in words, that goes to the lanes. It is a bound
// on memory and no crossover: the table of a Quotient of MaxDegree, in the 32 lanes of
// field.LanesOf, then takes 32^2 * 32 * 32 words, or 8 MiB.
const maxLaneWidth = 32

// Solver finds the linear parts of many polynomials of bounded degree, or only their
// degrees. The linear part of f is gcd(f, x^q - x), the product of the x - r over its
// distinct roots r. A Solver serves one goroutine at a time.
type Solver struct {
	r        *dense.Ring
	degree   int
	quotient *Quotient // nil if the polynomials do not suit the lanes
	counter  *counter  // nil if there is no quotient, or if p <= degree
}

// NewSolver prepares for polynomials of at most this degree.
func NewSolver(r *dense.Ring, degree int) *Solver {
	s := &Solver{r: r, degree: degree}
	if degree < 2 || degree > MaxDegree || r.W > maxLaneWidth {
		return s
	}
	s.quotient = newQuotient(r.K, degree)
	if r.CharacteristicAbove(degree) {
		s.counter = newCounter(r, s.quotient)
	}
	s.quotient.load(make([]uint64, s.quotient.arenaWords()))
	return s
}

// inLanes takes n polynomials through the quotient, as many at a time as it has lanes.
// For each such group it calls visit, with x^q as the residue and polynomial first + i
// in lane i < size. It returns the polynomials of less than the full degree, whose
// lanes mean nothing.
func (s *Solver) inLanes(n int, columns []uint64, visit func(first, size int)) (deficient []int) {
	if n == 0 {
		return nil
	}
	r, q, w := s.r, s.quotient, s.r.W
	defer r.Release(r.Mark())
	monic, deficient := s.monic(n, columns)

	lanes := q.Lanes()
	moduli := r.Zeros(s.degree * lanes * w) // a lane that stays empty must still hold elements
	for first := 0; first < n; first += lanes {
		r.Poll()
		size := min(lanes, n-first)
		for j := range s.degree {
			column := monic[j*n*w:]
			copy(moduli[j*lanes*w:], column[first*w:][:size*w])
		}
		q.SetModuli(moduli)
		q.SetPowerOfX(r.Ctx, r.K.Order())
		visit(first, size)
	}
	return deficient
}

// monic returns the lower columns of n > 0 polynomials divided by the top one, in scratch unless
// that is all ones. It also returns those whose top coefficient is zero, and leaves them undivided.
func (s *Solver) monic(n int, columns []uint64) (lower []uint64, deficient []int) {
	r, k, w := s.r, s.r.K, s.r.W
	lower, leads := columns[:s.degree*n*w], columns[s.degree*n*w:][:n*w]
	// The fibres of most curves have one leading coefficient, and often it is 1.
	if first := leads[:w]; !field.IsZero(first) && slices.Equal(leads[w:], leads[:len(leads)-w]) {
		if field.IsOne(k, first) {
			return lower, nil
		}
		scaled := r.Temp(len(lower))
		k.Scale(scaled, lower, r.Inv(first))
		return scaled, nil
	}
	lower, leads = r.Copy(lower), r.Copy(leads)
	for i := range n {
		if lead := leads[i*w:][:w]; field.IsZero(lead) {
			deficient = append(deficient, i)
			copy(lead, k.One())
		}
	}
	field.InvAll(k, leads, leads)
	for column := range slices.Chunk(lower, n*w) {
		k.Mul(column, column, leads)
	}
	return lower, deficient
}

// extract copies polynomial i of n from its columns to all of z, and returns it trimmed.
func (s *Solver) extract(z, columns []uint64, n, i int) []uint64 {
	for j := range s.r.Len(z) {
		copy(s.r.Coeff(z, j), s.r.Coeff(columns, j*n+i))
	}
	return s.r.Trim(z)
}
