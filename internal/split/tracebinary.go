package split

import (
	"slices"

	"example.com/ffroots/internal/dense"
	"example.com/ffroots/internal/field"
)

// In characteristic 2 a trace T has only the values 0 and 1, so gcd(f, T) splits f with no
// power at all. What is left is linear algebra, and if the matrices fit in the cache the
// whole search runs in scratch:
//
//   - A square is linear in the squares of the coefficients. So each conjugate x^(2^i) mod f
//     is one product with the matrix of the x^(2j) mod f.
//   - All k conjugates are kept, and a trace is a combination of them that is made only when
//     a factor asks for it. It reaches that factor as a remainder, down the path of its
//     ancestors, and each of them keeps a copy for its other descendants.
//     A factor that is much shorter than a long input takes conjugates of its own.
//   - The first k multipliers are c, c^2, c^4, ..., whose conjugates are those of c in another
//     order. They are nearly a basis; c, c a, c a^2, ... follow for the roots that they miss.
//   - Quadratic factors wait until the end, and then share one inversion. In a narrow field
//     the other very short factors go to affine.go.

// maxMatrixWords bounds the conjugates and the matrix of squares together. Empirical: more
// than this comes from memory, and then fast products win.
const maxMatrixWords = 1 << 20

// fitsInMatrices reports whether byMatrices takes f, which has no closed form.
func fitsInMatrices(r *dense.Ring, f []uint64) bool {
	rows := r.K.Degree() + r.Degree(f)/2
	return hasArtinSchreier(r) && rows <= maxMatrixWords/len(f)
}

// binarySearch is the state of byMatrices.
type binarySearch struct {
	*dense.Ring
	goal     goal
	hasSteps bool     // the field has a Short of its own, and elements of one word
	orbit    []uint64 // c^(2^i), for i < k
	roots    []uint64
	// The quadratic factors x^2 + b x + c that wait.
	bs, cs []uint64

	hasTasks bool // see tracebinaryshared.go
	waiting  []waitingFactor
}

func hasShortSteps(r *dense.Ring) bool { return r.W == 1 && r.K.Short() != nil }

// usualDepth is room for the path of most factors.
const usualDepth = 10

// keptTraces is the number of traces that a factor keeps. It is a choice: n roots need about
// 1.5 log2(n) of them, and one that is asked for again after so many others is made again.
const keptTraces = 16

// ancestor is a factor on the path from one that has conjugates to the one that is being split.
type ancestor struct {
	f []uint64
	// The rows of matrix are residues modulo f. For the first of a path they are the conjugates.
	// For the others they are the powers of x from deg f to below the degree of the parent.
	matrix []uint64
	// Trace number j, modulo f, is in row j mod keptTraces if that entry of kept is j + 1.
	// Both lie in scratch, so that they stay in step when a growing path is copied.
	traces, kept []uint64
}

// newAncestor returns one that has no traces yet, in scratch.
func (s *binarySearch) newAncestor(f, matrix []uint64) ancestor {
	traces := s.Temp(keptTraces * (len(f) - s.W))
	return ancestor{f: f, matrix: matrix, traces: traces, kept: s.Zeros(keptTraces)}
}

// byMatrices returns the distinct roots of a monic f that fitsInMatrices.
func byMatrices(r *dense.Ring, f []uint64, goal goal) []uint64 {
	defer r.Release(r.Mark())
	size := len(f) - r.W
	s := binarySearch{
		hasSteps: hasShortSteps(r),
		hasTasks: r.Team != nil && r.Degree(f) >= minTaskDegree,
		Ring:     r,
		goal:     goal,
		roots:    r.Temp(size)[:0],
		bs:       r.Temp(size / 2)[:0],
		cs:       r.Temp(size / 2)[:0],
	}
	s.start(f, 0)
	roots := make([]uint64, len(s.roots)+2*len(s.bs))
	copy(roots, s.roots)
	if len(s.bs) > 0 {
		solveBinaryQuadratics(r, roots[len(s.roots):], s.bs, s.cs)
	}
	return roots
}

// start records the roots of f, by a path of its own. The traces before number j are
// constant on them.
func (s *binarySearch) start(f []uint64, j int) {
	defer s.Release(s.Mark())
	w, size := s.W, len(f)-s.W
	conjugates := s.conjugatesOfX(f)
	difference := conjugates[s.K.Degree()*s.pitch(f):][:size] // x^q, and then x^q - x
	s.K.Sub(difference[w:2*w], difference[w:], s.K.One())

	var frame [usualDepth]ancestor
	path := append(frame[:0], s.newAncestor(f, conjugates))
	if field.IsZero(difference) {
		s.split(path, j)
	} else if s.goal != allIfSplit {
		s.descend(path, s.gcd(f, difference), j)
	}
	if len(s.waiting) > 0 {
		s.solveWaiting(path[0])
	}
}

