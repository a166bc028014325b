package elliptic

// Baby steps and giant steps, after Shanks and Mestre; with congruences that have several
// residues, it is Atkin's match and sort.
//
// Write the candidates as centre + g + b, where g and b each run through a set that is its own
// negative. A witness P allows a candidate if n P + g P = -b P, where n is the order that goes with
// the centre (up to the signs of g and b). So put the b P in a table and look up the others. Only x is
// compared, which is the same for b and -b: that halves the table.
//
// Each set is again the sums of an inner and an outer sumset. An outer point plus and minus the
// inner ones is a vector of steps, at three and a half products each.
//
// The search does not stop at the first match. It finds all, and so what it returns holds the trace.

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"

	"example.com/ffroots/internal/dense"
)

const (
	// maxBabySteps keeps the table to 256 MB. Beyond it, there are more giant steps.
	maxBabySteps = 1 << 24
	// firstPatience is the most matches, or equal baby steps, with which the first witness is worth going on.
	// More mean that it has a small order. Another is then tried, with twice the patience.
	firstPatience = 1 << 8
)

// searchSteps returns the baby and giant steps for so many candidates.
func searchSteps(count float64) (baby, giant float64) {
	baby = min(math.Sqrt(count/2), maxBabySteps)
	return baby, count / (2 * baby)
}

// A side is the set of the baby or of the giant steps.
type side struct{ inner, outer sumset }

// innerSize balances the inversions, one for each outer point, with the work of making inner points.
// Once those fill many chunks, an even split takes the least memory.
func innerSize(steps float64) float64 {
	even := math.Sqrt(steps)
	return min(steps, 12*even, max(even, 16*chunk))
}

// sides shares out all of c but the centre.
func (c *candidates) sides() (baby, giant side) {
	babySteps, _ := searchSteps(c.count())
	baby.inner = c.take(innerSize(2 * babySteps))
	baby.outer = c.take(2 * babySteps / float64(baby.inner.size()))
	giant.inner = c.take(innerSize(c.count()))
	giant.outer = c.takeRest()
	return baby, giant
}

// A step is an outer point of a side, plus or minus an inner one.
type step struct{ inner, outer int }

func (s side) value(at step) *big.Int {
	sum := s.inner.value(at.inner)
	return sum.Add(sum, s.outer.value(at.outer))
}

// search returns the trace of a simplified curve, given that it is among the candidates and that
// q > mestreBound. It tells report what part of the steps is done.
func (c Curve) search(r *dense.Ring, all candidates, report func(part float64)) (*big.Int, error) {
	baby, giant := all.sides()
	var matches []*big.Int
	patience := int64(firstPatience)
	for w := range c.witnesses(r.Ctx) {
		walk := walk{witness: w, patience: patience, report: report}
		if matches = walk.match(r, all.centre, baby, giant); !walk.gaveUp() {
			break
		}
		patience *= 2
	}
	return c.sieve(r.Ctx, matches)
}

// walk is the search with one witness. Goroutines share it.
type walk struct {
	witness
	patience, steps int64
	matches, done   atomic.Int64
	report          func(part float64)
}

func (w *walk) gaveUp() bool { return w.matches.Load() > w.patience }

