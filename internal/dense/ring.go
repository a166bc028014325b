// Package dense is arithmetic in F_q[x] on flat vectors, written once for all fields.
//
// A polynomial is a vector of coefficients, the constant term first and the last
// one not zero; so zero is empty. Operands are never changed, and a result may
// share words with one. M(n) is the cost of a product of degree n.
package dense

import (
	"context"
	"slices"
	"sync"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/base/scratch"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/gf2x"
)

// Ring is F_q[x] with the scratch space of one goroutine. Its long loops call
// par.Poll, so whoever gives it a context that can end must defer par.Catch.
type Ring struct {
	K    field.Field // may poll Ctx, so it must not outlive the call
	W    int         // K.Width()
	Ctx  context.Context
	Team *par.Team // runs the tasks of Each, and shares out large products; may be nil

	scratch.Stack
	opened     int // the mark of the stack in OpenRing
	cross      field.Crossovers
	short      field.Short
	transforms map[int]field.Transform
	inverses   []uint64   // -1/1, -1/2, -1/3, ...
	bits       *gf2x.Ring // made on first use, over F_2
	forks      []*Ring    // one for each member of the team
}

// NewRing returns the polynomials over k. The team may be nil.
func NewRing(ctx context.Context, k field.Field, team *par.Team) *Ring {
	return new(Ring).over(ctx, k, team)
}

func (r *Ring) over(ctx context.Context, k field.Field, team *par.Team) *Ring {
	if ctx.Done() != nil {
		k = k.Polling(ctx)
	}
	r.K, r.W, r.Ctx, r.Team = k, k.Width(), ctx, team
	r.cross, r.short = k.Crossovers(), k.Short()
	if r.short == nil {
		r.short = (*vectorSteps)(r)
	}
	return r
}

// closedRings holds rings that have nothing but their first chunk of scratch.
var closedRings sync.Pool

// OpenRing is NewRing for one call of a solver, with a team of this size. The caller must
// Close the ring. It is then used again, since making one would be a fifth of the smallest calls.
func OpenRing(ctx context.Context, k field.Field, workers int) *Ring {
	r, reused := closedRings.Get().(*Ring)
	if !reused {
		r = new(Ring)
		r.Temp(1) // is never released, and so holds the chunk
	}
	r.opened = r.Mark()
	return r.over(ctx, k, par.NewTeam(workers))
}

// Close ends the team of a ring from OpenRing. Nothing may refer to the ring any more.
func (r *Ring) Close() {
	r.Team.Close()
	r.Release(r.opened)
	r.K, r.Ctx, r.Team, r.short = nil, nil, nil, nil
	r.transforms, r.inverses, r.bits, r.forks = nil, nil, nil, nil
	closedRings.Put(r)
}

// Poll unwinds the stack if the context has ended.
func (r *Ring) Poll() { par.Poll(r.Ctx) }

// settledWords is the least size of a polynomial whose scratch can be worth settling.
const settledWords = 1 << 15

// Settle is scratch.Settle, for the end of many products as long as f.
func (r *Ring) Settle(f []uint64) {
	if len(f) >= settledWords {
		scratch.Settle()
	}
}

// Polled returns r.K, for work on vectors as long as a polynomial.
func (r *Ring) Polled() field.Polled { return field.Polled{Field: r.K, Ctx: r.Ctx} }

// Transform returns the field's transform for n coefficients, or nil.
func (r *Ring) Transform(n int) field.Transform {
	t, known := r.transforms[n]
	if !known {
		if r.transforms == nil {
			r.transforms = map[int]field.Transform{}
		}
		t = r.K.Transform(r.Ctx, n, r.Team)
		r.transforms[n] = t
	}
	return t
}

// Make returns a vector of n zeros.
func (r *Ring) Make(n int) []uint64 { return make([]uint64, n*r.W) }

// Len returns the number of coefficients of f.
func (r *Ring) Len(f []uint64) int {
	if r.W == 1 {
		return len(f)
	}
	return len(f) / r.W
}

// Degree returns the degree of f, -1 for zero.
func (r *Ring) Degree(f []uint64) int { return r.Len(f) - 1 }

// Coeff returns the coefficient of x^i, which is zero above the degree.
func (r *Ring) Coeff(f []uint64, i int) []uint64 {
	if i >= r.Len(f) {
		return r.Make(1)
	}
	return f[i*r.W : (i+1)*r.W : (i+1)*r.W]
}

// Lead returns the leading coefficient of f != 0.
func (r *Ring) Lead(f []uint64) []uint64 { return f[len(f)-r.W:] }

// Trim drops the zero coefficients at the end of a vector.
func (r *Ring) Trim(f []uint64) []uint64 {
	for len(f) > 0 && field.IsZero(r.Lead(f)) {
		f = f[:len(f)-r.W]
	}
	return f
}

// Low returns f mod x^n.
func (r *Ring) Low(f []uint64, n int) []uint64 { return r.Trim(f[:min(n*r.W, len(f))]) }

// High returns the quotient of f by x^n.
func (r *Ring) High(f []uint64, n int) []uint64 { return f[min(n*r.W, len(f)):] }

// One returns the polynomial 1.
func (r *Ring) One() []uint64 { return slices.Clone(r.K.One()) }

// X returns the polynomial x.
func (r *Ring) X() []uint64 { return r.Linear(r.Make(1)) }

// Linear returns x + u.
func (r *Ring) Linear(u []uint64) []uint64 { return slices.Concat(u[:r.W], r.K.One()) }

// Copy returns a copy of the vector x, in scratch.
func (r *Ring) Copy(x []uint64) []uint64 {
	z := r.Temp(len(x))
	copy(z, x)
	return z
}

// padded returns x with zeros added to make n coefficients, in scratch.
func (r *Ring) padded(x []uint64, n int) []uint64 {
	z := r.Temp(n * r.W)
	clear(z[copy(z, x):])
	return z
}
