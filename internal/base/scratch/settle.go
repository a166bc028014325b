package scratch

import (
	"runtime"
	"runtime/metrics"
)

// The garbage collector runs when the heap grows, so it tends to see a job with all its scratch in
// use. It then lets the heap grow to twice that, and the small garbage of later stages fills the
// room, long after the scratch is free. One collection after the greedy stage prevents that.

const (
	// minSettledBytes is the least free scratch that is worth a collection.
	minSettledBytes = 8 << 20
	// settledShare bounds the live heap, as a multiple of that scratch. So marking it costs no more
	// than a few passes over the scratch, and a host with a larger heap of its own is left alone.
	settledShare = 4
)

// Settle runs the garbage collector if free scratch is a large part of the heap, unless the host
// has turned it off. It is for the end of a stage that has made very many passes over its scratch.
func Settle() {
	free := freeLargeBytes()
	if free < minSettledBytes {
		return
	}
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/gogc:percent"}}
	metrics.Read(heap)
	live, isOff := heap[0].Value.Uint64(), int64(heap[1].Value.Uint64()) < 0
	if !isOff && live <= settledShare*free {
		runtime.GC()
		forgetCollected()
	}
}
