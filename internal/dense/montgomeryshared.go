package dense

// Most of a product by Montgomery's method is independent jobs: one for each block of the radix,
// and one for the spectrum of each operand modulo x^N + 1. A small team deals them out, and so
// meets once where sharing each transform would take dozens of meetings. Little but
// coefficients then moves between processors. The two transforms that are left are shared as any other.

import (
	"math"
	"slices"
)

// jobSet has bit i for block i, and the next bits for the operands.
type jobSet uint

const allJobs jobSet = math.MaxUint

func (s jobSet) has(job int) bool { return s>>job&1 == 1 }

// share calls do so that each job is done once. Each block takes so many transforms, and so
// many operands take one. The longest jobs go first, each to the member that has least so far.
func (g *montgomery) share(blockTransforms, operands int, do func(r *Ring, jobs jobSet)) {
	if !g.r.takesSideBySide(g.whole) {
		do(g.r, allJobs)
		return
	}
	points := make([]int, 0, 8)
	for _, block := range g.blocks {
		points = append(points, blockTransforms*block.t.Len())
	}
	for range operands {
		points = append(points, g.whole.Len())
	}
	members := min(g.r.Team.Size(), smallTeam, len(points))
	var hands [smallTeam]jobSet
	var loads [smallTeam]int
	for range points {
		job, member := slices.Index(points, slices.Max(points)), slices.Index(loads[:], slices.Min(loads[:members]))
		hands[member] |= 1 << job
		loads[member] += points[job]
		points[job] = 0
	}
	g.r.sideBySide(members, func(r *Ring, i int) { do(r, hands[i]) })
}
