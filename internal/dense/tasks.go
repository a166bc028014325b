package dense

const (
	// sharedWords is the least size of a job, in words of input, that is worth a second goroutine.
	sharedWords = 128
	// teamWords is the size from which tasks run one by one, each shared by the team. That is
	// as fast as running them side by side, and takes a fraction of the memory.
	teamWords = 1 << 17
)

// Each calls task for each i < n, on the team of r if their input, of so many words in all,
// makes that pay. A task must work in the ring that it is given: r itself if the tasks run
// one by one, and otherwise a fork.
func (r *Ring) Each(n, words int, task func(r *Ring, i int)) {
	if r.Team != nil && n > 1 && words >= sharedWords && words/n <= teamWords {
		r.sideBySide(n, task)
		return
	}
	for i := range n {
		r.Poll()
		task(r, i)
	}
}

// sideBySide is Each for a ring that has a team, whatever the size of the tasks.
func (r *Ring) sideBySide(n int, task func(r *Ring, i int)) {
	r.Team.For(n, r.onForks(task))
}

// onForks returns the task as the team takes it, with a fork of r for each member.
func (r *Ring) onForks(task func(r *Ring, i int)) func(member, i int) {
	if r.forks == nil {
		r.forks = make([]*Ring, r.Team.Size())
	}
	forks := r.forks
	return func(member, i int) {
		if forks[member] == nil {
			forks[member] = r.Fork()
		}
		forks[member].Poll()
		task(forks[member], i)
	}
}

// inPairs returns a function that runs the next round of two tasks side by side. It is for rounds
// of a few microseconds, where each cache line that a helper must fetch from the leader counts.
// So the leader writes nothing for a round, and each task counts the rounds in a line of its own.
func (r *Ring) inPairs(task func(r *Ring, round, i int)) func() {
	var counters [2]struct {
		_     [128]byte
		round int
	}
	pair := r.onForks(func(r *Ring, i int) {
		task(r, counters[i].round, i)
		counters[i].round++
	})
	return func() { r.Team.For(2, pair) }
}

// Fork returns a ring like r, without a team, for another goroutine.
func (r *Ring) Fork() *Ring { return NewRing(r.Ctx, r.K, nil) }
