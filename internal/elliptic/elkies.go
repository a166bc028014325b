package elliptic

// If a subgroup of order l is rational, Frobenius φ multiplies its points by one number λ, and
// t = λ + q/λ mod l. A point P of the subgroup is the residue x modulo the kernel polynomial,
// and φ(P) has the abscissa x^q.
//
// Every λ is ±a/b for some a and b of about the size sqrt(l). So it is enough to compare
// the abscissas of so many multiples a P and b φ(P).

import (
	"math"
	"math/big"
	"slices"

	"example.com/ffroots/internal/dense"
)

// elkies returns what a rational subgroup says of t, given its kernel polynomial. If l = 1 mod 4,
// the sign of t takes a second power, and is left open unless wantSign.
func (c Curve) elkies(r *dense.Ring, l int, kernel []uint64, wantSign bool) (congruence, error) {
	k, mod := c.field(), r.NewModulus(kernel)
	points, images := newMultiples(r, c, mod, r.X()), newMultiples(r, c, mod, mod.QthPowerOfX())
	a, b, found := matchMultiples(points, images, l)
	if !found {
		return congruence{}, errNoCandidate
	}
	eigenvalue := a * inverseMod(b, l) % l
	t := (eigenvalue + residue(k.Order(), l)*inverseMod(eigenvalue, l)) % l
	var positive bool
	switch {
	case t == 0:
	case l%4 == 3:
		// Dewaghe's remark: the product of one y for each root of the kernel is the square root of a
		// resultant. By Gauss's lemma φ multiplies it by the symbol (λ/l), which tells λ from -λ.
		symbol := big.Jacobi(big.NewInt(int64(eigenvalue)), big.NewInt(int64(l)))
		positive = symbol == element(k, r.Resultant(kernel, c.cubic())).Legendre()
	case wantSign:
		image := images.ordinate(b)
		image.num = mod.Mul(image.num, mod.Pow(c.cubic(), new(big.Int).Rsh(k.Order(), 1))) // y^q/y
		positive = equalFractions(mod, points.ordinate(a), image)
	default:
		return congruence{l, []int{t, l - t}}, nil
	}
	if !positive {
		t = (l - t) % l
	}
	return congruence{l, []int{t}}, nil
}

func equalFractions(mod *dense.Modulus, u, v fraction) bool {
	return slices.Equal(mod.Mul(u.num, v.den), mod.Mul(v.num, u.den))
}

// pointsPerImage is how many multiples of P are taken for each of φ(P). They are cheaper, since the
// first are polynomials of low degree.
const pointsPerImage = 2

// matchMultiples returns a and b, both prime to l, for which a P = ±b φ(P).
//
// A pair is compared in full only if its two cross products have the same top coefficient. That of
// u v is the dot product of v with the series u/kernel in 1/x, so most pairs cost no product.
func matchMultiples(points, images *multiples, l int) (a, b int, found bool) {
	r, mod := points.r, points.mod
	expand := func(u []uint64) []uint64 {
		padded := r.Make(r.Degree(mod.Poly()))
		copy(padded, u)
		return mod.Expand(padded)
	}
	var ofPoint, ofImage, series []fraction
	left, right := r.Make(1), r.Make(1)
	match := func(a, b int) bool {
		r.K.Dot(left, ofPoint[a-1].num, series[b-1].den)
		r.K.Dot(right, ofPoint[a-1].den, series[b-1].num)
		return slices.Equal(left, right) && equalFractions(mod, ofPoint[a-1], ofImage[b-1])
	}
	// By Thue's lemma some pair matches once (a + 1)(b + 1) > l.
	for a, b = 0, 0; (a+1)*(b+1) <= l; {
		if a < max(pointsPerImage*b, int(math.Sqrt(float64(l)))) {
			a++
			ofPoint = append(ofPoint, points.abscissa(a))
			for i := 1; i <= b; i++ {
				if match(a, i) {
					return a, i, true
				}
			}
			continue
		}
		b++
		image := images.abscissa(b)
		ofImage, series = append(ofImage, image), append(series, fraction{expand(image.num), expand(image.den)})
		for i := 1; i <= a; i++ {
			if match(i, b) {
				return i, b, true
			}
		}
	}
	return 0, 0, false
}

// residue returns n mod l.
func residue(n *big.Int, l int) int { return int(new(big.Int).Mod(n, big.NewInt(int64(l))).Int64()) }

// inverseMod returns 1/a mod l, for a prime to l.
func inverseMod(a, l int) int {
	return int(new(big.Int).ModInverse(big.NewInt(int64(a)), big.NewInt(int64(l))).Int64())
}
