package dense

import "example.com/ffroots/internal/field"

// Some algorithms are a chain of steps, each a few independent transforms and some passes over
// long vectors. A small team gains most by taking whole transforms side by side, since no data
// then moves between processors within one. A large team would be mostly idle, or need the
// memory of a task for each member, so it shares every transform instead.

const (
	// smallTeam is the most members that take long tasks side by side whatever their size.
	smallTeam = 3
	// longWords is the least size of a vector, in words, whose transforms are worth handing over.
	longWords = 1 << 11
	// rangeWords is the least part of a vector, in words, for which a pass is worth handing over.
	rangeWords = 1 << 12
)

// longTasks returns how many tasks on vectors of so many words eachLong runs at once.
func (r *Ring) longTasks(words int) int {
	if size := r.Team.Size(); words >= longWords && (size <= smallTeam || words <= teamWords) {
		return size
	}
	return 1
}

// eachLong is Each for tasks that take a few transforms of vectors of so many words.
func (r *Ring) eachLong(n, words int, task func(r *Ring, i int)) {
	if n > 1 && r.longTasks(words) > 1 {
		r.sideBySide(n, task)
		return
	}
	for i := range n {
		task(r, i)
	}
}

// Sizes of a spectrum, in words, for tasks of a few transforms each. Measured on two processors.
const (
	// minTaskSpectrum is the least at which such a task is worth handing over.
	minTaskSpectrum = 1 << 10
	// Above maxTaskSpectrum, a large team gains more by sharing each transform.
	maxTaskSpectrum = 1 << 14
)

// takesSideBySide reports whether the team is to run two or three tasks on transforms like t at once.
func (r *Ring) takesSideBySide(t field.Transform) bool {
	if r.Team == nil || t == nil {
		return false
	}
	return t.Size() >= minTaskSpectrum && (r.Team.Size() <= smallTeam || t.Size() <= maxTaskSpectrum)
}

// eachWith is Each for tasks that use t, which may be nil. Each gets an equal one for its ring.
func (r *Ring) eachWith(t field.Transform, n int, task func(r *Ring, t field.Transform, i int)) {
	if n > 1 && r.takesSideBySide(t) {
		r.sideBySide(n, func(r *Ring, i int) { task(r, r.Transform(t.Len()), i) })
		return
	}
	for i := range n {
		task(r, t, i)
	}
}

// InRanges covers the numbers below n with ranges, and shares those out if they are long.
func (r *Ring) InRanges(n int, pass func(r *Ring, from, to int)) {
	tasks := min(r.Team.Size(), n*r.W/rangeWords)
	if tasks < 2 {
		pass(r, 0, n)
		return
	}
	step := (n + tasks - 1) / tasks
	r.sideBySide(tasks, func(r *Ring, i int) { pass(r, min(i*step, n), min((i+1)*step, n)) })
}
