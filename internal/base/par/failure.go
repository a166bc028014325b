package par

import (
	"fmt"
	"runtime/debug"
	"sync/atomic"
)

// Panic is the panic of a task, as the leader of its team repeats it. The leader's own
// stack would not show where the fault is.
type Panic struct {
	Cause error  // the value of the first panic, or its text if that was no error
	Stack []byte // of the goroutine that ran the task, when it panicked
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n\nin a worker, %s", p.Cause, p.Stack) }
func (p *Panic) Unwrap() error { return p.Cause }

// failure hands the first panic of a loop to the leader.
type failure struct {
	cancelled atomic.Pointer[cancelled]
	panicked  atomic.Pointer[Panic]
}

// record must be deferred directly.
func (f *failure) record() {
	switch v := recover().(type) {
	case nil:
	case cancelled:
		f.cancelled.Store(&v)
	case error:
		f.panicked.CompareAndSwap(nil, &Panic{v, debug.Stack()})
	default:
		f.panicked.CompareAndSwap(nil, &Panic{fmt.Errorf("%v", v), debug.Stack()})
	}
}

func (f *failure) happened() bool { return f.cancelled.Load() != nil || f.panicked.Load() != nil }

// resume repeats the panic, if there was one, and forgets it. A cancellation does not hide a fault.
func (f *failure) resume() {
	if !f.happened() {
		return
	}
	p, c := f.panicked.Swap(nil), f.cancelled.Swap(nil)
	if p != nil {
		panic(p)
	}
	panic(*c)
}
