package dense

import (
	"math"
	"math/bits"
	"slices"

	"example.com/ffroots/internal/field"
)

// With C(j) = j (j-1)/2 one has i j = C(i+j) - C(i) - C(j). So the values of f at
// the powers of w are a correlation with the chirp w^C(j), as in Bluestein's transform:
//
//	w^C(j) f(w^j) = the sum over i of (f_i w^-C(i)) w^C(i+j).
//
// The factor on the left does not matter to whoever looks for zeros or takes ratios. The values
// come a piece at a time and only the zeros are kept, so memory does not grow with their number.

// Zeros lists where a polynomial vanishes among the powers w^j of an element.
type Zeros struct {
	Places []int // the j, in rising order
	// Others has the values of some other polynomials at these places. Those at one place are all
	// off by the same factor, which is not zero.
	Others [][]uint64
}

// ZerosAmongPowers returns the zeros of the vector f among the w^j for j < n, where w != 0.
func (r *Ring) ZerosAmongPowers(f, w []uint64, n int, others ...[]uint64) Zeros {
	defer r.Release(r.Mark())
	fs := append([][]uint64{f}, others...)
	c := r.newCorrelation(fs, w, n)
	step := c.size - c.m + 1
	pieces := make([]Zeros, (n+step-1)/step)
	r.eachLong(len(pieces), c.size*r.W, func(r *Ring, i int) {
		pieces[i] = c.zeros(r, i*step, min(step, n-i*step))
	})
	count := 0
	for _, piece := range pieces {
		count += len(piece.Places)
	}
	all := Zeros{Places: slices.Grow([]int(nil), count), Others: make([][]uint64, len(others))}
	for i := range others {
		all.Others[i] = slices.Grow(all.Others[i], count*r.W)
	}
	for _, piece := range pieces {
		all.Places = append(all.Places, piece.Places...)
		for i, values := range piece.Others {
			all.Others[i] = append(all.Others[i], values...)
		}
	}
	return all
}

// ZerosInCoset returns the roots of f among the c w^j, where w has the order n and c != 0.
func (r *Ring) ZerosInCoset(f, c, w []uint64, n int) []uint64 {
	defer r.Release(r.Mark())
	folded := r.Temp(min(n*r.W, len(f)))
	r.twistCyclic(folded, f, c, 1)
	roots := r.PowersAt(w, r.ZerosAmongPowers(folded, w, n).Places)
	r.Polled().Scale(roots, roots, c)
	return roots
}

// PowersAt returns the w^j for some rising j.
func (r *Ring) PowersAt(w []uint64, places []int) []uint64 {
	defer r.Release(r.Mark())
	z, small := r.Make(len(places)), r.Temp(min(runLen, len(places)+1)*r.W)
	field.Powers(r.K, small, w)
	last, before := 0, r.K.One()
	for i, j := range places {
		r.Poll()
		power := r.Coeff(z, i)
		if j-last < r.Len(small) {
			r.K.Mul(power, before, r.Coeff(small, j-last))
		} else {
			r.K.Mul(power, before, r.power(w, j-last))
		}
		last, before = j, power
	}
	return z
}

// correlation is some polynomials of up to m coefficients, prepared for the powers of w.
type correlation struct {
	w       []uint64
	m, size int // a piece of the chirp has this size, and gives size - m + 1 values
	// weighted has the f_i w^-C(i) of each polynomial by falling i, or their spectra.
	weighted   [][]uint64
	hasSpectra bool
	// only is the spectrum of the chirp, if that is one piece. A team then has no pieces to share
	// out, but can make it beside the others.
	only []uint64
}

// newCorrelation prepares for n values, in scratch.
func (r *Ring) newCorrelation(fs [][]uint64, w []uint64, n int) *correlation {
	c := &correlation{w: w, m: 1}
	for _, f := range fs {
		c.m = max(c.m, r.Len(f))
	}
	c.size = r.choosePiece(c.m, n, len(fs))
	words, tasks := c.m*r.W, len(fs)
	if t := r.Transform(c.size); c.m >= r.cross.Transform && t != nil && len(t.Blocks()) == 1 && t.Len() == c.size {
		c.hasSpectra, words = true, t.Size()
		if n+c.m-1 <= c.size {
			c.only, tasks = r.Temp(words), tasks+1
		}
	}
	for range fs {
		c.weighted = append(c.weighted, r.Temp(words))
	}
	r.eachLong(tasks, c.size*r.W, func(r *Ring, i int) {
		defer r.Release(r.Mark())
		switch {
		case i == len(fs):
			r.forward(r.Transform(c.size), c.only, c.piece(r, 0, n))
		case c.hasSpectra:
			r.forward(r.Transform(c.size), c.weighted[i], c.weigh(r, r.Temp(c.m*r.W), fs[i]))
		default:
			c.weigh(r, c.weighted[i], fs[i])
		}
	})
	return c
}

