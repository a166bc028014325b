package curves

import (
	"math/big"

	"example.com/ffroots/internal/bivariate"
	"example.com/ffroots/internal/field"
)

// projectionOfForm returns the projection over an interval of a form f, whose terms all have one
// degree n. As f(u, uy) = u^n f(1, y), the fibre above any u but 0 has as many points as that above 1.
func (s Sweep) projectionOfForm(r bivariate.Ring, f bivariate.Poly, interval Strip) Projection {
	counter, zero := newCountingSweeper(r, f, 1), field.Make(r.K, 1)
	above := func(u []uint64, progress func(int)) Projection {
		return counter.count(listStrip(r.Field, u), nil, progress)
	}
	units, fibres := new(big.Int).Set(interval.length), int64(1)
	hasZero := interval.position(zero).Cmp(interval.length) < 0
	if hasZero {
		units.Sub(units, big.NewInt(1))
		fibres++
	}
	progress := meter(s.Progress, big.NewInt(fibres))
	p := above(r.K.One(), progress)
	for _, count := range p.Fibres {
		count.Mul(count, units)
	}
	if hasZero {
		p = p.Merge(above(zero, progress))
	}
	return p
}
