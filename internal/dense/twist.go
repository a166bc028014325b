package dense

import (
	"math/big"

	"example.com/ffroots/internal/field"
)

// The twist of f by c is f(c x).

// runLen is how many powers of an element are kept at a time. They stay in the first-level cache.
const runLen = 256

// twist sets z to f(c x), for a vector f of its length. If the order of c is known to divide a
// small period, that halves the work; otherwise the period is 1.
func (r *Ring) twist(z, f, c []uint64, period int) {
	run := min((runLen+period-1)/period*period, r.Len(z))
	r.InRanges(r.Len(z), func(r *Ring, from, to int) {
		defer r.Release(r.Mark())
		k, w := r.K, r.W
		powers, step := r.Temp(run*w), r.power(c, run)
		field.Powers(k, powers, c)
		k.Scale(powers, powers, r.power(c, from))
		for i := from; i < to; i += run {
			r.Poll()
			k.Mul(z[i*w:min(i+run, to)*w], f[i*w:], powers)
			if !field.IsOne(k, step) {
				k.Scale(powers, powers, step)
			}
		}
	})
}

// power returns the element c^e, in scratch.
func (r *Ring) power(c []uint64, e int) []uint64 {
	z := r.Temp(r.W)
	r.K.Pow(z, c, big.NewInt(int64(e)))
	return z
}

// twistCyclic sets z to f(c x) modulo x^m - 1, for the length m of z. The period is as for twist.
// It takes a product for each coefficient of f, and so is the twist of f modulo x^m - c^m.
func (r *Ring) twistCyclic(z, f, c []uint64, period int) {
	if len(f) <= len(z) {
		r.twist(z[:len(f)], f, c, period)
		clear(z[len(f):])
		return
	}
	defer r.Release(r.Mark())
	w, m := r.W, r.Len(z)
	rows, longer := len(f)/len(z), r.Len(f)%m // so many columns have a row more
	weights := r.Temp((rows + 1) * w)
	field.Powers(r.K, weights, r.power(c, m))
	r.InRanges(m, func(r *Ring, from, to int) {
		for from < to {
			r.Poll()
			end, terms := min(from+runLen, to), rows
			if from < longer {
				end, terms = min(end, longer), rows+1
			}
			r.K.Combine(z[from*w:end*w], f[from*w:], m, weights[:terms*w], 1)
			from = end
		}
	})
	r.twist(z, z, c, period)
}
