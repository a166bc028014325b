package split

import (
	"slices"

	"example.com/ffroots/internal/dense"
)

// A team shares byMatrices in two ways. At the top the work is a chain of products of a vector
// and a matrix. Each member takes the same columns every time, and so keeps them in its cache.
// Further down there are enough factors for each to be a task. The roots come in the same order
// as they do without a team.

const (
	// columnWork is the least part of a matrix product that is worth a member, in products of words:
	// about as long as it takes to hand over between two processors that share no cache.
	columnWork = 1 << 14
	// minTaskDegree is the least degree from which the factors are worth tasks. Each has to combine
	// the conjugates anew, and below it that is most of the work.
	minTaskDegree = 48
)

// columnParts returns how many members should share a product with a matrix of this shape.
func (s *binarySearch) columnParts(rows, columns int) int {
	return max(min(s.Team.Size(), rows*columns*s.W*s.W/columnWork, columns/2), 1)
}

// inColumns cuts the columns into parts, which start at even numbers, and calls do with the
// bounds of each in words.
func inColumns(r *dense.Ring, columns, parts int, do func(from, to int)) {
	pairs := (columns + 1) / 2
	r.Team.For(parts, func(_, i int) {
		do(pairs*i/parts*2*r.W, min(pairs*(i+1)/parts*2, columns)*r.W)
	})
}

// waitingFactor is the arguments of a call of descend that is put off.
type waitingFactor struct {
	g []uint64
	j int
}

// putsOff reports whether g, a divisor of the first ancestor f, is to be a task. Factors are about
// halved, so the margin of a half gives each member about one.
func (s *binarySearch) putsOff(g, f []uint64) bool {
	return s.hasTasks && (2*s.Team.Size()*s.Degree(g) <= 3*s.Degree(f) || s.restartPays(g, f))
}

// solveWaiting records the roots of the factors that were put off, below their first ancestor.
func (s *binarySearch) solveWaiting(first ancestor) {
	waiting, goal := s.waiting, s.goal
	parts := make([]binarySearch, len(waiting))
	s.Each(len(waiting), len(first.f), func(r *dense.Ring, i int) {
		defer r.Release(r.Mark())
		part, own := &parts[i], first
		*part = binarySearch{Ring: r, goal: goal, hasSteps: hasShortSteps(r)}
		own.traces, own.kept = r.Copy(first.traces), r.Copy(first.kept)
		part.descend(slices.Grow([]ancestor{own}, usualDepth), waiting[i].g, waiting[i].j)
	})
	for _, part := range parts {
		s.roots = append(s.roots, part.roots...)
		s.bs, s.cs = append(s.bs, part.bs...), append(s.cs, part.cs...)
	}
}
