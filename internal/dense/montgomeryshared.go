package dense

// Most of a product by Montgomery's method is independent jobs: one for each block of the radix,
// and one for the spectrum of each operand modulo x^N + 1. A small team deals them out, and so
// meets once where sharing each transform would take dozens of meetings. Little but
// coefficients then moves between processors. The two transforms that are left are shared as any other.

import (
	"math"
	"slices"

	"example.com/ffroots/internal/field"
)

// jobSet has bit i for block i, and the next bits for the operands.
type jobSet uint

const allJobs jobSet = math.MaxUint

func (s jobSet) has(job int) bool { return s>>job&1 == 1 }

// share calls do so that each job is done once. Each block takes so many transforms, and so
// many operands take one.
func (g *montgomery) share(blockTransforms, operands int, do func(r *Ring, jobs jobSet)) {
	if !g.r.takesSideBySide(g.whole) {
		do(g.r, allJobs)
		return
	}
	d := g.deal(blockTransforms, operands)
	// The leader goes on with the spectrum of the operand, so that had better be in its cache.
	if i := slices.IndexFunc(d.hands[:], func(s jobSet) bool { return s.has(len(g.blocks)) }); i > 0 {
		d.hands[0], d.hands[i] = d.hands[i], d.hands[0]
	}
	g.r.sideBySide(d.members, func(r *Ring, i int) { do(r, d.hands[i]) })
}

// dealing is the jobs of each member, and the words of their spectra.
type dealing struct {
	members int
	hands   [smallTeam]jobSet
	words   [smallTeam]int
}

// deal gives out the longest jobs first, each to the member that has least so far.
func (g *montgomery) deal(blockTransforms, operands int) (d dealing) {
	left := make([]int, 0, 8)
	for _, block := range g.blocks {
		left = append(left, blockTransforms*block.t.Size())
	}
	for range operands {
		left = append(left, g.whole.Size())
	}
	d.members = min(g.r.Team.Size(), smallTeam, len(left))
	for range left {
		job := slices.Index(left, slices.Max(left))
		member := slices.Index(d.words[:], slices.Min(d.words[:d.members]))
		d.hands[member] |= 1 << job
		d.words[member] += left[job]
		left[job] = 0
	}
	return d
}

// savedByDealing estimates the time, in words transformed, that a square with dealt jobs saves on Barrett's
// division with so many words.
func (g *montgomery) savedByDealing(barrett int) int {
	d := g.deal(4, 1)
	others := barrett - 2*g.whole.Size()
	if g.whole.Size() >= field.SharedSpectrum {
		others -= others / 4 // what sharing gains, roughly
	}
	return others - slices.Max(d.words[:]) - len(g.blocks)*blockCost/2
}
