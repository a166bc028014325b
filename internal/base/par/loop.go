package par

import (
	"iter"
	"sync/atomic"
)

// A loop may last only a few microseconds, and each cache line that moves between two processors
// takes a tenth of one or more. So a loop is posted in one line, a member claims and reports in
// another, and nothing is allocated or reset. For that the tasks of all loops of a team are
// numbered in one sequence, and every counter only rises. A helper that comes late to a loop
// finds the counters past its end.

// loop is the numbers of the tasks of one call of Team.For, from first to before end.
type loop struct{ first, end int64 }

// share returns the part of l that belongs to one of so many members. It is the same in every
// loop of that length, so the member tends to find the data in its own cache. Rounding up gives
// the leader a task even if there are fewer tasks than members.
func (l loop) share(member, members int) loop {
	start := func(member int) int64 {
		return l.first + (int64(member)*(l.end-l.first)+int64(members)-1)/int64(members)
	}
	return loop{start(member), start(member + 1)}
}

// padding keeps fields on different cache lines, even where those are fetched in pairs.
type padding [128]byte

// board is where the leader posts its loops.
type board struct {
	_            padding
	first, end   atomic.Int64
	task         func(member, i int) // a member may read it while it holds a claim
	leaderAsleep atomic.Bool
	dismissed    atomic.Bool
	_            padding
}

func (b *board) post(n int, task func(member, i int)) loop {
	first := b.end.Load()
	b.task = task
	b.first.Store(first)
	b.end.Store(first + int64(n))
	return loop{first, first + int64(n)}
}

// current returns the latest loop, or an empty one while the next is being posted.
func (b *board) current() loop {
	end := b.end.Load()
	return loop{min(b.first.Load(), end), end}
}

// desk is the counters of one member.
type desk struct {
	claimed atomic.Int64 // the number after the last task that anybody has taken from its shares
	ran     atomic.Int64 // the tasks that the member has run, from any share
	_       [len(padding{}) - 16]byte
}

// next returns the first task of a share that is still to be claimed, or the end of the share.
func (d *desk) next(share loop) int64 { return min(max(d.claimed.Load(), share.first), share.end) }

// claims yields tasks of a share that no other member gets.
func (d *desk) claims(share loop) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for {
			claimed := d.claimed.Load()
			task := max(claimed, share.first)
			if task >= share.end || d.claimed.CompareAndSwap(claimed, task+1) && !yield(task) {
				return
			}
		}
	}
}

// hasTasks reports whether any task of l is still to be claimed.
func (t *Team) hasTasks(l loop) bool {
	for member := range t.desks {
		if share := l.share(member, t.size); t.desks[member].next(share) < share.end {
			return true
		}
	}
	return false
}

// isDone reports whether all tasks of the latest loop, l, have been run.
func (t *Team) isDone(l loop) bool {
	var ran int64
	for member := range t.desks {
		ran += t.desks[member].ran.Load()
	}
	return ran == l.end
}

// work runs the member's share of l, and goes on with those of the others. So nobody waits for
// a task that has not begun.
func (t *Team) work(l loop, member int) {
	for offset := range t.size {
		owner, ran := (member+offset)%t.size, int64(0)
		for task := range t.desks[owner].claims(l.share(owner, t.size)) {
			if t.available.Load() > 0 && t.hasTasks(l) {
				t.recruit()
			}
			t.run(member, int(task-l.first))
			ran++
		}
		if ran > 0 {
			t.report(member, ran)
		}
	}
}

// run runs a task, unless one has panicked.
func (t *Team) run(member, i int) {
	defer t.failure.record()
	if !t.failure.happened() {
		t.board.task(member, i)
	}
}

func (t *Team) report(member int, ran int64) {
	t.desks[member].ran.Add(ran)
	if t.board.leaderAsleep.Load() {
		select {
		case t.reported <- struct{}{}:
		default: // the token that is there will do
		}
	}
}
