package scratch

import (
	"math/bits"
	"slices"
	"sort"
	"sync"
	"weak"
)

// The large chunks decide the peak memory of a large job. Pools would keep some of every size that
// the job has passed through, and the garbage collector lets the heap grow to twice what is kept.
// Dropping each after its use would fill that room at once. So the free ones are held weakly: until
// the next collection any of them serves any request that fits, and then it is gone.

var large struct {
	sync.Mutex
	free []freeChunk // by rising size
}

// freeChunk has the size beside the pointer, since a look at a chunk during a collection keeps it.
type freeChunk struct {
	size  int
	chunk weak.Pointer[chunk]
}

const (
	// largeDigits is how many leading bits the size of a new large chunk has. Rounding up to that
	// lets it serve requests of nearly the same size, and adds at most a sixteenth.
	largeDigits = 5
	// maxExcess is how many times larger than a request its chunk may be, so that a stream of
	// lesser jobs does not keep the chunks of a huge one alive.
	maxExcess = 16
)

// getLarge returns the least free chunk of at least n words, or else a new one.
func getLarge(n int) *chunk {
	if c := takeLarge(n); c != nil {
		return c
	}
	forgetCollected() // since the list is about to grow
	step := 1 << (bits.Len(uint(n)) - largeDigits)
	return newChunk((n + step - 1) & -step)
}

func takeLarge(n int) *chunk {
	large.Lock()
	defer large.Unlock()
	for i := firstFitting(n); i < len(large.free) && large.free[i].size/maxExcess <= n; {
		c := large.free[i].chunk.Value()
		if large.free = slices.Delete(large.free, i, i+1); c != nil {
			return c
		}
	}
	return nil
}

// forgetCollected takes the chunks that are gone off the list.
func forgetCollected() {
	large.Lock()
	defer large.Unlock()
	large.free = slices.DeleteFunc(large.free, func(c freeChunk) bool { return c.chunk.Value() == nil })
}

// freeLargeBytes returns the size of the chunks on the list.
func freeLargeBytes() (bytes uint64) {
	large.Lock()
	defer large.Unlock()
	for _, c := range large.free {
		bytes += 8 * uint64(c.size)
	}
	return bytes
}

func putLarge(c *chunk) {
	large.Lock()
	defer large.Unlock()
	large.free = slices.Insert(large.free, firstFitting(len(c.words)), freeChunk{len(c.words), weak.Make(c)})
}

// firstFitting returns the place of the first free chunk of at least n words.
func firstFitting(n int) int {
	return sort.Search(len(large.free), func(i int) bool { return large.free[i].size >= n })
}
