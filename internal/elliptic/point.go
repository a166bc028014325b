package elliptic

import (
	"context"
	"math/big"
	"slices"

	"example.com/ffroots/fp"
	"example.com/ffroots/internal/base/par"
)

// point is a point of a curve. That at infinity has no coordinates.
type point struct {
	x, y     fp.Elem
	infinite bool
}

var infinity = point{infinite: true}

func (c Curve) neg(p point) point {
	if p.infinite {
		return p
	}
	return point{x: p.x, y: p.y.Add(c.A1.Mul(p.x)).Add(c.A3).Neg()}
}

// add returns p + q, by the chord through them or the tangent.
func (c Curve) add(p, q point) point {
	if p.infinite {
		return q
	}
	if q.infinite {
		return p
	}
	rise, run := q.y.Sub(p.y), q.x.Sub(p.x)
	if run.IsZero() {
		if run = p.y.Sub(c.neg(q).y); run.IsZero() {
			return infinity
		}
		u := p.x.Add(c.A2)
		rise = u.Add(u).Add(p.x).Mul(p.x).Add(c.A4).Sub(c.A1.Mul(p.y))
	}
	slope := rise.Div(run)
	x := slope.Add(c.A1).Mul(slope).Sub(c.A2).Sub(p.x).Sub(q.x)
	return c.neg(point{x: x, y: slope.Mul(x.Sub(p.x)).Add(p.y)})
}

// multiplier gives the multiples of one point, which share its doublings.
type multiplier struct {
	ctx       context.Context
	curve     Curve
	doublings []point // 2^i times the point
}

func (c Curve) multiplier(ctx context.Context, p point) *multiplier {
	return &multiplier{ctx, c, []point{p}}
}

// times returns n times the point, for any integer n.
func (m *multiplier) times(n *big.Int) point {
	sum, size := infinity, new(big.Int).Abs(n)
	m.doublings = slices.Grow(m.doublings, max(size.BitLen()-len(m.doublings), 0))
	for i := range size.BitLen() {
		par.Poll(m.ctx)
		if i == len(m.doublings) {
			m.doublings = append(m.doublings, m.curve.add(m.doublings[i-1], m.doublings[i-1]))
		}
		if size.Bit(i) == 1 {
			sum = m.curve.add(sum, m.doublings[i])
		}
	}
	if n.Sign() < 0 {
		return m.curve.neg(sum)
	}
	return sum
}
