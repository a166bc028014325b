package scratch

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"unsafe"
	"weak"
)

// nest fills temporaries of many sizes with a tag, and checks it after deeper calls.
func nest(t *testing.T, s *Stack, random *rand.Rand, depth int) {
	defer s.Release(s.Mark())
	n, tag := random.IntN(1<<random.IntN(minLog+3)), random.Uint64()
	if random.IntN(8) == 0 {
		n = 1 << minLog // fills a chunk exactly
	}
	x := s.Temp(n)
	if len(x) != n || cap(x) != n || n > 0 && uintptr(unsafe.Pointer(&x[0]))%(8*lineWords) != 0 {
		t.Fatalf("Temp(%d) has length %d and capacity %d at %p", n, len(x), cap(x), x)
	}
	for i := range x {
		x[i] = tag
	}
	for range min(depth, 2) {
		nest(t, s, random, depth-1)
	}
	if slices.ContainsFunc(x, func(v uint64) bool { return v != tag }) {
		t.Fatal("a temporary was overwritten")
	}
	if slices.ContainsFunc(s.Zeros(n), func(v uint64) bool { return v != 0 }) {
		t.Fatal("Zeros is not zero")
	}
}

func TestTemporariesDoNotOverlap(t *testing.T) {
	var s Stack
	nest(t, &s, rand.New(rand.NewPCG(1, 2)), 9)
	if s.Mark() != 0 || s.top != nil {
		t.Error("the stack is not empty again")
	}
}

func TestSmallJobsDoNotKeepLargeChunks(t *testing.T) {
	for _, n := range []int{1 << (maxLog - 2), 1<<maxLog + 1} {
		var s Stack
		s.Temp(1)
		large := weak.Make(&s.Temp(n)[n-1])
		s.Release(0)
		for range 3 {
			s.Temp(100)
			s.Release(0)
			runtime.GC()
		}
		if large.Value() != nil {
			t.Errorf("a chunk of %d words is still alive", n)
		}
	}
}

func TestLargeChunkServesShorterTemporaries(t *testing.T) {
	var s Stack
	defer s.Release(s.Mark())
	runtime.GC() // frees the large chunks of other tests
	first := s.Temp(3 << maxLog)
	chunk := s.top
	s.Release(0)
	a, b := s.Temp(1<<maxLog+1), s.Temp(1<<maxLog+1)
	if s.top != chunk || &a[0] != &first[0] || &b[0] != &first[1<<maxLog+lineWords] {
		t.Error("the chunk was not used again")
	}
	if c := s.Temp(1<<maxLog + 1); &c[0] == &a[0] {
		t.Error("the chunk is used twice")
	}
}

func TestChunksAreReused(t *testing.T) {
	if UnderRaceDetector {
		t.Skip("the race detector makes pools forget")
	}
	if n := testing.AllocsPerRun(100, func() {
		var s Stack
		defer s.Release(s.Mark())
		s.Temp(10)
		s.Temp(100_000)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestLocalLeavesTheFrameOnlyIfItMust(t *testing.T) {
	var frame [4]uint64
	if x := Local(frame[:], 4); len(x) != 4 || &x[0] != &frame[0] {
		t.Error("four words are not in the frame")
	}
	if x := Local(frame[:], 5); len(x) != 5 {
		t.Errorf("%d words, want 5", len(x))
	}
}
