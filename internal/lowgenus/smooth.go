package lowgenus

// The smooth model of a double cover y^2 + P y = Q.
//
// Its weight is the least w with deg P <= w and deg Q <= 2w. Near infinity it is then the double
// cover in 1/x and y/x^w. Two changes of variable simplify it: y + v(x) for y, which keeps the
// size of every fibre, and s(x) y for y if s divides P and s^2 divides Q, which keeps that of every
// fibre but those above the roots of s. A model to which they can do no more is smooth.
//
// In odd characteristic, completing the square gives y^2 = D for D = Q + P^2/4. If D = s^2 R with
// R squarefree, the model is y^2 = R.

import "example.com/ffroots/internal/field"

func (c doubleCover) weight() int { return max(c.Uni.Degree(c.P), (c.Uni.Degree(c.Q)+1)/2) }

// smooth returns the model, and a polynomial whose roots are those of s, the repeated branch
// points. It takes a result of withoutLinearTerm, in which P and Q are not both zero.
func (c doubleCover) smooth() (model doubleCover, repeated []uint64, err error) {
	if c.isBinary() {
		model, repeated = c.smoothBinary()
		return model, repeated, nil
	}
	R, err := c.Radical(c.Q, func(mult int) bool { return mult%2 == 1 })
	if err != nil {
		return model, nil, err
	}
	return doubleCover{c.Ring, nil, c.Uni.Scale(R, c.Uni.Lead(c.Q))}, c.Uni.Div(c.Q, R), nil
}

func (c doubleCover) isBinary() bool { return !c.Uni.CharacteristicAbove(2) }

// withoutLinearTerm completes the square, if the characteristic is odd.
func (c doubleCover) withoutLinearTerm() doubleCover {
	if c.isBinary() || len(c.P) == 0 {
		return c
	}
	half := c.Uni.Scale(c.P, c.Uni.Inv(field.Uint64(c.K, 2)))
	return doubleCover{c.Ring, nil, c.Uni.Add(c.Q, c.Uni.Mul(half, half))}
}
