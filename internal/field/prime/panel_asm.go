//go:build (amd64 || arm64) && !purego

package prime

import (
	"iter"
	"math"
)

// Vectors multiply only half words, but a fused multiply-add sees all 106 bits of a product of
// doubles. So a sum of products of integers can be kept exactly in two doubles. The high one
// starts at an anchor 3 2^(u+51), where doubles are 2^u apart, and the low one collects what
// the high one rounds away:
//
//	high' = high + a b, rounded;   low' = low + (a b + (high - high')).
//
// The second line is exact, and adds at most 2^(u-1). Two things can go wrong: high must stay
// within 2^(u+51) of the anchor, and low below 2^53. Numbers with a sign, balanced around zero,
// leave the most room for both.
//
// The kernels work on a panel of up to 16 numbers, one in each lane. A plane is one double for
// each of them. panel_cut_asm.go takes elements to their residues in this way, and
// panel_join_asm.go takes them back.

// limbBits is the size of the integers that IFMA multiplies, and that a double holds after its leading 1.
const limbBits = 52

const (
	vectorLanes = 4
	panelLanes  = 16
)

// panels covers n >= vectorLanes numbers. It yields the first number and the vectors of each
// panel. The last one ends at n, and so may overlap the one before it.
func panels(n int) iter.Seq2[int, int] {
	return func(yield func(first, vectors int) bool) {
		for done := 0; done < n; {
			lanes := min(panelLanes, roundUp4(n-done), n&^(vectorLanes-1))
			first := min(done, n-lanes)
			if !yield(first, lanes/vectorLanes) {
				return
			}
			done = first + lanes
		}
	}
}

func roundUp4(n int) int { return (n + 3) &^ 3 }
func roundUp8(n int) int { return (n + 7) &^ 7 }

// gridFor returns 2^u, for the least u >= 0 that serves a sum whose terms add up to at most
// reach in size. The margin covers the roundings of a million terms, and those in reach.
func gridFor(reach float64) float64 {
	_, exponent := math.Frexp(reach * (1 + 0x1p-30))
	return math.Ldexp(1, max(exponent-51, 0))
}

func anchorOf(grid float64) float64 { return (3 << 51) * grid }

// balanced returns the residue r < q as a number of size at most q/2.
func balanced(r, q uint64) float64 {
	if r > q/2 {
		return -float64(q - r)
	}
	return float64(r)
}

// residueForm says how a word holds a residue modulo q.
type residueForm bool

const (
	asInteger residueForm = false // in [0, 2q)
	asDouble  residueForm = true  // of size at most q
)

// Adding the bias to a double, and then flipping some bits, gives the form. From 2^52 on, the
// lower bits of a double are those of an integer.
func (f residueForm) bias(q uint64) float64 {
	if f == asDouble {
		return 0
	}
	return float64(1<<52 + q)
}

func (f residueForm) flip() uint64 {
	if f == asDouble {
		return 0
	}
	return math.Float64bits(1 << 52)
}

// rowSums is the job of sumRowsFMA, which for each row and in each lane sets z to
//
//	start + first + the sum over t < terms of c[t] x[t termStep],   modulo q.
//
// The kernel takes off the multiple of q that is nearest to an estimate of the sum. Each q is just
// below a power of two. So for a sum of size up to 2^51 q, rounding it adds about q/8 to the error
// and rounding 1/q at most q/4, and the result is below 0.9 q in size.
//
// All words hold doubles, except that z has the residueForm of the bias and the flip. Steps are
// in bytes, and all but termStep lead from one row to the next.
type rowSums struct {
	c           *uint64
	moduli      *rowModulus
	rows, terms int // both at least 1

	termStep, zStep, firstStep, xStep, cStep, modulusStep int

	anchor float64
	flip   uint64
}

// rowModulus holds the constants of one row.
type rowModulus struct{ q, reciprocal, start, bias float64 }

const rowModulusBytes = 32

func newRowModulus(q uint64, form residueForm) rowModulus {
	return rowModulus{q: float64(q), reciprocal: 1 / float64(q), bias: form.bias(q)}
}
