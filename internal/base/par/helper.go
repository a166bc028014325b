package par

import (
	"sync/atomic"
	"time"
)

// A loop may be a stage of one transform, shorter than the time it takes to wake a
// goroutine, so a helper has to spin between loops. But spinning takes processor time
// from a host that may have none to spare. Three rules bound the waste:
//
//   - Spinning is earned by work, and a member that has used up its credit sleeps. All helpers
//     together earn at most three quarters of the time that the team's work takes.
//   - Helpers are woken one at a time, and only while no other is searching for work. One that
//     was woken for next to nothing goes on counting as searching, through a nap.
//   - All teams together keep no more goroutines running than there are processors. When
//     many callers solve at once, each works alone.

const (
	// wakeTime is about what it takes the operating system to wake a thread. A member may
	// spin for that long without having earned it, since sleeping would cost as much.
	wakeTime = 50 * time.Microsecond
	// maxSpin bounds one wait, so that a long task does not buy a long spin.
	maxSpin = 10 * wakeTime
	// maxCredit bounds what a helper can save up. It lasts through a stage whose loops are
	// shorter than the gaps between them, as in a half-gcd.
	maxCredit = 200 * maxSpin
	// napTime makes fruitless wakings cost a few percent of one processor at most.
	napTime = 20 * wakeTime
)

// running counts the leaders of all teams, and their helpers that are awake.
var running atomic.Int32

// earned returns the credit of a member after more work. The h helpers do about
// h/(h + 1) of the work at most, so the fewer they are, the higher the rate can be.
func (t *Team) earned(credit, worked time.Duration) time.Duration {
	return min(credit+worked/2+worked/time.Duration(t.size-1), maxCredit)
}

// spin waits for a condition for as long as the credit and maxSpin allow, and reports whether it came.
func spin(credit time.Duration, ready func() bool) bool {
	const pollsPerReading = 100 // of the clock, which costs as much as some dozens of polls
	for start := time.Now(); ; {
		for range pollsPerReading {
			if ready() {
				return true
			}
		}
		if time.Since(start) >= min(credit, maxSpin) {
			return false
		}
	}
}

// recruit wakes or starts a helper, if the rules allow.
func (t *Team) recruit() {
	allowed := func() bool { return t.searching.Load() == 0 && int(running.Load()) < t.processors }
	if !allowed() {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if !allowed() || t.available.Load() == 0 || t.board.dismissed.Load() {
		return
	}
	t.available.Add(-1)
	t.searching.Add(1)
	running.Add(1)
	if t.asleep > 0 {
		t.asleep--
		t.wake <- struct{}{}
		return
	}
	t.started++
	t.helpers.Add(1)
	go t.help(t.started)
}

// help is the life of a helper. Whoever wakes it has counted it as running and searching.
func (t *Team) help(member int) {
	defer t.helpers.Done()
	var credit, worked time.Duration
	for awake := true; awake; awake = t.sleep() {
		credit, worked = t.attend(member, max(credit, wakeTime))
		running.Add(-1)
		if worked < 2*wakeTime {
			t.nap()
		}
	}
}

// attend works on loops for as long as they follow each other closely, and returns
// the credit that is left and the time that it spent in them.
func (t *Team) attend(member int, credit time.Duration) (left, worked time.Duration) {
	var last loop
	posted := func() bool { return t.board.end.Load() != last.end || t.board.dismissed.Load() }
	idleSince := time.Now()
	for int(running.Load()) <= t.processors && spin(credit, posted) && !t.board.dismissed.Load() {
		last = t.board.current()
		start := time.Now()
		credit -= start.Sub(idleSince)
		t.searching.Add(-1)
		t.work(last, member)
		t.searching.Add(1)
		idleSince = time.Now()
		took := idleSince.Sub(start)
		credit, worked = t.earned(credit, took), worked+took
		if credit <= 0 {
			break
		}
	}
	return credit - time.Since(idleSince), worked
}

func (t *Team) nap() {
	select {
	case <-t.closed:
	case <-time.After(napTime):
	}
}

// sleep waits until the helper is recruited again, or returns false if the team is closed.
func (t *Team) sleep() bool {
	t.mu.Lock()
	t.asleep++
	t.available.Add(1)
	t.searching.Add(-1)
	t.mu.Unlock()
	// Nobody was recruited for a loop that began while this helper counted as searching.
	if t.hasTasks(t.board.current()) {
		t.recruit()
	}
	_, recruited := <-t.wake
	return recruited
}
