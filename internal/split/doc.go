// Package split finds the distinct roots of polynomials, on flat vectors.
// Roots come as one vector, in an order that depends on the input and the field's lanes,
// and never on the number of goroutines.
//
// # The idea
//
// Take a function on the field that has few values, and that can be computed modulo f.
// Sorting the roots of f by their values splits f, though no root is known. Repeat with
// other functions until the factors are linear.
//
// Over a prime field the simplest such function is the quadratic character
// a -> a^((p-1)/2), which is 1 on the nonzero squares and -1 on the other units. It is
// applied to a + u for u = 0, 1, 2, ... For example, over F_13 the squares are 1, 3, 4,
// 9, 10 and 12, and a polynomial with the roots 1, 3, 4 splits like this:
//
//	u = 0:  1, 3, 4 have the characters  1,  1,  1, which is no help;
//	u = 1:  2, 4, 5 have the characters -1,  1, -1, which splits off the root 3;
//	u = 2:  3 and 6 have the characters  1 and -1, which parts 1 from 4.
//
// That is the algorithm of Shoup, "On the deterministic complexity of factoring
// polynomials over finite fields", which takes n p^(1/2+o(1)) operations at worst for
// degree n. The rest of the package is ways to get more from each u, or to get it
// sooner. They keep the bound: a factor meets the quadratic character at every u but
// O(log n), at each of which something else takes a fixed part off its degree.
// The bound holds for any arithmetic progression of shifts, and Auto takes one that
// has no pattern in common with everyday roots (shifts.go).
//
// # Terms
//
//   - The shift is the number u. A factor is kept as the polynomial with the roots a + u.
//   - A polynomial splits if it is a product of distinct x - a, with a in the field. In
//     the search over a prime field, no a may be zero.
//   - A character of order d takes each root to a d-th root of unity.
//   - A class is the roots at which a character has one value.
//   - A residue is a polynomial modulo f. It stands for its values at the roots of f.
//   - A modular product, of two residues, is the unit of cost.
//   - A lane is one of several problems that a vector instruction works on together.
//   - A leaf is a factor that splits and is short enough for a lane or a formula.
//
// # Files
//
// The ways in:
//
//	auto.go      Auto, AutoSplit and AutoOne, which choose among the methods
//	smallest.go  Smallest, for problems too small to pay for a ring
//	lister.go    Lister, for many short polynomials at once
//	cantor.go    the method of Cantor and Zassenhaus, with no shortcuts
//
// In a small field of any kind, Auto may try every element:
//
//	sweep.go      the values at all of them, as products of matrices
//	sweepcost.go  when that is cheaper than splitting
//
// The methods for a prime field share a search (search.go), the order of its work
// (schedule.go), its shifts (shifts.go; idle.go for AutoOne) and what is known of the
// field (facts.go, table.go):
//
//	closed.go     degree at most 4: formulas, with cuberoot.go and calculator.go
//	short.go      low degree: characters and gcds, by plain recursion in scratch
//	few.go        p - 1 is smooth and roots are few: all of them, with no x^p
//	graeffe.go    p - 1 is smooth and roots are many: most of them at once
//	  descent.go     the Graeffe transforms of both, and the way back for single roots
//	  descentplan.go chooses those transforms, by the costs in descentcost.go
//	character.go  any other long factor: one exponentiation for a character of high order
//	  plan.go       chooses that order
//	  classes.go    finds the factor of each class, with no gcd
//	  cyclic.go     the groups in which characters take their values, which are
//	  units.go      F_p^*, of order p - 1, and
//	  normone.go    the norm-one torus, of order p + 1
//	leaves.go     short factors: which of them go into the lanes together
//	  halve.go      a factor in each lane, by package batch
//
// The methods for an extension field use none of those but the formulas, except by
// calling Auto over the prime field:
//
//	trace.go           split by traces, whose values are in F_p
//	tracebatch.go      compute several traces at once
//	traceproject.go    p is large: move the whole problem to F_p
//	tracebinary.go     p = 2 and f is not long: all by matrices, in scratch (tracebinaryshared.go)
//	tracequadratic.go  a formula for degree 2 in characteristic 2
//	affine.go          p = 2 and degree at most 8: linear algebra over F_2 (affinesolve.go)
//	cubedescent.go     cube roots in F_(p^2), for the formulas of closed.go
//
// # Constants
//
// A constant that is called empirical has no derivation: it is a choice, which timing
// should decide. The benchmarks in calibrate_test.go time both sides of the main ones.
//
// A constant that is called fixed helps to decide which root AutoOne reaches. That is a
// released answer, so a better value may serve Auto alone.
package split
