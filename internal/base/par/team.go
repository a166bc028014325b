// Package par shares the processors with the host program. A Team is the one way to
// run tasks on several goroutines, and Poll and Catch stop work when its context ends.
package par

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// Workers returns the size of the team for the option n of a solver: n, but no more
// than can run at once, and that many if n is not positive.
func Workers(n int) int {
	if n == 1 {
		return 1
	}
	if most := processors(); n <= 0 || n > most {
		return most
	}
	return n
}

// processors returns how many goroutines can run at once. GOMAXPROCS alone does not
// say, since a program may set it to more processors than it has.
func processors() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU()) }

// Team is a leader, the goroutine that made it, with helpers that share its loops.
// helper.go says how they wait. A nil Team is a leader alone.
type Team struct {
	size, processors int
	desks            []desk        // one for each member
	reported         chan struct{} // wakes the leader
	failure          failure
	available        atomic.Int32 // the helpers that are asleep or have not started

	board     board
	searching atomic.Int32 // the helpers that will look at the board without being woken

	mu              sync.Mutex
	started, asleep int
	wake            chan struct{} // has room for a token for each helper
	closed          chan struct{}
	helpers         sync.WaitGroup
}

// NewTeam returns a team of this many goroutines, the caller's among them. The helpers
// start when there is work for them. The caller must Close the team.
func NewTeam(size int) *Team {
	if size <= 1 {
		return nil
	}
	t := &Team{
		size:       size,
		processors: processors(),
		desks:      make([]desk, size),
		reported:   make(chan struct{}, 1),
		wake:       make(chan struct{}, size),
		closed:     make(chan struct{}),
	}
	t.available.Store(int32(size - 1))
	running.Add(1)
	return t
}

// Size returns the number of goroutines in the team.
func (t *Team) Size() int {
	if t == nil {
		return 1
	}
	return t.size
}

// For calls task(member, i) for each i < n, and returns when all calls have. Calls with
// the same member, which is below Size, do not overlap. Only the leader may call For,
// and not from a task.
//
// If a task panics, as Poll does, no more are started and the panic goes on in the
// leader, as a *Panic unless it is Poll's.
func (t *Team) For(n int, task func(member, i int)) {
	if t == nil || n < 2 {
		for i := range n {
			task(0, i)
		}
		return
	}
	if t.board.task != nil {
		panic("par: a task has started a loop of its own team")
	}
	l := t.board.post(n, task)
	start := time.Now()
	t.work(l, 0)
	done := func() bool { return t.isDone(l) }
	if !done() && !spin(t.earned(wakeTime, time.Since(start)), done) {
		for t.board.leaderAsleep.Store(true); !done(); {
			<-t.reported
		}
		t.board.leaderAsleep.Store(false)
	}
	t.board.task = nil
	t.failure.resume()
}

// Close ends the helpers and waits for them.
func (t *Team) Close() {
	if t == nil {
		return
	}
	t.mu.Lock()
	t.board.dismissed.Store(true)
	close(t.wake)
	close(t.closed)
	t.mu.Unlock()
	t.helpers.Wait()
	running.Add(-1)
}
