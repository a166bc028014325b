package dense

// Over a very wide field even a short modular product takes tens of microseconds, and a power is
// one chain of them. So a team shares each product, by coefficients. Coefficient i of a plain
// product has i + 1 terms and coefficient n + i has n - 1 - i, so a member that takes both has the
// same work for every i. Once all are known, it reduces the same i, with its columns of the table.

// sharedSteps is vectorSteps with a MulMod that the ring's team shares.
type sharedSteps struct{ *vectorSteps }

// sharesShort reports whether the team is worth the products modulo a short polynomial of degree n.
func (r *Ring) sharesShort(n int) bool {
	return r.Team != nil && r.cross.SharedShort > 0 && n >= r.cross.SharedShort
}

func (s sharedSteps) MulMod(z, x, y, table []uint64, shift int) {
	z, x, y = Residue(z).Coeffs(), Residue(x).Coeffs(), Residue(y).Coeffs()
	k, w, n := s.K, s.W, len(z)/s.W
	product := table[len(table)-2*len(z):]
	clear(product[:shift*w])
	// No member takes fewer coefficients than one of two does at the crossover.
	members := min(s.Team.Size(), 2*n/s.cross.SharedShort, n)
	s.Team.For(members, func(_, i int) {
		from, to := n*i/members, n*(i+1)/members
		first := max(from, shift)
		k.Convolve(product[first*w:to*w], x, y, first-shift)
		k.Convolve(product[(n+from)*w:(n+to)*w], x, y, n+from-shift)
	})
	s.Team.For(members, func(_, i int) {
		from, to := n*i/members*w, n*(i+1)/members*w
		k.Combine(z[from:to], table[from:], n, product[n*w:(2*n-1+shift)*w], 1)
		k.Add(z[from:to], z[from:to], product[from:])
	})
}

// cancelWords is the least part of a remainder, in words, for which a step of Euclid's algorithm is
// worth a member of a team. Measured.
const cancelWords = 1 << 10

// shareCancel is combineShifted by ranges of coefficients. They move little from step to step, so
// each member keeps its part of both remainders in its cache.
func (r *Ring) shareCancel(a, b, factors []uint64, gap int) {
	n := r.Len(a)
	members := min(r.Team.Size(), len(a)/cancelWords, n)
	r.sideBySide(members, func(r *Ring, i int) {
		from, to := n*i/members*r.W, n*(i+1)/members*r.W
		r.combineShifted(a[from:to], b, factors, gap-from)
	})
}