// weigh sets z to the f_i w^-C(i) by falling i < m, and returns it.
func (c *correlation) weigh(r *Ring, z, f []uint64) []uint64 {
	low := z[:len(f)]
	r.chirp(low, r.Inv(c.w), r.K.One())
	r.Polled().Mul(low, low, f)
	clear(z[len(f):])
	r.reverseInPlace(z)
	return z
}

// piece returns the part of the chirp for n places from the given one on, but for a factor, in scratch.
func (c *correlation) piece(r *Ring, from, n int) []uint64 {
	z := r.Temp((n + c.m - 1) * r.W)
	r.chirp(z, c.w, r.power(c.w, from))
	return z
}

// longPiece is the size, in words, from which a piece is chosen to save memory and not time.
const longPiece = 1 << 18

// choosePiece returns the size of a piece, a power of two, for n values of so many polynomials
// with m coefficients.
func (r *Ring) choosePiece(m, n, polynomials int) (size int) {
	least := math.Inf(1)
	for log := bits.Len(uint(m + min(m/2, n) - 1)); ; log++ {
		step := 1<<log - m + 1
		pieces := (n + step - 1) / step
		transforms := float64(polynomials + pieces*(1+polynomials))
		cost := transforms * math.Ldexp(float64(log), log)
		if cost < least {
			size, least = 1<<log, cost
		}
		if pieces <= 1 || r.W<<log >= longPiece {
			return size
		}
	}
}

// evaluator returns a function that takes a weighted polynomial to its values at n places, from the
// given one on. It is in scratch, and each call overwrites the values of the last.
func (c *correlation) evaluator(r *Ring, from, n int) func(weighted []uint64) []uint64 {
	if !c.hasSpectra {
		piece, values := c.piece(r, from, n), r.Temp(n*r.W)
		return func(weighted []uint64) []uint64 {
			r.MulInto(values, piece, weighted, c.m-1)
			return values
		}
	}
	t, spectrum := r.Transform(c.size), c.only
	var values []uint64
	if spectrum != nil {
		values = r.Temp(n * r.W)
	} else {
		piece := c.piece(r, from, n)
		spectrum, values = r.Spectrum(t, piece), piece[:n*r.W]
	}
	product := spectrum
	if len(c.weighted) > 1 {
		product = r.Temp(t.Size())
	}
	return func(weighted []uint64) []uint64 {
		t.Mul(product, spectrum, weighted)
		r.inverse(t, values, product, c.m-1)
		return values
	}
}

// zeros returns those among n places, from the given one on.
func (c *correlation) zeros(r *Ring, from, n int) (found Zeros) {
	defer r.Release(r.Mark())
	w, evaluate := r.W, c.evaluator(r, from, n)
	values := evaluate(c.weighted[0])
	// The values that have been read make room for the places of the zeros.
	count := 0
	for i := 0; i < len(values); i += w {
		if values[i] == 0 && field.IsZero(values[i:i+w]) {
			values[count] = uint64(i)
			count++
		}
	}
	if count == 0 {
		return found
	}
	found.Places = make([]int, count)
	for i, word := range values[:count] {
		found.Places[i] = from + int(word)/w
	}
	for _, weighted := range c.weighted[1:] {
		values = evaluate(weighted)
		kept := r.Make(len(found.Places))
		for i, place := range found.Places {
			for word := range w {
				kept[i*w+word] = values[(place-from)*w+word]
			}
		}
		found.Others = append(found.Others, kept)
	}
	return found
}

// chirp sets z[i] = c^i w^C(i). For a length d of runs, z[i+d] is z[i] times z[d] w^(i d).
// Those ratios, for the next run, are the ones before times w^(d d).
func (r *Ring) chirp(z, w, c []uint64) {
	defer r.Release(r.Mark())
	k, n := r.K, r.Len(z)
	if n <= 2 {
		copy(z[copy(z, k.One()):], c)
		return
	}
	d := min(runLen, int(math.Sqrt(float64(n))))
	r.chirp(z[:(d+1)*r.W], w, c)
	ratios, step := r.Temp(d*r.W), r.power(w, d*d)
	field.Powers(k, ratios, r.power(w, d))
	k.Scale(ratios, ratios, r.Coeff(z, d))
	for i := len(ratios); i < len(z); i += len(ratios) {
		r.Poll()
		k.Mul(z[i:min(i+len(ratios), len(z))], z[i-len(ratios):], ratios)
		k.Scale(ratios, ratios, step)
	}
}
