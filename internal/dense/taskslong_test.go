package dense

import "testing"

// The half-gcd has several levels whose transforms go side by side.
func TestLongGCDWithATeam(t *testing.T) {
	forEachTeam(t, func(r bench) {
		if r.Team == nil {
			return
		}
		common, size := r.Monic(r.poly(90)), [2]int{1500, 1300}
		f, g := r.Mul(common, r.poly(size[0])), r.Mul(common, r.poly(size[1]))
		d, u, v := r.XGCD(f, g)
		r.same("the gcd", size, d, common)
		r.same("Bezout's identity", size, r.Add(r.Mul(u, f), r.Mul(v, g)), common)
	})
}

func TestTreeAndRemaindersWithATeam(t *testing.T) {
	forEachTeam(t, func(r bench) {
		if r.Team == nil {
			return
		}
		x, gs := r.poly(150), [][]uint64{r.poly(400), nil, r.poly(299)}
		points := r.NewPoints(x)
		for i, rem := range r.RemAll(gs, points.Product()) {
			values := r.EvalAll(rem, points)
			for j := range r.Len(x) {
				r.same("a value", [2]int{i, j}, r.Coeff(values, j), r.Eval(gs[i], r.Coeff(x, j)))
			}
		}
	})
}
