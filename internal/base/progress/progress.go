// Package progress lets a tool watch how far a search for roots or factors has come.
//
// Such a search has no one count of steps, since what it finds decides what it does next. But
// its long loops have. A loop posts its count on a Board that travels in the context, and the
// tool looks at that from time to time. With no Board, posting costs a test for nil.
package progress

import (
	"context"
	"math/bits"
	"sync/atomic"
)

// Stage is a kind of long loop. An earlier stage may contain later ones.
type Stage int

const (
	Degrees   Stage = iota // distinct-degree factorisation, by the degrees that are ruled out
	Splitting              // of a product into its factors, by SplitWork
	Descent                // by Graeffe transforms, by their estimated cost
	Resultant              // of two curves, by its fibres
	Power                  // modulo a polynomial, by the bits of its exponent or by conjugates
	stages
)

// Board holds at most one running task of each stage. The zero value is empty.
type Board struct{ tasks [stages]atomic.Pointer[Task] }

type boardKey struct{}

// Watch returns a context in which loops post on b.
func (b *Board) Watch(ctx context.Context) context.Context {
	return context.WithValue(ctx, boardKey{}, b)
}

// Read returns the outermost stage that has made a step, and the part of it that is done.
func (b *Board) Read() (stage Stage, part float64, ok bool) {
	for stage := range stages {
		if t := b.tasks[stage].Load(); t != nil && t.done.Load() > 0 {
			return stage, min(float64(t.done.Load())/float64(t.total), 1), true
		}
	}
	return 0, 0, false
}

// Task is one run of a loop. Goroutines may share it. A nil Task does nothing.
type Task struct {
	place *atomic.Pointer[Task]
	total int64
	done  atomic.Int64
}

// Begin posts a task of so many steps, which the caller must End. It returns nil if nobody
// watches, or if a task of this stage is running, of which this one is then a part.
func Begin(ctx context.Context, stage Stage, total int64) *Task {
	b, watched := ctx.Value(boardKey{}).(*Board)
	if !watched || total <= 0 || b.tasks[stage].Load() != nil {
		return nil
	}
	t := &Task{place: &b.tasks[stage], total: total}
	if !t.place.CompareAndSwap(nil, t) {
		return nil
	}
	return t
}

// Add counts so many more steps as done.
func (t *Task) Add(steps int64) {
	if t != nil {
		t.done.Add(steps)
	}
}

// SetLeft counts all but so many steps as done.
func (t *Task) SetLeft(steps int64) {
	if t != nil {
		t.done.Store(t.total - steps)
	}
}

// End takes t off its board.
func (t *Task) End() {
	if t != nil {
		t.place.Store(nil)
	}
}

// SplitWork returns the steps in splitting a product of n factors: about log n rounds on all of them.
func SplitWork(n int) int64 { return int64(n) * int64(bits.Len(uint(max(n-1, 0)))) }
