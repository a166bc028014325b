package text

import (
	"math"
	"math/big"

	"example.com/ffroots/internal/base/limits"
)

// The names in a text, in the order of their leaves.
const (
	inGenerator = iota
	inX
	inY
	inZ
	nameCount
)

// shape bounds the value of a subtree without computing it. The bounds are floats,
// which do not overflow and are exact below the limits.
type shape struct {
	has     [nameCount]bool    // whether each name occurs
	degree  [nameCount]float64 // in each name; in the generator it may be unbounded
	terms   float64            // in x and y
	residue bool               // it has a Mod, and so is no integer
}

// unbounded is above every limit. Bounds are capped by it, to keep them finite.
const unbounded = 1e30

func (s shape) hasVariable() bool { return s.has[inX] || s.has[inY] || s.has[inZ] }

// isInGenerator reports whether s has the generator and no variable.
func (s shape) isInGenerator() bool { return s.has[inGenerator] && !s.hasVariable() }

// box is the number of monomials within the degrees of s.
func (s shape) box() float64 { return (s.degree[inX] + 1) * (s.degree[inY] + 1) }

func (s shape) plus(b shape) shape {
	for v := range s.has {
		s.has[v], s.degree[v] = s.has[v] || b.has[v], max(s.degree[v], b.degree[v])
	}
	s.terms, s.residue = min(s.terms+b.terms, s.box()), s.residue || b.residue
	return s
}

func (s shape) times(b shape) shape {
	for v := range s.has {
		s.has[v], s.degree[v] = s.has[v] || b.has[v], min(s.degree[v]+b.degree[v], unbounded)
	}
	s.terms, s.residue = min(s.terms*b.terms, s.box()), s.residue || b.residue
	return s
}

func (s shape) power(e *big.Int) shape {
	if e.Sign() < 0 {
		return s.inverse()
	}
	n := unbounded
	if e.IsInt64() {
		n = float64(e.Int64())
	}
	for v := range s.degree {
		s.degree[v] = min(s.degree[v]*n, unbounded)
	}
	if n == 0 && s.has[inGenerator] {
		s = s.reduced()
	}
	s.terms = min(math.Pow(s.terms, n), s.box())
	return s
}

// inverse is the shape of 1/s, for a constant s.
func (s shape) inverse() shape {
	if s.has[inGenerator] {
		return s.reduced()
	}
	return s
}

// reduced marks s as needing the arithmetic of the whole field, and not that of
// polynomials in the generator.
func (s shape) reduced() shape {
	s.has[inGenerator], s.degree[inGenerator] = true, unbounded
	return s
}

// checkSize refuses a subtree whose value could be too large to keep.
func (t *tree) checkSize(at int, s shape) {
	if t.unmeasured || !s.hasVariable() {
		return
	}
	if max(s.degree[inX], s.degree[inY], s.degree[inZ]) > limits.Degree {
		t.src.exceed(at, "the degree", limits.Degree)
	}
	const wordsPerRow = 3
	if s.box()*float64(t.field.Arith().Width())+s.degree[inY]*wordsPerRow > limits.Words {
		t.src.exceed(at, "the size of the coefficients in words", limits.Words)
	}
}

// expand accounts for the terms that a product or a power adds to its operands'.
// One account for the whole text catches an expansion in many small steps too.
func (t *tree) expand(at int, terms float64) {
	if t.unmeasured || terms <= 0 {
		return
	}
	t.expansion += terms
	if most := min(limits.Expansion, limits.Words/t.field.Arith().Width()); t.expansion > float64(most) {
		t.src.exceed(at, "the number of terms that the text expands to", int64(most))
	}
}
