package scratch

import (
	"runtime"
	"runtime/debug"
	"testing"
)

func TestSettleCollectsOnlyWhereScratchIsMuchOfTheHeap(t *testing.T) {
	collects := func(words int) bool {
		runtime.GC()
		forgetCollected()
		var s Stack
		s.Temp(words)
		runtime.GC() // as the growth of the heap would
		s.Release(0)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		Settle()
		runtime.ReadMemStats(&after)
		return after.NumForcedGC > before.NumForcedGC
	}
	const enough = minSettledBytes / 8
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	if !collects(enough) {
		t.Error("free scratch was not collected")
	}
	if collects(enough / 2) {
		t.Error("a little scratch was worth a collection")
	}
	host := make([]byte, settledShare*minSettledBytes)
	if collects(enough) {
		t.Error("the host's heap was collected")
	}
	runtime.KeepAlive(host)
	if debug.SetGCPercent(-1); collects(enough) {
		t.Error("the collector ran although it was turned off")
	}
}