// pitch returns the words from one conjugate modulo f to the next. If f is short, the gap
// between them makes each a dense.Residue.
func (s *binarySearch) pitch(f []uint64) int {
	if s.squaresInOneStep(f) {
		return len(f) - s.W + field.ShortMargin
	}
	return len(f) - s.W
}

func (s *binarySearch) squaresInOneStep(f []uint64) bool { return s.hasSteps && s.IsShort(f) }

// conjugatesOfX returns the matrix whose row i is x^(2^i) mod f, for i <= k, in scratch.
func (s *binarySearch) conjugatesOfX(f []uint64) []uint64 {
	const margin = field.ShortMargin
	size, pitch := len(f)-s.W, s.pitch(f)
	space := s.Zeros(margin + (s.K.Degree()+1)*pitch)
	rows, last := space[margin:], -pitch
	for exponent := 1; exponent*s.W < size && last+pitch < len(rows); exponent *= 2 {
		last += pitch
		copy(rows[last+exponent*s.W:], s.K.One())
	}
	defer s.Release(s.Mark())
	if !s.squaresInOneStep(f) {
		s.squareRows(rows[last:], f)
		return rows
	}
	m := s.ShortModulus(f)
	for ; last+pitch < len(rows); last += pitch {
		residue := space[last:][:size+2*margin]
		m.Mul(space[last+pitch:][:size+2*margin], residue, residue)
	}
	return rows
}

// squareRows sets each row but the first to the square modulo f of the one before.
func (s *binarySearch) squareRows(rows, f []uint64) {
	n, w := s.Degree(f), s.W
	size, direct := n*w, (n+1)/2 // the x^(2j) with j < direct are their own remainders
	q := squaring{k: s.K, w: w, matrix: s.Temp((n - direct) * size), squares: s.Temp(size), next: s.Temp(size)}
	s.PowersOfX(q.matrix, f, 2*direct, 2)
	s.K.Frobenius(q.squares, rows)
	parts := s.columnParts(n-direct, n)
	for q.row = rows[size:]; len(q.row) > 0; q.row = q.row[size:] {
		s.Poll()
		if parts > 1 {
			inColumns(s.Ring, n, parts, q.setColumns)
		} else {
			q.setColumns(0, size)
		}
		q.squares, q.next = q.next, q.squares
	}
}

// squaring is a step of squareRows.
type squaring struct {
	k       field.Field
	w       int
	matrix  []uint64
	squares []uint64 // of the coefficients of the row before
	row     []uint64
	next    []uint64 // the squares of the coefficients of row
}

// setColumns sets the row and its squares between two words, from a column with an even number on.
func (q squaring) setColumns(from, to int) {
	w, z := q.w, q.row[from:to]
	n := len(q.squares) / w
	q.k.Combine(z, q.matrix[from:], n, q.squares[(n+1)/2*w:], 1)
	addAtEvenPlaces(z, q.squares[from/2:(to/w+1)/2*w], w)
	q.k.Frobenius(q.next[from:to], z)
}

// addAtEvenPlaces adds x[j] to z[2j], for elements of w words in characteristic 2.
func addAtEvenPlaces(z, x []uint64, w int) {
	for word := range w {
		for from, to := word, word; from < len(x); from, to = from+w, to+2*w {
			z[to] ^= x[from]
		}
	}
}

// descend records the roots of g, a monic divisor of the last factor of the path that splits.
// The traces before number j are constant on them.
func (s *binarySearch) descend(path []ancestor, g []uint64, j int) {
	w, size := s.W, len(g)-s.W
	switch {
	case size == 0:
	case s.putsOff(g, path[0].f):
		s.waiting = append(s.waiting, waitingFactor{slices.Clone(g), j})
	case size == w:
		s.roots = append(s.roots, g[:w]...)
	case size == 2*w:
		s.bs = append(s.bs, g[w:size]...)
		s.cs = append(s.cs, g[:w]...)
	case isAffineFactor(s.Ring, g):
		s.roots = appendAffineRoots(s.roots, s.Ring, g)
	case s.restartPays(g, path[0].f):
		s.start(g, j)
	default:
		defer s.Release(s.Mark())
		powers := s.Temp(s.Len(path[len(path)-1].f[len(g):]) * size)
		s.PowersOfX(powers, g, s.Degree(g), 1)
		s.split(append(path, s.newAncestor(g, powers)), j)
	}
}

