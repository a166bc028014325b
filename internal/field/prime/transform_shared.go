package prime

import (
	"context"
	"sync"
	"sync/atomic"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/ntt"
)

// Sizes of a spectrum, in words.
const (
	// memberSpectrum is the least part that is worth a member of a team.
	memberSpectrum = field.SharedSpectrum / 2
	// From polledSpectrum on, a transform goes in parts, so as to poll between them.
	polledSpectrum = 1 << 18
)

// sharedTransform spreads a plan over a team. Moving data between processors can cost as
// much as transforming it, so each member keeps the same primes through all stages of
// all products. Where the primes do not divide evenly, two members take the halves of one.
// Only the Chinese remaindering is shared out by coefficients.
type sharedTransform struct {
	*plan
	ctx     context.Context
	team    *par.Team
	members int // of the team, that the size is worth
}

// on returns the plan as a transform that polls and uses the team, if it is long enough for that.
func (t *plan) on(ctx context.Context, team *par.Team) field.Transform {
	members := max(min(team.Size(), t.Size()/memberSpectrum), 1)
	if members == 1 && t.Size() < polledSpectrum {
		return t
	}
	return sharedTransform{t, ctx, team, members}
}

// sharedRow is the progress of a prime whose halves belong to two members.
type sharedRow struct {
	begin   sync.Once // the second to come sleeps until the first has done it
	oneDone atomic.Bool
}

func (t sharedTransform) run(job stages) {
	members := t.members
	if members > len(t.primes) {
		t.runInHalves(&job)
		return
	}
	shared := make([]sharedRow, members) // by the member that has the upper half
	t.team.For(members, func(_, i int) {
		first, end := 2*len(t.primes)*i/members, 2*len(t.primes)*(i+1)/members
		if end%2 == 1 { // first, so that the neighbour finds it begun
			t.runHalf(&job, end-1, &shared[i+1])
		}
		t.runWhole(&job, (first+1)/2, end/2)
		if first%2 == 1 {
			t.runHalf(&job, first, &shared[i])
		}
	})
}

// runInHalves is run for more members than primes. They have nothing to do while a row is begun,
// and the team knows best how to wait.
func (t sharedTransform) runInHalves(job *stages) {
	if job.forward {
		t.team.For(len(t.primes), func(_, j int) { t.begin(job, j) })
	}
	t.team.For(2*len(t.primes), func(_, half int) { t.middle(job, half) })
	if job.inverse {
		t.team.For(len(t.primes), func(_, j int) { t.primes[j].EndInverse(t.row(job.s, j)) })
	}
}

// convert sets the rows from first to before end to the residues of the operand, if there is one.
func (t sharedTransform) convert(job *stages, first, end int) {
	for from := 0; job.forward && first < end && from*t.width < len(job.x); from += t.rangeLen() {
		par.Poll(t.ctx)
		x := job.x[from*t.width : min((from+t.rangeLen())*t.width, len(job.x))]
		t.converter.toResidues(job.s[from:], t.stride, x, first, end)
	}
}

func (t sharedTransform) runWhole(job *stages, first, end int) {
	t.convert(job, first, end)
	for j := first; j < end; j++ {
		par.Poll(t.ctx)
		t.runRow(job, j)
	}
}

func (t sharedTransform) runHalf(job *stages, half int, progress *sharedRow) {
	j := half / 2
	if job.forward {
		progress.begin.Do(func() { t.begin(job, j) })
	}
	t.middle(job, half)
	if job.inverse && progress.oneDone.Swap(true) {
		t.primes[j].EndInverse(t.row(job.s, j))
	}
}

func (t sharedTransform) begin(job *stages, j int) {
	t.convert(job, j, j+1)
	t.primes[j].BeginForward(t.row(job.s, j), len(job.x)/t.width)
}

func (t sharedTransform) middle(job *stages, half int) {
	par.Poll(t.ctx)
	t.runMiddle(job, half/2, ntt.Halves{First: half % 2, End: half%2 + 1})
}

// rangeLen is the most coefficients that are converted between polls, in whole blocks.
func (t sharedTransform) rangeLen() int {
	return max(polledSpectrum/len(t.primes)/ntt.MinBlock, 1) * ntt.MinBlock
}

// fromResidues is the converter's, shared out.
func (t sharedTransform) fromResidues(z, s []uint64) {
	n := len(z) / t.width
	step := min(n/t.members+1, t.rangeLen())
	t.team.For((n+step-1)/step, func(_, i int) {
		par.Poll(t.ctx)
		t.converter.fromResidues(z[i*step*t.width:min((i+1)*step, n)*t.width], s[i*step:], t.stride)
	})
}

func (t sharedTransform) Forward(s, x []uint64) { t.run(stages{s: s, x: x, forward: true}) }

func (t sharedTransform) Mul(z, a, b []uint64) { t.MulAdd(z, a, b, nil, nil) }

func (t sharedTransform) MulAdd(z, a, b, c, d []uint64) { t.run(stages{s: z, a: a, b: b, c: c, d: d}) }

func (t sharedTransform) Inverse(z, s []uint64, from int) {
	t.run(stages{s: s, inverse: true})
	t.fromResidues(z, s[from:])
}

func (t sharedTransform) Product(z, s, x, spectrum []uint64, from int) {
	t.run(stages{s: s, x: x, a: s, b: spectrum, forward: true, inverse: true})
	t.fromResidues(z, s[from:])
}
