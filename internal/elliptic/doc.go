// Package elliptic finds the trace of Frobenius of an elliptic curve over F_q: the integer t for
// which the curve has q + 1 - t points, counting that at infinity.
//
// # The idea
//
// By Hasse's theorem |t| <= 2 sqrt(q). Every method here makes a set of candidates that is sure
// to hold t, and then strikes out those that a point contradicts: q + 1 - t kills each point
// of the curve, and q + 1 + t each point of its quadratic twist. The last one left is t.
// So the choice of points, of primes and of goroutines decides the time, and never the answer.
//
// # Files
//
//	trace.go   Trace and Cost, which choose the method
//	curve.go   invariants, and points of a curve or its twist
//	point.go   the group law
//	vector.go  the same on many points, with one inversion
//	sieve.go   the striking out
//
// Some curves have few candidates from the start:
//
//	automorphism.go   j = 0 and 1728
//	subfield.go       j in a subfield
//	supersingular.go  the other supersingular curves
//
// In characteristic 2 the trace of any other curve can be read from a lift:
//
//	agm.go         Mestre's arithmetic-geometric mean
//	unramified.go  the 2-adic ring in which it runs
//
// For the rest, congruences thin out Hasse's interval, and a search goes through what is left:
//
//	congruence.go  what is known of t, and the candidates that it leaves
//	search.go      baby steps and giant steps
//	sumset.go      the sets of those steps
//	cost.go        the time that all this takes
//
// The congruences come from the algorithm of Schoof, Elkies and Atkin:
//
//	sea.go          the loop over primes l
//	smallprimes.go  l = 2, 3 and p
//	modular.go      the modular polynomials of the others
//	atkin.go        what such a polynomial says if it has no root
//	isogeny.go      from a root to a subgroup of order l
//	elkies.go       the eigenvalue of Frobenius on that subgroup
//	division.go     the multiples of its points
package elliptic