// match returns a list that has all the candidates that the witness allows, unless it gives up.
func (w *walk) match(r *dense.Ring, centre *big.Int, baby, giant side) (found []*big.Int) {
	m := w.curve.multiplier(r.Ctx, w.point)
	babyOuter, width := baby.outer.half(r, m), int(baby.inner.size())
	babySteps := (baby.inner.size()*baby.outer.size() + 1) / 2
	w.steps = babySteps + giant.inner.size()*giant.outer.size()

	table := newTable(int(babySteps))
	w.run(r, m, baby.inner, babyOuter, func(key uint64, at step) {
		if i := at.outer*width + at.inner; i < int(babySteps) {
			if equals := table.insert(key, i); equals > 0 {
				w.matches.Add(int64(equals))
			}
		}
	})

	giantOuter := makePoints(r, int(giant.outer.size()))
	w.curve.translate(r, giantOuter, giant.outer.points(r, m, giantOuter.len()), m.times(w.order(centre)))
	var mu sync.Mutex
	w.run(r, m, giant.inner, giantOuter, func(key uint64, at step) {
		table.find(key, func(i int) {
			w.matches.Add(1)
			g := giant.value(at)
			mu.Lock()
			defer mu.Unlock()
			for _, t := range withOpposites(baby.value(step{i % width, i / width})) {
				t.Add(t, g).Mul(t, big.NewInt(int64(w.sign)))
				found = append(found, t.Sub(centre, t))
			}
		})
	})
	return found
}

// run calls visit with the key of each sum of an inner and an outer point, from several goroutines.
// It gives up once there are too many matches.
func (w *walk) run(r *dense.Ring, m *multiplier, inner sumset, outer points, visit func(key uint64, at step)) {
	half, size := inner.half(r, m), int(inner.size())
	r.Each(outer.len(), min(outer.len(), chunk)*min(half.len(), chunk)/stepsPerWord, func(r *dense.Ring, i int) {
		q := w.curve.at(r, outer, i)
		var infinite [chunk]bool
		for from := 0; from < half.len() && !w.gaveUp(); from += chunk {
			r.Poll()
			mark, n := r.Mark(), min(chunk, half.len()-from)
			chords := w.curve.chords(r, half.slice(r, from, from+n), q)
			sums := points{x: r.Temp(n * r.W), infinite: infinite[:n]}
			chords.add(r, sums, q)
			for j := range n {
				visit(sums.key(r, j), step{from + j, i})
			}
			// An inner point minus q has the x of q minus that point.
			chords.add(r, sums, w.curve.neg(q))
			for j := range min(n, size/2-from) {
				visit(sums.key(r, j), step{size - 1 - from - j, i})
			}
			r.Release(mark)
		}
		w.report(float64(w.done.Add(int64(size))) / float64(w.steps))
	})
}

// stepsPerWord turns steps into the measure of work that Ring.Each goes by.
const stepsPerWord = 16

// key returns a hash of the x of point i.
func (v points) key(r *dense.Ring, i int) (key uint64) {
	if v.infinite[i] {
		return 0
	}
	const golden = 0x9e3779b97f4a7c15
	for _, word := range v.x[i*r.W : (i+1)*r.W] {
		high, low := bits.Mul64(key^word^golden, golden)
		key = high ^ low
	}
	return key
}

// table maps keys to the numbers of baby steps, by open addressing. The high half of a key picks
// the slot, which holds its low half above the number plus one. So a lookup can give a number in
// error, about once in 2^32, which the sieve then strikes out. It never misses one.
type table []atomic.Uint64

func newTable(n int) table { return make(table, 2*n+1) }

func (t table) home(key uint64) int { return int(key >> 32 * uint64(len(t)) >> 32) }

func (t table) after(slot int) int {
	if slot+1 == len(t) {
		return 0
	}
	return slot + 1
}

// insert adds the number i, and returns how many with the same key it met. Goroutines may insert at once.
func (t table) insert(key uint64, i int) (equals int) {
	for slot := t.home(key); ; slot = t.after(slot) {
		if t[slot].Load() == 0 && t[slot].CompareAndSwap(0, key<<32|uint64(i+1)) {
			return equals
		}
		if t[slot].Load()>>32 == key&math.MaxUint32 {
			equals++
		}
	}
}

func (t table) find(key uint64, found func(i int)) {
	for slot := t.home(key); ; slot = t.after(slot) {
		entry := t[slot].Load()
		if entry == 0 {
			return
		}
		if entry>>32 == key&math.MaxUint32 {
			found(int(uint32(entry)) - 1)
		}
	}
}
