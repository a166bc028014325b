package dense

import (
	"math/big"
	"slices"
	"testing"

	"example.com/ffroots/internal/field"
)

// unity returns a root of unity of the prime order l, or nil if there is none.
func (r bench) unity(l int) []uint64 {
	cofactor, rem := new(big.Int).QuoRem(r.K.Order(), big.NewInt(int64(l)), new(big.Int))
	if rem.Int64() != 1 {
		return nil
	}
	for z := r.Make(1); ; {
		if r.K.Pow(z, r.poly(1), cofactor); !field.IsOne(r.K, z) {
			return z
		}
	}
}

// slowGraeffe multiplies out the twists. The tangent of their product has a term for each twist of
// B, and those agree in the degrees that l divides.
func (r bench) slowGraeffe(f Jet, l int, unity []uint64) (g Jet) {
	others, twist, powers := r.One(), slices.Clone(f[0]), make([]uint64, len(f[0]))
	field.Powers(r.K, powers, unity)
	for range l - 1 {
		r.K.Mul(twist, twist, powers)
		others = r.slowMul(others, twist)
	}
	for i, part := range f {
		g = append(g, nil)
		product := r.slowMul(others, part)
		for j := range r.Len(part) {
			g[i] = append(g[i], r.Coeff(product, j*l)...)
		}
	}
	return g
}

func TestGraeffeAgainstProductOfTwists(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, l := range []int{2, 3, 7, 11, 17} {
			unity := r.unity(l)
			// The transforms have one block, two or three.
			for _, n := range []int{1, 2, 3, 8, 64, 65, 129, 400} {
				if unity == nil || l > 2 && (!r.HasOddGraeffe(n) || n*l*r.W > 3000) {
					continue
				}
				f := Jet{r.poly(n), r.poly(n)}
				want := r.slowGraeffe(f, l, unity)
				for babySteps := 0; 1<<babySteps < l; babySteps++ {
					for parts := 1; parts <= 2; parts++ {
						got := Jet{slices.Clone(f[0]), slices.Clone(f[1])}[:parts]
						r.inDirtyScratch(func() {
							if l == 2 {
								r.Graeffe(got, 2, nil)
							} else {
								r.oddGraeffe(got, l, unity, babySteps)
							}
						})
						r.same("Graeffe", [2]int{n, l}, slices.Concat(got...), slices.Concat(want[:parts]...))
					}
				}
			}
		}
	})
}

// The lengths are on both sides of that from which the parts of a jet are tasks.
func TestGraeffeWithATeam(t *testing.T) {
	forEachTeam(t, func(r bench) {
		for n := longWords/r.W - 1; r.Team != nil && n <= longWords/r.W+1; n++ {
			f := Jet{r.poly(n), r.poly(n)}
			want := r.slowGraeffe(f, 2, r.unity(2))
			r.Graeffe(f, 2, nil)
			r.same("Graeffe", [2]int{n, 2}, slices.Concat(f...), slices.Concat(want...))
		}
	})
}

// The longer lists of values take several pieces of the chirp, and several runs in a piece.
func TestZerosAmongPowersAgainstHorner(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, size := range [][2]int{{1, 1}, {2, 9}, {5, 200}, {20, 3}, {24, 150}, {130, 700}} {
			m, n := size[0], size[1]
			w, powers := r.poly(1), r.Make(n)
			field.Powers(r.K, powers, w)
			f := r.Mul(r.poly(m), r.FromRoots(slices.Concat(r.Coeff(powers, n/3), r.Lead(powers))))
			g, h := r.poly(m/2), r.poly(m+3)
			var zeros Zeros
			r.inDirtyScratch(func() { zeros = r.ZerosAmongPowers(f, w, n, g, h) })

			var want []uint64
			for point := range slices.Chunk(powers, r.W) {
				if field.IsZero(r.slowEval(f, point)) {
					want = append(want, point...)
				}
			}
			r.same("zeros", size, r.PowersAt(w, zeros.Places), want)
			for i := range zeros.Places {
				atG, atH := r.slowEval(g, r.Coeff(want, i)), r.slowEval(h, r.Coeff(want, i))
				gotG, gotH := r.Coeff(zeros.Others[0], i), r.Coeff(zeros.Others[1], i)
				if field.IsZero(gotH) != field.IsZero(atH) {
					r.t.Fatalf("%v: the factor at place %d is zero", size, zeros.Places[i])
				}
				r.K.Mul(atG, atG, gotH)
				r.K.Mul(atH, atH, gotG)
				r.same("ratio", size, atG, atH)
			}
		}
	})
}

func TestZerosInCosetAgainstHorner(t *testing.T) {
	forEachRing(t, func(r bench) {
		for _, l := range []int{2, 3, 17, 547, 5419} {
			w := r.unity(l)
			for _, n := range []int{1, 2 * l, 2*l + l/2} {
				if w == nil || n > 2000 {
					continue
				}
				c, coset := r.poly(1), r.Make(l)
				field.Powers(r.K, coset, w)
				r.K.Scale(coset, coset, c)
				f := r.Mul(r.poly(n), r.FromRoots(slices.Concat(r.Coeff(coset, l/3), r.Lead(coset))))
				var want []uint64
				for point := range slices.Chunk(coset, r.W) {
					if field.IsZero(r.Eval(f, point)) {
						want = append(want, point...)
					}
				}
				r.inDirtyScratch(func() { r.same("ZerosInCoset", [2]int{n, l}, r.ZerosInCoset(f, c, w, l), want) })
			}
		}
	})
}
