package prime

import (
	"context"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/kernel/ntt"
)

// packing puts residues in a spectrum, two to a word, and takes them out.
type packing interface {
	// pack returns the words that x takes in the first row.
	pack(s, x []uint64) []uint64
	unpack(z, s []uint64, from int)
}

// packed is a transform with a packing. It wraps one whose elements are words, and which has
// nothing to convert.
type packed struct {
	field.Transform
	plan *plan // the same, for one goroutine
	packing
}

// newWordPlan returns the plan for a packed transform, as yet without primes.
func newWordPlan(shape ntt.Shape) *plan {
	return &plan{shape: shape, blocks: (2 * shape).Blocks(), converter: inPlace{}, width: 1, stride: int(shape)}
}

type inPlace struct{}

func (inPlace) toResidues([]uint64, int, []uint64, int, int) {}
func (inPlace) fromResidues([]uint64, []uint64, int)         {}

func (t *packed) on(ctx context.Context, team *par.Team) field.Transform {
	if shared := t.plan.on(ctx, team); shared != t.Transform {
		return &packed{shared, t.plan, t.packing}
	}
	return t
}

func (t *packed) Len() int              { return 2 * t.plan.Len() }
func (t *packed) Forward(s, x []uint64) { t.Transform.Forward(s, t.pack(s, x)) }

func (t *packed) Inverse(z, s []uint64, from int) {
	t.Transform.Inverse(nil, s, 0)
	t.unpack(z, s, from)
}

func (t *packed) Product(z, s, x, spectrum []uint64, from int) {
	t.Transform.Product(nil, s, t.pack(s, x), spectrum, 0)
	t.unpack(z, s, from)
}
