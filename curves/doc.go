// Package curves finds and counts the points of plane curves f(x, y) = 0 over finite
// fields. Any nonzero f will do: reducible, with repeated or inseparable factors, or
// with vertical lines. The points of a [Curve] are affine, and a [Projective] curve has
// those at infinity too.
//
// [Curve.Count] is exact, and for cubics and the other usual curves of genus 0 or 1 it does not
// go through the field. [Intersect] and [Curve.Singular] solve equations at any q.
//
// The fibre above x is the polynomial f(x, y) in y. A [Sweep] solves the fibre above
// every value of a [Strip], by default the whole field, and so gives exact answers in
// time proportional to q. The results of disjoint strips merge. At any q,
// [Curve.Components] factors f, [Curve.RandomPoint] draws a uniform point, and a
// [Sampler] estimates the counts and finds the numbers that govern them.
//
// In the costs, q = p^k is the order of the field, n is the total degree of f, and M(n)
// is the cost of a product of degree n. The number of absolutely irreducible components
// defined over F_q is sigma, and a curve with sigma = 0 is exceptional.
// Where no cost is given it is at most linear in the size of the arguments.
//
// The algorithms are those of von zur Gathen, Shparlinski and Sinclair, "Finding points
// on curves over finite fields", and of von zur Gathen and Shparlinski, "Components and
// projections of curves over finite fields".
package curves
