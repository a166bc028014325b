package split

import (
	"math/big"

	"example.com/ffroots/internal/base/par"
	"example.com/ffroots/internal/field"
	"example.com/ffroots/internal/field/raw"
	"example.com/ffroots/internal/split/batch"
)

// facts is what Auto keeps about a prime field of odd order, between calls.
// Goroutines share it.
type facts struct {
	k         *raw.Field
	halfOrder *big.Int // (p - 1)/2, the exponent of the quadratic character
	units     *cyclicGroup
	formulas  *formulas
	lanes     int // how many the field has; 0 if it has none of its own

	counting  *shifts // 0, 1, 2, ...
	scattered *shifts // 0, c, 2c, ...

	// The rest is made when first needed, and never changed.
	smooth     par.Lazy[*smoothPart]
	torus      par.Lazy[*cyclicGroup]
	halvers    [batch.MaxDegree + 1]par.Lazy[*batch.Halver] // by degree
	shortChain par.Lazy[*shortChain]
}

// factsOf returns the facts that k keeps.
func factsOf(k field.Field) *facts {
	return field.Remember(k, func() *facts { return newFacts(k) })
}

func newFacts(k field.Field) *facts {
	f := &facts{
		k:         raw.NewField(k, nil, ""),
		halfOrder: new(big.Int).Rsh(k.Order(), 1),
	}
	f.counting, f.scattered = newShifts(k, k.One()), newShifts(k, firstMultiplier(k))
	f.units = newUnits(f.k)
	f.formulas = newFormulas(k)
	if lanes := k.Lanes(); lanes != nil {
		f.lanes = lanes.Count()
	}
	return f
}
