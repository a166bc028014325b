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
	var hands [smallTeam]jobSet
	var loads [smallTeam]int
	members := min(g.r.Team.Size(), smallTeam, len(g.blocks)+operands)
	give := func(job, points int) {
		i := slices.Index(loads[:members], slices.Min(loads[:members]))
		hands[i] |= 1 << job
		loads[i] += points
	}
	for i, block := range g.blocks {
		points := blockTransforms * block.t.Len()
		for ; operands > 0 && (g.whole.Len() >= points || i == len(g.blocks)-1); operands-- {
			give(len(g.blocks)+operands-1, g.whole.Len())
		}
		give(i, points)
	}
	dealt := hands
	g.r.sideBySide(members, func(r *Ring, i int) { do(r, dealt[i]) })
}