// For a factor of degree d of a polynomial of degree n, a further trace costs about n d products
// on its way down, and conjugates of its own cost k d^2/2, half as much at each later level.
const (
	// So they should be taken when k d falls below restartRatio n.
	restartRatio = 4
	// minRestartDegree is the least n for that. Empirical: below it, the 2k calls cost more.
	minRestartDegree = 96
)

// restartPays reports whether g should have conjugates of its own, and not use those of f.
func (s *binarySearch) restartPays(g, f []uint64) bool {
	n := s.Degree(f)
	return n >= minRestartDegree && s.K.Degree()*s.Degree(g) <= restartRatio*n
}

// split is descend for the last factor of the path itself.
func (s *binarySearch) split(path []ancestor, j int) {
	f := path[len(path)-1].f
	for field.IsZero(s.trace(path, j)[s.W:]) {
		j++
	}
	g := s.gcd(f, s.trace(path, j))
	s.descend(path, g, j+1)
	s.descend(path, s.cofactor(f, g), j+1)
}

// gcd returns the monic gcd of f and a residue, in scratch if f is short.
func (s *binarySearch) gcd(f, residue []uint64) []uint64 {
	if s.IsShort(f) {
		return s.GCDInPlace(s.Copy(f), s.Copy(s.Trim(residue)))
	}
	return s.GCD(f, s.Trim(residue))
}

// cofactor returns f/g in scratch, for a monic divisor g. It is long division on the top of f
// alone, and needs no signs.
func (s *binarySearch) cofactor(f, g []uint64) []uint64 {
	w, size := s.W, len(g)-s.W
	q := s.Temp(len(f) - size)
	copy(q, f[size:])
	for top := len(q) - w; top > 0; top -= w {
		reach := min(top, size)
		s.K.AddMul(q[top-reach:top], g[size-reach:], q[top:top+w])
	}
	return q
}

// trace returns all the coefficients of trace number j, modulo the last factor of the path.
func (s *binarySearch) trace(path []ancestor, j int) []uint64 {
	a, row := &path[len(path)-1], j%keptTraces
	size := len(a.f) - s.W
	z := a.traces[row*size:][:size]
	if a.kept[row] == uint64(j+1) {
		return z
	}
	a.kept[row] = uint64(j + 1)
	s.Poll()
	if len(path) == 1 {
		s.combineConjugates(z, a, j)
		return z
	}
	inherited := s.trace(path[:len(path)-1], j)
	s.K.Combine(z, a.matrix, s.Len(z), inherited[size:], 1)
	s.K.Add(z, z, inherited)
	return z
}

// combineConjugates sets z to trace number j.
func (s *binarySearch) combineConjugates(z []uint64, first *ancestor, j int) {
	defer s.Release(s.Mark())
	k := s.K.Degree()
	if s.orbit == nil {
		s.orbit = field.Remember(s.K, func() *orbit { return newOrbit(s.K) }).conjugates
	}
	weights := s.Temp(len(s.orbit))
	if j < k {
		rotated := copy(weights, s.orbit[j*s.W:])
		copy(weights[rotated:], s.orbit)
	} else {
		setConjugates(s.K, weights, s.Lead(multipliersFrom(s.Ring, s.orbit[:s.W], j-k+1)))
	}
	r, matrix, stride := s.Ring, first.matrix, s.pitch(first.f)/s.W
	if parts := s.columnParts(k, r.Len(z)); parts > 1 {
		inColumns(r, r.Len(z), parts, func(from, to int) { r.K.Combine(z[from:to], matrix[from:], stride, weights, 1) })
		return
	}
	r.K.Combine(z, matrix, stride, weights, 1)
}

// orbit is the conjugates of the first multiplier, which a field keeps.
type orbit struct{ conjugates []uint64 }

func newOrbit(k field.Field) *orbit {
	conjugates := field.Make(k, k.Degree())
	setConjugates(k, conjugates, firstMultiplier(k))
	return &orbit{conjugates}
}

// setConjugates sets z[i] = b^(p^i).
func setConjugates(k field.Field, z []uint64, b element) {
	copy(z, b)
	for next := range slices.Chunk(z[len(b):], len(b)) {
		k.Frobenius(next, b)
		b = next
	}
}
