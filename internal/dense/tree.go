package dense

// Tree is the product tree of a list of monic polynomials. It is immutable.
type Tree struct {
	product     []uint64
	leaves      int
	left, right *Tree // nil in a leaf
}

// NewTree returns the product tree of at least one monic polynomial.
// It takes O(M(n) log n) field operations for total degree n.
func (r *Ring) NewTree(leaves [][]uint64) *Tree {
	if len(leaves) == 1 {
		return &Tree{product: leaves[0], leaves: 1}
	}
	r.Poll()
	left, right := r.subtrees(leaves[:len(leaves)/2], leaves[len(leaves)/2:])
	return &Tree{r.Mul(left.product, right.product), len(leaves), left, right}
}

// subtrees returns the trees of two lists. A team takes them side by side.
func (r *Ring) subtrees(first, second [][]uint64) (left, right *Tree) {
	if r.Team == nil {
		return r.NewTree(first), r.NewTree(second)
	}
	lists, trees, words := [2][][]uint64{first, second}, [2]*Tree{}, 0
	for _, leaf := range second {
		words += 2 * len(leaf)
	}
	r.Each(2, words, func(r *Ring, i int) { trees[i] = r.NewTree(lists[i]) })
	return trees[0], trees[1]
}

// Remainders returns f modulo each leaf of t, in O(M(n) log n) field operations.
//
// This is Bernstein's scaled remainder tree. A node P of degree n holds not f mod P but
// the first n terms of the fraction (f mod P)/P, as a series in 1/x; times x^n they are
// a polynomial v. If P = L R, the fraction of L is the fractional part of R times that of P.
// So one division at the root is the only one, and a leaf gets f mod P back as v P div x^n.
func (r *Ring) Remainders(f []uint64, t *Tree) [][]uint64 {
	rems := make([][]uint64, 0, t.leaves)
	f = r.Rem(f, t.product)
	if t.leaves == 1 {
		return append(rems, f)
	}
	return r.appendRemainders(rems, r.Div(append(r.Make(r.Degree(t.product)), f...), t.product), t)
}

func (r *Ring) appendRemainders(rems [][]uint64, v []uint64, t *Tree) [][]uint64 {
	n := r.Degree(t.product)
	if t.left == nil {
		return append(rems, r.productTerms(v, t.product, n, 2*n))
	}
	r.Poll()
	left, right := t.left.product, t.right.product
	rems = r.appendRemainders(rems, r.productTerms(v, right, r.Degree(right), n), t.left)
	return r.appendRemainders(rems, r.productTerms(v, left, r.Degree(left), n), t.right)
}

// productTerms returns (f g mod x^to) div x^from.
func (r *Ring) productTerms(f, g []uint64, from, to int) []uint64 {
	z := r.Make(to - from)
	r.MulInto(z, f, g, from)
	return r.Trim(z)
}
