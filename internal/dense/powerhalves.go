package dense

// The squarings of a power are one chain, and to share one of them a team must pass spectra
// between its processors. But x^e mod f can be had by steps that fall into two equal halves, which
// exchange only coefficients (Bostan and Mori, "A simple and fast algorithm for computing the N-th
// term of a linearly recurrent sequence").
//
// Let Q be the reverse of f, which has the degree n. The n terms of the series 1/Q that end at the
// degree e determine x^e mod f; call them the window at e. Write Q(x) = P0(x^2) - x P1(x^2). Then
//
//	1/Q(x) = (P0(x^2) + x P1(x^2)) / G(x^2),   with G = P0^2 - x P1^2,
//
// so the even terms of the window are a middle product of P0 with the window of 1/G at e/2, and
// the odd terms one of P1. G is the Graeffe transform of Q. So go down by such transforms until e
// is small, and come back up by middle products. One member does all that concerns P0, and the
// other P1. Together they mostly do somewhat more work than the squarings, and they keep n coefficients
// for each bit, so a ring without a team squares.

import (
	"math/big"

	"example.com/ffroots/internal/base/progress"
)

// halves is the even and the odd coefficients of a vector.
type halves [2][]uint64

// tempHalves returns room for n coefficients, in scratch.
func (r *Ring) tempHalves(n int) halves {
	return halves{r.Temp((n + 1) / 2 * r.W), r.Temp(n / 2 * r.W)}
}

// separate sets h to the halves of the vector x.
func (r *Ring) separate(h halves, x []uint64) {
	for parity, half := range h {
		r.takeEveryOther(half, x[parity*r.W:])
	}
}

// interleaved undoes separate, in scratch.
func (r *Ring) interleaved(h halves) []uint64 {
	w, z := r.W, r.Temp(len(h[0])+len(h[1]))
	for parity, half := range h {
		for i := 0; i < len(half); i += w {
			copy(z[2*i+parity*w:], half[i:i+w])
		}
	}
	return z
}

const (
	// minHalvedBits is the length of an exponent that pays for the first and the last window.
	minHalvedBits = 48
	// maxHalvedWords bounds the coefficients that are kept, to 32 MiB.
	maxHalvedWords = 1 << 22
	// largeTeamWords is the size of f above which a large team gains more by sharing each
	// transform, since a spectrum has about three words for each of an element.
	largeTeamWords = maxTaskSpectrum / 3
)

// halvesPay reports whether the team is worth the long powers of x modulo f.
func (r *Ring) halvesPay(f []uint64) bool {
	return r.Team != nil && r.cross.SharedPower > 0 && r.Degree(f) >= r.cross.SharedPower &&
		(r.Team.Size() <= smallTeam || len(f) <= largeTeamWords)
}

// headByHalves returns x^h mod f for a head h of the binary digits of e, and the number of digits
// after it. The head is as long as memory allows. If that is too short to pay, ok is false.
func (r *Ring) headByHalves(e *big.Int, f []uint64, task *progress.Task) (z []uint64, bitsLeft int, ok bool) {
	bits := min(e.BitLen(), maxHalvedWords/len(f))
	if bits < minHalvedBits {
		return nil, 0, false
	}
	bitsLeft = e.BitLen() - bits
	return r.powerByHalves(new(big.Int).Rsh(e, uint(bitsLeft)), f, task), bitsLeft, true
}

// powerByHalves returns x^e mod f, for a degree of at least 2. The result has room for any residue.
func (r *Ring) powerByHalves(e *big.Int, f []uint64, task *progress.Task) []uint64 {
	defer r.Release(r.Mark())
	n := r.Degree(f)
	head, levels := LeadingBits(e, n)
	task.Add(int64(e.BitLen() - levels))
	q := r.reversed(f, n+1)
	parts, last := r.graeffeLevels(q, levels, task)

	window := r.Zeros(n * r.W)
	copy(window[(n-1-head)*r.W:], r.InvSeries(r.Trim(last), head+1))
	windows := [2]halves{r.tempHalves(n), r.tempHalves(n)} // by the parity of the level
	r.separate(windows[levels%2], window)
	step := r.inPairs(func(r *Ring, round, parity int) {
		defer r.Release(r.Mark())
		level := levels - 1 - round
		// The window starts at the degree e - n + 1, so its terms of this parity start at this place.
		bit := int(e.Bit(level))
		place := (parity + bit + n + 1) % 2
		r.MulInto(windows[level%2][place], r.interleaved(windows[1-level%2]), parts[level][parity], (n-1+bit+place-parity)/2)
	})
	for round := range levels {
		step()
		task.Add(int64(1 - round%2))
	}

	r.MulInto(window, r.interleaved(windows[0]), q, 0)
	return r.Trim(r.reversed(window, n))
}

// graeffeLevels takes so many Graeffe transforms of the vector q, one after another. It returns P0
// and P1 for each, and the last result, in scratch.
func (r *Ring) graeffeLevels(q []uint64, levels int, task *progress.Task) (parts []halves, last []uint64) {
	n := r.Len(q)
	parts = make([]halves, levels)
	for level := range parts {
		parts[level] = r.tempHalves(n)
	}
	// A polynomial is the difference of two terms, P0^2 and x P1^2, that the members have left.
	var terms [2][2]halves // by the parity of the level
	for i := range terms {
		terms[i] = [2]halves{r.tempHalves(n), r.tempHalves(n)}
	}
	r.separate(terms[0][0], q)
	r.separate(terms[0][1], r.Zeros(len(q)))
	step := r.inPairs(func(r *Ring, level, parity int) {
		defer r.Release(r.Mark())
		before, part, term := &terms[level%2], parts[level][parity], r.Temp(len(q))
		r.K.Sub(part, before[parity][parity], before[1-parity][parity])
		clear(term[:parity*r.W])
		r.MulInto(term[parity*r.W:], part, part, 0)
		r.separate(terms[1-level%2][parity], term)
	})
	for level := range levels {
		step()
		task.Add(int64(level % 2))
	}
	last = r.interleaved(terms[levels%2][0])
	r.K.Sub(last, last, r.interleaved(terms[levels%2][1]))
	return parts, last
}
