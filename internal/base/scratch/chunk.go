package scratch

import (
	"math/bits"
	"sync"
)

// chunk is a block of words that one Stack uses at a time.
type chunk struct {
	words []uint64
	below Stack // as it was before this chunk
}

const (
	// The chunks from 2^minLog to 2^maxLog words, 32 KiB to 1 MiB, are kept in pools by size.
	// large.go has the others.
	minLog, maxLog = 12, 17
	// maxDoubled is the size beyond which a chunk is only as large as it must be.
	maxDoubled = 1 << maxLog

	// A masked vector load takes hundreds of cycles if it hangs over into a page that was
	// never written. So a chunk lies between margins, and its first pages are written once.
	marginWords  = 64
	pageWords    = 4096 / 8
	touchedWords = 1 << 16
)

// pools holds the free chunks by the logarithm of their size. The garbage collector empties
// a pool that goes unused, so small jobs do not keep the chunks of a large one alive.
var pools [maxLog + 1]sync.Pool

// getChunk returns a chunk of at least n > 0 words.
func getChunk(n int) *chunk {
	log := max(bits.Len(uint(n-1)), minLog)
	if log > maxLog {
		return getLarge(n)
	}
	if c, ok := pools[log].Get().(*chunk); ok {
		return c
	}
	return newChunk(1 << log)
}

func newChunk(n int) *chunk {
	all := make([]uint64, n+2*marginWords)
	for i := 0; i < min(len(all), touchedWords); i += pageWords {
		all[i] = 1
	}
	all[len(all)-1] = 1
	return &chunk{words: all[marginWords : marginWords+n : marginWords+n]}
}

func putChunk(c *chunk) {
	if len(c.words) > 1<<maxLog {
		putLarge(c)
		return
	}
	pools[bits.Len(uint(len(c.words)-1))].Put(c)
}
