package par

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// roomyTeam returns a team that has a processor for each member, whatever the machine has.
func roomyTeam(t *testing.T, size int) *Team {
	team := NewTeam(size)
	if team != nil {
		team.processors = size
	}
	t.Cleanup(team.Close)
	return team
}

func TestEveryTaskRunsOnce(t *testing.T) {
	for size := 1; size <= 5; size++ {
		t.Run("", func(t *testing.T) {
			team := roomyTeam(t, size)
			for n := range 200 {
				runs, inside := make([]int, n), make([]atomic.Int32, size)
				team.For(n, func(member, i int) {
					if inside[member].Add(1) > 1 {
						t.Errorf("member %d runs two tasks at once", member)
					}
					runs[i]++
					runtime.Gosched()
					inside[member].Add(-1)
				})
				if slices.ContainsFunc(runs, func(count int) bool { return count != 1 }) {
					t.Fatalf("%d members: tasks ran %v times", size, runs)
				}
			}
		})
	}
}

// Each task waits for all the others, so the loop ends only if every helper comes: from
// its start, from spinning, from a nap or from its sleep, as the pause decides.
func TestEveryHelperJoins(t *testing.T) {
	const size = 4
	team := roomyTeam(t, size)
	for _, pause := range []time.Duration{0, 0, wakeTime, napTime / 2, 3 * napTime, 0} {
		time.Sleep(pause)
		var all sync.WaitGroup
		all.Add(size)
		team.For(size, func(_, _ int) {
			all.Done()
			all.Wait()
		})
	}
}

func TestNoHelperStartsWithoutAFreeProcessor(t *testing.T) {
	for range processors() - 1 {
		defer NewTeam(2).Close() // another caller
	}
	team := NewTeam(8)
	defer team.Close()
	team.For(100, func(_, _ int) { runtime.Gosched() })
	if team.started > 0 {
		t.Errorf("%d helpers started", team.started)
	}
}

func TestClosedTeamsHoldNoProcessor(t *testing.T) {
	for n := range 300 {
		team := NewTeam(3)
		team.processors = 3
		team.For(n%7, func(_, _ int) { runtime.Gosched() })
		team.Close()
		if left := running.Load(); left != 0 {
			t.Fatalf("%d goroutines count as running", left)
		}
	}
}

func TestWorkersAreNoMoreThanProcessors(t *testing.T) {
	cores := runtime.NumCPU()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4 * cores))
	for option, want := range map[int]int{-1: cores, 0: cores, 1: 1, 3 * cores: cores} {
		if got := Workers(option); got != want {
			t.Errorf("Workers(%d) = %d, want %d", option, got, want)
		}
	}
	runtime.GOMAXPROCS(1)
	if got := Workers(2); got != 1 {
		t.Errorf("Workers(2) = %d with GOMAXPROCS 1", got)
	}
}

func TestSpinningIsEarned(t *testing.T) {
	for size := 2; size <= 64; size++ {
		const each = 2 * wakeTime
		all := time.Duration(size-1) * roomyTeam(t, size).earned(0, each)
		if work := time.Duration(size) * each; all < work/2 || all > work*3/4 {
			t.Errorf("%d members earn %v by work of %v", size, all, work)
		}
	}
	if got := roomyTeam(t, 2).earned(0, time.Hour); got != maxCredit {
		t.Errorf("credit %v after an hour", got)
	}
	if spin(time.Hour, func() bool { return false }) { // one wait is short, whatever the credit
		t.Error("a condition that never holds came true")
	}
}

func TestCancellationReachesTheCaller(t *testing.T) {
	for _, team := range []*Team{nil, roomyTeam(t, 3)} {
		for last := range 8 {
			ctx, cancel := context.WithCancel(t.Context())
			err := func() (err error) {
				defer Catch(&err)
				team.For(8, func(_, i int) {
					if i == last {
						cancel()
						Poll(ctx)
					}
				})
				return nil
			}()
			if cancel(); !errors.Is(err, context.Canceled) {
				t.Fatalf("%d members: got %v from task %d", team.Size(), err, last)
			}
		}
	}
}

func TestLoopInATaskIsRefused(t *testing.T) {
	defer func() {
		if err, _ := recover().(error); err == nil || !strings.Contains(err.Error(), "a loop of its own team") {
			t.Errorf("the caller got %v", err)
		}
	}()
	team := roomyTeam(t, 2)
	team.For(2, func(_, _ int) { team.For(2, func(_, _ int) {}) })
}

var errPlanted = errors.New("planted")

//go:noinline
func faultyRoutine() { panic(errPlanted) }

func TestPanicKeepsTheStackOfItsWorker(t *testing.T) {
	defer func() {
		err, _ := recover().(error)
		if !errors.Is(err, errPlanted) || !strings.Contains(err.Error(), "faultyRoutine") || !strings.Contains(err.Error(), ".help(") {
			t.Errorf("the caller got %v", err)
		}
	}()
	var err error
	defer Catch(&err)
	helped := make(chan struct{})
	roomyTeam(t, 2).For(2, func(member, _ int) {
		if member == 0 {
			<-helped
			panic(cancelled{context.Canceled})
		}
		defer close(helped)
		faultyRoutine()
	})
}
